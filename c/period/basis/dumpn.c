/* DUMPN: the state, name and value of each variable, the form that LOADN reads. */
#include "period/basis/basis.h"
#include "period/basis/writer.h"

#include <string.h>

static bool can_omit(const Problem *pb, int j)
{
    if (!minos_needs_no_card(pb, j))
        return false;
    const int logical = minos_namesake(pb, j);
    return logical == 0 || minos_needs_no_card(pb, logical);
}

bool minos_dumpn(const Problem *pb)
{
    const int unit = files_.idump, krhs = lpcom_.krhs, m = pb->a.m;
    const int16_t *hs = pb->p.hs;
    const double *y = pb->solution.y;
    minos_begin_named_file(unit, "   DUMP/LOAD");
    for (int j = 1; j < krhs; j++)
        if (!can_omit(pb, j))
            minos_put_named_card(unit, minos_state_key(hs[j]), variable_name(pb, j), "", y[j]);

    /* The key is the logical's, but the value is the row's, which is what LOADN expects. */
    double *rhs = pb->p.y1;
    memset(rhs + 1, 0, (size_t)m * sizeof *rhs);
    column_add(&pb->a, krhs, 1.0, rhs);
    for (int j = krhs + 1; j <= krhs + m; j++)
        if (!minos_needs_no_card(pb, j))
            minos_put_named_card(unit, minos_state_key(hs[j]), variable_name(pb, j), "",
                                 rhs[j - krhs] - y[j]);
    return minos_end_named_file(unit, "BASIS DUMPED ON FILE");
}
