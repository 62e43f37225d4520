/* NMSRCH. The search of 1977 was linear, and took quadratic time on cards out of order. */
#include "period/input/hash.h"
#include "period/input/input.h"

int minos_nmsrch(const NameList *names, const char *name, int length)
{
    return names->count > 0 ? minos_hash_find(names, name, length) : 0;
}
