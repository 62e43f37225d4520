/* Algorithm (viii), Levitin and Polyak's: each direction leads to the feasible point that is
 * nearest to x less the gradient. */
#include "survey.h"

/* Minimizes y'y/2 - z'y, starting from the y given. */
static bool project(const Convex *p, const double *z, double *y)
{
    static const int diagonal[] = {0, 1, 2, 3, 4, 5};
    static const double ones[] = {1, 1, 1, 1, 1}, zeros[M];
    double cost[N];
    for (int j = 0; j < p->n; j++)
        cost[j] = -z[j];
    const MinosProblem problem = {.size = sizeof problem,
                                  .rows = p->m,
                                  .columns = p->n,
                                  .lower = p->lower,
                                  .upper = p->upper,
                                  .row_upper = zeros,
                                  .cost = cost,
                                  .q_start = diagonal,
                                  .q_index = diagonal,
                                  .q_value = ones,
                                  .nonlinear_rows = p->m,
                                  .constraints = constraints_of,
                                  .user = (void *)p};
    return solve_subproblem(&problem, NULL, y, NULL);
}

/* Rule (2b): halves the step until f falls by enough. Returns the step, or 0. */
static double step_along(const Convex *p, double *x, double f, const double *d)
{
    double step = 1, trial[N];
    for (int k = 0; k < 30; k++) {
        for (int j = 0; j < p->n; j++)
            trial[j] = x[j] + step * d[j];
        if (f - evaluate(p, trial).f >= step / 2 * dot(p->n, d, d)) {
            for (int j = 0; j < p->n; j++)
                x[j] = trial[j];
            return step;
        }
        step /= 2;
    }
    return 0;
}

static bool gradient_projection(const Convex *p, double *x)
{
    for (int k = 0; k < 1000; k++) {
        const Values v = evaluate(p, x);
        double z[N], d[N];
        for (int j = 0; j < p->n; j++) {
            z[j] = x[j] - v.df[j];
            d[j] = x[j];
        }
        if (!project(p, z, d))
            break;
        for (int j = 0; j < p->n; j++)
            d[j] -= x[j];
        if (dot(p->n, d, d) < 1e-12 || step_along(p, x, v.f, d) == 0)
            break;
    }
    return true;
}

int main(void)
{
    return try_method("Gradient projection", gradient_projection);
}
