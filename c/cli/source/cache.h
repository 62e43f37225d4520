/* Where compiled routines are kept from run to run, and the folder that they are built in. */
#ifndef MINOS_CACHE_H
#define MINOS_CACHE_H

#include "cli/source/build.h"

typedef struct {
    const char *folder; /* NULL if there is none */
    int error;          /* and the errno that says why, if the user should be told */

    /* The first is for any sources with this content, the second only for these files. */
    const char *names[2];
    const char *compiler;
} Cache;

Cache minos_find_cache(const Build *build);

/* The handle of routines that were built from all that is there now, with their record; or NULL. */
void *minos_fetch_routines(const Cache *cache);

/* Starts the record, and makes a folder that lasts until minos_end_build, or until the process
 * ends. */
void minos_begin_build(const Cache *cache, Build *build);

/* Keeps the shared object, if there is one, and says so if the disk is too full. */
void minos_end_build(const Cache *cache, const Build *build, const char *built);

#endif
