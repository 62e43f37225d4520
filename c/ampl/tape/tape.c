/* Compiles a tape, and evaluates it to first order. */
#include "ampl/tape/parts.h"

#include <string.h>

Tape *minos_compile_tape(Arena *arena, const Graph *graph, const int *roots, int functions,
                         int columns, const bool *is_fixed)
{
    Elements found = {0};
    Tape *t = NEW(arena, Tape, 1);
    *t = (Tape){arena, graph, roots, columns, .nodes = columns, .is_fixed = is_fixed};
    for (int f = 0; f < functions; f++)
        if (roots[f] >= t->nodes)
            t->nodes = roots[f] + 1;
    minos_split_graph(t, functions, &found);
    t->value = NEW(arena, double, t->slots);
    t->work = NEW(arena, double, t->slots);
    t->mark = NEW(arena, int, t->slots);
    minos_form_batches(t, &found);
    free(found.elements.at);
    free(found.shapes.at);
    free(found.inputs.at);
    free(found.constants.at);
    minos_plan_gradients(t);
    return t;
}

void minos_evaluate_tape(Tape *t, const double *x)
{
    const size_t bytes = t->columns * sizeof *x;
    if (t->has_point && memcmp(t->value, x, bytes) == 0)
        return;
    memcpy(t->value, x, bytes);
    t->has_point = true;
    t->all_finite = true;
    t->diagnosed_order = -1;
    minos_sweep_first_order(t);
    minos_form_gradients(t);
}

const double *minos_tape_values(const Tape *t)
{
    return t->value + t->first_function;
}

SparseVector minos_tape_gradient(const Tape *t, int function)
{
    return t->gradient[t->first_function + function];
}
