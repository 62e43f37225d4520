/* The nonlinear part of the Lagrangian, and its derivatives. */
#include "period/core/options.h"
#include "period/objective/jacobian.h"
#include "period/objective/user.h"
#include "verdict/probe.h"

#include <string.h>

void minos_old_form_lagrangian(Probe *t, double f, const double *c)
{
    const Problem *pb = t->pb;
    const Jacobian *rows = &pb->jacobian;
    t->value = fxcom_.minimz * f;
    for (int j = 1; j <= pb->p.nn; j++)
        t->gradient[j] = fxcom_.minimz * c[j];
    for (int i = 1; i <= rows->m; i++)
        t->value -= pb->p.pi[i] * rows->f[i];
    for (int k = 1, j = 1; k <= rows->count; k++) {
        j = column_of(&pb->a, rows->element[k], j);
        t->gradient[j] -= pb->p.pi[pb->a.ha[rows->element[k]]] * rows->g[k];
    }
}

bool minos_old_sample_lagrangian(Probe *t, const double *from, double step)
{
    Problem *pb = t->pb;
    double f;
    for (int j = 1; j <= pb->p.nn; j++)
        t->trial[j] = step == 0.0 ? from[j] : from[j] + step * t->move[j];
    if (lpcom_.ierr == IERR_USER ||
        (pb->jacobian.m > 0 && minos_evaluate_rows(pb, t->trial) != EVALUATED) ||
        minos_evaluate(pb, t->trial, pb->p.g1, &f) != EVALUATED)
        return false;
    minos_old_form_lagrangian(t, f, pb->p.g1);
    return true;
}

static bool has_routines(const Problem *pb)
{
    return pb->jacobian.m > 0 || (minos_options.nn > 0 && minos_have_calcfg());
}

void minos_old_fetch_hessian(Probe *t, bool evaluated)
{
    Problem *pb = t->pb;
    const UserHessian *user = &minos_user.hessian;
    if (!user->pattern || !has_routines(pb))
        return;
    t->hessian_columns = user->pattern(&t->hessian_start, &t->hessian_index);
    if (t->hessian_columns < 0)
        return;
    const size_t mark = pb->z.used;
    double *values = take_reals(&pb->z, t->hessian_start[t->hessian_columns]);
    double *multiplier = pb->p.y;
    for (int i = 1; i <= pb->jacobian.m; i++)
        multiplier[i] = -pb->p.pi[i];
    if (values && (evaluated || minos_old_sample_lagrangian(t, t->x, 0.0)) &&
        user->values(t->x + 1, fxcom_.minimz, multiplier + 1, values + 1))
        t->hessian = values + 1;
    else
        pb->z.used = mark;
}

bool minos_old_has_exact_hessian(const Probe *t)
{
    return t->hessian || !has_routines(t->pb);
}

/* With v NULL, the diagonal. */
static void multiply(const Probe *t, const double *v)
{
    const Quadratic *q = &t->pb->q;
    double *out = t->gradient;
    memset(out + 1, 0, (size_t)t->pb->p.nn * sizeof *out);
    for (int j = 1; j <= q->n; j++)
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            out[j] += fxcom_.minimz * q->a[k] * (v ? v[q->ha[k]] : q->ha[k] == j);
    for (int j = 1; j <= t->hessian_columns && t->hessian; j++)
        for (int k = t->hessian_start[j - 1]; k < t->hessian_start[j]; k++) {
            const int i = t->hessian_index[k] + 1;
            out[j] += t->hessian[k] * (v ? v[i] : i == j);
            if (v && i != j)
                out[i] += t->hessian[k] * v[j];
        }
}

void minos_old_apply_hessian(const Probe *t)
{
    multiply(t, t->move);
}

void minos_old_hessian_diagonal(const Probe *t)
{
    multiply(t, NULL);
}
