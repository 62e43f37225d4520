/* The modern LP solver, for any Matrix in the form that scale.h describes. */
#ifndef MINOS_MODERN_LP_H
#define MINOS_MODERN_LP_H

#include "period/core/problem.h"

/* A basis and its values. hs, x and dj are by columns, and dj = cost - A'pi. */
typedef struct {
    int16_t *hs; /* AT_LOWER, AT_UPPER, SUPERBASIC or BASIC */
    double *x, *dj, *pi;
} Vertex;

typedef enum {
    LP_OPTIMAL,
    LP_INFEASIBLE, /* pi and dj are for the sum of infeasibilities */
    LP_UNBOUNDED,  /* x is feasible */
    LP_STOPPED,    /* by minos_must_stop, which has set IERR */
    LP_TROUBLE,    /* rounding error kept every verdict from being confirmed */
    LP_NO_ROOM     /* z->peak is an estimate; the vertex is not set */
} LpStatus;

typedef struct {
    const Matrix *a;
    const double *cost; /* of every column, logicals too; it is minimized */
    bool cold;          /* ignore the vertex on entry: presolve and crash */
    Problem *saved;     /* if a is this problem's matrix, SAVE FREQUENCY applies; else NULL */
    double *ray;        /* if not NULL, receives by columns the ray behind LP_UNBOUNDED */
} Lp;

/* False if Z is too small. */
bool minos_old_take_vertex(Workspace *z, const Matrix *a, Vertex *v);

/* Unless cold, starts from hs, which should have m basics but may be singular, and from the x of
 * the superbasics. Returns all of v, with exactly m basics. Counts ITN, writes the log, sets NINF
 * and SINF, and releases what it takes from Z. */
LpStatus minos_old_solve_lp(Workspace *z, const Lp *lp, Vertex *v);

/* Sets IERR for the status. */
void minos_old_set_lp_verdict(LpStatus status);

/* The problem's minimized linear objective, by columns; NULL if Z is too small. */
double *minos_old_take_costs(Problem *pb);

/* Sets hs of v, and x of its superbasics, from the problem's starting basis. */
void minos_old_starting_vertex(const Problem *pb, Vertex *v);

/* minos_old_adopt_vertex, and the multipliers and their norms, as DRIVER wants them at the end. */
void minos_old_publish_vertex(Problem *pb, const Vertex *v);

/* Sets hs, ns, hb and x of the problem from a vertex of its matrix. */
void minos_old_adopt_vertex(Problem *pb, const Vertex *v);

#endif
