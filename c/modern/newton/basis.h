/* From a point and its multipliers to basic, superbasic and nonbasic states. */
#ifndef MINOS_NEWTON_BASIS_H
#define MINOS_NEWTON_BASIS_H

#include "modern/newton/model.h"
#include "modern/newton/solver.h"

/* The scaled Jacobian with a logical for every row, counting from 1 as the LU does. */
typedef struct {
    Matrix a;
    int16_t *hs; /* on entry SUPERBASIC, AT_LOWER, AT_UPPER, or NONBASIC_FIXED */
    int *hb;
} Partition;

/* Sets hb to a matching of rows with superbasics, by large elements where it can, and with the
 * row's logical where it cannot. False if Z is too small. */
bool minos_old_match_rows(Workspace *z, const Partition *b);

/* Sets basic[i] to the column of A that is basic for each row of the Nlp. If `optimal`, y changes
 * so that no basic variable has a reduced gradient, and no nonbasic one of the wrong sign. False if
 * Z is too small. */
bool minos_old_find_basis(const Model *model, Solver *s, const signed char *side, bool optimal,
                          int *basic);

#endif
