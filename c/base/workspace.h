/* Z, the one array in which all others live (section 2.1), handed out as a stack. */
#ifndef MINOS_WORKSPACE_H
#define MINOS_WORKSPACE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    double *z;
    size_t maxz; /* words in Z */
    size_t used; /* words handed out; put an earlier value back to release what came after */
    size_t peak; /* the most ever asked for, so above maxz after a refusal */
    bool mapped; /* Z is address space of our own, whose pages may be handed back */
} Workspace;

/* Room for elements 0..count, not cleared, with element 1 at the start of a word. Returns NULL if
 * it does not fit but counts it all the same: take a group of arrays, then ask minos_fits once. */
void *minos_take(Workspace *z, size_t count, size_t size);

/* Releases all that was taken since z->used had this value, and the memory under it too. That has
 * a cost, so it is for large amounts that will not soon be used again. */
void minos_give_back(Workspace *z, size_t used);

static inline double *take_reals(Workspace *z, size_t count)
{
    return minos_take(z, count, sizeof(double));
}

static inline int *take_ints(Workspace *z, size_t count)
{
    return minos_take(z, count, sizeof(int));
}

static inline bool minos_fits(const Workspace *z)
{
    return z->used <= z->maxz;
}

static inline size_t free_words(const Workspace *z)
{
    return minos_fits(z) ? z->maxz - z->used : 0;
}

/* The K for which Z(K) is at this address. */
static inline int z_address(const Workspace *z, const void *element)
{
    return (int)((const double *)element - z->z) + 1;
}

#endif
