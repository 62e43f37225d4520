#include "engine/lp/simplex/ranking.h"

bool minos_take_ranking(Workspace *z, int count, Ranking *r)
{
    const size_t blocks = (size_t)count / RANK_BLOCK + 1;
    r->groups = (int)(blocks - 1) / RANK_BLOCK + 1;
    r->cost_per_weight = 0.0;
    r->merit = minos_take_zero_ints(z, blocks * RANK_BLOCK);
    r->block = minos_take_zero_ints(z, (size_t)r->groups * RANK_BLOCK);
    r->group = minos_take_zero_ints(z, r->groups);
    return minos_fits(z);
}

static inline int32_t largest_of_block(const int32_t *merit)
{
    int32_t largest = 0;
    for (int k = 0; k < RANK_BLOCK; k++)
        largest = merit[k] > largest ? merit[k] : largest;
    return largest;
}

static inline int place_in_block(const int32_t *merit, int32_t wanted)
{
    int place = RANK_BLOCK;
    for (int k = 0; k < RANK_BLOCK; k++) {
        const int here = k | (merit[k] != wanted) * RANK_BLOCK;
        place = here < place ? here : place;
    }
    return place;
}

FOR_EACH_CPU static int best_ranked(const Ranking *r)
{
    int best = 0;
    for (int g = 0; g < r->groups; g++) {
        if (r->group[g] == RANK_CHANGED) {
            int32_t *block = r->block + g * RANK_BLOCK;
            uint64_t changed = 0;
            for (int b = 0; b < RANK_BLOCK; b++)
                changed |= (uint64_t)(block[b] == RANK_CHANGED) << b;
            for (; changed; changed &= changed - 1) {
                const int b = __builtin_ctzll(changed);
                block[b] = largest_of_block(r->merit + (g * RANK_BLOCK + b) * RANK_BLOCK);
            }
            r->group[g] = largest_of_block(block);
        }
        if (r->group[g] > r->group[best])
            best = g;
    }
    const int32_t merit = r->group[best];
    if (merit == 0)
        return -1;
    const int b = best * RANK_BLOCK + place_in_block(r->block + best * RANK_BLOCK, merit);
    return b * RANK_BLOCK + place_in_block(r->merit + b * RANK_BLOCK, merit);
}

int minos_best_ranked(const Ranking *r)
{
    return best_ranked(r);
}
