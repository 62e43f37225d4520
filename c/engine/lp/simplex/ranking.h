/* Pricing: the largest of many merits that change a few at a time. Each block of 64 remembers its
 * best, so a search reads only the blocks that changed and the list of their bests. */
#ifndef MINOS_ENGINE_RANKING_H
#define MINOS_ENGINE_RANKING_H

#include "base/scalar.h"
#include "linalg/vector.h"

#include <stdint.h>

enum { RANK_BLOCK = 64, RANK_CHANGED = INT32_MAX };

/* A merit is the bit pattern of a float, which integers order in the same way. A group is 64
 * blocks. */
typedef struct {
    int32_t *merit, *block, *group;
    int groups;
    double cost_per_weight; /* choosing an item costs 1 + this * its weight */
} Ranking;

/* For so many items, all without merit. False if the workspace is too small. */
bool minos_take_ranking(Workspace *z, int count, Ranking *r);

/* The first item of the greatest merit; -1 if none has any. */
int minos_best_ranked(const Ranking *r);

/* Gives an item the merit violation^2 / (weight * cost), or none if the violation is within
 * tolerance. */
static inline void rank(Ranking r, unsigned item, double violation, double weight, double tolerance)
{
    const double cost = 1.0 + r.cost_per_weight * weight;
    const union {
        float real;
        int32_t bits;
    } merit = {.real = (float)min_of(violation * violation / (weight * cost), 1e38)};
    r.merit[item] = (merit.bits + 1) & -(int32_t)(violation > tolerance);
    r.block[item / RANK_BLOCK] = RANK_CHANGED;
    r.group[item / RANK_BLOCK / RANK_BLOCK] = RANK_CHANGED;
}

static inline void unrank(Ranking r, unsigned item)
{
    rank(r, item, 0.0, 1.0, 1.0);
}

#endif
