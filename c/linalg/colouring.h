/* The column colouring of Curtis, Powell and Reid (1974). Columns that do not meet in a row can be
 * differenced by one evaluation. Each column, in its turn, joins the first group that it can. */
#ifndef MINOS_COLOURING_H
#define MINOS_COLOURING_H

#include "base/matrix.h"

/* Takes one group out of the columns in list[0..count), and returns how many are left. Those come
 * first, in the order that they had, and the group follows them. Columns may meet in elements that
 * are not `wanted`; NULL means that all are. Each column must have one that is. The values of the
 * matrix are not read, and its rows may count from 0 or 1: scratch has the elements 0..a->m. */
int minos_split_off_group(const SparseMatrix *a, const bool *wanted, int *list, int count,
                          char *scratch);

/* Sets colour[j] to the number of column j's group, or to -1 if the column is empty. Returns the
 * number of groups, or -1 if the workspace is too small. */
int minos_colour_columns(Workspace *z, const SparseMatrix *a, int *colour);

#endif
