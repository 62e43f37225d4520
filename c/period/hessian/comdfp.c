#include "period/hessian/hessian.h"

void minos_comdfp(double *r, int n, double *y, double *g, double theta, double ytp, double gtp)
{
    /* The positive term goes first, so that R is never singular in between. */
    itnlg1_.kadd = minos_r1mod(r, n, y, epscom_.eps0, 1.0 / (theta * ytp)) ? 1 : -1;
    itnlg1_.ksub = minos_r1mod(r, n, g, epscom_.eps0, 1.0 / gtp) ? 1 : -1;
}
