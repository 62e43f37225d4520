/* Which columns a term couples: those that meet under a product, a quotient or a function. */
#ifdef HAVE_AMPL
#include "ampl/sums.h"

enum { PAIRS_PER_COLUMN = 100, COLUMNS_STACKED = 40 };

typedef struct {
    const range *r;
    ColumnPairs *pairs;
    size_t most_pairs;
    int *stack; /* the columns under the operands in hand */
    size_t top, most_stacked;
} Walk;

static int by_value(const void *s, const void *t)
{
    return *(const int *)s - *(const int *)t;
}

/* Drops the repeats from the stack above from. */
static void condense(Walk *w, size_t from)
{
    size_t kept = from;
    if (w->top - from > 1)
        qsort(w->stack + from, w->top - from, sizeof *w->stack, by_value);
    for (size_t k = from; k < w->top; k++)
        if (kept == from || w->stack[k] != w->stack[kept - 1])
            w->stack[kept++] = w->stack[k];
    w->top = kept;
}

/* Pairs each column from first to end with each from other to the top. */
static bool couple(const Walk *w, size_t first, size_t end, size_t other)
{
    ColumnPairs *pairs = w->pairs;
    const size_t count = pairs->count + (end - first) * (w->top - other);
    if (count > w->most_pairs)
        return false;
    if (count > pairs->room) {
        void *larger = realloc(pairs->at, 2 * count * sizeof *pairs->at);
        if (!larger)
            return false;
        pairs->at = larger;
        pairs->room = 2 * count;
    }
    for (size_t s = first; s < end; s++)
        for (size_t t = other; t < w->top; t++) {
            pairs->at[pairs->count][0] = w->stack[s];
            pairs->at[pairs->count++][1] = w->stack[t];
        }
    return true;
}

static bool stack_columns(Walk *w, const linarg *argument)
{
    for (const ograd *term = argument->nz; term; term = term->next) {
        if (w->top == w->most_stacked)
            return false;
        w->stack[w->top++] = term->varno;
    }
    return true;
}

static bool walk(Walk *w, const expr *e);

static bool walk_condensed(Walk *w, const expr *e) // NOLINT(misc-no-recursion): it is a tree
{
    const size_t from = w->top;
    const bool walked = walk(w, e);
    condense(w, from);
    return walked;
}

static bool walk_both(Walk *w, const expr *e) // NOLINT(misc-no-recursion)
{
    const size_t left = w->top;
    if (!walk_condensed(w, e->L.e))
        return false;
    const size_t right = w->top;
    return walk_condensed(w, e->R.e) &&
           (e->a == Hv_timesLR ? couple(w, left, right, right)
                               : couple(w, left, w->top, e->a == Hv_divLR ? right : left));
}

/* Leaves on the stack the columns under e. A leaf is an argument of the range, marked in dO. */
static bool walk(Walk *w, const expr *e) // NOLINT(misc-no-recursion)
{
    const size_t from = w->top;
    if (e->dO.i >= 0 && e->dO.i < w->r->n && (const expr *)w->r->lap[e->dO.i]->v == e)
        return stack_columns(w, w->r->lap[e->dO.i]);
    switch (e->a) {
    case Hv_sumlist:
        for (expr *const *operand = e->R.ep; *operand; operand++)
            if (!walk(w, *operand))
                return false;
        return true;
    case Hv_plusLR:
    case Hv_minusLR:
        return walk(w, e->L.e) && walk(w, e->R.e);
    case Hv_negate:
    case Hv_plusL:
    case Hv_timesL:
        return walk(w, e->L.e);
    case Hv_plusR:
    case Hv_minusR:
    case Hv_timesR:
        return walk(w, e->R.e);
    case Hv_unary:
    case Hv_binaryR:
        return walk_condensed(w, e->a == Hv_unary ? e->L.e : e->R.e) &&
               couple(w, from, w->top, from);
    case Hv_timesLR:
    case Hv_divLR:
    case Hv_binaryLR:
        return walk_both(w, e);
    default:
        return false;
    }
}

bool minos_add_pairs(const range *r, ColumnPairs *pairs)
{
    const size_t earlier = pairs->count, most_stacked = (size_t)COLUMNS_STACKED * r->nv;
    Walk w = {.r = r,
              .pairs = pairs,
              .most_pairs = earlier + (size_t)PAIRS_PER_COLUMN * r->nv,
              .stack = malloc(most_stacked * sizeof(int)),
              .most_stacked = most_stacked};
    for (int k = 0; k < r->n; k++)
        r->lap[k]->v->dO.i = k;
    bool walked = w.stack;
    for (const psb_elem *term = r->refs; term && walked; term = term->next) {
        w.top = 0;
        walked = !term->D.ee || walk(&w, term->D.ee);
    }
    free(w.stack);
    pairs->count = walked ? pairs->count : earlier;
    return walked;
}
#endif
