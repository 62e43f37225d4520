#include "library/start.h"

#include "period/core/kernels.h"

static void make_nonbasic(Problem *pb, int j, VariableState state)
{
    const Matrix *a = &pb->a;
    const bool finite = is_finite_bound(state == AT_UPPER ? a->bu[j] : a->bl[j]);
    pb->p.hs[j] = finite ? state : smaller_bound(a, j);
    if (j <= pb->p.nn)
        pb->p.xn[j] = nonbasic_value(a, j, pb->p.hs[j]);
}

void minos_start_at(Problem *pb, int j, double x)
{
    Point *p = &pb->p;
    if (!is_interior(&pb->a, j, x) || p->ns == p->maxs) {
        make_nonbasic(pb, j, nearer_bound(&pb->a, j, x));
        return;
    }
    const int k = pb->a.m + ++p->ns;
    p->hs[j] = SUPERBASIC;
    p->hb[k] = j;
    p->x[k] = x;
    if (j <= p->nn)
        p->xn[j] = x;
}

/* Logicals are seen first, so that it is structurals that leave a basis with too many. */
void minos_start_warm(Problem *pb, EarlierPoint *earlier, const void *warm)
{
    const Matrix *a = &pb->a;
    Point *p = &pb->p;
    double *b = p->y;
    int basics = 0;
    minos_unpack(a, lpcom_.krhs, b);
    for (int j = a->n; j >= 1; j--) {
        const Earlier was = earlier(pb, warm, b, j);
        if (was.state == BASIC && basics < a->m) {
            basics++;
            p->hs[j] = BASIC;
            if (j <= p->nn)
                p->xn[j] = within_bounds(a, j, was.x);
        } else if (was.state <= AT_UPPER) {
            make_nonbasic(pb, j, was.state);
        }
    }
    for (int j = a->n; basics < a->m; j--) {
        basics += p->hs[j] != BASIC;
        p->hs[j] = BASIC;
    }
    for (int j = 1; j <= a->n; j++) {
        const Earlier was = earlier(pb, warm, b, j);
        if (p->hs[j] != BASIC && was.state > AT_UPPER)
            minos_start_at(pb, j, was.x);
    }
    pb->warm = true;
}
