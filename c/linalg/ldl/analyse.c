/* The pattern of L, from its elimination tree (Liu 1990). Row i has an element in each column on
 * the paths up the tree from its neighbours. */
#include "base/contract.h"
#include "linalg/ldl/frontal/frontal.h"
#include "linalg/ldl/supernode.h"
#include "linalg/vector.h"

#include <limits.h>

/* A shorter column gains less from the dense kernels than it costs to call them. */
enum { SHORT_COLUMN = 16 };

/* The share of a supernode that may be zeros, for the sake of longer loops. */
static const double SUPERNODE_ZEROS = 0.12;

/* A small threshold keeps the factors sparse, and mostly does (Waechter and Biegler 2006, section
 * 3.10). The largest is the usual one for a solve that is not to be refined. */
static const double FIRST_THRESHOLD = 1e-6, LARGEST_THRESHOLD = 1e-2;

static void find_parents(const Ldl *ldl, int *ancestor)
{
    const SparseMatrix g = ldl->graph;
    for (int i = 0; i < g.n; i++) {
        ldl->parent[i] = ancestor[i] = NO_PIVOT;
        for (int e = g.start[ldl->node[i]], end = g.start[ldl->node[i] + 1]; e < end; e++)
            for (int k = ldl->place[g.row[e]], above; k != NO_PIVOT && k < i; k = above) {
                above = ancestor[k];
                ancestor[k] = i;
                if (above == NO_PIVOT)
                    ldl->parent[k] = i;
            }
    }
}

/* A parent comes after its children, so one pass up finds the subtrees' sizes, and one down gives
 * each its places. */
static void list_in_postorder(const Ldl *ldl, int *size, int *end, int *listed)
{
    int roots_end = ldl->n;
    for (int k = 0; k < ldl->n; k++)
        size[k] = 1;
    for (int k = 0; k < ldl->n; k++)
        if (ldl->parent[k] != NO_PIVOT)
            size[ldl->parent[k]] += size[k];
    for (int k = ldl->n - 1; k >= 0; k--) {
        int *room = ldl->parent[k] == NO_PIVOT ? &roots_end : &end[ldl->parent[k]];
        end[k] = *room - 1;
        listed[end[k]] = k;
        *room -= size[k];
    }
}

/* The first node above k, or k itself, that the postorder has not left. Halves the path. */
static int open_ancestor(int *above, int k)
{
    for (; above[k] != k; k = above[k])
        above[k] = above[above[k]];
    return k;
}

/* Gilbert, Ng and Peyton (1994), in time nearly linear in the graph. Each path of a row adds 1
 * where it starts, and takes 1 off where it joins the last one or reaches the row. A column's count
 * is then the sum over its subtree. Returns the products that a factorization needs. */
static double count_columns(const Ldl *ldl)
{
    const SparseMatrix g = ldl->graph;
    int *above = ldl->offset, *last_start = ldl->relative, *listed = ldl->supernode_of;
    double products = 0.0;
    list_in_postorder(ldl, above, last_start, listed);
    for (int k = 0; k < g.n; k++) {
        ldl->count[k] = 0;
        above[k] = last_start[k] = k;
    }
    for (int t = 0; t < g.n; t++) {
        const int k = listed[t];
        for (int e = g.start[ldl->node[k]], end = g.start[ldl->node[k] + 1]; e < end; e++) {
            const int i = ldl->place[g.row[e]];
            if (i < k)
                continue;
            ldl->count[k]++;
            ldl->count[open_ancestor(above, last_start[i])]--;
            last_start[i] = k;
        }
        products += 0.5 * ldl->count[k] * (ldl->count[k] + 1.0);
        if (ldl->parent[k] != NO_PIVOT) {
            above[k] = ldl->parent[k];
            ldl->count[above[k]] += ldl->count[k];
        }
    }
    return products;
}

/* A column is simplicial if all below it in the tree are, and it is short or they update nothing
 * but its diagonal. Sets the number of other columns in each subtree, and counts the simplicial. */
static int find_simplicial(const Ldl *ldl, int *size, int *is_updated)
{
    int simplicial = 0;
    for (int k = 0; k < ldl->n; k++)
        size[k] = is_updated[k] = 0;
    for (int k = 0; k < ldl->n; k++) {
        if (size[k] > 0 || (is_updated[k] && ldl->count[k] >= SHORT_COLUMN))
            size[k]++;
        else
            simplicial++;
        if (ldl->parent[k] != NO_PIVOT) {
            size[ldl->parent[k]] += size[k];
            is_updated[ldl->parent[k]] |= ldl->count[k] > 1;
        }
    }
    return simplicial;
}

static void permute(int n, const int *renumbered, int *v, int *spare)
{
    for (int k = 0; k < n; k++)
        spare[renumbered[k]] = v[k];
    memcpy(v, spare, (size_t)n * sizeof *v);
}

/* Puts the simplicial columns first, and the rest in postorder. That changes no fill. */
static void renumber(Ldl *ldl, int *size, int *end)
{
    const int n = ldl->n;
    int *renumbered = ldl->place, roots_end = n;
    int simplicial_end = ldl->simplicial.n = find_simplicial(ldl, size, end);
    for (int k = n - 1; k >= 0; k--) {
        const int parent = ldl->parent[k];
        int *room = parent == NO_PIVOT ? &roots_end : &end[parent];
        renumbered[k] = end[k] = size[k] == 0 ? --simplicial_end : *room - 1;
        *room -= size[k];
        ldl->parent[k] = parent == NO_PIVOT ? NO_PIVOT : renumbered[parent];
    }
    permute(n, renumbered, ldl->node, size);
    permute(n, renumbered, ldl->parent, size);
    permute(n, renumbered, ldl->count, size);
    for (int k = 0; k < n; k++)
        ldl->place[ldl->node[k]] = k;
}

/* The supernode that begins at column k. A column joins its child's if that stores few zeros. */
static Supernode form_supernode(const Ldl *ldl, int k)
{
    Supernode s = {.first = k, .width = 1, .height = ldl->count[k] + 1};
    for (double zeros = 0.0; ldl->parent[k] == k + 1 && s.width < SUPERNODE_WIDTH; k++) {
        const int height = s.width + 1 + ldl->count[k + 1];
        zeros += (double)s.width * (height - s.height);
        if (zeros > SUPERNODE_ZEROS * height * (s.width + 1))
            break;
        s.width++;
        s.height = height;
    }
    return s;
}

static bool form_supernodes(Workspace *z, Ldl *ldl)
{
    renumber(ldl, ldl->offset, ldl->relative);
    for (int k = 0; k < ldl->simplicial.n; k++) {
        ldl->elements += ldl->count[k];
        ldl->work += 0.5 * ldl->count[k] * (ldl->count[k] + 1.0);
    }
    ldl->supernode = minos_take(z, ldl->n - ldl->simplicial.n, sizeof *ldl->supernode);
    if (!minos_fits(z) || ldl->elements >= INT_MAX)
        return false;
    for (int k = ldl->simplicial.n; k < ldl->n; ldl->supernodes++) {
        const Supernode s = ldl->supernode[ldl->supernodes] = form_supernode(ldl, k);
        for (int c = 0; c < s.width; c++) {
            ldl->supernode_of[k++] = ldl->supernodes;
            ldl->elements += s.height - c - 1;
            ldl->work += LDL_DENSE_WORK * 0.5 * (s.height - c) * (s.height - c);
        }
    }
    return true;
}

Status minos_analyse_ldl(Workspace *z, const SparseMatrix *graph, const int *order,
                         Pivoting pivoting, double most_work, Ldl *ldl)
{
    const int n = graph->n;
    *ldl = (Ldl){.n = n,
                 .graph = *graph,
                 .threshold = FIRST_THRESHOLD,
                 .largest_threshold = LARGEST_THRESHOLD};
    int **arrays[] = {&ldl->node,         &ldl->place,  &ldl->parent,  &ldl->count,
                      &ldl->supernode_of, &ldl->offset, &ldl->relative};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        *arrays[k] = take_ints(z, n);
    if (!minos_fits(z))
        return STATUS_NO_ROOM;
    for (int k = 0; k < n; k++)
        ldl->place[ldl->node[k] = order[k]] = k;
    for (int k = 0; k < n; k++)
        REQUIRE(ldl->place[order[k]] == k);
    find_parents(ldl, ldl->offset);
    if (LDL_DENSE_WORK * count_columns(ldl) > most_work)
        return STATUS_WORK_LIMIT;
    if (!(pivoting == STATIC_PIVOTS ? form_supernodes(z, ldl) : minos_form_fronts(z, ldl)))
        return STATUS_NO_ROOM;
    return ldl->work > most_work ? STATUS_WORK_LIMIT : STATUS_OK;
}

static void take_arrays(Workspace *z, Ldl *ldl)
{
    const int n = ldl->n, simplicial = ldl->simplicial.n;
    size_t sparse = 0, dense = 0;
    for (int k = 0; k < simplicial; k++)
        sparse += ldl->count[k];
    ldl->pivot = take_reals(z, n);
    ldl->simplicial = take_matrix(z, n, simplicial, sparse);
    ldl->row_start = take_ints(z, n);
    ldl->by_rows = minos_take(z, sparse, sizeof *ldl->by_rows);
    ldl->waiting = take_ints(z, ldl->supernodes);
    ldl->link = take_ints(z, ldl->supernodes);
    ldl->due = take_ints(z, ldl->supernodes);
    const size_t packed = ldl->supernodes ? SUPERNODE_WIDTH * (SUPERNODE_WIDTH + TILE_COLUMNS) : 0;
    ldl->scratch = take_reals(z, n + packed);
    for (Supernode *s = ldl->supernode; s < ldl->supernode + ldl->supernodes; s++) {
        s->row = take_ints(z, s->height);
        dense += (size_t)s->width * s->height;
    }

    /* A tile may overhang its supernode, so what follows each is cleared. The rest is first touched
     * by a factorization, which can be interrupted. */
    double *value = take_reals(z, dense + TILE_ROWS);
    for (Supernode *s = ldl->supernode; value && s < ldl->supernode + ldl->supernodes; s++) {
        s->value = value;
        value += (size_t)s->width * s->height;
        fill_reals(value, 0.0, TILE_ROWS);
    }
}

static void lay_out_lower(const Ldl *ldl)
{
    const SparseMatrix g = ldl->graph, a = ldl->lower;
    for (int p = 0, count = 0; p < ldl->n; p++) {
        for (int e = g.start[ldl->node[p]], end = g.start[ldl->node[p] + 1]; e < end; e++) {
            a.row[count] = ldl->place[g.row[e]];
            ldl->source[count] = e;
            count += a.row[count] > p;
        }
        a.start[p + 1] = count;
    }
    ENSURE(2 * element_count(&a) == element_count(&g));
}

/* Appends row i to each column and supernode on the path up from pivot k. `next` is the free place
 * in each, and both it and `mark` go by a supernode's first column. */
static void list_path(const Ldl *ldl, int i, int k, int *next, int *mark)
{
    for (; k < ldl->simplicial.n; k = ldl->parent[k]) {
        if (mark[k] == i)
            return;
        mark[k] = i;
        ldl->by_rows[ldl->row_start[i + 1]++] = (RowElement){k, next[k]};
        ldl->simplicial.row[next[k]++] = i;
    }
    while (k != NO_PIVOT && k <= i) {
        const Supernode *s = &ldl->supernode[ldl->supernode_of[k]];
        if (mark[s->first] == i)
            return;
        s->row[next[s->first]++] = mark[s->first] = i;
        k = ldl->parent[s->first + s->width - 1];
    }
}

bool minos_take_ldl(Workspace *z, Ldl *ldl)
{
    const int edges = element_count(&ldl->graph) / 2;
    ldl->diagonal = take_reals(z, ldl->n);
    ldl->lower = take_matrix(z, ldl->n, ldl->n, edges);
    ldl->source = take_ints(z, edges);
    if (!ldl->frontal)
        take_arrays(z, ldl);
    if (!minos_fits(z))
        return false;
    lay_out_lower(ldl);
    if (ldl->frontal)
        return minos_take_fronts(z, ldl);
    const SparseMatrix g = ldl->graph, l = ldl->simplicial;
    int *next = ldl->offset, *mark = ldl->relative;
    ldl->row_start[0] = 0;
    for (int i = 0; i < ldl->n; i++) {
        next[i] = i < l.n ? l.start[i] : 0;
        mark[i] = i < l.n ? i : NO_PIVOT;
        if (i < l.n)
            l.start[i + 1] = l.start[i] + ldl->count[i];
        ldl->row_start[i + 1] = ldl->row_start[i];
        list_path(ldl, i, i, next, mark);
        for (int e = g.start[ldl->node[i]], end = g.start[ldl->node[i] + 1]; e < end; e++)
            if (ldl->place[g.row[e]] < i)
                list_path(ldl, i, ldl->place[g.row[e]], next, mark);
    }
    ENSURE(ldl->row_start[ldl->n] == element_count(&l));
    return true;
}
