/* A whole archive in one command: two folders, whose files are paired by stem and judged in turn.
 */
#ifndef MINOS_ARCHIVE_H
#define MINOS_ARCHIVE_H

#include "cli/command.h"
#include "cli/compare/comparison.h"

#include <stdio.h>

typedef struct {
    int status;       /* 0, 1 or 2 */
    const char *line; /* The report's first line, with the verdict before a colon. It is copied. */
} Ruling;

/* Writes a fragment of a page, and one JSON object on one line, even for a file that could not be
 * read. Either stream may be NULL. Both have descriptors, so a child process may write to them. */
typedef Ruling Judge(void *context, const char *old, const Words *partners, FILE *html, FILE *json);

typedef struct {
    const char *command; /* compare or verify */
    const char *folder[SIDES];
    const char *html, *json; /* NULL if they are not wanted */
    bool takes_all;          /* The partners are all files of the stem, and those in its folder. */
    Judge *judge;
    void *context;
} Archive;

/* Returns 1 if any pair has status 1. Else it returns 2 if any is undecided, if a file of the first
 * folder has no partner, if there is no pair, or on trouble; and else 0. */
int minos_judge_archive(const Archive *archive);

#endif
