/* Minimum degree on the whole matrix, in which node j is variable j and node n + i is row i. Other
 * orders are tried only where its factors would be dear. */
#include "engine/interior/kkt_order.h"

#include "linalg/vector.h"

/* Work in a factorization, for each node and edge of the graph. Below the first, a second analysis
 * would cost what it could save. Below the second, so would nested dissection. */
static const double WORTH_ANALYSING = 30.0, WORTH_DISSECTING = 600.0;

/* Nested dissection takes up to so many times as long as minimum degree, and cannot be interrupted.
 */
static const double DISSECTION_TIME = 10.0;

/* Where the matrix is this share of its own factors, no order can save much. */
static const double NEARLY_FULL = 0.2;

/* A row that goes before all its variables has nothing but the dual regularization for a pivot, and
 * loses as many digits as that has zeros. It must save the second factor in work. */
static const double UNDELAYED_REGULARIZATION = 1e-10, UNDELAYED_SAVING = 2.0;

/* Of its row's largest, the least element that makes a safe pivot: the usual sparse threshold. */
static const double PARTNER_THRESHOLD = 0.01;

typedef enum { UNSEEN, SPARE, WAITING, PLACED } NodeState;

/* The spare variable with the largest element in a row, if that is at least `least`; or -1. */
static int find_partner(const Kkt *kkt, const int *state, int node, double least)
{
    const SparseMatrix g = kkt->graph;
    int best = -1;
    for (int e = g.start[node]; e < g.start[node + 1]; e++) {
        const double size = fabs(kkt->nlp->jacobian.value[kkt->entry[e]]);
        if (state[g.row[e]] == SPARE && size >= least) {
            least = size;
            best = g.row[e];
        }
    }
    return best;
}

/* A row's diagonal is zero until one of its variables has gone before it. So each row waits for a
 * variable of its own with a large element, or else for the last of them. */
static void delay_rows(const Kkt *kkt, int *order, int *remaining, double *least, int *state)
{
    const SparseMatrix a = kkt->nlp->jacobian;
    for (int k = 0; k < element_count(&a); k++) {
        least[a.row[k]] = max_of(least[a.row[k]], PARTNER_THRESHOLD * fabs(a.value[k]));
        remaining[a.row[k]]++;
    }
    for (int k = 0, placed = 0; k < kkt->graph.n; k++) {
        const int node = order[k];
        if (node >= a.n + a.m) {
            order[placed++] = node;
            continue;
        }
        if (node >= a.n) {
            const int partner = find_partner(kkt, state, node, least[node - a.n]);
            if (partner >= 0)
                state[partner] = PLACED;
            state[node] = partner < 0 && remaining[node - a.n] > 0 ? WAITING : PLACED;
            if (state[node] == PLACED)
                order[placed++] = node;
            continue;
        }
        state[order[placed++] = node] = SPARE;
        for (int e = a.start[node]; e < a.start[node + 1]; e++) {
            const int i = a.row[e];
            const bool suits = state[node] == SPARE && fabs(a.value[e]) >= least[i];
            if ((--remaining[i] == 0 || suits) && state[a.n + i] == WAITING) {
                state[order[placed++] = a.n + i] = PLACED;
                state[node] = suits ? PLACED : state[node];
            }
        }
    }
}

static bool order_with_delays(Workspace *z, const Kkt *kkt, const int *plain, int *order)
{
    const size_t mark = z->used;
    int *remaining = minos_take_zero_ints(z, kkt->nlp->m);
    int *state = minos_take_zero_ints(z, kkt->graph.n);
    double *least = minos_take_zeros(z, kkt->nlp->m);
    if (!minos_fits(z))
        return false;
    memcpy(order, plain, (size_t)kkt->graph.n * sizeof *order);
    delay_rows(kkt, order, remaining, least, state);
    z->used = mark;
    return true;
}

/* Replaces the analysis, which begins at `mark`, if this order needs less than the given work. */
static bool takes_order(Workspace *z, size_t mark, Kkt *kkt, const int *order, double most_work)
{
    const Pivoting pivoting = kkt->ldl.frontal ? THRESHOLD_PIVOTS : STATIC_PIVOTS;
    Workspace scratch = *z;
    Ldl trial;
    if (minos_analyse_ldl(&scratch, &kkt->graph, order, pivoting, most_work, &trial) != STATUS_OK)
        return false;
    z->used = mark;
    return minos_analyse_ldl(z, &kkt->graph, order, pivoting, INFINITY, &kkt->ldl) == STATUS_OK;
}

static bool has_time_to_dissect(Interrupt interrupt, double seconds_of_minimum_degree)
{
    return !is_interrupted(interrupt) &&
           (interrupt.deadline == 0.0 ||
            clock_seconds() + DISSECTION_TIME * seconds_of_minimum_degree < interrupt.deadline);
}

static Status order_whole_matrix(Workspace *z, Kkt *kkt, Pivoting pivoting, double most_work,
                                 int *order)
{
    const double size = kkt->graph.n + 0.5 * element_count(&kkt->graph);
    const bool delays = pivoting == STATIC_PIVOTS && kkt->nlp->m > 0;
    int *delayed = delays ? take_ints(z, kkt->graph.n) : order;
    const double begun = clock_seconds();
    if (!delayed || !minos_order_pivots(z, &kkt->graph, order) ||
        (delays && !order_with_delays(z, kkt, order, delayed)))
        return STATUS_NO_ROOM;
    const double seconds = clock_seconds() - begun;
    const size_t mark = z->used;
    const Ldl *ldl = &kkt->ldl;
    const Status status = minos_analyse_ldl(z, &kkt->graph, delayed, pivoting, INFINITY, &kkt->ldl);
    if (status != STATUS_OK)
        return status;
    bool is_delayed = delays;
    if (is_delayed && ldl->work > WORTH_ANALYSING * size)
        is_delayed = !takes_order(z, mark, kkt, order, ldl->work / UNDELAYED_SAVING);
    if (ldl->work > WORTH_DISSECTING * size && size < NEARLY_FULL * ldl->elements &&
        has_time_to_dissect(kkt->interrupt, seconds) && minos_dissect(z, &kkt->graph, order) &&
        takes_order(z, mark, kkt, order, is_delayed ? ldl->work / UNDELAYED_SAVING : ldl->work))
        is_delayed = false;
    kkt->least_dual_regularization = delays && !is_delayed ? UNDELAYED_REGULARIZATION : 0.0;
    return ldl->work > most_work ? STATUS_WORK_LIMIT : STATUS_OK;
}

Status minos_order_kkt(Workspace *z, Kkt *kkt, Pivoting pivoting, double most_work)
{
    const Nlp *nlp = kkt->nlp;
    int *order = take_ints(z, kkt->graph.n);
    if (!order)
        return STATUS_NO_ROOM;
    if (pivoting == THRESHOLD_PIVOTS || nlp->hessian.count + nlp->border.n > 0)
        return order_whole_matrix(z, kkt, pivoting, most_work, order);
    const size_t mark = z->used;
    const Status status = minos_order_normal_equations(z, kkt, most_work, order);
    z->used = mark;
    return status == STATUS_OK
               ? minos_analyse_ldl(z, &kkt->graph, order, pivoting, most_work, &kkt->ldl)
               : status;
}
