/* The global names in an object file, an archive or a shared library. */
#ifndef MINOS_SYMBOLS_H
#define MINOS_SYMBOLS_H

#include "cli/command.h"

typedef struct {
    Words routines, data; /* defined */
    Words wanted;         /* not defined, and not weak */
    Words called;         /* in a shared library, those that it calls by way of the loader */
} Symbols;

/* Adds the file's names. A file of another kind has none. */
void minos_read_symbols(const char *path, Symbols *symbols);

#endif
