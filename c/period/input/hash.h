/* HASH, mode 1. */
#ifndef MINOS_HASH_H
#define MINOS_HASH_H

#include "period/core/problem.h"

/* The number of the name in the list, or 0. */
int minos_hash_find(const NameList *names, const char *name, int length);

#endif
