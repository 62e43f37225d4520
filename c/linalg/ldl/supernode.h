/* The dense kernels of the supernodal part. */
#ifndef MINOS_LDL_SUPERNODE_H
#define MINOS_LDL_SUPERNODE_H

#include "linalg/ldl/ldl.h"
#include "linalg/ldl/tile.h"

#include <math.h>

enum {
    NO_PIVOT = -1,
    SUPERNODE_WIDTH = 64 /* at most, so that the packed columns of an update stay in the cache */
};

/* The pivot to use, given the least that it can be, with its sign; or 0 if it may be anything. */
static inline double accept_pivot(double value, double least)
{
    const bool lost = least > 0.0 ? value < least : least < 0.0 && value > least;
    return lost ? copysign(1e100, least) : value;
}

/* Subtracts from the target, whose rows are in ldl->offset, the update by a finished supernode. The
 * rows from..end-1 of that are columns of the target. */
void minos_update_supernode(const Ldl *ldl, const Supernode *source, int from, int end,
                            const Supernode *target);

/* Factorizes a supernode that has had all its updates. On entry its pivots are the least that
 * accept_pivot allows. */
void minos_factorize_supernode(const Ldl *ldl, const Supernode *s);

#endif
