/* The changes of a case, made in a problem's arrays as if its cards had been punched again. */
#ifndef MINOS_STUDIES_EDIT_H
#define MINOS_STUDIES_EDIT_H

#include "cli/studies/changes.h"
#include "period/core/problem.h"

/* Where one change goes. */
typedef struct {
    int j;       /* the column, or the row's logical; 0 for a DPARM */
    int element; /* of A, for a cost or a row's b; else 0 */
    double kept; /* the part of that element which stays */
} Place;

/* What the problem was input from. */
typedef struct {
    bool is_cards; /* and so its rows have right-hand sides, and not just limits */

    /* From 0, the part of each cost that came of multiplying out a quadratic; or NULL. */
    const double *kept_cost;
} Origin;

/* Finds each name, and gives A any elements that it lacks. False, after an error and with IERR set,
 * if a change cannot be made. */
bool minos_place_changes(Problem *pb, const Changes *changes, const Origin *origin, Place *place);

/* Those of case k, in the data as they were input. */
void minos_make_changes(Problem *pb, const Changes *changes, const Place *place, int k);

#endif
