/* SOLN's first entry: the value, state and reduced gradient of every column. */
#include "linalg/vector.h"
#include "period/core/options.h"
#include "period/output/output.h"
#include "period/simplex/simplex.h"

static void set_values_and_states(const Matrix *a, const Point *p, const Answer *s)
{
    for (int j = 1; j <= a->n; j++) {
        s->y[j] = nonbasic_value(a, j, p->hs[j]);
        s->hst[j] = a->bl[j] == a->bu[j] ? NONBASIC_FIXED
                    : is_free(a, j)      ? NONBASIC_FREE
                                         : p->hs[j];
    }
    for (int k = 1; k <= a->m + p->ns; k++) {
        const int j = p->hb[k];
        s->y[j] = p->x[k];
        s->hst[j] = p->x[k] < a->bl[j] - tols_.tolx   ? BELOW_LOWER
                    : p->x[k] > a->bu[j] + tols_.tolx ? ABOVE_UPPER
                                                      : p->hs[j];
    }
}

/* From the data themselves, not from the objective row's logical. */
static double linear_objective(const Matrix *a, const double *y)
{
    double sum = 0.0;
    for (int j = 1; j <= lpcom_.krhs && fxcom_.iobj > 0; j++)
        for (int k = a->he[j] + 1; k <= a->he[j + 1] && y[j] != 0.0; k++)
            if (a->ha[k] == fxcom_.iobj)
                sum += a->a[k] * y[j];
    return sum;
}

/* A limit that is written for none leaves the activity only as many digits as the slack has left.
 */
static bool is_swamped(const Problem *pb, int i)
{
    static const double FAR = 1e9;
    return fabs(pb->solution.b[i]) >= FAR && pb->p.hs[lpcom_.krhs + i] == BASIC &&
           i > pb->jacobian.m;
}

/* They are left out if Z has no room. */
static double *find_activities(Problem *pb)
{
    int i = 1;
    while (i <= pb->a.m && !is_swamped(pb, i))
        i++;
    double *activity = i <= pb->a.m && free_words(&pb->z) > (size_t)pb->a.m + 2
                           ? minos_take_zeros(&pb->z, (size_t)pb->a.m + 1)
                           : NULL;
    for (int j = 1; j < lpcom_.krhs && activity; j++)
        column_add(&pb->a, j, pb->solution.y[j], activity);
    return activity;
}

bool minos_set_solution(Problem *pb)
{
    const Matrix *a = &pb->a;
    const Point *p = &pb->p;
    Answer *s = &pb->solution;
    s->y = take_reals(&pb->z, a->n);
    s->hst = minos_take(&pb->z, a->n, sizeof *s->hst);
    s->dj = take_reals(&pb->z, a->n);
    s->pi = take_reals(&pb->z, a->m);
    s->b = take_reals(&pb->z, a->m);
    s->ready = minos_fits(&pb->z);
    if (!s->ready) {
        lpcom_.ierr = IERR_CORE_SOLUTION;
        return false;
    }

    set_values_and_states(a, p, s);
    minos_unpack(a, lpcom_.krhs, s->b);
    s->activity = find_activities(pb);
    const double sense = fxcom_.ninf == 0 ? fxcom_.minimz : 1.0;
    for (int i = 1; i <= a->m; i++)
        s->pi[i] = sense * p->pi[i] + 0.0;
    for (int j = 1; j <= a->n; j++)
        s->dj[j] = sense * (own_gradient(p, j) - column_dot(a, j, p->pi)) + 0.0;
    if (p->nn == 0)
        fxcom_.fx = linear_objective(a, s->y);
    s->gap = NAN;
    s->objective = p->nn == 0 || fxcom_.ninf == 0 ? fxcom_.fx + 0.0 : NAN;
    return true;
}

bool minos_duals_are_as_minimized(void)
{
    return minos_options.duals_of_1977 && fxcom_.minimz < 0;
}

void minos_sign_duals(Problem *pb)
{
    const Answer *s = &pb->solution;
    if (!minos_duals_are_as_minimized() || fxcom_.ninf > 0)
        return;
    for (int i = 1; i <= pb->a.m; i++)
        s->pi[i] = 0.0 - s->pi[i];
    for (int j = 1; j <= pb->a.n; j++)
        s->dj[j] = 0.0 - s->dj[j];
}

SolutionLine minos_row_line(const Problem *pb, int i)
{
    /* A row is b less its logical, so its bounds and states are the logical's, reversed. */
    static const VariableState REVERSED[] = {AT_UPPER,    AT_LOWER,       SUPERBASIC,
                                             BASIC,       NONBASIC_FIXED, NONBASIC_FREE,
                                             ABOVE_UPPER, BELOW_LOWER};
    const Answer *s = &pb->solution;
    const int j = lpcom_.krhs + i;
    const double bl = pb->a.bl[j], bu = pb->a.bu[j];
    return (SolutionLine){.j = j,
                          .k = i,
                          .name = name_of(&pb->rows, i),
                          .state = REVERSED[s->hst[j]],
                          .x =
                              s->activity && is_swamped(pb, i) ? s->activity[i] : s->b[i] - s->y[j],
                          .c = s->y[j],
                          .d = s->pi[i],
                          .b1 = is_finite_bound(bu) ? s->b[i] - bu : -bu,
                          .b2 = is_finite_bound(bl) ? s->b[i] - bl : -bl};
}
