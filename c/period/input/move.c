/* MOVE: how MPSIN compacts Z once the dimensions are known. */
#include "period/input/mps.h"

void *minos_move(Workspace *z, const void *array, size_t count, size_t size)
{
    char *place = minos_take(z, count, size);
    if (place != array)
        memmove(place + size, (const char *)array + size, count * size);
    return place;
}
