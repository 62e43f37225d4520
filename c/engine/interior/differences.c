#include "engine/interior/differences.h"

#include "linalg/vector.h"

/* The two elements of a symmetric pair share a triplet. next[i] runs down column i in step with j.
 */
static void list_triplets(const Differences *d, Triplets *h, int *next)
{
    const SparseMatrix p = d->pattern;
    h->count = 0;
    for (int j = 0; j < p.n; j++) {
        next[j] = p.start[j];
        for (int k = p.start[j]; k < p.start[j + 1]; k++) {
            const int i = p.row[k];
            while (i < j && next[i] < p.start[i + 1] && p.row[next[i]] < j)
                next[i]++;
            const bool paired = i < j && next[i] < p.start[i + 1] && p.row[next[i]] == j;
            d->triplet[k] = paired ? d->triplet[next[i]] : h->count++;
            h->row[d->triplet[k]] = i;
            h->column[d->triplet[k]] = j;
        }
    }
}

Status minos_open_differences(Workspace *z, ScaledModel *scaled, const double *x, Work *work)
{
    const int n = scaled->nonlinear;
    Differences *d = scaled->differences = minos_take(z, 1, sizeof *d);
    if (!d)
        return STATUS_NO_ROOM;
    *d = (Differences){.colour = take_ints(z, n)};
    d->step = take_reals(z, n);
    d->point = take_reals(z, scaled->nlp.n);
    d->base = take_reals(z, n);
    d->moved = take_reals(z, n);
    const Status status =
        minos_fits(z) ? minos_find_hessian_pattern(z, scaled, x, work) : STATUS_NO_ROOM;
    if (status != STATUS_OK)
        return status;
    d->triplet = take_ints(z, element_count(&d->pattern));
    scaled->nlp.hessian = minos_take_triplets(z, element_count(&d->pattern));
    int *next = take_ints(z, n);
    if (!minos_fits(z))
        return STATUS_NO_ROOM;
    list_triplets(d, &scaled->nlp.hessian, next);
    return STATUS_OK;
}

/* A variable near 0 is taken to have a size of 1e-2, or down to 1e-3 beside a bound, where a
 * logarithm or a root may be waiting. The signs vary so that moves in a linear row tend to cancel.
 */
static void choose_steps(const ScaledModel *scaled, const double *x)
{
    const Nlp *nlp = &scaled->nlp;
    for (int v = 0; v < scaled->nonlinear; v++) {
        const double above = nlp->upper[v] - x[v], below = x[v] - nlp->lower[v];
        const double size = max_of(fabs(x[v]), clamp(1e3 * min_of(above, below), 1e-3, 1e-2));
        const double length = min_of(DIFFERENCE_STEP * size, 0.5 * max_of(above, below));
        const bool up = min_of(above, below) > 2.0 * length ? v / 2 % 2 : above > below;
        scaled->differences->step[v] = (x[v] + (up ? length : -length)) - x[v];
    }
}

/* Of a pair's two estimates, that from the longer step has the less rounding error. */
static void store_column(const Differences *d, int j, double *value)
{
    for (int k = d->pattern.start[j]; k < d->pattern.start[j + 1]; k++) {
        const int i = d->pattern.row[k];
        if (isnan(value[d->triplet[k]]) || fabs(d->step[j]) > fabs(d->step[i]))
            value[d->triplet[k]] = (d->moved[i] - d->base[i]) / d->step[j];
    }
}

Status minos_difference_hessian(ScaledModel *scaled, const double *x, double weight)
{
    const Differences *d = scaled->differences;
    const Triplets h = scaled->nlp.hessian;
    choose_steps(scaled, x);
    lagrangian_gradient(scaled, &scaled->accepted, weight, d->base);
    fill_reals(h.value, NAN, h.count);
    copy_reals(d->point, x, scaled->nlp.n);
    for (int colour = 0; colour < d->colours; colour++) {
        for (int v = 0; v < scaled->nonlinear; v++)
            d->point[v] = x[v] + (d->colour[v] == colour ? d->step[v] : 0.0);
        const Status status = minos_call_functions(scaled, d->point);
        if (status != STATUS_OK)
            return status;
        lagrangian_gradient(scaled, &scaled->trial, weight, d->moved);
        for (int v = 0; v < scaled->nonlinear; v++)
            if (d->colour[v] == colour)
                store_column(d, v, h.value);
    }
    return STATUS_OK;
}
