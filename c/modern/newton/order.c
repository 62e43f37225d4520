/* The order of the pivots, which is fixed before any is seen. */
#include "modern/newton/kkt.h"

#include <string.h>

static int later(int p, int q)
{
    return p > q ? p : q;
}

/* Gives the element that joins pivots p and q the next free place in its column. */
static int put_element(Columns upper, int *next, int p, int q)
{
    const int column = later(p, q), k = p == q ? upper.start[p + 1] - 1 : next[column]++;
    upper.row[k] = p + q - column;
    return k;
}

/* Lays out the upper triangle with node k in place[k]. */
static void lay_out(const Kkt *kkt, const int *place, int *next)
{
    const Nlp *nlp = kkt->nlp;
    const Columns a = nlp->jacobian, upper = kkt->upper;
    const Pairs h = nlp->hessian;
    memset(next, 0, (size_t)kkt->size * sizeof *next);
    for (int j = 0; j < nlp->n; j++)
        for (int k = a.start[j]; k < a.start[j + 1]; k++)
            next[later(place[j], place[nlp->n + a.row[k]])]++;
    for (int k = 0; k < h.count; k++)
        next[later(place[h.row[k]], place[h.column[k]])] += h.row[k] != h.column[k];
    for (int p = upper.start[0] = 0; p < kkt->size; p++) {
        upper.start[p + 1] = upper.start[p] + next[p] + 1;
        next[p] = upper.start[p];
        put_element(upper, next, p, p);
    }
    for (int j = 0; j < nlp->n; j++)
        for (int k = a.start[j]; k < a.start[j + 1]; k++)
            kkt->jacobian_place[k] = put_element(upper, next, place[j], place[nlp->n + a.row[k]]);
    for (int k = 0; k < h.count; k++)
        kkt->hessian_place[k] = put_element(upper, next, place[h.row[k]], place[h.column[k]]);
}

typedef enum { UNSEEN, SPARE, WAITING, PLACED } NodeState;

/* The spare variable with the largest element in row i, or -1. `upper` is in its natural order. */
static int find_partner(const Kkt *kkt, const char *state, int node, double least)
{
    const Columns upper = kkt->upper;
    int best = -1;
    for (int k = upper.start[node]; k < upper.start[node + 1] - 1; k++)
        if (state[upper.row[k]] == SPARE && fabs(upper.value[k]) >= least) {
            least = fabs(upper.value[k]);
            best = upper.row[k];
        }
    return best;
}

/* A row's diagonal is zero until a variable of its own has gone before it. So each row waits for
 * one with a sound element, or else for the last of its variables. */
static void delay_rows(const Kkt *kkt, int *order, int *remaining, double *least, char *state)
{
    const Nlp *nlp = kkt->nlp;
    const Columns a = nlp->jacobian;
    memset(state, UNSEEN, (size_t)kkt->size);
    memset(remaining, 0, (size_t)nlp->m * sizeof *remaining);
    fill_reals(least, 0.0, nlp->m);
    for (int k = 0; k < a.start[nlp->n]; k++) {
        kkt->upper.value[kkt->jacobian_place[k]] = a.value[k];
        least[a.row[k]] = max_of(least[a.row[k]], PARTNER_RATIO * fabs(a.value[k]));
        remaining[a.row[k]]++;
    }
    for (int k = 0, placed = 0; k < kkt->size; k++) {
        const int node = order[k], i = node - nlp->n;
        const int partner = i >= 0 ? find_partner(kkt, state, node, least[i]) : -1;
        if (partner >= 0)
            state[partner] = PLACED;
        state[node] = i < 0 ? SPARE : partner < 0 && remaining[i] > 0 ? WAITING : PLACED;
        if (state[node] != WAITING)
            order[placed++] = node;
        for (int e = i < 0 ? a.start[node] : 0; i < 0 && e < a.start[node + 1]; e++) {
            const int row = nlp->n + a.row[e];
            const bool suits = state[node] == SPARE && fabs(a.value[e]) >= least[a.row[e]];
            if ((--remaining[a.row[e]] > 0 && !suits) || state[row] != WAITING)
                continue;
            order[placed++] = row;
            state[row] = PLACED;
            state[node] = suits ? PLACED : state[node];
        }
    }
}

bool minos_old_analyse_kkt(Workspace *z, const Nlp *nlp, Kkt *kkt)
{
    const int size = nlp->n + nlp->m, elements = nlp->jacobian.start[nlp->n];
    const size_t most = (size_t)size + elements + nlp->hessian.count;
    *kkt = (Kkt){.nlp = nlp, .size = size, .guard_size = GUARD};
    kkt->order = take_ints(z, size);
    kkt->upper.start = take_ints(z, size);
    kkt->upper.row = take_ints(z, most);
    kkt->upper.value = take_reals(z, most);
    kkt->jacobian_place = take_ints(z, elements);
    kkt->hessian_place = take_ints(z, nlp->hessian.count);
    const size_t mark = z->used;
    int *place = take_ints(z, size), *next = take_ints(z, size);
    double *least = take_reals(z, nlp->m);
    char *state = minos_take(z, size, 1);
    if (!minos_fits(z))
        return false;

    for (int k = 0; k < size; k++)
        place[k] = k;
    lay_out(kkt, place, next);
    if (!minos_old_minimum_degree(size, &kkt->upper, kkt->order))
        return false;
    delay_rows(kkt, kkt->order, next, least, state);
    for (int k = 0; k < size; k++)
        place[kkt->order[k]] = k;
    lay_out(kkt, place, next);
    z->used = mark;
    return minos_old_analyse_ldl(z, size, &kkt->upper, &kkt->ldl);
}
