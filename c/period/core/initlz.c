#include "period/core/common.h"

#include <float.h>
#include <math.h>

void minos_initlz(void)
{
    const double eps = DBL_EPSILON; /* 16^-13, as on the IBM 370 */
    wordsz_ = (Wordsz){.nwordr = 2, .nwordi = 2, .nwordh = 4};
    epscom_ = (Epscom){.eps = eps,
                       .eps0 = pow(eps, 4.0 / 5),
                       .eps1 = pow(eps, 2.0 / 3),
                       .eps2 = sqrt(eps),
                       .eps3 = pow(eps, 1.0 / 3),
                       .eps4 = pow(eps, 1.0 / 4),
                       .eps5 = pow(eps, 1.0 / 5),
                       .plinfy = 1e30};
    tols_ = (Tols){.tolx = fmax(epscom_.eps2, 1e-5),
                   .tolpiv = epscom_.eps2,
                   .trpiv1 = 0.001,
                   .trpiv2 = 0.1,
                   .tolrow = fmax(epscom_.eps3, 1e-4)};
    djcom_ = (Djcom){
        .toldj1 = fmax(epscom_.eps2, 1e-6), .toldj2 = 1.0, .toldj3 = fmax(epscom_.eps2, 1e-6)};
    rgtols_ = (Rgtols){.xtol = {0.0, 0.1, tols_.tolx},
                       .ftol = {0.0, 0.01, tols_.tolx * tols_.tolx},
                       .gtol = {0.0, fmax(epscom_.eps4, 1e-3), fmax(epscom_.eps2, 1e-7)}};
}
