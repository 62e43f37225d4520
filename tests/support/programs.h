/* Linear programs built column by column, an engine to solve them, and tests of its answers that
 * share no code with it. */
#ifndef TESTS_PROGRAMS_H
#define TESTS_PROGRAMS_H

#include "engine/lp/lp.h"

/* Rows are added first, and then columns, each followed by its elements. */
typedef struct {
    LinearProgram lp;
    double *lower, *upper, *cost; /* the arrays of lp */
    double *least, *most;         /* the limits of each row, until it has a logical */
    Vertex v;
} Program;

/* Room for so many rows and columns together, and so many elements. */
void start_program(Program *p, Workspace *z, int lines, int elements);
void add_rows(Program *p, int count, double least, double most);
void add_variable(Program *p, double cost, double lower, double upper);

/* To the last column, unless the value is zero or the column has that row already. */
void add_element(Program *p, int i, double value);

/* Adds the logicals, each of which is minus its row's activity, and sets v to their basis. */
void finish_program(Program *p, Workspace *z);

/* Measures column j, or with its logical a row, in a unit so many times as large. */
void change_unit(Program *p, int j, double unit);

/* The rows and bounds of a finished program, with no objective. */
Model model_of(const Program *p);

/* An engine that minimizes, with default settings. It points into itself. */
typedef struct {
    Engine engine;
    Settings settings;
    Model model;
    int iteration_limit;
    char notes[1024]; /* the log's sentences so far, as far as they fit */
} TestEngine;

void start_engine(TestEngine *t, Workspace *z);

/* Solves p into p->v, counting iterations and keeping notes afresh. */
LpResult solve_program(TestEngine *t, Program *p, LpRequest request);

double objective_at(const LinearProgram *lp, const double *x);
bool is_within_bounds(const LinearProgram *lp, const double *x, double tolerance);

/* There are m basics, A x = 0, and the nonbasics are on their bounds. */
bool is_basic_solution(const LinearProgram *lp, const Vertex *v);

/* It is feasible too, and dj is cost - A'pi, with the signs of an optimum. */
bool is_optimal_vertex(const LinearProgram *lp, const Vertex *v, double tolerance);

#endif
