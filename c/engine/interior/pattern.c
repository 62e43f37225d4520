/* The Hessian's pattern, by bisection. Each block of variables has a column, which lists the
 * elements of the gradient that it moves. The blocks are halved until they are single variables,
 * and those of one colour are tried together. So a band costs about 2 log2(n) evaluations for each
 * of its diagonals. */
#include "base/random.h"
#include "engine/interior/cost.h"
#include "engine/interior/differences.h"
#include "linalg/colouring.h"
#include "linalg/vector.h"

#include <limits.h>

/* A longer step than a difference's shows terms that rounding would hide. It is not for a variable
 * in a linear row, which the routines may count on. */
static const double PATTERN_STEP = 1e-3;

typedef struct {
    Workspace *z;
    size_t mark; /* the rows of the pattern begin here, at the top of the workspace, and can grow */
    ScaledModel *scaled;
    Differences *d;
    int n, shift;    /* variable v is in block v >> shift */
    double *centre;  /* near x, but where no term vanishes by accident */
    int *length;     /* of each row */
    int *next_start; /* of the pattern that is to replace this one */
    bool *is_dense;
    int dense_rows;
} Finder;

static double random_weight(uint64_t *seed)
{
    return 0.5 + 0.5 * next_random(seed);
}

static void choose_steps(const Finder *f, const double *x)
{
    const Nlp *nlp = &f->scaled->nlp;
    const SparseMatrix a = nlp->jacobian;
    uint64_t seed = 1;
    for (int v = 0; v < f->n; v++) {
        double reach = PATTERN_STEP;
        for (int k = a.start[v]; k < a.start[v + 1]; k++)
            reach = a.row[k] >= nlp->nonlinear_rows ? DIFFERENCE_STEP : reach;
        const double above = nlp->upper[v] - x[v], below = x[v] - nlp->lower[v];
        const double length = min_of(reach * max_of(fabs(x[v]), 1.0), 0.25 * max_of(above, below));
        const bool up =
            min_of(above, below) > 4.0 * length ? next_random(&seed) > 0.5 : above > below;
        f->centre[v] = x[v] + (up ? length : -length) * random_weight(&seed);
        f->d->step[v] = (up ? length : -length) * random_weight(&seed);
    }
    for (int i = 0; i < f->scaled->model->rows.m; i++)
        f->scaled->multipliers[i] = random_weight(&seed);
}

/* Moves one half of each block of a colour. */
static Status probe(const Finder *f, int colour, int half, double *gradient)
{
    const Differences *d = f->d;
    for (int v = 0; v < f->n; v++) {
        const bool moves = d->colour[v >> f->shift] == colour && (v >> (f->shift - 1) & 1) == half;
        d->point[v] = f->centre[v] + (moves ? d->step[v] : 0.0);
    }
    const Status status = minos_call_functions(f->scaled, d->point);
    lagrangian_gradient(f->scaled, &f->scaled->trial, 1.0, gradient);
    return status == STATUS_NOT_FINITE ? STATUS_DECLINED : status;
}

/* Sets a bit in `halves`, for each element of the pattern, for each half that moves its row. The
 * last block may have no second half, though a noisy gradient seems to respond to one. */
static Status try_halves(const Finder *f, int next_blocks, char *halves)
{
    const Differences *d = f->d;
    const SparseMatrix p = d->pattern;
    memset(halves, 0, (size_t)element_count(&p));
    memset(f->length, 0, (size_t)f->n * sizeof *f->length);
    for (int trial = 0; trial < 2 * d->colours; trial++) {
        const int colour = trial / 2, half = trial % 2;
        const Status status = probe(f, colour, half, d->moved);
        if (status != STATUS_OK)
            return status;
        for (int b = 0; 2 * b + half < next_blocks; b++)
            for (int k = p.start[b]; d->colour[b] == colour && k < p.start[b + 1]; k++)
                if (d->moved[p.row[k]] != d->base[p.row[k]]) {
                    halves[k] |= 1 << half;
                    f->length[p.row[k]]++;
                }
    }
    return STATUS_OK;
}

/* The sparse rows need as many evaluations as the longest has elements. A dense row needs one of
 * its own, and is counted twice since it fills a row of the KKT matrix too. */
static void set_aside_dense_rows(Finder *f)
{
    int *of_length = f->next_start, longest = f->n, least = INT_MAX;
    memset(of_length, 0, ((size_t)f->n + 1) * sizeof *of_length);
    for (int i = 0; i < f->n; i++)
        of_length[f->length[i]]++;
    for (int length = f->n, longer = 0; length >= 0; longer += of_length[length--])
        if (length + 2 * longer < least) {
            least = length + 2 * longer;
            longest = length;
        }
    for (int i = 0; i < f->n; i++) {
        f->is_dense[i] |= f->length[i] > longest;
        f->dense_rows += f->length[i] > longest;
    }
}

/* The pattern that has been built in next_start and `row` takes the place of the last. */
static void replace_pattern(const Finder *f, int columns, const int *row)
{
    SparseMatrix *p = &f->d->pattern;
    p->n = columns;
    memcpy(p->start, f->next_start, ((size_t)columns + 1) * sizeof *p->start);
    memmove(p->row, row, (size_t)p->start[columns] * sizeof *row);
    f->z->used = f->mark;
    take_ints(f->z, p->start[columns]);
}

/* Once the blocks are single variables, the column of a dense row is left out too. */
static Status halve_blocks(Finder *f)
{
    Differences *d = f->d;
    const SparseMatrix p = d->pattern;
    const int blocks = ((f->n - 1) >> (f->shift - 1)) + 1;
    char *halves = minos_take(f->z, element_count(&p), 1);
    int *row = take_ints(f->z, 2 * (size_t)element_count(&p)), count = 0;
    const Status status = minos_fits(f->z) ? try_halves(f, blocks, halves) : STATUS_NO_ROOM;
    if (status != STATUS_OK)
        return status;
    set_aside_dense_rows(f);
    f->shift--;
    for (int b = 0; b < blocks; b++) {
        f->next_start[b] = count;
        for (int k = p.start[b / 2]; k < p.start[b / 2 + 1]; k++)
            if ((halves[k] >> b % 2 & 1) && !f->is_dense[p.row[k]] &&
                !(f->shift == 0 && f->is_dense[b]))
                row[count++] = p.row[k];
    }
    f->next_start[blocks] = count;
    replace_pattern(f, blocks, row);
    d->colours = minos_colour_columns(f->z, &d->pattern, d->colour);
    return d->colours < 0 ? STATUS_NO_ROOM : STATUS_OK;
}

/* Each dense row gets a full column, but for what the earlier such columns have measured. */
static Status add_dense_columns(const Finder *f)
{
    Differences *d = f->d;
    const SparseMatrix p = d->pattern;
    int *row = take_ints(f->z, element_count(&p) + (size_t)f->dense_rows * f->n), count = 0;
    if (!row)
        return STATUS_NO_ROOM;
    for (int j = 0; j < f->n; j++) {
        f->next_start[j] = count;
        for (int k = p.start[j]; k < p.start[j + 1]; k++)
            row[count++] = p.row[k];
        for (int i = 0; f->is_dense[j] && i < f->n; i++)
            if (i >= j || !f->is_dense[i])
                row[count++] = i;
        d->colour[j] = f->is_dense[j] ? d->colours++ : d->colour[j];
    }
    f->next_start[f->n] = count;
    replace_pattern(f, f->n, row);
    return STATUS_OK;
}

/* Halving never lessens the elements or the colours, so each stage gives a lower bound. */
static Status judge_cost(const Finder *f, Work *work)
{
    const double elements = element_count(&f->d->pattern) + (double)f->dense_rows * f->n;
    const IterationCost cost = {.hessian_elements = 0.5 * elements,
                                .differences = f->d->colours + f->dense_rows};
    return minos_exceeds_limit(work, &f->scaled->nlp, cost) ? STATUS_WORK_LIMIT
           : elements > INT_MAX / 2                         ? STATUS_DECLINED
                                                            : STATUS_OK;
}

Status minos_find_hessian_pattern(Workspace *z, ScaledModel *scaled, const double *x, Work *work)
{
    Differences *d = scaled->differences;
    const int n = scaled->nonlinear;
    Finder f = {.z = z, .scaled = scaled, .d = d, .n = n, .shift = 1, .centre = take_reals(z, n)};
    f.length = take_ints(z, n);
    f.next_start = take_ints(z, n);
    f.is_dense = minos_take(z, n, sizeof *f.is_dense);
    d->pattern = (SparseMatrix){.m = n, .n = n > 0, .start = take_ints(z, (size_t)n + 1)};
    f.mark = z->used;
    d->pattern.row = take_ints(z, n);
    if (!minos_fits(z))
        return STATUS_NO_ROOM;
    if (n == 0)
        return STATUS_OK;

    /* At first one block holds every variable, and may move every row. */
    for (int i = 0; i < n; i++) {
        d->pattern.row[i] = i;
        f.is_dense[i] = false;
    }
    d->pattern.start[0] = d->colour[0] = 0;
    d->pattern.start[1] = n;
    d->colours = 1;
    while ((n - 1) >> f.shift > 0)
        f.shift++;
    choose_steps(&f, x);
    copy_reals(d->point, x, scaled->nlp.n);
    Status status = probe(&f, d->colours, 0, d->base);
    while (status == STATUS_OK && f.shift > 0) {
        status = halve_blocks(&f);
        status = status == STATUS_OK ? judge_cost(&f, work) : status;
    }
    return status == STATUS_OK ? add_dense_columns(&f) : status;
}
