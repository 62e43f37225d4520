/* A file of results, which is written aside and takes its name when the run ends. A pipe gets each
 * part as it comes. */
#ifndef MINOS_RESULTS_FILE_H
#define MINOS_RESULTS_FILE_H

#include "period/units/replace.h"

typedef struct {
    const char *path;      /* NULL if it is not wanted */
    char target[PATH_MAX]; /* empty for a pipe or the like */
    Replacement replacement;
    FILE *stream;
    char buffer[1 << 16];
    int error;
} ResultFile;

/* Opens a file that is written as the run goes, or refuses the run. The role is for messages. */
FILE *minos_open_report(const char *path, const char *role);

/* The path may be NULL. */
void minos_prepare_results(ResultFile *file, const char *path, const char *role);

/* The stream for the next part, or NULL if the file is not wanted or has failed. */
FILE *minos_begin_part(ResultFile *file);
void minos_end_part(ResultFile *file);

/* An older file stays if no part was begun. False, after saying why, if this could not be written.
 */
bool minos_end_results(ResultFile *file);

#endif
