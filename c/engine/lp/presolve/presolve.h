/* Presolve: a smaller program, any basis of which gives a basis of the whole, optimal if it is.
 * It passes no verdicts. A row or column that cannot be satisfied is left for the solver.
 *
 * The rules are from Andersen and Andersen (1995) and Achterberg et al. (2020). Theirs for parallel
 * rows, parallel columns and dominated columns are left out, since they save no time on the
 * benchmark.
 *
 *   presolve.c     applies the rules of rows.c, columns.c and substitute.c
 *   reducer.c      changes the program, queues the lines affected, and records each reduction
 *   postsolve.c    undoes the reductions */
#ifndef MINOS_PRESOLVE_H
#define MINOS_PRESOLVE_H

#include "engine/lp/program.h"

/* Settings.presolve_rules is a set of these, and 0 means no presolve. With any set, free rows and
 * fixed columns are removed. */
typedef enum {
    PRESOLVE_REDUNDANT_ROWS = 1 << 0,
    PRESOLVE_SINGLETON_ROWS = 1 << 1,
    PRESOLVE_FORCING_ROWS = 1 << 2,
    PRESOLVE_DOUBLETON_EQUATIONS = 1 << 3,
    PRESOLVE_DUAL_FIXING = 1 << 4,
    PRESOLVE_SINGLETON_COLUMNS = 1 << 5,
    PRESOLVE_AGGREGATION = 1 << 6
} PresolveRule;

typedef struct {
    LinearProgram lp; /* its logicals cost nothing, and its offset includes the whole program's */
    int *origin;      /* each column's number in the whole program; they keep their order */

    /* For postsolve. */
    const LinearProgram *whole;
    struct Reduction *reductions;
    int reduction_count;
    int *saved_index, saved_count;
    double *saved_value;
} Presolved;

/* *whole must outlive p. Returns false, with the workspace as it was, if there is no room. */
bool minos_presolve(Workspace *z, const LinearProgram *whole, unsigned rules, Presolved *p);

/* Expands all of a vertex of p->lp, which need be neither feasible nor optimal. If it is not
 * optimal, the result may have superbasics of its own. */
void minos_postsolve(const Presolved *p, const Vertex *reduced, Vertex *whole);

#endif
