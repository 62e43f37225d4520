/* A .nl model as the AMPL solver library reads it, with first derivatives only. It shares no code
 * with c/ampl, so that a fault there cannot hide from the benchmark. */
#ifndef BENCHMARK_NL_MODEL_H
#define BENCHMARK_NL_MODEL_H

#define NO_STDIO1
#include <asl.h>
#include <stdbool.h>

/* Reads STUB.nl, or exits. Lower and upper limits are in separate arrays, and X0 is complete. */
ASL *read_nl_model(const char *stub);

/* Zeros that last as long as the model. */
void *model_zeros(ASL *asl, int count, size_t size);

/* The objective at x, and its gradient; 0 if the model has none. What is undefined is NaN. */
double evaluate_objective(ASL *asl, double *x, double *gradient);

/* The first n_conjac[1] rows at x, and their Jacobian, each element at its goff. If either is
 * undefined, the first of its elements is NaN. */
void evaluate_rows(ASL *asl, double *x, double *rows, double *jacobian);

#endif
