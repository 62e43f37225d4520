#include "engine/interior/basis.h"

#include "engine/partition.h"

/* Among the structurals' reduced gradients, which it finds afresh in s->dj. */
static double worst_reduced_gradient(const Partition *b, const Solver *s)
{
    double worst = 0.0;
    copy_reals(s->dj, s->g, s->n);
    minos_add_jacobian_transpose(s->nlp, s->at.y, s->dj);
    for (int v = 0; v < b->a.n - b->a.m; v++)
        worst = max_of(worst, b->state[v] == SUPERBASIC ? fabs(s->dj[v])
                              : b->state[v] == AT_LOWER ? -s->dj[v]
                                                        : s->dj[v]);
    return isfinite(minos_norm_inf(s->n, s->dj)) ? worst : INFINITY;
}

static bool fit_multipliers(Partition *b, Solver *s)
{
    const int n = b->a.n - b->a.m;
    const double tolerance = s->tolerance * minos_measure_errors(s).gradient;
    const double before = worst_reduced_gradient(b, s);
    copy_reals(b->dj, s->dj, n);
    copy_reals(b->dj + n, s->at.y, s->m);
    if (!minos_push_duals(b, tolerance))
        return false;

    /* An ill-conditioned basis can spoil the multipliers, and the answer matters more. */
    copy_reals(s->work, s->at.y, s->m);
    copy_reals(s->at.y, b->dj + n, s->m);
    if (!(worst_reduced_gradient(b, s) <= ACCEPTABLE_ERROR * tolerance + before))
        copy_reals(s->at.y, s->work, s->m);
    return true;
}

static bool take_partition(Workspace *z, const ScaledModel *scaled, const double *x, Partition *b)
{
    const Nlp *nlp = &scaled->nlp;
    const SparseMatrix from = nlp->jacobian;
    const int n = scaled->structurals, m = nlp->m, elements = from.start[n];
    *b = (Partition){.a = take_matrix(z, m, n + m, (size_t)elements + m)};
    b->state = minos_take(z, n + m, sizeof *b->state);
    if (!minos_fits(z))
        return false;
    for (int j = 0; j <= n + m; j++) {
        b->a.start[j] = j < n ? from.start[j] : elements + j - n;
        b->state[j] = NONBASIC_FIXED;
    }
    for (int k = 0; k < elements + m; k++) {
        b->a.row[k] = k < elements ? from.row[k] : k - elements;
        b->a.value[k] = k < elements ? from.value[k] : 1.0;
    }
    for (int v = 0; v < nlp->n; v++)
        b->state[v < n ? v : n + row_of_logical(nlp, v)] =
            state_of_value(x[v], nlp->lower[v], nlp->upper[v]);
    return true;
}

bool minos_find_closing_basis(const ScaledModel *scaled, Solver *s, bool optimal, int *basic)
{
    Partition b;
    if (s->m == 0)
        return true;
    if (!take_partition(s->engine->z, scaled, s->at.x, &b) ||
        !minos_open_partition(s->engine->z, s->engine->hooks.interrupt, &b) ||
        !minos_improve_condition(&b, s->work) || (optimal && !fit_multipliers(&b, s)) ||
        !minos_improve_condition(&b, s->work))
        return false;
    for (int p = 0; p < s->m; p++) {
        const int i = b.basis[p] - scaled->structurals;
        basic[p] =
            i < 0 ? scaled->column[b.basis[p]] : logical_column(&scaled->model->a, scaled->row[i]);
    }
    return true;
}
