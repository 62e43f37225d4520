/* What a tape is made of, and what its files call in each other. */
#ifndef MINOS_TAPE_PARTS_H
#define MINOS_TAPE_PARTS_H

#include "ampl/tape/shape.h"
#include "ampl/tape/tape.h"

/* A row of scratch is an odd number of cache lines, so that the rows use all of the cache. */
enum { MOST_LANES = 40 };

/* Elements of one shape, none of which needs another's result. The arrays have a row of `lanes`
 * numbers for each input, slope or curvature. */
typedef struct {
    const Shape *shape;
    int lanes;
    int *sum; /* the slot that each element is a term of */
    double *weight;
    int *input;
    int *edge;         /* where each slope goes in the tape's edge_values */
    int *place;        /* and each curvature in the Hessian's values */
    double *registers; /* in rows of even length */
} Batch;

/* How the chain rule turns derivatives by some slots into derivatives by the variables. */
typedef struct {
    int count, *sums; /* that are reached, in rising order */
    SparseVector result;
} Expansion;

struct Tape {
    Arena *arena;
    const Graph *graph;
    const int *roots;
    int columns, first_function, slots;
    int nodes, *slot_of; /* of each node up to the last root; -1 if it has none */
    const bool *is_fixed;

    double *value, *constant; /* of each slot; a sum's constant term */
    SparseVector *edges;      /* of each slot: the derivatives of a sum by its own inputs */
    SparseVector *gradient;   /* the same, or by the variables if the sum has been expanded */
    int edge_count;
    double *edge_values;

    int batch_count, expansion_count;
    Batch *batches; /* in an order in which inputs are ready */
    Expansion *expansions;
    int *expanded; /* the sum whose edges each expansion starts from */
    double *scratch;
    double *work;     /* of each slot; zeros between uses */
    int *mark, stamp; /* of each slot, to build sets */

    bool has_point;
    bool all_finite;          /* no result at this point has had to be replaced by 0 */
    struct Finding *findings; /* of each node, once they have been needed */
    int diagnosed_order;      /* -1 if they are of another point */
    struct Hessian *hessian;
};

typedef struct {
    int shape, sum;
    int level;             /* the longest chain of sums among its inputs */
    int inputs, constants; /* where they start in the lists */
    double weight;
} Element;

typedef struct {
    LIST(Element) elements; /* by sums */
    LIST(Shape *) shapes;
    IntList inputs;
    LIST(double) constants;
    int levels;
} Elements;

/* Numbers the slots, and sets their constant terms. */
void minos_split_graph(Tape *tape, int functions, Elements *found);

/* Sets the edges and the batches. */
void minos_form_batches(Tape *tape, const Elements *found);

static inline int row_length(const Batch *batch)
{
    return batch->lanes + batch->lanes % 2;
}

/* Sets the sums' values and edges. */
void minos_sweep_first_order(Tape *tape);

/* Adds each element's Hessian, times its sum's adjoint, at its places. If it masks, which is
 * slower, an adjoint of 0 cancels an overflow. */
void minos_sweep_second_order(Tape *tape, const double *adjoint, bool masks, double *values);

/* Whether a function whose weight is not 0 has no second derivatives. */
bool minos_lagrangian_is_faulty(Tape *tape, const double *weights);

/* Adds a slot to the set that the tape's stamp marks. */
static inline void include_slot(Tape *tape, IntList *set, int slot)
{
    if (tape->mark[slot] == tape->stamp)
        return;
    tape->mark[slot] = tape->stamp;
    APPEND(*set, slot);
}

/* Sorts that set. */
void minos_sort_slots(const Tape *tape, IntList *set);

/* The expansion of these slots. Its result has no room for values. */
Expansion minos_find_expansion(Tape *tape, Arena *arena, const int *slots, int count);

/* Takes derivatives by its slots from the tape's work, and gives those by its variables. */
void minos_expand(Tape *tape, const Expansion *expansion, double *result);

/* Chooses the sums whose gradients are formed, and forms them at a point. */
void minos_plan_gradients(Tape *tape);
void minos_form_gradients(Tape *tape);

/* Adds the first `count` elements of a vector, times a factor, to a dense one. */
static inline void add_multiple(double *dense, double factor, const SparseVector *v, int count)
{
    for (int k = 0; k < count; k++)
        dense[v->index[k]] += factor * v->value[k];
}

#endif
