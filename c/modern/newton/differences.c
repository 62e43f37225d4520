#include "modern/newton/differences.h"

#include "modern/newton/tuning.h"
#include "period/objective/differences.h"

/* The place of item j in row i, or -1. Rows are in ascending order. */
static int find_item(Pattern rows, int i, int j)
{
    int low = rows.start[i], high = rows.start[i + 1];
    while (low < high) {
        const int middle = (low + high) / 2;
        if (rows.item[middle] == j)
            return middle;
        *(rows.item[middle] < j ? &low : &high) = middle + (rows.item[middle] < j);
    }
    return -1;
}

/* The pairs of the sparse rows, and then those of each dense row with all but the earlier ones. */
static void list_pairs(const Differences *d, Pairs *h)
{
    const Pattern rows = d->rows;
    h->count = 0;
    for (int i = 0; i < d->n; i++)
        for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
            const int twin = rows.item[k] < i ? find_item(rows, rows.item[k], i) : -1;
            d->pair[k] = twin >= 0 ? d->pair[twin] : h->count++;
            h->row[d->pair[k]] = i;
            h->column[d->pair[k]] = rows.item[k];
        }
    for (int e = 0; e < d->dense_count; e++)
        for (int i = 0, earlier = 0; i < d->n; i++) {
            if (earlier < e && d->dense[earlier] == i) {
                earlier++;
                continue;
            }
            h->row[h->count] = i;
            h->column[h->count++] = d->dense[e];
        }
}

bool minos_old_open_differences(Model *model, const double *x)
{
    Workspace *z = &model->pb->z;
    Differences *d = model->differences = minos_take(z, 1, sizeof *d);
    const int n = model->nonlinear;
    /* Differences of a gradient that is itself differenced would be all noise. */
    if (!d || minos_gradient_is_differenced() || minos_jacobian_is_differenced())
        return false;
    *d = (Differences){.n = n, .colour = take_ints(z, n)};
    d->step = take_reals(z, n);
    d->base = take_reals(z, n);
    d->moved = take_reals(z, n);
    if (!minos_fits(z) || !minos_old_find_pattern(model, x, d))
        return false;
    d->colours = minos_old_colour_items(z, n, d->rows, n, d->colour);
    d->pair = take_ints(z, d->rows.start[n]);
    minos_old_take_pairs(z, d->rows.start[n] + d->dense_count * n, &model->nlp.hessian);
    if (!minos_fits(z))
        return false;
    list_pairs(d, &model->nlp.hessian);
    return true;
}

/* Shorter beside a bound, where a logarithm or a root may be waiting. */
static void choose_steps(const Model *model, const double *x)
{
    const Nlp *nlp = &model->nlp;
    const Differences *d = model->differences;
    for (int v = 0; v < d->n; v++) {
        const double above = nlp->upper[v] - x[v], below = x[v] - nlp->lower[v];
        const double size = max_of(fabs(x[v]), clamp(1e3 * min_of(above, below), 1e-3, LEAST_SIZE));
        const double length = min_of(DIFFERENCE_STEP * size, 0.5 * max_of(above, below));
        const bool up = min_of(above, below) > 2.0 * length ? v / 2 % 2 : above > below;
        d->step[v] = (x[v] + (up ? length : -length)) - x[v];
    }
}

/* Moves the variables of a colour, or for a negative one, variable -1 - colour alone. */
static bool probe(Model *model, const double *x, double weight, int colour)
{
    const Differences *d = model->differences;
    for (int v = 0; v < d->n; v++) {
        const bool moves = colour < 0 ? v == -1 - colour : d->colour[v] == colour;
        model->values[model->column[v]] = model->unit[v] * (x[v] + (moves ? d->step[v] : 0.0));
    }
    if (!minos_old_call_routines(model))
        return false;
    minos_old_nonlinear_gradient(model, d->n, weight, d->moved);
    return true;
}

bool minos_old_difference_hessian(Model *model, const double *x, double weight)
{
    const Differences *d = model->differences;
    const Pattern rows = d->rows;
    const Pairs h = model->nlp.hessian;
    choose_steps(model, x);
    minos_old_nonlinear_gradient(model, d->n, weight, d->base);
    fill_reals(h.value, NAN, h.count);
    int next = 0;
    for (int k = 0; k < rows.start[d->n]; k++)
        next = d->pair[k] < next ? next : d->pair[k] + 1;

    /* Of a pair's two estimates, that from the longer step has the less rounding error. */
    for (int colour = 0; colour < d->colours; colour++) {
        if (!probe(model, x, weight, colour))
            return false;
        for (int i = 0; i < d->n; i++)
            for (int k = rows.start[i]; k < rows.start[i + 1]; k++) {
                const int j = rows.item[k];
                if (d->colour[j] == colour &&
                    (isnan(h.value[d->pair[k]]) || fabs(d->step[j]) > fabs(d->step[i])))
                    h.value[d->pair[k]] = (d->moved[i] - d->base[i]) / d->step[j];
            }
    }
    for (int e = 0; e < d->dense_count; e++) {
        const int j = d->dense[e];
        if (!probe(model, x, weight, -1 - j))
            return false;
        for (; next < h.count && h.column[next] == j; next++)
            h.value[next] = (d->moved[h.row[next]] - d->base[h.row[next]]) / d->step[j];
    }
    return true;
}
