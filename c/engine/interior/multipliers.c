/* Rows that are all but dependent send y off, and H with it, so that every step is tiny. Newton's
 * steps never bring y back along a direction that J' does not see. */
#include "engine/interior/barrier.h"

/* Where the loop has stalled, y is estimated afresh with this delta_c, and the steps that follow
 * have it too. A delta_w above the second is as good as a stall. */
static const double RESET_DELTA_C = 1e-4, HUGE_DELTA_W = 1e10;
enum { MOST_RESETS = 5 };

/* An estimate with this delta_c leaves out the singular values of J below its square root. It is
 * taken if it is no more than the second share of y, since y was then mostly in those directions.
 */
static const double LEAST_NORM_DELTA_C = 1e-8, WORTHWHILE_SHRINKING = 0.03;

/* Rows that are only ill-conditioned need their large y, and the estimate's dual error shows it. */
static const double WORSE_ERROR = 10.0;

void minos_set_known_multipliers(Solver *s)
{
    const SparseMatrix *a = &s->nlp->jacobian;
    for (int j = s->nlp->nonlinear_columns; j < s->n; j++) {
        const int k = a->start[j];
        if (a->start[j + 1] == k + 1 && a->value[k] != 0.0 &&
            has_no_bounds(s->lower[j], s->upper[j]))
            s->at.y[a->row[k]] = -s->g[j] / a->value[k];
    }
}

static bool has_large_multipliers(const Solver *s)
{
    return s->nlp->nonlinear_rows > 0 && minos_norm_inf(s->m, s->at.y) > LAMBDA_MAX;
}

bool minos_reset_multipliers(Solver *s, bool stalled)
{
    if (s->resets == MOST_RESETS || !(stalled || s->delta_w > HUGE_DELTA_W) ||
        !has_large_multipliers(s))
        return false;
    s->resets++;
    s->delta_c = RESET_DELTA_C;
    minos_estimate_multipliers(s, NULL, s->delta_c);
    s->delta_w = s->last_delta_w = s->least_delta_w = 0.0;
    s->filter.count = 0;
    s->has_hessian = false;
    return true;
}

static double reduced_gradient(const Solver *s, int j)
{
    return s->g[j] + dot_column(&s->nlp->jacobian, j, s->at.y);
}

/* A z that has grown with y is left out of the estimate, and is then fitted to it. */
bool minos_shrink_multipliers(Solver *s)
{
    if (!has_large_multipliers(s))
        return false;
    const Iterate at = s->at;
    double *kept = s->affine.y;
    signed char *side = (signed char *)s->affine.x;
    copy_reals(kept, at.y, s->m);
    for (int j = 0; j < s->n; j++)
        side[j] = max_of(at.zl[j], at.zu[j]) <= LAMBDA_MAX ? 0 : at.zl[j] > at.zu[j] ? -1 : 1;
    minos_estimate_multipliers(s, side, LEAST_NORM_DELTA_C);
    const double share = minos_norm_inf(s->m, at.y) / minos_norm_inf(s->m, kept);
    double error = 0.0;
    for (int j = 0; j < s->n; j++)
        if (!side[j])
            error = max_of(error, fabs(reduced_gradient(s, j) - at.zl[j] + at.zu[j]));
    if (share == 0.0 || share > WORTHWHILE_SHRINKING || error > WORSE_ERROR * s->dual_error) {
        copy_reals(at.y, kept, s->m);
        return false;
    }
    for (int j = 0; j < s->n; j++)
        if (side[j]) {
            double *z = side[j] < 0 ? &at.zl[j] : &at.zu[j];
            *z = clamp(-side[j] * reduced_gradient(s, j), 1.0, *z);
        }
    s->last_delta_w *= share;
    s->delta_c = 0.0;
    s->has_hessian = false;
    return true;
}
