/* A vertex, and its passage to and from the arrays of DRIVER. */
#include "modern/lp.h"

bool minos_old_take_vertex(Workspace *z, const Matrix *a, Vertex *v)
{
    v->hs = minos_take(z, a->n, sizeof *v->hs);
    v->x = take_reals(z, a->n);
    v->dj = take_reals(z, a->n);
    v->pi = take_reals(z, a->m);
    return minos_fits(z);
}

void minos_old_adopt_vertex(Problem *pb, const Vertex *v)
{
    const Matrix *a = &pb->a;
    Point *p = &pb->p;
    int basics = 0;
    p->ns = 0;
    for (int j = 1; j <= a->n; j++) {
        p->hs[j] = v->hs[j];
        if (p->hs[j] == SUPERBASIC && p->ns == p->maxs)
            p->hs[j] = nearer_bound(a, j, v->x[j]);
        if (p->hs[j] >= SUPERBASIC) {
            const int position = p->hs[j] == BASIC ? ++basics : a->m + ++p->ns;
            p->hb[position] = j;
            p->x[position] = v->x[j];
        } else if (a->bl[j] == a->bu[j]) {
            p->hs[j] = AT_LOWER;
        }
    }
}

void minos_old_starting_vertex(const Problem *pb, Vertex *v)
{
    const Point *p = &pb->p;
    for (int j = 1; j <= pb->a.n; j++)
        v->hs[j] = p->hs[j];
    for (int k = pb->a.m + 1; k <= pb->a.m + p->ns; k++)
        v->x[p->hb[k]] = p->x[k];
}

void minos_old_publish_vertex(Problem *pb, const Vertex *v)
{
    const Matrix *a = &pb->a;
    Point *p = &pb->p;
    minos_old_adopt_vertex(pb, v);
    double sum = 0.0;
    for (int i = 1; i <= a->m; i++) {
        p->pi[i] = v->pi[i] - (i == fxcom_.iobj && fxcom_.ninf == 0 ? fxcom_.minimz : 0);
        sum += fabs(p->pi[i]);
    }
    intcom_.nphs = fxcom_.ninf > 0 ? PHASE_INFEASIBLE : p->nn > 0 ? PHASE_PRICE : PHASE_SIMPLEX;
    rgtols_.pinorm = max_of(1.0, sum / max_of(1.0, a->m));
    rgtols_.rgnorm = 0.0;
    for (int k = a->m + 1; k <= a->m + p->ns; k++) {
        const double dj = own_gradient(p, p->hb[k]) - column_dot(a, p->hb[k], p->pi);
        rgtols_.rgnorm = max_of(rgtols_.rgnorm, fabs(dj));
    }
}
