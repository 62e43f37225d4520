#include "period/lu/lu.h"
#include "period/simplex/simplex.h"

#include <string.h>

/* An objective row has a multiplier of 1. Counting one where there is no such row keeps the
 * tolerances from vanishing at a minimum that no constraint holds. */
double minos_pi_norm(int m, const double *pi)
{
    const double tolz = epscom_.eps0;
    int count = fxcom_.iobj == 0 && fxcom_.ninf == 0;
    double sum = count;
    for (int i = 1; i <= m; i++) {
        const bool significant = fabs(pi[i]) > tolz;
        sum += significant ? pi[i] * pi[i] : 0.0;
        count += significant;
    }
    return count > 0 ? sqrt(sum / count) : 1.0;
}

void minos_setpi(const Matrix *a, const Factors *lu, const double *y, double *pi, bool norm)
{
    memmove(pi + 1, y + 1, (size_t)a->m * sizeof *pi);
    minos_ftranu(lu, pi);
    minos_btranl(a, lu, pi);
    if (!norm)
        return;
    const double tolz = epscom_.eps0;
    for (int i = 1; i <= a->m; i++)
        pi[i] = fabs(pi[i]) > tolz ? pi[i] : 0.0;
    rgtols_.pinorm = minos_pi_norm(a->m, pi);
}
