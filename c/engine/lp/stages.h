/* The stages of minos_solve_lp. Each starts from fresh values of the true problem, and unless it
 * runs out of room it leaves such values. */
#ifndef MINOS_ENGINE_LP_STAGES_H
#define MINOS_ENGINE_LP_STAGES_H

#include "engine/lp/simplex/simplex.h"

/* The finish is to this share of the working tolerance, which gives two more digits for a few more
 * iterations. */
static const double POLISH = 1e-2;

/* route.c: solves to the working tolerances by the method that was asked for, or chooses one. */
Status minos_route(Simplex *s, bool cold);

/* crossover.c: from x and d of every column, nearly optimal, to a basis. STATUS_OK means only that
 * it was not stopped. */
Status minos_cross_over(Simplex *s);

/* confirm.c: solves to ever finer scaled tolerances until the unscaled tests are met. It begins
 * with minos_route if no stage has gone before. */
Status minos_confirm_optimum(Simplex *s, bool first_stage, bool cold);

#endif
