/* Files by name: telling them apart, and replacing one so that no failure loses it. */
#ifndef MINOS_UNITS_REPLACE_H
#define MINOS_UNITS_REPLACE_H

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/stat.h>

static inline bool same_file(const struct stat *a, const struct stat *b)
{
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

/* One spelling, from the root and past any links, of a file that may not exist yet. False, with
 * errno, if its folder cannot be found. */
bool minos_full_path(const char *path, char full[static PATH_MAX]);

/* True for /dev/fd/N. Whoever opened that file will look in it, and not in one of the same name. */
bool minos_names_descriptor(const char *path);

/* The errno that would stop minos_start_replacement, as far as can be told beforehand, or 0. */
int minos_why_unwritable(const char *path);

/* Returns 0 or an errno. */
int minos_write_all(int descriptor, const char *bytes, size_t size);

typedef enum {
    REPLACE_DIRECTLY, /* a device or a pipe, which has nothing to lose */
    REPLACE_BY_RENAMING,
    REPLACE_IN_PLACE /* from memory, since no new file can take its name */
} ReplaceWay;

/* A file on its way to replacing another. It must not move until it is finished. */
typedef struct {
    ReplaceWay way;
    char target[PATH_MAX];
    char temporary[PATH_MAX + 32]; /* empty while the new file has no name */
    char *bytes;
    size_t size;
} Replacement;

/* Opens a stream whose bytes minos_finish_replacement will put in the place of path's. NULL, with
 * errno, on failure. */
FILE *minos_start_replacement(Replacement *replacement, const char *path);

/* Closes the stream. If error is 0 and all was written, the new file takes the old one's place.
 * Returns the first errno met, or 0. */
int minos_finish_replacement(Replacement *replacement, FILE *stream, int error);

#endif
