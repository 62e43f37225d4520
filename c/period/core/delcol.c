#include "period/core/kernels.h"
#include "period/core/triangle.h"

#include <string.h>

/* Without column jq, R is upper Hessenberg. Rotations mend it in place; then the columns move. */
static void delete_column(double *r, int n, int jq)
{
    for (int i = jq; i < n; i++) {
        double *column = r + before_column(i + 1);
        const Rotation q = make_rotation(column + i, column[i + 1]);
        for (int j = i + 2; j <= n; j++)
            rotate(q, r + before_column(j) + i, r + before_column(j) + i + 1);
        memmove(r + before_column(i) + 1, column + 1, (size_t)i * sizeof *r);
    }
}

void minos_delcol(int m, Point *p, int jq, bool deletr)
{
    const int maxr = lpcom_.maxr;
    if (deletr && jq <= maxr) {
        delete_column(p->r, p->ns < maxr ? p->ns : maxr, jq);
        if (p->ns > maxr) { /* a superbasic that R did not cover moves into its last column */
            memset(p->r + before_column(maxr) + 1, 0, (size_t)maxr * sizeof *p->r);
            p->r[diagonal(maxr)] = 1.0;
        }
    }
    for (int k = m + jq; k < m + p->ns; k++) {
        p->hb[k] = p->hb[k + 1];
        p->x[k] = p->x[k + 1];
        p->grd[k] = p->grd[k + 1];
    }
    p->ns--;
}
