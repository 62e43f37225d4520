/* Whether the bounds and rows hold. A tolerance grows with a row's terms only as far as the data
 * account for those, so a point cannot loosen it by being huge. */
#include "check/tests.h"

#include <float.h>

/* A method works to its tolerance in its own arithmetic, and may pass it by rounding. */
static const double BOUND_MARGIN = 1.1;

/* The tolerance on a nonlinear row grows with its terms, up to this factor. */
static const double NONLINEAR_GROWTH = 10.0;

/* Terms this many times the data have cost their row six digits. */
static const double DWARFING = 1e6;

/* A violation above the first share of its row's terms is large for it. Above the second it is more
 * than x y = 0 or x^2 = 0 can show, whose violations are half their terms however small they are.
 */
static const double LOOSE = 1e-4, UNMET = 0.6;

/* A value this small is a zero, to the accuracy that the methods aim at, unless the data call for
 * it.
 */
static const double NEGLIGIBLE = 1e-9;

/* A constant is the rounding error of whoever wrote it, below this share of its row's largest
 * element. In a linear row the share grows with the other data, as far as the second figure. */
static const double STRAY = 1e-15, MOST_STRAY = 1e-11;

typedef struct {
    Sum activity;      /* of the structurals */
    double rhs;        /* what the fixed columns after them add to that */
    double pinned;     /* the terms of the columns that are on their bounds */
    double moved;      /* what it gains if the structurals are moved inside their bounds */
    double negligible; /* the most that negligible values contribute */
    double norm;       /* its largest element outside the Jacobian */
} Row;

typedef struct {
    Check *check;
    Row *row;
    double data;  /* the largest value that a bound or a right-hand side calls for, or 1 */
    double stray; /* the share for a linear row */
    double far;   /* the largest value of a point on a ray, and otherwise 0 */
    Largest violation, huge, loose, unmet;
} Feasibility;

static bool is_on_bound(const Check *check, int j)
{
    const double x = check->point.x[j];
    return x == check->model->lower[j] || x == check->model->upper[j];
}

WITH_FMA static void sum_rows(const Feasibility *f)
{
    const Model *model = f->check->model;
    const SparseMatrix *a = &f->check->at.a;
    const Solution *point = &f->check->point;
    memset(f->row, 0, (size_t)a->m * sizeof *f->row);
    for (int i = 0; i < model->rows.m; i++)
        f->row[i].activity.rounded = point->row_values[i];
    for (int j = 0; j < logical_column(a, 0); j++)
        for (int k = a->start[j]; k < a->start[j + 1]; k++) {
            Row *row = &f->row[a->row[k]];
            if (j >= model->structurals) {
                row->rhs += a->value[k] * point->x[j];
            } else if (is_in_corner(model, a->row[k], j)) {
                row->activity.terms += fabs(a->value[k] * point->x[j]);
            } else {
                add_product(&row->activity, a->value[k], point->x[j]);
                if (model->lower[j] < model->upper[j])
                    row->norm = max_of(row->norm, fabs(a->value[k]));
                if (is_on_bound(f->check, j))
                    row->pinned += fabs(a->value[k] * point->x[j]);
            }
        }
}

/* The limit of row i that its activity is nearest to. */
static double nearest_limit(const Feasibility *f, int i)
{
    const Model *model = f->check->model;
    const int j = logical_column(&model->a, i);
    const double x = f->check->point.x[j], lower = model->lower[j], upper = model->upper[j];
    return -f->row[i].rhs - (x - lower < upper - x ? lower : upper);
}

/* Whether the objective presses column j against a bound, and not by rounding error alone. */
static bool presses(const Check *check, int j, double distance)
{
    const double dj = fabs(check->dj[j]);
    return is_on_bound(check, j) && dj > NOTABLE_SHARE * check->dj_terms[j] &&
           LARGE_SHARE * dj * distance <= fabs(check->point.objective);
}

/* No point that is smaller than this could have an LP's objective. */
static double size_for_objective(const Feasibility *f)
{
    const Model *model = f->check->model;
    double costs = 0.0;
    if (!is_linear_program(model) || model->objective_row < 0)
        return 0.0;
    for (int j = 0; j < model->structurals; j++)
        costs += fabs(element_at(&model->a, model->objective_row, j));
    return costs > 0.0 ? fabs(value_of(f->row[model->objective_row].activity)) / costs : 0.0;
}

/* A bound or limit counts if the point rests on it for a reason: it rules out zero, or the
 * objective presses against it. So one that is written for none does not, even with a value there.
 */
static double measure_data(const Feasibility *f)
{
    const Model *model = f->check->model;
    double data = size_for_objective(f);
    for (int j = 0; j < model->a.n; j++) {
        const int i = j - logical_column(&model->a, 0);
        const double zero = i < 0 ? 0.0 : -f->row[i].rhs, unit = i < 0 ? 1.0 : f->row[i].norm;
        const double distance = fabs(f->check->point.x[j] - zero);
        const double forced = fabs(clamp(zero, model->lower[j], model->upper[j]) - zero);
        if (unit > 0.0 && (i >= 0 || j < model->structurals))
            data = max_of(data, (presses(f->check, j, distance) ? distance : forced) / unit);
    }
    return data;
}

/* What the limit and the columns on bounds give row i; or 0 if that is stray. */
static double constant_of(const Feasibility *f, int i)
{
    const double constant = fabs(nearest_limit(f, i)) + f->row[i].pinned;
    return !is_free_row(f->check->model, i) &&
                   constant > (i < f->check->model->rows.m ? STRAY : f->stray) * f->row[i].norm
               ? constant
               : 0.0;
}

/* Whether column j rests on a bound, or makes up a fair part of some row's constant. */
static bool is_called_for(const Feasibility *f, int j)
{
    const SparseMatrix *a = &f->check->at.a;
    for (int k = a->start[j]; k < a->start[j + 1]; k++) {
        const double constant = constant_of(f, a->row[k]);
        if (constant > 0.0 && fabs(a->value[k] * f->check->point.x[j]) > LARGE_SHARE * constant)
            return true;
    }
    return is_on_bound(f->check, j);
}

static void sum_small_parts(const Feasibility *f)
{
    const Model *model = f->check->model;
    const SparseMatrix *a = &f->check->at.a;
    for (int j = 0; j < model->structurals; j++) {
        const double x = f->check->point.x[j],
                     move = clamp(x, model->lower[j], model->upper[j]) - x;
        if (x == 0.0 && move == 0.0)
            continue;
        const double small =
            fabs(x) < NEGLIGIBLE / LOOSE && is_called_for(f, j) ? 0.0 : min_of(fabs(x), NEGLIGIBLE);
        for (int k = a->start[j]; k < a->start[j + 1]; k++) {
            f->row[a->row[k]].negligible += fabs(a->value[k]) * small;
            if (!is_in_corner(model, a->row[k], j))
                f->row[a->row[k]].moved += a->value[k] * move;
        }
    }
}

/* P1. Far along a ray, the basics have errors in proportion to the largest value. */
static void test_bound(Feasibility *f, int j, double rounding)
{
    const Check *check = f->check;
    const double violation = bound_violation(check->model, j, check->point.x[j]);
    note_largest(&check->report->bound, violation, j);
    if (!(violation <=
          BOUND_MARGIN * check->model->feasibility_tolerance + rounding + EPSILON_2_3 * f->far))
        note_largest(&f->violation, violation, j);
}

/* P4. This is the componentwise backward error of Oettli and Prager (1964). Where a row's terms
 * are all but zero it would be noise, and has the floor of Arioli, Demmel and Duff (1989). */
static void test_looseness(Feasibility *f, int i, double terms)
{
    const Model *model = f->check->model;
    const Row *row = &f->row[i];
    const int j = logical_column(&model->a, i);
    const double limit = nearest_limit(f, i), constant = constant_of(f, i);
    const double floor = EPSILON_4_5 * row->norm * f->data;
    const double noise =
        constant > 0.0 ? min_of(floor, LARGE_SHARE * constant) : floor + row->negligible;
    const double violation =
        bound_violation(model, j, -(value_of(row->activity) + row->moved + row->rhs));
    const double excess = violation - noise - ROUNDING_ERROR * terms;
    if (excess > LOOSE * (row->activity.terms + fabs(limit)))
        note_largest(&f->loose, violation, j);
    if (excess > UNMET * (row->activity.terms + fabs(limit)))
        note_largest(&f->unmet, violation, j);
    if (terms <= noise) /* so it gives no column a size */
        f->check->at.row_terms[i] = 0.0;
    if (row->activity.terms > noise) /* a far limit does not make the row itself larger */
        f->check->size[j] = row->activity.terms;
}

/* P2 and P3. A slack cannot hold the digits of an activity beside a far limit, and need not. */
static void test_row(Feasibility *f, int i)
{
    const Check *check = f->check;
    const Model *model = check->model;
    const Row *row = &f->row[i];
    const int j = logical_column(&model->a, i);
    Sum sum = row->activity;
    add_product(&sum, 1.0, row->rhs);
    add_product(&sum, 1.0, check->point.x[j]);
    const double lost = check->point.state[j] == BASIC ? DBL_EPSILON * fabs(row->rhs) : 0.0;
    const double error = fabs(value_of(sum)),
                 residual = lost > NEGLIGIBLE ? fdim(error, lost) : error;
    const double terms = row->activity.terms;
    const double data = max_of(max_of(f->data * row->norm, fabs(nearest_limit(f, i))), 1.0);
    const double tolerance = i < model->rows.m
                                 ? model->row_tolerance * min_of(1.0 + terms, NONLINEAR_GROWTH)
                                 : model->feasibility_tolerance;
    const double rounding =
        min_of(ROUNDING_ERROR * sum.terms, LARGE_SHARE * max_of(data, fabs(row->rhs)));
    const double grown = EPSILON_1_2 * (f->far > 0.0 ? terms : min_of(terms, data));
    note_largest(&check->report->row, residual, j);
    check->residual[i] = residual;
    test_bound(f, j, rounding);
    if (!(residual <= tolerance + rounding + grown))
        note_largest(&f->violation, residual, j);
    const double worst = max_of(residual, bound_violation(model, j, check->point.x[j]));
    if (terms > DWARFING * data && worst > 0.1 * tolerance)
        note_largest(&f->huge, worst, j);
    test_looseness(f, i, sum.terms);
}

/* P5. */
static void test_states(const Check *check)
{
    const Model *model = check->model;
    Largest off = {0.0, -1};
    int basics = 0;
    for (int j = 0; j < model->a.n; j++) {
        const int state = check->point.state[j];
        const double x = check->point.x[j];
        basics += state == BASIC;
        if (state <= AT_UPPER)
            note_largest(&off, fabs(x - value_on_bound(model->lower[j], model->upper[j], state)),
                         j);
    }
    if (off.size != 0.0 || basics != model->a.m)
        add_finding(check, FINDING_WRONG_STATE, off.column, off.size);
}

static void add_findings(const Feasibility *f, Status claim)
{
    const Check *check = f->check;
    if (!check->report->feasible) {
        add_finding(check, FINDING_VIOLATION, f->violation.column, f->violation.size);
    } else if (claim == STATUS_OK) {
        if (f->huge.size > 0.0)
            add_finding(check, FINDING_HUGE_TERMS, f->huge.column, f->huge.size);
        if (f->unmet.size > 0.0)
            add_finding(check, FINDING_UNMET_ROW, f->unmet.column, f->unmet.size);
        else if (f->loose.size > 0.0)
            add_finding(check, FINDING_LOOSE_ROW, f->loose.column, f->loose.size);
        test_states(check);
    }
}

void minos_test_feasibility(Check *check, Status claim)
{
    const Model *model = check->model;
    const size_t mark = check->z->used;
    Feasibility f = {check, .row = minos_take(check->z, model->a.m, sizeof(Row))};
    if (!f.row) {
        check->status = STATUS_NO_ROOM;
        return;
    }
    sum_rows(&f);
    const double data = measure_data(&f);
    f.data = max_of(data, 1.0);
    f.stray = clamp(EPSILON_4_5 * data, STRAY, MOST_STRAY);
    fill_reals(check->size, INFINITY, model->a.n);
    f.far = claim == STATUS_UNBOUNDED ? minos_norm_inf(model->a.n, check->point.x) : 0.0;
    sum_small_parts(&f);
    for (int j = 0; j < logical_column(&model->a, 0); j++)
        test_bound(&f, j, ROUNDING_ERROR * min_of(fabs(check->point.x[j]), f.data));
    for (int i = 0; i < model->a.m; i++) {
        check->residual[i] = 0.0;
        if (!is_free_row(model, i))
            test_row(&f, i);
    }
    if (model->objective_row >= 0) {
        check->linear_objective = f.row[model->objective_row].activity;
        add_product(&check->linear_objective, 1.0, f.row[model->objective_row].rhs);
    }
    check->report->dwarfs_data = f.huge.size > 0.0;
    check->report->is_loose = f.loose.size > 0.0;
    check->report->feasible = f.violation.size == 0.0;
    if (claim == STATUS_OK || claim == STATUS_UNBOUNDED)
        add_findings(&f, claim);
    check->z->used = mark;
}
