#include "period/objective/faults.h"
#include "period/core/user.h"
#include "period/units/units.h"

#include <math.h>
#include <string.h>

bool minos_holds_single(double value)
{
    float half[2];
    memcpy(half, &value, sizeof half);
    return minos_user.shares_units && fpclassify(value) == FP_SUBNORMAL && half[1] == 0.0F &&
           isgreater(fabsf(half[0]), 1e-20F);
}

bool minos_filled_as_single(int count, const double *values)
{
    const int last = (count + 1) / 2;
    for (int k = last + 1; k <= count; k++)
        if (values[k] != 0.0)
            return false;
    return count % 2 ? minos_holds_single(values[last]) : values[last] != 0.0;
}

void minos_suggest_single(const char *routine)
{
    if (minos_user.shares_units)
        minos_error(
            "%s SEEMS TO TAKE X, F AND G AS SINGLE-PRECISION REAL.  DECLARE THEM REAL*8, OR "
            "GIVE THE OPTION --single",
            routine);
}

void minos_suggest_level(const char *routine, int level)
{
    minos_error(
        "%s SETS NO ELEMENT OF G.  WITH THE SPECS CARD  DERIVATIVE LEVEL %d  THEY ARE FOUND "
        "BY DIFFERENCES",
        routine, level);
}
