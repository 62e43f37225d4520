#include "period/objective/jacobian.h"

#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/faults.h"
#include "period/objective/quotients.h"
#include "period/objective/routines.h"
#include "period/objective/user.h"
#include "period/units/units.h"

#include <limits.h>
#include <string.h>

static struct {
    Problem *pb;       /* NULL if all its rows are linear */
    double *x, *f, *g; /* for the calls that leave pb->jacobian alone */
    bool central;      /* the differences in pb->jacobian */
    bool never_set_g;
} rows;

static bool can_be_evaluated(const Problem *pb)
{
    const Options *o = &minos_options;
    const int m = o->nonlinear_rows, n = o->jacobian_columns;
    if (!minos_have_calcon())
        minos_error("THE SPECS DECLARE %d NONLINEAR CONSTRAINTS, BUT THERE IS NO CALCON OR FUNCON. "
                    " GIVE THE "
                    "FILE THAT HOLDS IT",
                    m);
    else if (n == 0)
        minos_error("THE SPECS DECLARE %d NONLINEAR CONSTRAINTS, BUT NO NONLINEAR JACOBIAN "
                    "VARIABLES",
                    m);
    else if (!o->sparse_jacobian && (double)m * n + pb->a.ne >= INT_MAX)
        minos_error("A DENSE JACOBIAN OF %d BY %d IS TOO LARGE.  USE JACOBIAN SPARSE", m, n);
    else
        return true;
    return false;
}

static int count_entries(const Problem *pb)
{
    int count = 0;
    for (int k = 1; k <= pb->a.he[pb->jacobian.n + 1]; k++)
        count += pb->a.ha[k] <= pb->jacobian.m;
    return count;
}

/* A copy of A in which each column of the Jacobian starts with all its m rows, in order. */
static void fill_out(Problem *pb, int *ha, double *values)
{
    Matrix *a = &pb->a;
    int ne = 0;
    for (int j = 1, k = 1; j <= a->n; j++) {
        const int before = ne;
        for (int i = 1; in_jacobian(pb, i, j); i++) {
            ha[++ne] = i;
            values[ne] = 0.0;
        }
        for (; k <= a->he[j + 1]; k++) {
            const int place = in_jacobian(pb, a->ha[k], j) ? before + a->ha[k] : ++ne;
            ha[place] = a->ha[k];
            values[place] = a->a[k];
        }
        a->he[j + 1] = ne;
    }
    a->ne = ne;
    a->ha = ha;
    a->a = values;
}

static bool take_arrays(Problem *pb)
{
    Jacobian *c = &pb->jacobian;
    Workspace *z = &pb->z;
    const bool dense = !minos_options.sparse_jacobian;
    const int entries = count_entries(pb);
    c->count = dense ? c->m * c->n : entries;
    c->element = take_ints(z, c->count);
    c->at = take_reals(z, c->n);
    c->f = take_reals(z, c->m);
    c->g = take_reals(z, c->count);
    const int ne = dense ? pb->a.ne + c->count - entries : 0;
    int *ha = take_ints(z, ne);
    double *values = take_reals(z, ne);
    if (dense && minos_fits(z))
        fill_out(pb, ha, values);
    return minos_fits(z);
}

/* x, f and g count from 1. */
static bool call(bool with_g, Nstate nstate, double *x, double *f, double *g)
{
    Jacobian *c = &rows.pb->jacobian;
    const Nstate outer = solncm_.nstate;
    memset(f + 1, 0, (size_t)c->m * sizeof *f);
    solncm_.nstate = nstate;
    c->calls++;
    const bool go_on = (with_g ? minos_call_calcon : minos_call_calcon_for_f)(c->m, c->n, c->count,
                                                                              x + 1, f + 1, g + 1);
    solncm_.nstate = outer == NSTATE_LAST ? NSTATE_LAST : NSTATE_NORMAL;
    return go_on;
}

static bool call_for_values(double *x, double *f)
{
    return call(false, NSTATE_NORMAL, x, f, rows.g);
}

static bool take_quotients(Problem *pb)
{
    const Jacobian *c = &pb->jacobian;
    Quotients *q = &minos_row_quotients;
    *q = (Quotients){.m = c->m, .n = c->n, .a = &pb->a, .values = call_for_values};
    if (!minos_take_quotients(&pb->z, q, c->count))
        return false;
    q->start[1] = 0;
    for (int j = 1, k = 0; j <= c->n; j++) {
        for (; k < c->count && c->element[k + 1] <= pb->a.he[j + 1]; k++)
            q->row[k + 1] = pb->a.ha[c->element[k + 1]];
        q->start[j + 1] = k;
    }
    return true;
}

static bool take_spares(Problem *pb)
{
    const Jacobian *c = &pb->jacobian;
    if (gives_jacobian() && !uses_funcon())
        return true;
    rows.x = take_reals(&pb->z, c->n);
    rows.f = take_reals(&pb->z, c->m);
    rows.g = take_reals(&pb->z, c->count);
    if (!minos_fits(&pb->z))
        return false;
    memcpy(rows.g + 1, c->g + 1, (size_t)c->count * sizeof *c->g);
    return gives_jacobian() || take_quotients(pb);
}

bool minos_open_jacobian(Problem *pb)
{
    const Options *o = &minos_options;
    Jacobian *c = &pb->jacobian;
    *c = (Jacobian){0};
    rows.pb = NULL;
    if (o->nonlinear_rows == 0)
        return true;
    if (!can_be_evaluated(pb)) {
        lpcom_.ierr = IERR_INPUT;
        return false;
    }
    *c = (Jacobian){.m = o->nonlinear_rows, .n = o->jacobian_columns};
    pb->p.nv = c->n; /* the rows do not settle these basics, as linear ones would */
    if (!take_arrays(pb)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return false;
    }
    if (fxcom_.iobj > 0 && fxcom_.iobj <= c->m)
        minos_caution("THE OBJECTIVE ROW %s IS ONE OF THE %d NONLINEAR ROWS: F(%d) OF %s IS PART "
                      "OF THE OBJECTIVE",
                      name_of(&pb->rows, fxcom_.iobj), c->m, fxcom_.iobj, minos_rows_routine());

    /* G starts with the values of the MPS file, so that CALCON need not set its constants. */
    for (int k = 1, next = 0; next < c->count; k++)
        if (pb->a.ha[k] <= c->m) {
            c->element[++next] = k;
            c->g[next] = pb->a.a[k];
        }
    memset(c->f + 1, 0, (size_t)c->m * sizeof *c->f);
    for (int j = 1; j <= c->n; j++)
        c->at[j] = NAN;
    rows.pb = pb;
    rows.never_set_g = gives_jacobian();
    if (take_spares(pb))
        return true;
    lpcom_.ierr = IERR_CORE_METHOD;
    return false;
}

/* CALCON gets a copy of X, which it may spoil. */
static bool call_at_point(const Problem *pb, Nstate nstate)
{
    const Jacobian *c = &pb->jacobian;
    memcpy(pb->p.g1 + 1, c->at + 1, (size_t)c->n * sizeof *c->at);
    return call(true, nstate, pb->p.g1, c->f, c->g);
}

void minos_call_rows_once(Problem *pb, Nstate nstate)
{
    call_at_point(pb, nstate);
}

static bool call_and_difference(const Problem *pb, Nstate nstate)
{
    const Jacobian *c = &pb->jacobian;
    minos_watch_point(pb, c->n, c->at);
    rows.central = minos_differences_are_central();
    for (int k = 1; k <= c->count; k++)
        c->g[k] = UNSET_DERIVATIVE;
    return call_at_point(pb, nstate) &&
           minos_fill_unset(&minos_row_quotients, c->at, c->f, c->g, rows.central);
}

static bool call_for_jacobian(const Problem *pb, Nstate nstate)
{
    const Jacobian *c = &pb->jacobian;
    const bool go_on = call_at_point(pb, nstate);
    for (int k = 1; k <= c->count && rows.never_set_g; k++)
        rows.never_set_g = c->g[k] == pb->a.a[c->element[k]];
    return go_on;
}

bool minos_never_set_jacobian(void)
{
    return rows.never_set_g;
}

bool minos_call_rows_first(const double *x)
{
    return !rows.pb || rows.pb->jacobian.calls > 0 || minos_evaluate_rows(rows.pb, x) != TERMINATED;
}

bool minos_call_rows_before(const double *x)
{
    if (!rows.pb || !uses_funcon() || solncm_.nstate == NSTATE_LAST ||
        minos_calcon_was_at(rows.pb->jacobian.n, x + 1))
        return true;
    memcpy(rows.x + 1, x + 1, (size_t)rows.pb->jacobian.n * sizeof *x);
    return call(true, NSTATE_NORMAL, rows.x, rows.f, rows.g);
}

Evaluation minos_evaluate_rows(Problem *pb, const double *x)
{
    Jacobian *c = &pb->jacobian;
    const Quotients *q = &minos_row_quotients;
    bool moved = q->used && rows.central != minos_differences_are_central();
    for (int j = 1; j <= c->n; j++) {
        const double value = within_bounds(&pb->a, j, x[j]);
        moved |= value != c->at[j];
        c->at[j] = value;
    }
    if (moved && !(q->m > 0 ? call_and_difference : call_for_jacobian)(
                     pb, c->calls == 0 ? NSTATE_FIRST : NSTATE_NORMAL)) {
        lpcom_.ierr = IERR_USER;
        return TERMINATED;
    }
    const bool finite =
        !minos_first_not_finite(c->m, c->f) && !minos_first_not_finite(c->count, c->g);
    return finite ? EVALUATED : NOT_FINITE;
}

void minos_report_rows_not_finite(const Problem *pb)
{
    const Jacobian *c = &pb->jacobian;
    const int i = minos_first_not_finite(c->m, c->f), k = minos_first_not_finite(c->count, c->g);
    if (i > 0)
        minos_error("%s RETURNED F(%d) = %G, WHICH IS NOT FINITE, FOR ROW %s", minos_rows_routine(),
                    i, c->f[i], name_of(&pb->rows, i));
    if (k > 0) {
        const int j = column_of(&pb->a, c->element[k], 1);
        minos_error("%s RETURNED G = %G, WHICH IS NOT FINITE, FOR ROW %s AND COLUMN %s = %.10G",
                    minos_rows_routine(), c->g[k], name_of(&pb->rows, pb->a.ha[c->element[k]]),
                    variable_name(pb, j), c->at[j]);
    }
    if (minos_filled_as_single(c->m, c->f))
        minos_suggest_single(minos_rows_routine());
    minos_list_remark("BOUNDS, OR AN INITIAL BOUNDS SET, CAN KEEP X WHERE THE ROWS ARE DEFINED");
    minos_run.lacks_value = true;
    lpcom_.ierr = IERR_NO_DECREASE;
}

void minos_copy_rows(const Jacobian *sizes, const Jacobian *from, const Jacobian *to)
{
    memcpy(to->at + 1, from->at + 1, (size_t)sizes->n * sizeof *to->at);
    memcpy(to->f + 1, from->f + 1, (size_t)sizes->m * sizeof *to->f);
    memcpy(to->g + 1, from->g + 1, (size_t)sizes->count * sizeof *to->g);
}
