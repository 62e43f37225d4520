/* Which elements of the gradient depend on which variables. Each row keeps a list of the blocks of
 * variables that move it. The blocks are halved until they are single variables, and those that
 * share no row are tried together. So a band costs about 2 log2(n) evaluations for each diagonal.
 */
#include "modern/newton/differences.h"
#include "modern/newton/tuning.h"
#include "period/core/progress.h"

#include <limits.h>
#include <string.h>

typedef struct {
    Model *model;
    Differences *d;
    double *centre; /* near x, but where no term vanishes by accident */
    int shift;      /* variable v is in block v >> shift */
    char *halves;   /* for each element of the pattern, a bit for each half that moves its row */
    bool *is_dense;
} Finder;

static double random_weight(void)
{
    return 0.5 + 0.5 * next_random(&minos_run.random);
}

static void choose_steps(const Finder *f, const double *x)
{
    const Nlp *nlp = &f->model->nlp;
    const Columns a = nlp->jacobian;
    for (int v = 0; v < f->d->n; v++) {
        double reach = PATTERN_STEP;
        for (int k = a.start[v]; k < a.start[v + 1]; k++)
            reach = a.row[k] >= nlp->curved ? DIFFERENCE_STEP : reach;
        const double above = nlp->upper[v] - x[v], below = x[v] - nlp->lower[v];
        const double length = min_of(reach * max_of(fabs(x[v]), 1.0), 0.25 * max_of(above, below));
        const bool up =
            min_of(above, below) > 4.0 * length ? random_weight() > 0.75 : above > below;
        f->centre[v] = x[v] + (up ? length : -length) * random_weight();
        f->d->step[v] = (up ? length : -length) * random_weight();
    }
    for (int i = 1; i <= f->model->pb->jacobian.m; i++)
        f->model->multipliers[i] = random_weight();
}

/* Moves one half of each block of a colour; for colour -2, nothing. */
static bool probe(const Finder *f, int colour, int half, double *gradient)
{
    Model *model = f->model;
    const Differences *d = f->d;
    for (int v = 0; v < d->n; v++) {
        const bool moves = d->colour[v >> f->shift] == colour && (v >> (f->shift - 1) & 1) == half;
        model->values[model->column[v]] =
            model->unit[v] * (f->centre[v] + (moves ? d->step[v] : 0));
    }
    if (!minos_old_call_routines(model))
        return false;
    minos_old_nonlinear_gradient(model, d->n, 1.0, gradient);
    return true;
}

static bool try_halves(const Finder *f, int colours)
{
    const Differences *d = f->d;
    const Pattern rows = d->rows;
    memset(f->halves, 0, (size_t)rows.start[d->n]);
    for (int trial = 0; trial < 2 * colours; trial++) {
        if (!probe(f, trial / 2, trial % 2, d->moved))
            return false;
        for (int i = 0; i < d->n; i++)
            for (int k = rows.start[i]; d->moved[i] != d->base[i] && k < rows.start[i + 1]; k++)
                if (d->colour[rows.item[k]] == trial / 2)
                    f->halves[k] |= 1 << trial % 2;
    }
    return true;
}

/* A row costs as many evaluations as it has elements, which others share, or else one of its own.
 */
static int longest_sparse_row(const Finder *f)
{
    const Pattern rows = f->d->rows;
    int of_length[2 * DENSE_ROW + 1] = {0}, best = DENSE_ROW, least = INT_MAX;
    for (int i = 0; i < f->d->n; i++) {
        int length = 0;
        for (int k = rows.start[i]; k < rows.start[i + 1]; k++)
            length += f->halves[k] == 3 ? 2 : f->halves[k] > 0;
        of_length[length]++;
    }
    for (int length = 2 * DENSE_ROW, longer = 0; length >= SHORT_ROW; longer += of_length[length--])
        if (length <= DENSE_ROW && length + 2 * longer < least) {
            least = length + 2 * longer;
            best = length;
        }
    return best;
}

/* Replaces each block by those of its halves that count, by way of `next`. */
static void split_blocks(const Finder *f, int *next)
{
    Differences *d = f->d;
    const Pattern rows = d->rows;
    const int longest = longest_sparse_row(f);
    /* The last block may have no second half, though a noisy gradient seems to respond to one. */
    const int blocks = ((d->n - 1) >> (f->shift - 1)) + 1;
    int count = 0;
    for (int i = 0, k = 0; i < d->n; i++) {
        for (const int end = rows.start[i + 1]; k < end; k++)
            for (int half = 0; half < 2; half++)
                if ((f->halves[k] >> half & 1) && 2 * rows.item[k] + half < blocks)
                    next[count++] = 2 * rows.item[k] + half;
        if (count - rows.start[i] > longest) {
            f->is_dense[i] = true;
            count = rows.start[i];
            d->dense_count++;
        }
        rows.start[i + 1] = count;
    }
    memmove(rows.item, next, (size_t)count * sizeof *next);
}

/* The pattern is at the top of Z, where it can grow. */
static bool refine(Finder *f, size_t base)
{
    Differences *d = f->d;
    Workspace *z = &f->model->pb->z;
    const size_t count = (size_t)d->rows.start[d->n];
    z->used = base;
    take_ints(z, 2 * count);
    int *next = take_ints(z, 2 * count);
    f->halves = minos_take(z, count, 1);
    if (!minos_fits(z))
        return false;
    const int colours =
        minos_old_colour_items(z, d->n, d->rows, ((d->n - 1) >> f->shift) + 1, d->colour);
    if (colours < 0 || colours > MOST_DENSE || !try_halves(f, colours))
        return false;
    split_blocks(f, next);
    f->shift--;
    return true;
}

static void remove_dense_items(const Finder *f)
{
    Differences *d = f->d;
    const Pattern rows = d->rows;
    d->dense_count = 0;
    for (int i = 0, k = 0, count = 0; i < d->n; i++) {
        for (const int end = rows.start[i + 1]; k < end; k++)
            if (!f->is_dense[rows.item[k]] && !f->is_dense[i])
                rows.item[count++] = rows.item[k];
        rows.start[i + 1] = count;
        if (f->is_dense[i])
            d->dense[d->dense_count++] = i;
    }
}

bool minos_old_find_pattern(Model *model, const double *x, Differences *d)
{
    Workspace *z = &model->pb->z;
    Finder f = {.model = model, .d = d, .centre = take_reals(z, d->n), .shift = 1};
    f.is_dense = minos_take(z, d->n, sizeof *f.is_dense);
    d->dense = take_ints(z, d->n);
    d->rows.start = take_ints(z, d->n);
    const size_t base = z->used;
    d->rows.item = take_ints(z, d->n);
    if (!minos_fits(z))
        return false;
    for (int v = 0; v <= d->n; v++) {
        d->rows.start[v] = v;
        d->rows.item[v] = d->colour[v] = f.is_dense[v] = 0;
    }
    while ((d->n - 1) >> f.shift > 0)
        f.shift++;
    choose_steps(&f, x);
    bool found = d->n > ALWAYS_DENSE && probe(&f, -2, 0, d->base);
    while (found && f.shift > 0)
        found = refine(&f, base) && d->dense_count <= MOST_DENSE;
    if (!found && (d->n > MOST_DENSE || !minos_fits(z) || lpcom_.ierr != IERR_NONE))
        return false;
    if (!found)
        memset(f.is_dense, true, (size_t)d->n);
    remove_dense_items(&f);
    z->used = base;
    take_ints(z, d->rows.start[d->n]);
    return true;
}
