/* The same problems solved in one call, with each card that chooses a method. */
#include "survey.h"

#include <stddef.h>
#include <string.h>

static const char *card;

static bool solve_directly(const Convex *p, double *x)
{
    const bool for_lp = strncmp(card, "METHOD", strlen("METHOD")) == 0;
    if (for_lp != (p->kind == LINEAR))
        return false;
    const Values v = evaluate(p, x);
    double rows[M][N + 1], limit[M];
    for (int i = 0; i < p->m; i++) {
        memcpy(rows[i], v.dg[i], sizeof *v.dg);
        limit[i] = p->kind == NONLINEAR ? 0 : dot(p->n, v.dg[i], x) - v.g[i];
    }
    MinosProblem problem = {.size = sizeof problem,
                            .rows = p->m,
                            .columns = p->n,
                            .lower = p->lower,
                            .upper = p->upper,
                            .row_upper = limit,
                            .cost = for_lp ? v.df : NULL,
                            .objective = for_lp ? NULL : objective_of,
                            .nonlinear_rows = p->kind == NONLINEAR ? p->m : 0,
                            .constraints = p->kind == NONLINEAR ? constraints_of : NULL,
                            .user = (void *)p};
    Packed packed;
    set_matrix(&problem, rows, &packed);
    solve_subproblem(&problem, card, x, NULL);
    return true;
}

int main(void)
{
    static const char *const cards[] = {"METHOD SIMPLEX",     "METHOD PENALTY",   "SETTINGS PERIOD",
                                        "SEARCH GOLDEN",      "SEARCH FIBONACCI", "SEARCH SECANT",
                                        "DIRECTION STEEPEST", "DIRECTION NEWTON", "DIRECTION DFP"};
    int missed = 0;
    for (size_t k = 0; k < sizeof cards / sizeof *cards; k++) {
        card = cards[k];
        missed += try_method(card, solve_directly);
    }
    return missed;
}
