#include "core/workspace.h"

static size_t words_for(size_t bytes)
{
    return (bytes + sizeof(double) - 1) / sizeof(double);
}

void *minos_take(Workspace *z, size_t count, size_t size)
{
    const size_t first = z->used + words_for(size);
    z->used = first + words_for(count * size);
    if (z->used > z->peak)
        z->peak = z->used;
    return minos_fits(z) ? (char *)(z->z + first) - size : NULL;
}
