/* An order in which each row comes just after a variable of its own, so that the two can be one
 * pivot. It is found on the graph in which each pair is one node (Duff and Pralet 2005). */
#include "engine/interior/kkt_order.h"

#include "linalg/vector.h"

enum { SINGLE = -1 };

/* A large element in a short column suits best. Dense nodes go last in any case, and stay single.
 */
static void pair_rows(const Kkt *kkt, int *mate)
{
    const SparseMatrix *g = &kkt->graph;
    const Nlp *nlp = kkt->nlp;
    const double dense = 10.0 * sqrt(g->n);
    for (int node = 0; node < g->n; node++)
        mate[node] = SINGLE;
    for (int row = nlp->n; row < nlp->n + nlp->m; row++) {
        double best = 0.0;
        for (int e = g->start[row]; e < g->start[row + 1] && degree_of(kkt, row) <= dense; e++) {
            const int j = g->row[e], degree = degree_of(kkt, j);
            const double merit =
                degree == 1 ? INFINITY : sqrt(fabs(nlp->jacobian.value[kkt->entry[e]])) / degree;
            if (mate[j] == SINGLE && degree <= dense && merit > best) {
                best = merit;
                mate[row] = j;
            }
        }
        if (mate[row] != SINGLE)
            mate[mate[row]] = row;
    }
}

bool minos_order_kkt_in_pairs(Workspace *z, const Kkt *kkt, int *order)
{
    const SparseMatrix *g = &kkt->graph;
    Workspace scratch = *z;
    int *mate = take_ints(&scratch, g->n), *number = take_ints(&scratch, g->n);
    int *first = take_ints(&scratch, g->n), *of_pairs = take_ints(&scratch, g->n);
    SparseMatrix pairs = {.start = minos_take_zero_ints(&scratch, g->n)};
    pairs.row = take_ints(&scratch, element_count(g));
    if (!minos_fits(&scratch))
        return false;
    pair_rows(kkt, mate);
    for (int node = 0; node < g->n; node++)
        if (mate[node] != SINGLE && mate[node] < node)
            number[node] = number[mate[node]];
        else
            first[number[node] = pairs.n++] = node;
    for (int k = 0, count = 0; k < pairs.n; pairs.start[++k] = count)
        for (int half = 0, node = first[k]; half < 2 && node != SINGLE; half++, node = mate[node])
            for (int e = g->start[node]; e < g->start[node + 1]; e++) {
                pairs.row[count] = number[g->row[e]];
                count += pairs.row[count] != k;
            }
    if (!minos_order_pivots(&scratch, &pairs, of_pairs))
        return false;
    for (int k = 0, placed = 0; k < pairs.n; k++) {
        const int node = order[placed++] = first[of_pairs[k]];
        if (mate[node] != SINGLE)
            order[placed++] = mate[node];
    }
    return true;
}
