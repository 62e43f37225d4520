/* A problem as MINOSS takes it. The arrays start at element 0, but their contents count from 1.
 *
 * Each row plus its slack is zero, so a slack is 3.3's logical less the right-hand side. The first
 * n of bl, bu, hs, xn and rc are the columns, and the next m are the slacks. */
#ifndef MINOS_ARRAYS_H
#define MINOS_ARRAYS_H

#include "period/core/problem.h"

/* INFORM, of MINOSS and of MIRMPS. */
typedef enum {
    INFORM_OPTIMAL = 0,
    INFORM_INFEASIBLE = 1,
    INFORM_UNBOUNDED = 2,
    INFORM_ITERATIONS = 3,
    INFORM_SUPERBASICS = 5,
    INFORM_USER = 6,
    INFORM_GRADIENT = 7,
    INFORM_JACOBIAN = 8,
    INFORM_NO_DECREASE = 9,
    INFORM_ROW_ERROR = 10,
    INFORM_NO_PIVOT = 11,
    INFORM_INVERT_TWICE = 12,
    INFORM_DOUBT = 13,
    INFORM_NO_MEMORY = 21, /* not 20, on which callers retry with more of a Z that is not used */
    INFORM_BASIS_FILE = 30,
    INFORM_BASIC_COUNT = 32,
    INFORM_INPUT = 40,
    INFORM_NO_ROOM = 41,
    INFORM_SHORT_Z = 42
} Inform;

typedef enum {
    LABEL_PROBLEM,
    LABEL_OBJECTIVE,
    LABEL_RHS,
    LABEL_RANGES,
    LABEL_BOUNDS,
    LABELS
} Label;

enum { HALF_NAME = 4, NAME_LENGTH = 8 };
typedef char HalfName[HALF_NAME];

typedef struct Arrays {
    int m, n, ne;
    int nncon, nnobj, nnjac;
    int iobj; /* or 0 */
    double objadd;
    double *a;
    int *ha, *ka;
    double *bl, *bu;
    int *hs;
    double *xn, *pi, *rc;
    int nname;               /* n + m if there are names */
    HalfName *name1, *name2; /* blank-filled */
    const char *labels;      /* of the problem, objective, RHS, ranges and bounds; or NULL */
    const Problem *source;   /* if it was read from cards, for Q and any longer names; or NULL */

    /* The rest of the answer. */
    int *kb; /* if it is wanted: the basics and then the superbasics */
    int ns, ninf;
    double sinf, obj;
    void (*publish)(struct Arrays *x, Inform inform); /* if set, hears of each answer */
} Arrays;

/* check.c. Both are false, after minos_error, if the arguments describe no problem. The first looks
 * at no array. The second sets *is_doubted, after a caution, if something is passed over. */
bool minos_check_sizes(const Arrays *x, int nb);
bool minos_check_contents(const Arrays *x, bool *is_doubted);

/* MIRMPS has ignored some entries in filling these arrays. They and their copies are doubted, until
 * this is called with others or NULL. */
void minos_doubt_matrix(const Arrays *x);

/* The entries of A in the first nncon rows and nnjac columns. */
int minos_count_jacobian(const Arrays *x);

/* load.c */

/* What MPSIN does for cards, with the start in hs and xn. Its sizes override those of the options.
 * On failure, says why and sets IERR. */
void minos_load_arrays(Problem *pb, const Arrays *x, bool warm);

/* The name of column j, counted from 0, or for a slack its row's. It has no blanks at the end. */
typedef struct {
    char text[NAME_LENGTH + 1];
    int length;
} Name;
Name minos_name_in(const Arrays *x, int j);
Name minos_label_in(const Arrays *x, Label k);

/* Where minos_options keeps that label. */
char *minos_label_option(Label k);

/* unload.c */

/* The sizes that a problem from cards has as arrays, with a dense Jacobian filled out, and the
 * phantoms that the options ask for. */
Arrays minos_measure_problem(const Problem *pb);

/* Each fills arrays of those sizes. */
void minos_unload_matrix(const Problem *pb, const Arrays *x);
void minos_unload_names(const Problem *pb, const Arrays *x);
void minos_unload_bounds(const Problem *pb, const Arrays *x);

/* Sets hs, xn and ns from the problem's start. */
void minos_unload_start(const Problem *pb, Arrays *x);

/* Sets all that MINOSS returns from the problem's answer, if it has one. */
void minos_unload_answer(const Problem *pb, Arrays *x);

/* For the present IERR. */
Inform minos_inform(void);

#endif
