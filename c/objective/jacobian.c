#include "objective/jacobian.h"

#include "core/options.h"
#include "objective/user.h"
#include "units/units.h"

#include <limits.h>
#include <string.h>

static bool can_be_evaluated(const Problem *pb)
{
    const Options *o = &minos_options;
    const int m = o->nonlinear_rows, n = o->jacobian_columns;
    if (!minos_have_calcon())
        minos_error("THE SPECS DECLARE %d NONLINEAR CONSTRAINTS, BUT THERE IS NO CALCON.  GIVE THE "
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

bool minos_open_jacobian(Problem *pb)
{
    const Options *o = &minos_options;
    Jacobian *c = &pb->jacobian;
    *c = (Jacobian){0};
    if (o->nonlinear_rows == 0 && minos_have_calcon() && !minos_have_calcfg())
        minos_warn("THERE IS A CALCON, BUT THE SPECS DECLARE NO NONLINEAR CONSTRAINTS");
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
        minos_warn("THE OBJECTIVE ROW %s IS ONE OF THE %d NONLINEAR ROWS: F(%d) OF CALCON IS PART "
                   "OF THE OBJECTIVE",
                   name_of(&pb->rows, fxcom_.iobj), c->m, fxcom_.iobj);
    if (o->nn > 0 && !minos_have_calcfg())
        minos_print("0THERE IS NO CALCFG, SO NONE IS ADDED TO THE OBJECTIVE");

    /* G starts with the values of the MPS file, so that CALCON need not set its constants. */
    for (int k = 1, next = 0; next < c->count; k++)
        if (pb->a.ha[k] <= c->m) {
            c->element[++next] = k;
            c->g[next] = pb->a.a[k];
        }
    memset(c->f + 1, 0, (size_t)c->m * sizeof *c->f);
    for (int j = 1; j <= c->n; j++)
        c->at[j] = NAN;
    return true;
}

/* CALCON gets a copy of X, which it may spoil. */
static bool call(Problem *pb, Nstate nstate)
{
    Jacobian *c = &pb->jacobian;
    memcpy(pb->p.g1 + 1, c->at + 1, (size_t)c->n * sizeof *c->at);
    memset(c->f + 1, 0, (size_t)c->m * sizeof *c->f);
    solncm_.nstate = nstate;
    c->calls++;
    const bool go_on = minos_call_calcon(c->m, c->n, c->count, pb->p.g1 + 1, c->f + 1, c->g + 1);
    solncm_.nstate = NSTATE_NORMAL;
    return go_on;
}

void minos_call_calcon_last(Problem *pb)
{
    call(pb, NSTATE_LAST);
}

Evaluation minos_evaluate_rows(Problem *pb, const double *x)
{
    Jacobian *c = &pb->jacobian;
    bool moved = false;
    for (int j = 1; j <= c->n; j++) {
        const double value = within_bounds(&pb->a, j, x[j]);
        moved |= value != c->at[j];
        c->at[j] = value;
    }
    if (moved && !call(pb, c->calls == 0 ? NSTATE_FIRST : NSTATE_NORMAL)) {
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
        minos_error("CALCON RETURNED F(%d) = %G, WHICH IS NOT FINITE, FOR ROW %s", i, c->f[i],
                    name_of(&pb->rows, i));
    if (k > 0) {
        const int j = column_of(&pb->a, c->element[k], 1);
        minos_error("CALCON RETURNED G = %G, WHICH IS NOT FINITE, FOR ROW %s AND COLUMN %s = %.10G",
                    c->g[k], name_of(&pb->rows, pb->a.ha[c->element[k]]), variable_name(pb, j),
                    c->at[j]);
    }
    minos_warn("BOUNDS, OR AN INITIAL BOUNDS SET, CAN KEEP X WHERE THE ROWS ARE DEFINED");
    lpcom_.ierr = IERR_NO_DECREASE;
}

void minos_copy_rows(const Jacobian *sizes, const Jacobian *from, const Jacobian *to)
{
    memcpy(to->at + 1, from->at + 1, (size_t)sizes->n * sizeof *to->at);
    memcpy(to->f + 1, from->f + 1, (size_t)sizes->m * sizeof *to->f);
    memcpy(to->g + 1, from->g + 1, (size_t)sizes->count * sizeof *to->g);
}
