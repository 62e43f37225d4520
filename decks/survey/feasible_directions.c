/* Algorithm (vii), with the constraints that are nearly active: a linear program finds each
 * direction. */
#include "survey.h"

#include <math.h>

/* Minimizes delta, which is left in d[n], so that the slopes along d of f, and of each g that is
 * within epsilon of 0, are at most delta. Each gradient is scaled to unit length. */
static bool find_direction(const Convex *p, const double *x, double epsilon, double *d)
{
    const Values v = evaluate(p, x);
    const int n = p->n;
    double rows[M + 1][N + 1], limit[M + 1], lower[N + 1], upper[N + 1], cost[N + 1] = {0};
    for (int i = 0; i <= p->m; i++) {
        const double *gradient = i < p->m ? v.dg[i] : v.df,
                     length = sqrt(dot(n, gradient, gradient));
        for (int j = 0; j < n; j++)
            rows[i][j] = length > 0 ? gradient[j] / length : 0;
        rows[i][n] = -1;
        limit[i] = i < p->m && v.g[i] < -epsilon * length ? INFINITY : 0;
    }
    for (int j = 0; j <= n; j++) {
        lower[j] = j < n ? fmax(-1, p->lower[j] - x[j]) : -INFINITY;
        upper[j] = j < n ? fmin(1, p->upper[j] - x[j]) : 0;
        d[j] = NAN;
    }
    cost[n] = 1;
    MinosProblem lp = {.size = sizeof lp,
                       .rows = p->m + 1,
                       .columns = n + 1,
                       .lower = lower,
                       .upper = upper,
                       .row_upper = limit,
                       .cost = cost};
    Packed packed;
    set_matrix(&lp, rows, &packed);
    return solve_subproblem(&lp, NULL, d, NULL);
}

/* Bisects for the last point that is feasible and has f still falling. */
static void search(const Convex *p, double *x, const double *d)
{
    double good = 0, bad = 1, trial[N];
    for (int k = 0; k < 60 && bad - good > 1e-3 * bad; k++) {
        const double step = (good + bad) / 2;
        for (int j = 0; j < p->n; j++)
            trial[j] = x[j] + step * d[j];
        const Values v = evaluate(p, trial);
        *(largest_violation(p, &v) <= 0 && dot(p->n, v.df, d) < 0 ? &good : &bad) = step;
    }
    for (int j = 0; j < p->n; j++)
        x[j] += good * d[j];
}

static bool feasible_directions(const Convex *p, double *x)
{
    double d[N + 1], epsilon = 0.1;
    for (int k = 0; k < 1000 && epsilon > 1e-8 && find_direction(p, x, epsilon, d); k++) {
        if (d[p->n] < 0)
            search(p, x, d);
        if (d[p->n] >= -epsilon)
            epsilon /= 2;
    }
    return true;
}

int main(void)
{
    return try_method("Feasible directions", feasible_directions);
}
