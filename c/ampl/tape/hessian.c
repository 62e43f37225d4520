/* The numerical elimination, which gives the Hessian of the Lagrangian. */
#include "ampl/tape/hessian.h"

#include "linalg/vector.h"

#include <string.h>

/* The derivative of the Lagrangian by each sum. */
static void find_adjoints(const Tape *t, const double *weights, double *adjoint)
{
    const int inner = t->first_function - t->columns;
    memset(adjoint + t->columns, 0, inner * sizeof *adjoint);
    memcpy(adjoint + t->first_function, weights, (t->slots - t->first_function) * sizeof *adjoint);
    for (int sum = t->slots - 1; inner > 0 && sum >= t->columns; sum--) {
        const SparseVector *edges = &t->edges[sum];
        if (adjoint[sum] == 0.0)
            continue;
        for (int k = edges->count - 1; k >= 0 && edges->index[k] >= t->columns; k--)
            adjoint[edges->index[k]] += adjoint[sum] * edges->value[k];
    }
}

/* A sum often runs over consecutive variables, and then needs no indices. */
static void add_leading_part(double *work, double factor, const SparseVector *v, int count,
                             bool masks)
{
    if (masks)
        for (int k = 0; k < count; k++)
            work[v->index[k]] += masked_product(factor, v->value[k]);
    else if (count > 0 && v->index[count - 1] - v->index[0] == count - 1)
        minos_axpy(count, factor, v->value, work + v->index[0]);
    else
        add_multiple(work, factor, v, count);
}

static void apply_update(const Tape *t, const Update *u, bool masks)
{
    const SparseVector *edges = &t->edges[u->sum], *column = &t->hessian->column[u->sum];
    const double edge = u->has_edge ? edges->value[u->edges - 1] : 0.0;
    const double entry = u->has_entry ? column->value[u->entries - 1] : 0.0;
    const double diagonal = u->has_diagonal ? column->value[column->count - 1] : 0.0;
    if (u->has_edge)
        add_leading_part(t->work, edge, column, u->entries, masks);
    if (u->has_entry || u->has_diagonal)
        add_leading_part(t->work, entry + masked_product(edge, diagonal), edges, u->edges, masks);
}

static void update_column(const Tape *t, int j, bool masks)
{
    const SparseVector *column = &t->hessian->column[j];
    for (const Update *u = t->hessian->updates[j]; u; u = u->next)
        apply_update(t, u, masks);
    for (int k = 0; k < column->count; k++) {
        column->value[k] += t->work[column->index[k]];
        t->work[column->index[k]] = 0.0;
    }
}

static bool form_hessian(Tape *t, const double *weights, bool masks, double *values)
{
    const Hessian *h = t->hessian;
    find_adjoints(t, weights, h->adjoint);
    memset(h->values, 0, h->entries * sizeof *h->values);
    minos_sweep_second_order(t, h->adjoint, masks, h->values);
    if (minos_lagrangian_is_faulty(t, weights))
        return false;
    for (int j = t->first_function - 1; h->has_updates && j >= 0; j--)
        if (h->updates[j])
            update_column(t, j, masks);
    const int ordinary = h->pattern.start[t->columns];
    memcpy(values, h->values, ordinary * sizeof *values);
    double *end = values + ordinary;
    for (const Border *b = h->borders; b < h->borders + h->border_count; b++)
        end = minos_border_values(t, b, &h->column[b->sum], end);
    return first_not_finite(values, (int)(end - values)) < 0;
}

/* Overflow in a branch that is not taken is rare, so only a second try pays for masking it. */
bool minos_tape_hessian(Tape *t, const double *weights, double *values)
{
    return form_hessian(t, weights, false, values) || form_hessian(t, weights, true, values);
}
