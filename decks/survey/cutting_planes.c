/* Algorithm (ix): f is minimized over tangent planes of the constraints. Each round adds a plane
 * for the most violated, and drops those whose duals are zero. */
#include "survey.h"

#include <math.h>
#include <string.h>

typedef struct {
    int count;
    double rows[M + N + 1][N + 1], limit[M + N + 1], dual[M + N + 1];
} Cuts;

static void replace_cuts(const Convex *p, const double *x, const Values *v, Cuts *cuts)
{
    int kept = 0, worst = 0;
    for (int k = 0; k < cuts->count && kept < M + N; k++)
        if (fabs(cuts->dual[k]) > 1e-12) {
            memmove(cuts->rows[kept], cuts->rows[k], sizeof *cuts->rows);
            cuts->limit[kept++] = cuts->limit[k];
        }
    for (int i = 1; i < p->m; i++)
        worst = v->g[i] > v->g[worst] ? i : worst;
    memcpy(cuts->rows[kept], v->dg[worst], sizeof *v->dg);
    cuts->limit[kept] = dot(p->n, v->dg[worst], x) - v->g[worst];
    cuts->count = kept + 1;
}

static bool cutting_planes(const Convex *p, double *x)
{
    Cuts cuts = {0};
    for (int k = 0; k < 1000; k++) {
        MinosProblem problem = {.size = sizeof problem,
                                .rows = cuts.count,
                                .columns = p->n,
                                .lower = p->lower,
                                .upper = p->upper,
                                .row_upper = cuts.limit,
                                .objective = objective_of,
                                .user = (void *)p};
        Packed packed;
        set_matrix(&problem, cuts.rows, &packed);
        const bool solved = solve_subproblem(&problem, NULL, x, cuts.dual);
        const Values v = evaluate(p, x);
        if (!solved || largest_violation(p, &v) <= 1e-6)
            break;
        replace_cuts(p, x, &v, &cuts);
    }
    return true;
}

int main(void)
{
    return try_method("Cutting planes", cutting_planes);
}
