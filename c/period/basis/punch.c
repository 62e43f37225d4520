/* PUNCH: the basis as exchanges with the all-logical one, the form that INSERT reads. */
#include "period/basis/basis.h"
#include "period/basis/writer.h"

static bool can_omit(const Problem *pb, int j)
{
    const Matrix *a = &pb->a;
    if (!minos_needs_no_card(pb, j))
        return false;
    /* Other systems put a column that has no card at its lower bound, not at the smaller one. */
    if (pb->p.hs[j] == AT_UPPER && is_finite_bound(a->bl[j]) && a->bl[j] < a->bu[j])
        return false;
    const int logical = pb->p.ns > 0 ? minos_namesake(pb, j) : 0;
    return logical == 0 || pb->p.hs[logical] != SUPERBASIC;
}

bool minos_punch(const Problem *pb)
{
    const int unit = files_.ipnch, krhs = lpcom_.krhs, n = pb->a.n;
    const int16_t *hs = pb->p.hs;
    const double *y = pb->solution.y;
    minos_begin_named_file(unit, "PUNCH/INSERT");

    /* With m basics there is one logical that is not basic for each structural that is. */
    int logical = krhs;
    for (int j = 1; j < krhs; j++) {
        if (hs[j] == BASIC) {
            do
                logical++;
            while (logical < n && hs[logical] == BASIC);
            minos_put_named_card(unit, hs[logical] == AT_UPPER ? "XU" : "XL", variable_name(pb, j),
                                 variable_name(pb, logical), y[j]);
        } else if (!can_omit(pb, j)) {
            minos_put_named_card(unit, minos_state_key(hs[j]), variable_name(pb, j), "", y[j]);
        }
    }

    /* Last, because INSERT must have exchanged them out of the basis by then. */
    for (int j = krhs + 1; j <= n; j++)
        if (hs[j] == SUPERBASIC)
            minos_put_named_card(unit, "SB", variable_name(pb, j), "", y[j]);
    return minos_end_named_file(unit, "BASIS PUNCHED ON FILE");
}
