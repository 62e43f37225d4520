/* The closing check, through which every method's verdict passes. */
#ifndef MINOS_VERDICT_H
#define MINOS_VERDICT_H

#include "core/problem.h"

/* Measures the solution against the original data, and withdraws an "optimal" that fails. */
void minos_closing_check(Problem *pb);

/* The closing check's figures, and what to try if they are large. */
void minos_list_violations(const Problem *pb);

#endif
