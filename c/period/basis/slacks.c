#include "period/basis/basis.h"

void minos_slack_basis(Problem *pb)
{
    for (int i = 1; i <= pb->a.m; i++)
        pb->p.hs[lpcom_.krhs + i] = BASIC;
}
