/* What the example programs share: convex problems to minimize f(x) subject to g(x) <= 0, with each
 * x between two bounds. The methods are from Mangasarian, Techniques of Optimization (1971). */
#ifndef SURVEY_H
#define SURVEY_H

#include <minos.h>
#include <stdbool.h>

enum { N = 5, M = 10 }; /* the most variables, and constraints */

typedef struct {
    double f, df[N], g[M], dg[M][N];
} Values;

typedef enum { LINEAR, LINEAR_CONSTRAINTS, NONLINEAR } Kind;

typedef struct {
    const char *name;
    int n, m;
    Kind kind;
    void (*functions)(const double *x, Values *v);
    double lower[N], upper[N], start[N]; /* the start is strictly inside the constraints */
    double optimum;
} Convex;

/* Counts its calls. */
Values evaluate(const Convex *p, const double *x);

/* A MinosObjective and a MinosConstraints for f and g, whose user is the Convex. */
MinosObjective objective_of;
MinosConstraints constraints_of;

/* A matrix of up to M + N + 1 dense rows, packed as minos.h wants it. */
typedef struct {
    int start[N + 2], index[(M + N + 1) * (N + 1)];
    double value[(M + N + 1) * (N + 1)];
} Packed;

void set_matrix(MinosProblem *problem, double rows[][N + 1], Packed *packed);

/* Solves and counts a subproblem, starting from x and leaving the answer there. dual and card may
 * be NULL. Returns whether it ended optimal. */
bool solve_subproblem(const MinosProblem *problem, const char *card, double *x, double *dual);

double dot(int n, const double *v, const double *w);
double largest_violation(const Convex *p, const Values *v);

/* Moves x from the start to the optimum. False if it does not apply to the problem. */
typedef bool Method(const Convex *p, double *x);

/* Prints, for each problem: method, problem, optimum, objective reached, largest violation,
 * subproblems, evaluations. Returns how many it missed by more than 1e-5. */
int try_method(const char *name, Method *method);

#endif
