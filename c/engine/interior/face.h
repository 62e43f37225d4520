/* Work on one face of the bounds. `side` names the face: for each variable, -1 holds it on its
 * lower bound, 1 on its upper, and 0 leaves it free. */
#ifndef MINOS_INTERIOR_FACE_H
#define MINOS_INTERIOR_FACE_H

#include "engine/interior/solver.h"

/* The most faces that are tried for one step. Each costs a factorization, and no evaluation. */
enum { MOST_FACES = 25 };

static inline double bound_on_side(const Nlp *nlp, const signed char *side, int j)
{
    return side[j] < 0 ? nlp->lower[j] : nlp->upper[j];
}

/* Sets z to fit the face and y, and measures the point. It must have been evaluated. */
Errors minos_measure_on_face(Solver *s, const signed char *side);

/* A face that the central path predicts is soon given up, since the path will predict a better. */
typedef enum { FACE_SAVED, FACE_PREDICTED } FaceSource;

/* Newton's method from such a point, which corrects `side` as it goes. Returns STATUS_OK at a local
 * minimum, or a failure with the point anywhere. */
Status minos_solve_on_face(Solver *s, signed char *side, int most_steps, FaceSource source);

#endif
