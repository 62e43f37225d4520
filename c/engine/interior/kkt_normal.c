/* For an LP, the order that forms the normal equations of the problem or of its dual. */
#include "engine/interior/kkt_order.h"

#include "linalg/vector.h"

#include <limits.h>

/* A guess at the work of a step for each node that is not eliminated first. */
static const double NODE_WORK = 300.0;

/* The dual's equations leave the equality rows with tiny pivots, so they must save this much. */
static const double DUAL_FORM_SHARE = 0.6;

/* A column or row no longer than this is never treated as dense, which would cost stability. */
enum { NEVER_DENSE = 16 };

/* The slacks go first, and then either the columns or the rows that have a slack, if they have at
 * most `longest` elements. The dense ones stay, as a border. */
typedef struct {
    bool by_rows;
    int longest;
    double products, work; /* in forming the equations; a guess for a whole step */
} NormalForm;

static bool is_slack(const Kkt *kkt, int node)
{
    return node < kkt->nlp->n && degree_of(kkt, node) <= 1;
}

static bool is_of_kind(const Kkt *kkt, NormalForm form, int node)
{
    return (node >= kkt->nlp->n) == form.by_rows;
}

static bool goes_first(const Kkt *kkt, const bool *has_slack, NormalForm form, int node)
{
    return is_slack(kkt, node) ||
           (is_of_kind(kkt, form, node) && (!form.by_rows || has_slack[node]) &&
            degree_of(kkt, node) <= form.longest);
}

/* A node that goes first makes a full block of its length, and a dense one may fill a row of L. */
static NormalForm estimate_form(const Kkt *kkt, const bool *has_slack, bool by_rows, int longest)
{
    NormalForm form = {.by_rows = by_rows, .longest = longest};
    double kept = 0.0, dense = 0.0, block = 0.0;
    for (int node = 0; node < kkt->graph.n; node++) {
        const double count = degree_of(kkt, node) - has_slack[node];
        if (goes_first(kkt, has_slack, form, node)) {
            form.products += 0.5 * count * (count + 1.0);
            block = max_of(block, count);
        } else {
            kept++;
            dense += count > longest && is_of_kind(kkt, form, node);
        }
    }
    const double full = block + dense;
    form.work =
        form.products + kept * (NODE_WORK + dense) + LDL_DENSE_WORK * full * full * full / 6;
    return form;
}

static NormalForm best_form(const Kkt *kkt, const bool *has_slack, bool by_rows)
{
    int longest = 0;
    for (int node = 0; node < kkt->graph.n; node++)
        if ((node >= kkt->nlp->n) == by_rows && degree_of(kkt, node) > longest)
            longest = degree_of(kkt, node);
    NormalForm best = estimate_form(kkt, has_slack, by_rows, longest);
    while ((longest /= 2) >= NEVER_DENSE) {
        const NormalForm form = estimate_form(kkt, has_slack, by_rows, longest);
        best = form.work < best.work ? form : best;
    }
    return best;
}

/* The graph of the Schur complement. number is 0 for a node that goes first, and otherwise 1 more
 * than its place among those kept. `seen` goes by that number, and begins as zeros. */
static void form_complement(const SparseMatrix *g, const int *kept, const int *number, int *seen,
                            const SparseMatrix *rest)
{
    for (int i = 0, end = 0; i < rest->n; i++) {
        seen[0] = seen[i + 1] = i + 1;
        for (int e = g->start[kept[i]]; e < g->start[kept[i] + 1]; e++) {
            const int other = g->row[e];
            const int from = number[other] ? e : g->start[other];
            for (int f = from, to = number[other] ? e + 1 : g->start[other + 1]; f < to; f++) {
                const int neighbour = number[g->row[f]];
                rest->row[end] = neighbour - 1;
                end += seen[neighbour] != i + 1;
                seen[neighbour] = i + 1;
            }
        }
        rest->start[i + 1] = end;
    }
}

Status minos_order_normal_equations(Workspace *z, const Kkt *kkt, double most_work, int *order)
{
    const SparseMatrix *g = &kkt->graph;
    bool *has_slack = minos_take(z, g->n, sizeof *has_slack);
    int *kept = take_ints(z, g->n), *number = minos_take_zero_ints(z, g->n), firsts = 0;
    if (!minos_fits(z))
        return STATUS_NO_ROOM;
    memset(has_slack, false, g->n * sizeof *has_slack);
    for (int j = 0; j < kkt->nlp->n; j++)
        if (degree_of(kkt, j) == 1)
            has_slack[g->row[g->start[j]]] = true;
    const NormalForm primal = best_form(kkt, has_slack, false);
    const NormalForm dual = best_form(kkt, has_slack, true);
    const NormalForm form = dual.work < DUAL_FORM_SHARE * primal.work ? dual : primal;

    SparseMatrix rest = {0};
    for (int node = 0; node < g->n; node++)
        if (!goes_first(kkt, has_slack, form, node)) {
            kept[rest.n] = node;
            number[node] = ++rest.n;
        } else {
            order[firsts++] = node;
        }
    const double room = min_of(2.0 * form.products + element_count(g), (double)rest.n * rest.n);
    if (form.products > most_work || room > INT_MAX / 2)
        return STATUS_WORK_LIMIT;
    rest.start = minos_take_zero_ints(z, rest.n);
    rest.row = take_ints(z, (size_t)room);
    int *seen = minos_take_zero_ints(z, rest.n);
    if (!minos_fits(z))
        return STATUS_NO_ROOM;
    form_complement(g, kept, number, seen, &rest);
    if (!minos_order_pivots(z, &rest, order + firsts))
        return STATUS_NO_ROOM;
    for (int k = firsts; k < g->n; k++)
        order[k] = kept[order[k]];
    return STATUS_OK;
}
