#include "check/conflict.h"

#include "base/measures.h"
#include "check/farkas.h"
#include "check/irreducible.h"
#include "linalg/certificate.h"

/* A reduced proof must rule out values up to the first size: larger ones would leave their rows no
 * digit within a feasibility tolerance. A local one need only reach well beyond the point. */
static const double BEYOND_REACH = 1e9, BEYOND_POINT = 1e3;

/* A proof that fell short of those may lose this much more, since a part of it has a smaller gap.
 */
static const double SHARE_OF_GIVEN = 1e-3;

/* A method leaves derivatives and multipliers with errors of about this share, where they should be
 * 0. */
static const double STATIONARY = 1e-7;

static void add_member(Conflict *conflict, int j, bool is_upper, double multiplier)
{
    conflict->member[conflict->count++] = (Member){j, is_upper, multiplier};
}

/* A bound that is infinite on the wrong side is a conflict by itself. */
static void list_crossed_bounds(const Model *model, bool only_first, Conflict *conflict)
{
    for (int j = 0; j < model->a.n && !(only_first && conflict->count > 0); j++) {
        if (!has_crossed_bounds(model, j))
            continue;
        const bool lower_alone = model->lower[j] == INFINITY;
        if (lower_alone || model->upper[j] > -INFINITY)
            add_member(conflict, j, false, 1.0);
        if (!lower_alone)
            add_member(conflict, j, true, -1.0);
    }
    conflict->is_irreducible = only_first && conflict->count > 0;
}

static void prove(const Solution *solution, Certificate *c)
{
    c->size = minos_bound_multipliers(&c->a, c->lower, c->upper, solution->pi, c->multiplier);
}

/* The nonlinear rows become free, so what stands in their corner has no effect. */
static void keep_linear_rows(const Model *model, Certificate *c)
{
    copy_reals(c->lower, model->lower, model->a.n);
    copy_reals(c->upper, model->upper, model->a.n);
    fill_reals(c->lower + logical_column(&c->a, 0), -INFINITY, model->rows.m);
    fill_reals(c->upper + logical_column(&c->a, 0), INFINITY, model->rows.m);
}

/* The variables become moves from the point. Its multipliers are only as exact as the method left
 * them, and so may lean on any bound, however far. Only those that it has met or passed are kept.
 */
static void linearize(const Model *model, const Solution *solution, double *x, Certificate *c)
{
    const SparseMatrix *a = &model->a;
    const int logicals = logical_column(a, 0);
    copy_reals(x, solution->x, logicals);
    for (int i = 0; i < a->m; i++)
        x[logicals + i] = i < model->rows.m ? -solution->row_values[i] : 0.0;
    for (int j = 0; j < logicals; j++)
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            if (!is_in_corner(model, a->row[k], j))
                x[logicals + a->row[k]] -= a->value[k] * x[j];
    for (int j = 0; j < a->n; j++) {
        const double near = model->feasibility_tolerance * max_of(fabs(x[j]), 1.0);
        c->lower[j] = x[j] - model->lower[j] <= near ? model->lower[j] - x[j] : -INFINITY;
        c->upper[j] = model->upper[j] - x[j] <= near ? model->upper[j] - x[j] : INFINITY;
    }
    for (int k = 0; k < model->rows.count; k++)
        c->a.value[model->rows.element[k]] = solution->jacobian[k];
}

/* Scaling would make much of a derivative that is all but 0. It is dropped if a move of its
 * column's size would change the row by little beside its value, its slack and its other terms. */
static void drop_flat_derivatives(const Model *model, const Solution *solution, const double *x,
                                  double *scale, SparseMatrix *a)
{
    for (int i = 0; i < model->rows.m; i++)
        scale[i] = max_of(fabs(solution->row_values[i]), fabs(x[logical_column(a, i)]));
    for (int pass = 0; pass < 2; pass++)
        for (int j = 0; j < model->rows.n; j++)
            for (int k = a->start[j]; k < a->start[j + 1]; k++) {
                const int i = a->row[k];
                const double change = fabs(a->value[k]) * max_of(fabs(x[j]), 1.0);
                if (i < model->rows.m && pass == 0)
                    scale[i] = max_of(scale[i], change);
                else if (i < model->rows.m && change <= STATIONARY * scale[i])
                    a->value[k] = 0.0;
            }
}

static void list_violations(const Model *model, const Certificate *c, Conflict *conflict)
{
    for (int j = 0; j < c->a.n; j++)
        if (max_of(c->lower[j], -c->upper[j]) > model->row_tolerance)
            add_member(conflict, j, c->upper[j] < 0.0, NAN);
}

/* The rows' multipliers are scaled to a largest magnitude of 1. */
static void list_members(const Certificate *c, Conflict *conflict)
{
    const double largest = minos_norm_inf(c->a.m, c->multiplier + logical_column(&c->a, 0));
    for (int j = 0; j < c->a.n; j++)
        if (c->multiplier[j] != 0.0 && can_be_member(c, j))
            add_member(conflict, j, c->multiplier[j] < 0.0,
                       c->multiplier[j] / (largest > 0.0 ? largest : 1.0));
}

static Status explain(Workspace *z, const Model *model, const Solution *solution,
                      const Reduction *reduction, Conflict *conflict)
{
    const int n = model->a.n, elements = element_count(&model->a);
    Certificate c = {model->a, .lower = take_reals(z, n), .structurals = model->structurals};
    c.upper = take_reals(z, n);
    c.multiplier = take_reals(z, n);
    double *x = take_reals(z, model->rows.m > 0 ? n : 0), *scale = take_reals(z, model->rows.m);
    if (model->rows.m > 0)
        c.a.value = take_reals(z, elements);
    if (!minos_fits(z))
        return STATUS_NO_ROOM;
    if (model->rows.m > 0)
        copy_reals(c.a.value, model->a.value, elements);
    for (int k = 0; k < model->rows.count; k++)
        c.a.value[model->rows.element[k]] = 0.0;

    keep_linear_rows(model, &c);
    prove(solution, &c);
    conflict->is_local = model->rows.m > 0 && !is_out_of_reach(model, solution, c.size);
    if (conflict->is_local) {
        linearize(model, solution, x, &c);
        drop_flat_derivatives(model, solution, x, scale, &c.a);
        prove(solution, &c);
    }
    if (!(c.size > 0.0)) {
        if (conflict->is_local)
            list_violations(model, &c, conflict);
        return reduction || conflict->count == 0 ? STATUS_INACCURATE : STATUS_OK;
    }
    c.least_size =
        min_of(SHARE_OF_GIVEN * c.size, conflict->is_local ? BEYOND_POINT : BEYOND_REACH);
    c.least_share = conflict->is_local ? STATIONARY : 0.0;
    const Status status =
        reduction ? minos_make_irreducible(z, &c, solution->state, reduction) : STATUS_OK;
    conflict->is_irreducible = reduction && status == STATUS_OK;
    conflict->reach = conflict->is_local ? INFINITY : c.size;
    list_members(&c, conflict);
    return status;
}

Status minos_find_conflict(Workspace *z, const Model *model, const Solution *solution,
                           const Reduction *reduction, Conflict *conflict)
{
    *conflict = (Conflict){.member = minos_take(z, 2 * (size_t)model->a.n, sizeof(Member)),
                           .reach = INFINITY};
    if (!conflict->member)
        return STATUS_NO_ROOM;
    list_crossed_bounds(model, reduction != NULL, conflict);
    if (conflict->count > 0)
        return STATUS_OK;
    const size_t mark = z->used;
    const Status status = explain(z, model, solution, reduction, conflict);
    z->used = mark;
    return status;
}
