/* Left-looking elimination: the simplicial columns one at a time, and then the supernodes. */
#include "base/contract.h"
#include "linalg/ldl/frontal/frontal.h"
#include "linalg/ldl/supernode.h"
#include "linalg/vector.h"

/* Rounding leaves a pivot uncertain by a few units in the last place of the terms that form it. So
 * one of known sign is moved outward by the first share of them, and is lost below the second. */
static const double PIVOT_REGULARIZATION = 1e-14, LOST_PIVOT = 1e-15;

/* Keeps the pivot of an empty column from being zero. */
static const double NO_TERMS = 1e-200;

/* Adds column p of A, less the updates by simplicial columns, to `column`. Row i goes to offset[i],
 * or to i if that is NULL. Returns the diagonal, and leaves its least value in pivot[p]. */
static inline __attribute__((always_inline)) double
assemble(const Ldl *ldl, const signed char *sign, int p, double *column, const int *offset)
{
    const SparseMatrix a = ldl->lower, l = ldl->simplicial;
    double diagonal = ldl->diagonal[p], terms = fabs(diagonal);
    for (long k = a.start[p], end = a.start[p + 1]; k < end; k++)
        column[offset ? offset[a.row[k]] : a.row[k]] += a.value[k];
    for (long e = ldl->row_start[p], last = ldl->row_start[p + 1]; e < last; e++) {
        const RowElement own = ldl->by_rows[e];
        const double t = l.value[own.place] * ldl->pivot[own.column], term = t * l.value[own.place];
        diagonal -= term;
        terms += fabs(term);
        for (long k = own.place + 1, end = l.start[own.column + 1]; k < end; k++)
            column[offset ? offset[l.row[k]] : l.row[k]] -= t * l.value[k];
    }
    if (!sign) {
        ldl->pivot[p] = 0.0;
        return diagonal;
    }
    terms = sign[p] * (terms + NO_TERMS);
    ldl->pivot[p] = LOST_PIVOT * terms;
    return diagonal + PIVOT_REGULARIZATION * terms;
}

static void factorize_simplicial(const Ldl *ldl, const signed char *sign)
{
    const SparseMatrix l = ldl->simplicial;
    double *column = ldl->scratch;
    memset(column, 0, (size_t)ldl->n * sizeof *column);
    for (int p = 0; p < l.n; p++) {
        const double diagonal = assemble(ldl, sign, p, column, NULL);
        ldl->pivot[p] = accept_pivot(diagonal, ldl->pivot[p]);
        const double reciprocal = 1.0 / ldl->pivot[p];
        for (long k = l.start[p], end = l.start[p + 1]; k < end; k++) {
            l.value[k] = column[l.row[k]] * reciprocal;
            column[l.row[k]] = 0.0;
        }
    }
}

static void assemble_supernode(const Ldl *ldl, const signed char *sign, const Supernode *s)
{
    int *offset = ldl->offset;
    for (int i = 0; i < s->height; i++)
        offset[s->row[i]] = i;
    memset(s->value, 0, (size_t)s->width * s->height * sizeof *s->value);
    for (int c = 0; c < s->width; c++) {
        double *column = s->value + (long)c * s->height;
        column[c] = assemble(ldl, sign, s->first + c, column, offset);
    }
}

/* Puts supernode s in the list of the next one that it updates, from its row `due`. */
static void wait_for_turn(const Ldl *ldl, int s, int due)
{
    if (due == ldl->supernode[s].height)
        return;
    int *list = &ldl->waiting[ldl->supernode_of[ldl->supernode[s].row[due]]];
    ldl->due[s] = due;
    ldl->link[s] = *list;
    *list = s;
}

static void factorize_supernodes(const Ldl *ldl, const signed char *sign)
{
    for (int t = 0; t < ldl->supernodes; t++)
        ldl->waiting[t] = NO_PIVOT;
    for (int t = 0; t < ldl->supernodes && !is_interrupted(ldl->interrupt); t++) {
        const Supernode *target = &ldl->supernode[t];
        assemble_supernode(ldl, sign, target);
        for (int s = ldl->waiting[t], next; s != NO_PIVOT; s = next) {
            const Supernode *source = &ldl->supernode[s];
            int end = ldl->due[s];
            while (end < source->height && source->row[end] < target->first + target->width)
                end++;
            minos_update_supernode(ldl, source, ldl->due[s], end, target);
            next = ldl->link[s];
            wait_for_turn(ldl, s, end);
        }
        minos_factorize_supernode(ldl, target);
        wait_for_turn(ldl, t, target->width);
    }
}

int minos_factorize_ldl(Ldl *ldl, const signed char *sign)
{
    REQUIRE(ldl->diagonal != NULL);
    if (ldl->frontal)
        return minos_factorize_fronts(ldl);
    factorize_simplicial(ldl, sign);
    factorize_supernodes(ldl, sign);
    if (is_interrupted(ldl->interrupt))
        return -1;
    int negative = 0;
    for (int p = 0; p < ldl->n; p++) {
        if (ldl->pivot[p] == 0.0 || !isfinite(ldl->pivot[p]))
            return -1;
        ENSURE(!sign || sign[p] * ldl->pivot[p] > 0.0);
        negative += ldl->pivot[p] < 0.0;
    }
    return negative;
}
