/* The files that compare and verify read and write. A function that returns text gives NULL if all
 * is well, and else a sentence that names the file and the cause, and that lasts until the command
 * ends. */
#ifndef MINOS_COMPARE_FILES_H
#define MINOS_COMPARE_FILES_H

#include "cli/command.h"
#include "compat/listing.h"

#include <stdio.h>

bool minos_is_folder(const char *path);

/* This takes nothing from a pipe, since that cannot be read at an offset. */
bool minos_holds_binary_sol(int descriptor);

/* The path - is standard input. A file that holds no results is no trouble here. Free the listing
 * in either case. */
const char *minos_load_printout(const char *path, Listing *listing);

/* Writes the file whole or not at all. */
typedef void PutReport(FILE *out, const void *context);
const char *minos_write_report(const char *path, PutReport *put, const void *context);

/* The report may be NULL. An input need not exist yet, so another report can be among them. */
const char *minos_would_overwrite(const char *report, const Words *inputs);

#endif
