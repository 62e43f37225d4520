/* Calls of the functions that the library has imported through AMPLFUNC. */
#ifdef HAVE_AMPL
#include "ampl/abandon.h"
#include "linalg/vector.h"

#include <stdint.h>
#include <string.h>

#include "ampl/nl/nl.h"

/* No arithmetic gives this NaN, so it marks the derivatives that a function has not written. */
static const union {
    uint64_t bits;
    double value;
} UNSET = {0x7FF8000000005E70u};

typedef struct {
    Call call; /* comes first, so that it stands for the whole */
    ufunc *function;
    arglist arguments;
    char *is_constant; /* of each argument */
} ImportedCall;

/* The second derivatives by any more could not be counted. */
enum { MOST_ARGUMENTS = 46000 };

static int triangle(int order)
{
    return order * (order + 1) / 2;
}

/* False if the function complains. */
static bool ask(ImportedCall *imported, int order)
{
    Call *call = &imported->call;
    arglist al = imported->arguments;
    TMInfo temporary = {0};
    al.derivs = order >= 1 ? call->first : NULL;
    al.hes = order >= 2 ? call->second : NULL;
    al.TMI = &temporary;
    copy_reals(al.ra, call->arguments, call->count);
    call->value = imported->function(&al);
    if (al.Errmsg)
        snprintf(call->complaint, sizeof call->complaint, "%s",
                 al.Errmsg + (*al.Errmsg == '\'' || *al.Errmsg == '"'));
    for (TMInfo *block = temporary.u.prev, *earlier; block; block = earlier) {
        earlier = block->u.prev;
        free(block);
    }
    return !al.Errmsg;
}

static void forget(Call *call)
{
    call->value = NAN;
    fill_reals(call->first, UNSET.value, call->count);
    fill_reals(call->second, UNSET.value, triangle(call->count));
}

static bool is_unset(const double *entry)
{
    uint64_t bits;
    memcpy(&bits, entry, sizeof bits);
    return bits == UNSET.bits;
}

/* A function may leave out its zeros. If it writes no entry at all, it lacks these derivatives. */
static void supply_zeros(double *entries, int count)
{
    int unset = 0;
    for (int k = 0; k < count; k++)
        unset += is_unset(&entries[k]);
    for (int k = 0; k < count && unset < count; k++)
        if (is_unset(&entries[k]))
            entries[k] = 0.0;
}

/* A complaint need not say which order it is about, so the function is asked for less and less. */
static void evaluate(Call *call, int order)
{
    ImportedCall *imported = (ImportedCall *)call;
    call->complaint[0] = '\0';
    for (forget(call); order >= 0 && !ask(imported, order); order--)
        forget(call);
    supply_zeros(call->first, call->count);
    supply_zeros(call->second, triangle(call->count));
    for (int q = 0; q < call->count; q++)
        for (int p = 0; p <= q; p++) {
            if (imported->is_constant[q])
                call->first[q] = 0.0;
            if (imported->is_constant[p] || imported->is_constant[q])
                call->second[triangle(q) + p] = 0.0;
        }
}

int minos_imported_call(NlModel *model, const Term *call, const int *nodes,
                        const char *const *strings)
{
    Arena *arena = &model->arena;
    const int n = call->operands;
    ImportedCall *imported = NEW(arena, ImportedCall, 1);
    int *reals = NEW(arena, int, n), count = 0;
    imported->is_constant = NEW(arena, char, n);
    imported->function = call->function->funcp;
    arglist *al = &imported->arguments;
    *al = (arglist){.n = n,
                    .nin = n,
                    .at = NEW(arena, int, n),
                    .ra = NEW(arena, double, n),
                    .sa = NEW(arena, const char *, n),
                    .dig = imported->is_constant,
                    .funcinfo = call->function->funcinfo,
                    .AE = model->asl->i.ae};
    for (int k = 0; k < n; k++)
        if (strings[k]) {
            al->sa[al->nsin++] = strings[k];
            al->at[k] = -al->nsin;
        } else {
            imported->is_constant[count] = model->graph.nodes.at[nodes[k]].op == OP_CONSTANT;
            al->at[k] = count;
            reals[count++] = nodes[k];
        }
    al->nr = count;
    if (count > MOST_ARGUMENTS)
        minos_abandon_for_memory();
    imported->call = (Call){.name = call->function->name,
                            .count = count,
                            .arguments = NEW(arena, double, count),
                            .first = NEW(arena, double, count),
                            .second = NEW(arena, double, triangle(count)),
                            .evaluate = evaluate};
    return minos_call_node(&model->graph, &imported->call, reals);
}
#endif
