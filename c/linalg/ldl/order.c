/* Approximate minimum degree orders (Amestoy, Davis and Duff 1996). Eliminating a node leaves an
 * element: the clique of its neighbours, kept as a list. Our own code has no supervariables, so it
 * is slower than the authors' AMD and leaves somewhat more fill. */
#include "base/contract.h"
#include "linalg/ldl/ldl.h"
#include "linalg/vector.h"

#include <limits.h>
#include <math.h>

#ifdef HAVE_SUITESPARSE
#include <amd.h>
#endif

enum { NONE = -1 };

/* The list of node k is item[start[k]] and the next length[k] - 1. */
typedef struct {
    int n, used, room;
    int *start, *length, *item;
} Lists;

/* Each node's neighbours without repeats, and then `spare` times as much room again. */
static bool take_lists(Workspace *z, const SparseMatrix *g, double spare, Lists *lists)
{
    const double room = (1.0 + spare) * element_count(g) + 2.0 * g->n;
    *lists = (Lists){.n = g->n, .room = room < INT_MAX ? (int)room : INT_MAX};
    lists->start = take_ints(z, g->n);
    lists->length = take_ints(z, g->n);
    lists->item = take_ints(z, lists->room);
    int *seen = minos_take_zero_ints(z, g->n), used = 0;
    if (!minos_fits(z) || room >= INT_MAX)
        return false;
    for (int k = 0; k < g->n; k++) {
        lists->start[k] = used;
        for (int e = g->start[k], end = g->start[k + 1]; e < end; e++) {
            const int neighbour = lists->item[used] = g->row[e];
            REQUIRE(neighbour != k);
            used += seen[neighbour] != k + 1;
            seen[neighbour] = k + 1;
        }
        lists->length[k] = used - lists->start[k];
    }
    lists->used = used;
    return true;
}

typedef enum { VARIABLE, ELEMENT, REMOVED } NodeKind;

/* A variable lists its elements and its neighbouring variables, and an element its variables. */
typedef struct {
    Lists lists;
    int *kind, *degree;
    int *head, *next, *previous; /* the variables of each degree */
    int *stamp;   /* the pivot whose element last held a variable, or last met an element */
    int *outside; /* of an element, the variables that are not in that pivot's */
    int *order, ordered, end; /* dense nodes wait in order[end..n-1] */
    int least_degree, first_element_place;
} QuotientGraph;

static void link_variable(QuotientGraph *q, int i, int degree)
{
    q->degree[i] = degree;
    q->previous[i] = NONE;
    q->next[i] = q->head[degree];
    if (q->next[i] != NONE)
        q->previous[q->next[i]] = i;
    q->head[degree] = i;
    q->least_degree = degree < q->least_degree ? degree : q->least_degree;
}

static void unlink_variable(const QuotientGraph *q, int i)
{
    *(q->previous[i] == NONE ? &q->head[q->degree[i]] : &q->next[q->previous[i]]) = q->next[i];
    if (q->next[i] != NONE)
        q->previous[q->next[i]] = q->previous[i];
}

static int *list_of(const QuotientGraph *q, int k)
{
    return q->lists.item + q->lists.start[k];
}

/* The elements that remain never hold more than the graph did at first. */
static void compact_elements(QuotientGraph *q)
{
    Lists *lists = &q->lists;
    lists->used = q->first_element_place;
    for (const int *e = q->order; e < q->order + q->ordered; e++)
        if (q->kind[*e] == ELEMENT) {
            memmove(lists->item + lists->used, list_of(q, *e), lists->length[*e] * sizeof(int));
            lists->start[*e] = lists->used;
            lists->used += lists->length[*e];
        }
}

/* Turns variable p into the element of all its neighbours, which absorbs its elements. */
static void form_element(QuotientGraph *q, int p)
{
    Lists *lists = &q->lists;
    if (lists->used > lists->room - lists->n)
        compact_elements(q);
    int *members = lists->item + lists->used, count = 0;
    q->kind[p] = ELEMENT;
    for (const int *k = list_of(q, p); k < list_of(q, p) + lists->length[p]; k++) {
        const bool is_element = q->kind[*k] == ELEMENT;
        const int *from = is_element ? list_of(q, *k) : k;
        for (const int *i = from; i < from + (is_element ? lists->length[*k] : 1); i++)
            if (q->kind[*i] == VARIABLE && q->stamp[*i] != p) {
                q->stamp[*i] = p;
                members[count++] = *i;
            }
        if (is_element)
            q->kind[*k] = REMOVED;
    }
    lists->start[p] = lists->used;
    lists->length[p] = count;
    lists->used += count;
}

static void count_outside(const QuotientGraph *q, int p, int i)
{
    for (const int *e = list_of(q, i), *end = e + q->lists.length[i]; e < end; e++)
        if (q->kind[*e] == ELEMENT && *e != p) {
            q->outside[*e] = (q->stamp[*e] == p ? q->outside[*e] : q->lists.length[*e]) - 1;
            q->stamp[*e] = p;
        }
}

/* Puts element p in the list of variable i, in place of all that it covers. Returns a bound on the
 * neighbours of i outside p. */
static long prune_list(const QuotientGraph *q, int p, int i)
{
    int *list = list_of(q, i), kept = 0;
    long degree = 0;
    for (int k = 0; k < q->lists.length[i]; k++) {
        const int other = list[k];
        if (other == p || q->kind[other] == REMOVED)
            continue;
        const int beyond = q->kind[other] == ELEMENT ? q->outside[other] : q->stamp[other] != p;
        if (beyond > 0)
            list[kept++] = other;
        else if (q->kind[other] == ELEMENT)
            q->kind[other] = REMOVED;
        degree += beyond;
    }
    list[kept] = p;
    q->lists.length[i] = kept + 1;
    return degree;
}

/* A variable with no neighbour outside the new element follows it at once, which makes no fill. */
static void eliminate(QuotientGraph *q, int p)
{
    unlink_variable(q, p);
    form_element(q, p);
    q->order[q->ordered++] = p;
    int *members = list_of(q, p), kept = 0;
    for (int k = 0; k < q->lists.length[p]; k++)
        count_outside(q, p, members[k]);
    for (int k = 0; k < q->lists.length[p]; k++) {
        const int i = members[k];
        const long beyond = prune_list(q, p, i);
        unlink_variable(q, i);
        q->degree[i] = beyond < q->degree[i] ? (int)beyond : q->degree[i];
        if (beyond > 0) {
            members[kept++] = i;
        } else {
            q->kind[i] = REMOVED;
            q->order[q->ordered++] = i;
        }
    }
    q->lists.length[p] = kept;
    for (int k = 0, left = q->end - q->ordered; k < kept; k++) {
        const int degree = q->degree[members[k]] + kept;
        link_variable(q, members[k], (degree < left ? degree : left) - 1);
    }
}

bool minos_minimum_degree(Workspace *z, const SparseMatrix *graph, int *order)
{
    const size_t mark = z->used;
    const int n = graph->n;
    QuotientGraph q = {.order = order, .end = n};
    int **arrays[] = {&q.kind, &q.degree, &q.head, &q.next, &q.previous, &q.stamp, &q.outside};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        *arrays[k] = take_ints(z, n);
    const bool fits = take_lists(z, graph, 1.2, &q.lists);
    z->used = mark;
    if (!fits)
        return false;
    q.first_element_place = q.lists.used;
    for (int k = 0; k < n; k++)
        q.head[k] = q.stamp[k] = NONE;

    /* A dense node would be visited at nearly every step, so it goes last, as it does in AMD. */
    const double dense = 10.0 * sqrt(n);
    for (int k = 0; k < n; k++) {
        q.kind[k] = q.lists.length[k] > dense ? REMOVED : VARIABLE;
        if (q.kind[k] == VARIABLE)
            link_variable(&q, k, q.lists.length[k]);
        else
            order[--q.end] = k;
    }
    while (q.ordered < q.end) {
        while (q.head[q.least_degree] == NONE)
            q.least_degree++;
        eliminate(&q, q.head[q.least_degree]);
    }
    ENSURE(q.ordered == q.end);
    return true;
}

bool minos_order_pivots(Workspace *z, const SparseMatrix *graph, int *order)
{
#ifdef HAVE_SUITESPARSE
    /* Unlike amd_order, amd_2 allocates nothing, and so needs no other part of SuiteSparse. */
    const size_t mark = z->used;
    int *work[6];
    Lists lists;
    for (int k = 0; k < 6; k++)
        work[k] = take_ints(z, graph->n);
    const bool fits = take_lists(z, graph, 0.2, &lists);
    if (fits && graph->n > 0)
        amd_2(graph->n, lists.start, lists.item, lists.length, lists.room, lists.used, work[0],
              work[1], order, work[2], work[3], work[4], work[5], NULL, NULL);
    z->used = mark;
    return fits;
#else
    return minos_minimum_degree(z, graph, order);
#endif
}
