#ifdef HAVE_AMPL
#include "linalg/colouring.h"

#include "ampl/sums.h"

/* A column with more than DENSE elements has a colour to itself, and gives its row by symmetry. */
enum { LONG_SUM = 24, DENSE = 40, LEAST_GAIN = 3 };

static int *integers(const NlModel *model, size_t count)
{
    return model_array(model, count, sizeof(int));
}

static int sweeps(const range *r)
{
    return r->n < r->nv ? r->n : r->nv;
}

static bool is_dense(const Sums *sums, int j)
{
    return sums->start[j + 1] - sums->start[j] > DENSE;
}

static void set_pattern(const NlModel *model, const ColumnPairs *pairs, Sums *sums)
{
    const int n = model->problem.columns;
    int *start = integers(model, n + 1), *index = integers(model, 2 * pairs->count);
    int *seen = integers(model, n);
    for (size_t k = 0; k < pairs->count; k++)
        for (int side = 0; side < 2; side++)
            start[pairs->at[k][side] + 2]++;
    accumulate(start, n);
    for (size_t k = 0; k < pairs->count; k++)
        for (int side = 0; side < 2; side++)
            index[start[pairs->at[k][side] + 1]++] = pairs->at[k][1 - side];
    for (int j = 0, k = 0, kept = 0; j < n; j++) {
        for (; k < start[j + 1]; k++)
            if (seen[index[k]] != j + 1) {
                seen[index[k]] = j + 1;
                index[kept++] = index[k];
            }
        start[j + 1] = kept;
    }
    sums->start = start;
    sums->index = index;
}

static void set_colours(const NlModel *model, Sums *sums)
{
    const int n = model->problem.columns;
    int *start = integers(model, n), *index = integers(model, sums->start[n]), kept = 0;
    for (int j = 0; j < n; j++) {
        for (int k = sums->start[j]; k < sums->start[j + 1] && !is_dense(sums, j); k++)
            if (!is_dense(sums, sums->index[k]))
                index[kept++] = sums->index[k];
        start[j + 1] = kept;
    }
    const size_t words = (size_t)n + 64;
    Workspace z = {.z = model_array(model, words, sizeof(double)), .maxz = words};
    sums->colour = integers(model, n);
    const SparseMatrix pattern = {.m = n, .n = n, .start = start, .row = index};
    sums->colours = minos_colour_columns(&z, &pattern, sums->colour);
    for (int j = 0; j < n && sums->colours >= 0; j++)
        if (is_dense(sums, j))
            sums->colour[j] = sums->colours++;
}

static void unlink_ranges(ps_info *split, const Sums *sums)
{
    range **link = &split->rlist.next;
    for (int k = 0; k < sums->count; k++) {
        while (*link != sums->ranges[k])
            link = &(*link)->rlist.next;
        *link = (*link)->rlist.next;
    }
}

Sums *minos_take_long_sums(const NlModel *model)
{
    ASL_pfgh *asl = (ASL_pfgh *)model->asl;
    const range *end = (range *)&asl->P.rlist;
    int candidates = 0;
    for (const range *r = asl->P.rlist.next; r != end; r = r->rlist.next)
        candidates += sweeps(r) >= LONG_SUM;
    if (candidates == 0 || asl->P.ncom > 0)
        return NULL;

    Sums *sums = model_array(model, 0, sizeof *sums);
    ColumnPairs pairs = {0};
    double length = 0.0, work = 0.0; /* a sweep's cost is taken to follow the range's length */
    sums->ranges = model_array(model, candidates, sizeof(range *));
    for (range *r = asl->P.rlist.next; r != end; r = r->rlist.next)
        if (sweeps(r) >= LONG_SUM && minos_add_pairs(r, &pairs)) {
            sums->ranges[sums->count++] = r;
            length += r->n;
            work += (double)r->n * sweeps(r);
        }
    set_pattern(model, &pairs, sums);
    free(pairs.at);
    set_colours(model, sums);
    if (sums->count == 0 || sums->colours < 0 || LEAST_GAIN * length * sums->colours > work)
        return NULL;
    if (!asl->P.hes_setup_called) /* while it can still see them */
        hesset(1, 0, nlo, 0, nlc);
    unlink_ranges(&asl->P, sums);
    sums->product = model_array(model, n_var, sizeof(double));
    return sums;
}

/* Adds to the product the range's Hessian times the columns of one colour. */
static void add_product(ASL_pfgh *asl, const Sums *sums, range *r, int colour, double *weights,
                        double *multipliers)
{
    double *direction = asl->P.dOscratch;
    for (int k = 0; k < r->n; k++)
        for (const ograd *term = r->lap[k]->nz; term; term = term->next)
            direction[k] += sums->colour[term->varno] == colour ? term->coef : 0.0;
    pshv_prod(r, -1, weights, multipliers);
    for (int k = 0; k < r->n; k++) {
        direction[k] = 0.0;
        for (const ograd *term = r->lap[k]->nz; term; term = term->next)
            sums->product[term->varno] += r->lap[k]->v->aO * term->coef;
    }
}

void minos_add_long_sums(const NlModel *model, const Sums *sums, double *weights,
                         double *multipliers, const int *place, double *values)
{
    const int n = model->problem.columns;
    for (int colour = 0; colour < sums->colours; colour++) {
        memset(sums->product, 0, n * sizeof *sums->product);
        for (int k = 0; k < sums->count; k++)
            add_product((ASL_pfgh *)model->asl, sums, sums->ranges[k], colour, weights,
                        multipliers);
        for (int j = 0; j < n; j++)
            for (int k = sums->start[j]; k < sums->start[j + 1]; k++) {
                const int i = sums->index[k];
                const bool by_symmetry = is_dense(sums, i);
                if (i <= j && sums->colour[by_symmetry ? i : j] == colour)
                    values[place[k]] += sums->product[by_symmetry ? j : i];
            }
    }
}
#endif
