/* The INITIAL bounds set. FX, LO and UP are those of 3.3; FR, MI and PL came with MINOS 5. */
#include "period/input/mps.h"

enum { UNSET = -1 }; /* in hs, while the set is sifted */

static bool gives_value(BoundType type)
{
    return type != BOUND_LO && type != BOUND_UP;
}

static bool is_offered_to_crash(BoundType type)
{
    return type == BOUND_FR || type == BOUND_PL;
}

void minos_allow_for_initial(const Mps *r)
{
    Options *o = &minos_options;
    long later = 0;
    for (long k = 1; k <= r->initial_count; k++)
        later += r->initial[k].type >= BOUND_FR;
    const double usual =
        o->maxs > 0 ? o->maxs : max_of(user_columns(o), r->pb->q.n) + max_of(prccm2_.nmulpr, 1);
    if (later > 0)
        o->maxs = (int)min_of(max_of(usual + (double)later, o->maxs > 0 ? 0 : o->maxr), r->pb->a.n);
}

/* Section 12: the value of FX stands even if it is infeasible, while the SUPERBASICS LIMIT allows.
 * False if it does not. */
static bool start_column(Problem *pb, Initial card)
{
    const Matrix *a = &pb->a;
    Point *p = &pb->p;
    const int j = card.column;
    const double x = is_finite_bound(minos_stored_limit(card.value)) ? card.value : 0.0;
    const bool between =
        card.type == BOUND_FX || (gives_value(card.type) && x > a->bl[j] && x < a->bu[j]);
    const bool superbasic = between && p->ns < p->maxs;
    if (superbasic) {
        p->hs[j] = SUPERBASIC;
        p->hb[a->m + ++p->ns] = j;
        p->x[a->m + p->ns] = x;
        minos_options.crash_candidates += is_offered_to_crash(card.type);
    } else if (gives_value(card.type)) {
        p->hs[j] = nearer_bound(a, j, x);
    } else if (is_finite_bound(card.type == BOUND_LO ? a->bl[j] : a->bu[j])) {
        p->hs[j] = card.type == BOUND_LO ? AT_LOWER : AT_UPPER;
    } else {
        p->hs[j] = smaller_bound(a, j);
    }
    if (j <= p->nn)
        p->xn[j] = superbasic ? x : nonbasic_value(a, j, p->hs[j]);
    return superbasic || !between;
}

/* Returns how many of them had to start at a bound. */
static int start_columns(const Mps *r, bool offered)
{
    int refused = 0;
    for (long k = 1; k <= r->initial_count; k++)
        if (r->initial[k].column > 0 && is_offered_to_crash(r->initial[k].type) == offered)
            refused += !start_column(r->pb, r->initial[k]);
    return refused;
}

void minos_apply_initial(Mps *r)
{
    int16_t *hs = r->pb->p.hs;
    for (long k = r->initial_count; k >= 1; k--) { /* a column's last card stands */
        const int j = r->initial[k].column;
        if (hs[j] == UNSET)
            r->initial[k].column = 0;
        hs[j] = UNSET;
    }
    int refused = start_columns(r, false);
    refused += start_columns(r, true);
    if (refused > 0)
        minos_caution(
            "THE SUPERBASICS LIMIT IS %d, SO %d COLUMNS OF THE INITIAL SET START AT THEIR "
            "NEAREST BOUNDS",
            r->pb->p.maxs, refused);
}
