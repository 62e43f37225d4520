/* SAVEB: the bit map. Two header cards, a digit for each variable, and the superbasics' values. */
#include "period/basis/basis.h"
#include "period/basis/formats.h"
#include "period/basis/writer.h"
#include "period/units/units.h"

#include <stdio.h>

enum { WIDTH = 100 };

static void put_header(const Problem *pb, const char *istate, int unit)
{
    const Mpscom *names = &mpscom_;
    char card[WIDTH], state[13];
    snprintf(state, sizeof state, "%-12.12s", istate);
    minos_format_map_title(card, WIDTH, names->name, intcom_.itn, state, intcom_.nphs,
                           fxcom_.ninf > 0 ? fxcom_.sinf : fxcom_.fx);
    minos_put_card(unit, card, WIDTH);
    minos_format_map_dimensions(card, WIDTH, names->mobj, names->mrhs, names->mrng, names->mbnd,
                                pb->a.m, pb->a.n, pb->p.ns);
    minos_put_card(unit, card, WIDTH);
}

bool minos_saveb(const Problem *pb, const char *istate)
{
    const int unit = files_.inewb, m = pb->a.m, n = pb->a.n;
    const Point *p = &pb->p;
    char card[WIDTH];
    minos_begin_file(unit, FILE_REPLACE);
    put_header(pb, istate, unit);
    for (int j = 1; j <= n; j += STATES_PER_CARD) {
        const int count = n - j < STATES_PER_CARD ? n - j + 1 : STATES_PER_CARD;
        minos_format_map_states(card, WIDTH, p->hs + j, count);
        minos_put_card(unit, card, WIDTH);
    }
    for (int k = 1; k <= m + p->ns; k++) {
        if (k <= m && p->hb[k] > p->nv)
            continue;
        minos_format_map_value(card, WIDTH, p->hb[k], p->x[k]);
        minos_put_card(unit, card, WIDTH);
    }
    minos_format_map_value(card, WIDTH, 0, 0.0);
    minos_put_card(unit, card, WIDTH);
    if (!minos_end_file(unit))
        return false;
    minos_print_file("BASIS MAP SAVED ON FILE", unit);
    return true;
}
