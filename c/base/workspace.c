#include "base/workspace.h"

#include <sys/mman.h>
#include <unistd.h>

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

void minos_give_back(Workspace *z, size_t used)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE) / sizeof *z->z;
    const size_t first = (used / page + 1) * page, end = z->used < z->maxz ? z->used : z->maxz;
    if (z->mapped && end > first)
        madvise(z->z + first, (end - first) / page * page * sizeof *z->z, MADV_DONTNEED);
    z->used = used;
}
