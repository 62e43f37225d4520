/* The arrays of section 4.4, grouped. All are segments of Z, and all are indexed from 1. */
#ifndef MINOS_PROBLEM_H
#define MINOS_PROBLEM_H

#include "base/scalar.h"
#include "base/state.h"
#include "base/workspace.h"
#include "period/core/common.h"
#include "period/core/method.h"

#include <math.h>

/* The constraints [A b I] (x, -1, s)' = 0 of section 6.1, so that A x + s = b. Columns 1..KRHS-1
 * are the structurals, KRHS is b (fixed at -1, never empty), KRHS+i is the logical of row i.
 * The objective is row IOBJ, whose logical is minus the linear objective with its constant. */
typedef struct {
    int m, n, ne;    /* rows, all columns, all elements */
    int *he;         /* column j is elements he[j]+1 .. he[j+1] */
    int *ha;         /* their rows: positive, distinct within a column, in input order */
    double *a;       /* their values; may be zero */
    double *bl, *bu; /* bounds on all n columns; exactly -PLINFY or PLINFY if infinite */
} Matrix;

/* The Q of the objective's x'Qx/2, both triangles, packed like A. */
typedef struct {
    int n; /* the last column that has an element; 0 if there is no Q */
    int *he, *ha;
    double *a;
} Quadratic;

/* The nonlinear parts of the first m rows, which are functions of the first n columns. The elements
 * of A in that corner hold their derivatives, and are no part of the rows' activities. */
typedef struct {
    int m, n, count; /* m and n are 0 if all rows are linear; CALCON's NJAC */
    int *element;    /* the place in A of each element of g */
    double *at;      /* where CALCON was last called, */
    double *f, *g;   /* and what it returned */
    int calls;
} Jacobian;

/* The names of the rows, or of the structurals, with HASH's table. */
typedef struct {
    int count;
    char *text; /* name k starts at text + start[k], and ends with a NUL */
    int *start; /* count + 1 entries */
    int len;    /* length of keytab */
    int *keytab;
} NameList;

/* The current point. Positions 1..m of hb, x and grd are the basics; m+1..m+ns the superbasics.
 * pi, grd and g belong to the objective that is minimized, MINIMZ times the user's. */
typedef struct {
    int ns, maxs;     /* superbasics, and their limit (at least 1) */
    int nn;           /* columns 1..nn cover every nonlinear variable, CALCFG's and Q's */
    int nv;           /* a bit map keeps the values of the basics among columns 1..nv */
    int16_t *hs;      /* VariableState of each column */
    int *hb;          /* column in each position; basic i pivots on row i */
    double *x;        /* value in each position */
    double *grd;      /* gradient in each position */
    double *pi;       /* B'pi = grd */
    double *g, *gnew; /* reduced gradient of the superbasics, and the next one */
    double *xn;       /* values of columns 1..nn */
    double *c, *g1;   /* gradient of the nonlinear objective at xn; at a trial point */
    double *r;        /* R, upper triangular of order MAXR, by columns */
    float *gap;       /* during a stall, each column's imagined distance from its bound */
    double *y, *y1;   /* work vectors of length max(m + maxs, nn) + 1 */
} Point;

/* B = L U of section 6.2. The lengths and counts are in /LUFILE/ and /BGCOM/. */
typedef struct {
    int m2;         /* most transformations in L or U */
    int maxl, maxu; /* most elements */
    int *hspike;    /* bumps and spikes during INVERT; BTRANL's scratch afterwards */
    int *hpivl, *nl, *hl;
    double *dl;
    int *hpivu, *nu, *hu;
    double *du;
    int *hpivf;
    double *f;
} Factors;

/* The largest violation of one kind, and the column, or logical, that has it. */
typedef struct {
    double size;
    int j;
} Violation;

/* The answer, as SOLN sets it up. pi and dj are rates of change of the user's objective. */
typedef struct {
    bool ready;       /* false if the run failed before there was a point to report */
    double *y;        /* value of each of the n columns: logicals, not rows */
    int16_t *hst;     /* VariableState of each */
    double *dj;       /* reduced gradient of each */
    double *pi;       /* dual of each row */
    double *b;        /* the right-hand side, so that row i's activity is b[i] - y[KRHS+i] */
    double *activity; /* of each row, from its columns, if some b[i] would swamp that; else NULL */
    double objective; /* NaN if CALCFG has not been called at this point */
    Violation bound, row, dual; /* from the closing check, */
    double gap;                 /* as is the duality gap, which is NaN unless it has a meaning */
    bool is_doubted;            /* the check has a doubt, other than of how far its proof reaches */
    bool is_loose;              /* the doubt is whether the rows hold nearly enough */
} Answer;

/* MPSIN leaves: a, q, the names, p.nn, and the INITIAL set, which is p.ns superbasics in hb and x,
 * and in hs a state for every column (the smaller bound, if the set names none). */
typedef struct Problem {
    Workspace z;
    Matrix a;
    Quadratic q;
    Jacobian jacobian;
    NameList rows, columns;
    Point p;
    Factors lu;
    Answer solution;
    Method (*choose_method)(const struct Problem *pb); /* the caller's; asked once NN is known */
    Method method;
    bool warm;    /* hs, hb and x hold a full basis from a file or a caller; CRASH is skipped */
    bool resumed; /* and a method has left it, with the values of the basics */

    /* A cold start from a modelling language may be an earlier answer. The rates of change of the
     * objective with each row's limit are then NULL, or indexed from 0. */
    bool may_be_answer;
    const double *first_duals;

    double *ray; /* by columns, for a method that keeps its ray; else NULL */
    bool has_ray;
    double seconds; /* of the whole problem, input included; set just before after_problem */
} Problem;

/* Step 8 of MPSIN: given a, q and the SPECS, settles NN, the method, MAXS, MAXR and a default
 * ITNLIM (which SPECS2 leaves negative), takes the arrays of p and lu, and makes every column
 * nonbasic at its smaller bound. Returns false if Z is too small, with z.peak the words needed so
 * far. */
bool minos_allocate(Problem *pb);

static inline const char *name_of(const NameList *names, int k)
{
    return names->text + names->start[k];
}

/* A structural's name, or for a logical its row's. */
static inline const char *variable_name(const Problem *pb, int j)
{
    if (j == lpcom_.krhs)
        return "RHS";
    return j < lpcom_.krhs ? name_of(&pb->columns, j) : name_of(&pb->rows, j - lpcom_.krhs);
}

static inline bool in_jacobian(const Problem *pb, int i, int j)
{
    return i <= pb->jacobian.m && j <= pb->jacobian.n;
}

static inline bool is_finite_bound(double bound)
{
    return fabs(bound) < epscom_.plinfy;
}

static inline bool is_free(const Matrix *a, int j)
{
    return !is_finite_bound(a->bl[j]) && !is_finite_bound(a->bu[j]);
}

static inline double within_bounds(const Matrix *a, int j, double x)
{
    return min_of(max_of(x, a->bl[j]), a->bu[j]);
}

/* The state that puts column j on the bound of smaller magnitude. */
static inline VariableState smaller_bound(const Matrix *a, int j)
{
    return fabs(a->bl[j]) <= fabs(a->bu[j]) ? AT_LOWER : AT_UPPER;
}

/* The state that puts column j on the bound nearer to x. */
static inline VariableState nearer_bound(const Matrix *a, int j, double x)
{
    return fabs(x - a->bl[j]) <= fabs(a->bu[j] - x) ? AT_LOWER : AT_UPPER;
}

static inline double nonbasic_value(const Matrix *a, int j, int state)
{
    const double bound = state == AT_UPPER ? a->bu[j] : a->bl[j];
    return is_finite_bound(bound) ? bound : 0.0;
}

/* By how much column j, in this state of HS, would gain from a move, given its reduced gradient. */
static inline double dual_infeasibility(const Matrix *a, int j, int state, double dj)
{
    if (state > AT_UPPER || is_free(a, j))
        return fabs(dj);
    return a->bl[j] == a->bu[j] ? 0.0 : max_of(state == AT_LOWER ? -dj : dj, 0.0);
}

/* The gradient of the minimized objective that column j carries itself. */
static inline double own_gradient(const Point *p, int j)
{
    return j <= p->nn && fxcom_.ninf == 0 ? fxcom_.minimz * p->c[j] : 0.0;
}

static inline double column_dot(const Matrix *a, int j, const double *v)
{
    double sum = 0.0;
    for (long k = a->he[j] + 1, last = a->he[j + 1]; k <= last; k++)
        sum += a->a[k] * v[a->ha[k]];
    return sum;
}

/* v += t * column j. */
static inline void column_add(const Matrix *a, int j, double t, double *v)
{
    const int *ha = a->ha; /* in locals, or each store to v would have them read again */
    const double *value = a->a;
    for (long k = a->he[j] + 1, last = a->he[j + 1]; k <= last; k++)
        v[ha[k]] += t * value[k];
}

#endif
