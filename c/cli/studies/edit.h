/* The changes of a case, made in a problem's arrays as if its cards had been punched again. */
#ifndef MINOS_STUDIES_EDIT_H
#define MINOS_STUDIES_EDIT_H

#include "cli/studies/changes.h"
#include "period/core/problem.h"

/* Where one change goes. */
typedef struct {
    int j;       /* the column, or the row's logical; 0 for a DPARM */
    int element; /* of A, for a cost or a row's b; else 0 */
} Place;

/* Finds each name, and gives A any elements that it lacks. False, after an error and with IERR set,
 * if a change cannot be made. A model with no right-hand sides of its own has only limits. */
bool minos_place_changes(Problem *pb, const Changes *changes, bool has_only_limits, Place *place);

/* Those of case k, in the data as they were input. */
void minos_make_changes(Problem *pb, const Changes *changes, const Place *place, int k);

#endif
