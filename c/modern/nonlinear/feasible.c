/* The feasible point that moves the nonbasics and superbasics least, in the sum of magnitudes. It
 * is the answer to an LP in which each superbasic is two columns: one down and one up. */
#include "modern/nonlinear/qp.h"

#include <string.h>

typedef struct {
    Matrix a;
    double *cost;
    Vertex v;
    int twins; /* the columns that go up, which come just before the logicals */
} Split;

static bool has_twin(const Matrix *a, const Vertex *v, int j)
{
    return v->hs[j] == SUPERBASIC || (v->hs[j] != BASIC && is_free(a, j));
}

static void add_column(Split *s, const Matrix *a, int j, double bl, double bu, int state)
{
    const int c = ++s->a.n, first = s->a.he[c] + 1, length = a->he[j + 1] - a->he[j];
    memcpy(s->a.ha + first, a->ha + a->he[j] + 1, (size_t)length * sizeof *a->ha);
    memcpy(s->a.a + first, a->a + a->he[j] + 1, (size_t)length * sizeof *a->a);
    s->a.he[c + 1] = s->a.he[c] + length;
    s->a.bl[c] = bl;
    s->a.bu[c] = bu;
    s->v.hs[c] = (int16_t)state;
    s->cost[c] = state == BASIC || bl == bu ? 0.0 : state == AT_LOWER ? 1.0 : -1.0;
}

static void add_own_column(Split *s, const Matrix *a, const Vertex *v, int j)
{
    if (has_twin(a, v, j))
        add_column(s, a, j, a->bl[j], v->x[j], AT_UPPER);
    else
        add_column(s, a, j, a->bl[j], a->bu[j], v->hs[j]);
}

static bool split(Workspace *z, const Matrix *a, Vertex *v, Split *s)
{
    *s = (Split){.a = {.m = a->m, .n = a->n, .ne = a->ne}};
    for (int j = 1; j <= a->n; j++)
        if (has_twin(a, v, j)) {
            v->x[j] = v->hs[j] == SUPERBASIC ? within_bounds(a, j, v->x[j]) : 0.0;
            s->twins++;
            s->a.ne += a->he[j + 1] - a->he[j];
        }
    s->a.n += s->twins;
    s->a.he = take_ints(z, s->a.n + 1);
    s->a.ha = take_ints(z, s->a.ne);
    s->a.a = take_reals(z, s->a.ne);
    s->a.bl = take_reals(z, s->a.n);
    s->a.bu = take_reals(z, s->a.n);
    s->cost = take_reals(z, s->a.n);
    if (!minos_old_take_vertex(z, &s->a, &s->v) || !s->v.hs)
        return false;

    s->a.n = s->a.he[1] = 0;
    for (int j = 1; j <= a->n - a->m; j++)
        add_own_column(s, a, v, j);
    for (int j = 1; j <= a->n; j++)
        if (has_twin(a, v, j))
            add_column(s, a, j, 0.0, is_finite_bound(a->bu[j]) ? a->bu[j] - v->x[j] : a->bu[j],
                       AT_LOWER);
    for (int j = a->n - a->m + 1; j <= a->n; j++)
        add_own_column(s, a, v, j);
    return true;
}

static void merge(const Matrix *a, const Split *s, Vertex *v)
{
    for (int j = 1, twin = a->n - a->m; j <= a->n; j++) {
        const int c = j <= a->n - a->m ? j : j + s->twins;
        const bool is_pair = has_twin(a, v, j);
        v->x[j] = s->v.x[c];
        v->hs[j] = s->v.hs[c];
        if (!is_pair)
            continue;
        v->x[j] += s->v.x[++twin];
        v->hs[j] = v->hs[j] == BASIC || s->v.hs[twin] == BASIC ? BASIC
                   : v->x[j] <= a->bl[j]                       ? AT_LOWER
                   : v->x[j] >= a->bu[j]                       ? AT_UPPER
                                                               : SUPERBASIC;
    }
    memcpy(v->pi + 1, s->v.pi + 1, (size_t)a->m * sizeof *v->pi);
}

LpStatus minos_old_nearest_feasible(Problem *pb, Vertex *v, bool cold)
{
    const size_t mark = pb->z.used;
    Split s;
    LpStatus status = LP_NO_ROOM;
    if (split(&pb->z, &pb->a, v, &s)) {
        Problem *saved = files_.inewb > 0 && s.twins == 0 ? pb : NULL; /* else the columns differ */
        status = minos_old_solve_lp(
            &pb->z, &(Lp){.a = &s.a, .cost = s.cost, .cold = cold, .saved = saved}, &s.v);
    }
    if (status != LP_NO_ROOM)
        merge(&pb->a, &s, v);
    pb->z.used = mark;
    return status;
}

bool minos_old_has_blown_up(const Matrix *a, const Vertex *v)
{
    double data = 1.0, largest = 0.0;
    for (int j = 1; j <= a->n; j++) {
        if (!isfinite(v->x[j]))
            return true;
        if (v->hs[j] == BASIC && j <= a->n - a->m)
            largest = max_of(largest, fabs(v->x[j]));
        for (int k = a->he[j] + 1; k <= a->he[j + 1] && v->hs[j] != BASIC; k++)
            data = max_of(data, fabs(a->a[k] * v->x[j]));
    }
    return largest > BLOWN_UP * data;
}
