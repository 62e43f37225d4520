/* Minimizes (x - 1)^2 + exp(y) - 3y subject to x + y <= 1.5 and x, y >= 0. */
#include <math.h>
#include <minos.h>
#include <stdio.h>

static int objective(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)n, (void)call, (void)user;
    *f = (x[0] - 1) * (x[0] - 1) + exp(x[1]) - 3 * x[1];
    g[0] = 2 * (x[0] - 1);
    g[1] = exp(x[1]) - 3;
    return 0;
}

int main(void)
{
    const MinosProblem problem = {.size = sizeof problem,
                                  .rows = 1,
                                  .columns = 2,
                                  .column_start = (int[]){0, 1, 2},
                                  .row_index = (int[]){0, 0},
                                  .value = (double[]){1, 1},
                                  .row_upper = (double[]){1.5},
                                  .objective = objective};
    double x[2];
    MinosResult result = {.size = sizeof result, .x = x};
    if (minos_solve(&problem, NULL, &result) != MINOS_OPTIMAL) {
        fprintf(stderr, "status %d: %s\n", result.status, result.message);
        return 1;
    }
    printf("objective %.6f at x = %.6f, y = %.6f\n", result.objective, x[0], x[1]);
    return 0;
}
