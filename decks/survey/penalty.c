/* Algorithm (vi): a series of problems with no constraints but the bounds. */
#include "survey.h"

#include <math.h>

typedef struct {
    const Convex *p;
    bool interior;
    double r;
} Penalty;

/* f - r sum log(-g), or f + r sum max(g, 0)^2. Outside the barrier the logarithm has no value, and
 * MINOS shortens its step. */
static int penalty_function(int n, const double *x, double *f, double *df, MinosCall call,
                            void *user)
{
    (void)call;
    const Penalty *t = user;
    const Values v = evaluate(t->p, x);
    *f = v.f;
    for (int j = 0; j < n; j++)
        df[j] = v.df[j];
    for (int i = 0; i < t->p->m; i++) {
        const double excess = fmax(v.g[i], 0);
        *f += t->r * (t->interior ? -log(-v.g[i]) : excess * excess);
        for (int j = 0; j < n; j++)
            df[j] += t->r * (t->interior ? -1 / v.g[i] : 2 * excess) * v.dg[i][j];
    }
    return 0;
}

/* A subproblem that ends a little short of its optimum is still a good start for the next. */
static bool follow_minima(const Convex *p, double *x, bool interior)
{
    Penalty t = {p, interior, 1};
    const MinosProblem problem = {.size = sizeof problem,
                                  .columns = p->n,
                                  .lower = p->lower,
                                  .upper = p->upper,
                                  .objective = penalty_function,
                                  .user = &t};
    for (int k = 0; k <= 7; k++) {
        solve_subproblem(&problem, "SETTINGS PERIOD", x, NULL);
        t.r *= interior ? 0.1 : 10;
    }
    return true;
}

static bool interior_penalty(const Convex *p, double *x)
{
    return follow_minima(p, x, true);
}

static bool exterior_penalty(const Convex *p, double *x)
{
    return follow_minima(p, x, false);
}

int main(void)
{
    const int missed = try_method("Interior penalty", interior_penalty);
    return missed + try_method("Exterior penalty", exterior_penalty);
}
