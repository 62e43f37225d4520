/* A function of a long sum has a dense Hessian of low rank. It is given as its factors. */
#include "ampl/tape/hessian.h"

#include "base/scalar.h"

enum {
    LONG_SUM = 40,        /* variables */
    SHORT_FACTOR = 8,     /* so many variables times a long sum make only so many dense columns */
    VARIABLES_PER_SUM = 6 /* a long sum has at least so many for each long sum that overlaps it */
};

/* The search for long sums may visit so many slots for each edge of the tape. */
static const double VISITS_PER_EDGE = 32.0;

/* Sets each slot's size. A sum that adds little to its largest input leaves the border to that. */
static void find_candidates(const Tape *t, const bool *is_curved, const BorderPlan *plan)
{
    for (int slot = 0; slot < t->first_function; slot++) {
        const SparseVector *edges = &t->edges[slot];
        double size = slot < t->columns, largest = 0.0;
        for (int k = 0; k < edges->count; k++) {
            size += plan->size[edges->index[k]];
            largest = max_of(largest, plan->size[edges->index[k]]);
        }
        plan->size[slot] = (int)min_of(size, t->columns);
        plan->is_long[slot] = is_curved[slot] && plan->size[slot] - largest + 1 >= LONG_SUM;
    }
}

static bool has_few_overlaps(const SparseVector *variables, const int *load)
{
    double overlaps = 0.0;
    for (int k = 0; k < variables->count; k++)
        overlaps += load[variables->index[k]];
    const double count = variables->count;
    return count >= LONG_SUM && VARIABLES_PER_SUM * overlaps <= count * count;
}

/* Returns the number of elements in the dense blocks of the candidates that are left. */
static double thin_candidates(Tape *t, Arena *arena, bool *is_long)
{
    SparseVector *variables = NEW(arena, SparseVector, t->first_function - t->columns);
    int *load = NEW(arena, int, t->columns); /* the candidates that reach each variable */
    double visits = VISITS_PER_EDGE * t->edge_count, saving = 0.0;
    for (int sum = t->columns; sum < t->first_function && visits > 0.0; sum++)
        if (is_long[sum]) {
            const Expansion e = minos_find_expansion(t, arena, &sum, 1);
            variables[sum - t->columns] = e.result;
            visits -= e.count + e.result.count;
            for (int k = 0; k < e.result.count; k++)
                load[e.result.index[k]]++;
        }
    for (int sum = t->columns; sum < t->first_function; sum++) {
        const SparseVector *own = &variables[sum - t->columns];
        is_long[sum] = has_few_overlaps(own, load);
        saving += is_long[sum] ? 0.5 * own->count * own->count : 0.0;
    }
    return saving;
}

BorderPlan minos_plan_borders(Tape *t, Arena *arena, bool *is_curved, double least_saving)
{
    BorderPlan plan = {NEW(arena, bool, t->first_function), NEW(arena, int, t->first_function)};
    for (int sum = t->first_function - 1; sum >= t->columns; sum--)
        for (int k = 0; is_curved[sum] && k < t->edges[sum].count; k++)
            is_curved[t->edges[sum].index[k]] = true;
    find_candidates(t, is_curved, &plan);
    if (thin_candidates(t, arena, plan.is_long) <= least_saving)
        plan.is_long = NEW(arena, bool, t->first_function);
    return plan;
}

/* A longer sum takes the cross terms into its own border, so that its variables are listed once
 * and not with each of its partners. */
static bool owns_cross_terms(const BorderPlan *plan, int slot, int partner)
{
    return plan->is_long[slot] && plan->size[slot] > plan->size[partner];
}

Border minos_choose_border(Tape *t, const BorderPlan *plan, int sum, const SparseVector *column)
{
    if (!plan->is_long[sum])
        return (Border){.kind = NO_BORDER};
    const int above = column->count - has_diagonal(column, sum);
    double factor_size = 0.0;
    for (int k = 0; k < above; k++)
        if (!owns_cross_terms(plan, column->index[k], sum))
            factor_size += plan->size[column->index[k]];
    if (factor_size > SHORT_FACTOR) {
        int *slots = NEW(t->arena, int, above + 1);
        for (int k = 0; k <= above; k++)
            slots[k] = k < above ? column->index[k] : sum;
        return (Border){sum, PRODUCT_BORDER, minos_find_expansion(t, t->arena, slots, above + 1)};
    }
    if (!has_diagonal(column, sum))
        return (Border){.kind = NO_BORDER};
    return (Border){sum, SQUARE_BORDER, minos_find_expansion(t, t->arena, &sum, 1)};
}

static double largest_magnitude(const double *v, int count)
{
    double largest = 0.0;
    for (int k = 0; k < count; k++)
        largest = max_of(largest, fabs(v[k]));
    return largest;
}

/* Turns a and b into u and v, with a b' + b a' = u u' - v v'. The two are first brought to one
 * size, so that the difference loses no more digits than it must. */
static void split_product(double *a, double *b, int count)
{
    const double root_a = sqrt(largest_magnitude(a, count));
    const double root_b = sqrt(largest_magnitude(b, count));
    const bool vanishes = root_a == 0.0 || root_b == 0.0;
    const double scale_a = vanishes ? 0.0 : M_SQRT1_2 * root_b / root_a;
    const double scale_b = vanishes ? 0.0 : M_SQRT1_2 * root_a / root_b;
    for (int k = 0; k < count; k++) {
        const double left = masked_product(scale_a, a[k]), right = masked_product(scale_b, b[k]);
        a[k] = left + right;
        b[k] = left - right;
    }
}

double *minos_border_values(Tape *t, const Border *border, const SparseVector *column,
                            double *values)
{
    const int sum = border->sum, count = border->expansion.result.count;
    const double diagonal = has_diagonal(column, sum) ? column->value[column->count - 1] : 0.0;
    t->work[sum] = border->kind == SQUARE_BORDER ? sqrt(fabs(diagonal)) : 1.0;
    minos_expand(t, &border->expansion, values);
    values[count] = border->kind == SQUARE_BORDER && diagonal < 0.0 ? 1.0 : -1.0;
    double *second = values + count + 1;
    if (border->kind == SQUARE_BORDER)
        return second;
    add_multiple(t->work, 1.0, column, column->count);
    t->work[sum] = 0.5 * diagonal;
    minos_expand(t, &border->expansion, second);
    split_product(values, second, count);
    second[count] = 1.0;
    return second + count + 1;
}
