/* A basis with its values, kept apart from Z while the problem is allocated for again. */
#ifndef MINOS_STUDIES_BASIS_H
#define MINOS_STUDIES_BASIS_H

#include "period/core/problem.h"

typedef struct {
    int16_t *state;
    double *x;      /* of each column, from 1; for a logical, its row's activity */
    bool is_answer; /* or else it is only where the job began */
    bool is_optimal;
} KeptBasis;

/* Keeps the start of a problem that has just been input. */
KeptBasis minos_keep_start(const Problem *pb);

/* Keeps the answer that DRIVER has left, unless what is kept is the better start. */
void minos_keep_answer(const Problem *pb, KeptBasis *kept);

/* For a problem that has just been allocated for. */
void minos_start_from_kept(Problem *pb, const KeptBasis *kept);

#endif
