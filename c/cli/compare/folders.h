/* Which files of an archive's two folders belong together. */
#ifndef MINOS_FOLDERS_H
#define MINOS_FOLDERS_H

#include "cli/compare/archive.h"

typedef struct {
    const char *old, *name; /* its path, and the last part of that */
    Words partners;
    bool ambiguous; /* Only one partner is wanted, and nothing tells which. */
} FilePair;

typedef struct {
    FilePair *pair; /* in order of name */
    int count;
    Words unpaired[SIDES];
    Words not_entered; /* subfolders, and whatever else is not a file */
} FilePairs;

/* Returns NULL or the trouble. What it allocates lasts until the command ends. */
const char *minos_pair_files(const Archive *archive, FilePairs *pairs);

#endif
