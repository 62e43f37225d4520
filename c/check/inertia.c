/* The second-order test by inertia. With H the Hessian and A the rows that hold, both on the
 * columns that may move, the matrix
 *
 *     [ H + shift I    A'      ]
 *     [ A             -delta I ]
 *
 * has one negative pivot for each row only if H + shift I is positive definite where A d = 0 (Gould
 * 1985). That settles what a few steps of conjugate gradients can only sample. */
#include "base/random.h"
#include "check/probe.h"
#include "linalg/border.h"
#include "linalg/ldl/ldl.h"

/* H and the rows are scaled to elements of at most 1. Pivots of delta then leave errors of
 * DBL_EPSILON / delta, and the least shift must stand above those. */
static const double DUAL_REGULARIZATION = 1e-8, LEAST_SHIFT = 1e-7;

/* A factorization may take the work of so many passes through the matrix, which is a few times that
 * of the search that it spares; and never less than the second figure, a few milliseconds. */
static const double PASSES = 1000.0, LEAST_WORK = 1e7;

/* The shift comes within a factor of 4/3 of the most negative eigenvalue, so that each step of
 * inverse iteration gains a factor of 4 on all that are not negative. */
enum { BISECTIONS = 3, INVERSE_ITERATIONS = 12 };

/* A flat direction stands out after fewer, since its eigenvalue is far below the rest. */
enum { FLAT_ITERATIONS = 3 };

/* A diagonal that dominates by this share leaves no flat direction but its own. */
static const double STRICTLY = 1e-2;

typedef struct {
    const Probe *t;
    int columns, borders, nodes; /* the columns come first, and H's border from `borders` on */
    int *column_node, *row_node; /* or -1 */
    double *diagonal, *row_scale;
    double largest;     /* about the norm of H, before it was scaled */
    SparseMatrix graph; /* the rest, in both triangles */
    int *next;          /* place in each column of it */
    Ldl ldl;
} Kkt;

/* A row whose logical may move holds nothing back. */
static void number_nodes(Kkt *k)
{
    const Probe *t = k->t;
    for (int j = 0; j < t->n; j++)
        k->column_node[j] = j < t->model->structurals && t->freedom[j] != HELD ? k->nodes++ : -1;
    k->columns = k->nodes;
    for (int i = 0; i < t->a->m; i++)
        k->row_node[i] = t->freedom[logical_column(t->a, i)] == HELD ? k->nodes++ : -1;
    k->borders = k->nodes;
    k->nodes += t->border.n;
}

/* Until the graph has been taken, this only counts. */
static void add_pair(Kkt *k, int u, int v, double value)
{
    if (u < 0 || v < 0 || value == 0.0)
        return;
    if (u == v) {
        k->diagonal[u] += k->graph.row ? value : 0.0;
        return;
    }
    const int here = k->next[u]++, there = k->next[v]++;
    if (!k->graph.row)
        return;
    k->graph.row[here] = v;
    k->graph.row[there] = u;
    k->graph.value[here] = k->graph.value[there] = value;
}

static void add_hessian(Kkt *k, const SparseMatrix *h, double weight, bool has_both_triangles)
{
    const double *size = k->t->size;
    for (int j = 0; j < h->n; j++)
        for (int e = h->start[j]; e < h->start[j + 1] && k->column_node[j] >= 0; e++)
            if (h->row[e] <= j || !has_both_triangles)
                add_pair(k, k->column_node[h->row[e]], k->column_node[j],
                         weight * h->value[e] * size[h->row[e]] * size[j]);
}

static void add_elements(Kkt *k)
{
    const Probe *t = k->t;
    const SparseMatrix *a = t->a;
    add_hessian(k, &t->model->q, t->model->sense, true);
    add_hessian(k, &t->hessian, 1.0, false);
    for (int j = 0; j < t->model->structurals; j++)
        for (int e = a->start[j]; e < a->start[j + 1] && k->column_node[j] >= 0; e++)
            add_pair(k, k->row_node[a->row[e]], k->column_node[j], a->value[e] * t->size[j]);
    const SparseMatrix *u = &t->border;
    for (int b = 0; b < u->n; b++) {
        for (int e = u->start[b]; e < border_end(u, b); e++)
            add_pair(k, k->borders + b, k->column_node[u->row[e]],
                     u->value[e] * t->size[u->row[e]]);
        k->diagonal[k->borders + b] = u->value[border_end(u, b)];
    }
}

/* The sum, over the border, of the largest row sum of each term. */
static double norm_of_border(const Kkt *k)
{
    const SparseMatrix *g = &k->graph;
    double norm = 0.0;
    for (int v = k->borders; v < k->nodes; v++) {
        const int count = g->start[v + 1] - g->start[v];
        const double *u = g->value + g->start[v];
        norm += minos_norm_inf(count, u) * minos_norm_1(count, u);
    }
    return norm;
}

static bool assemble(Workspace *z, Kkt *k)
{
    k->column_node = take_ints(z, k->t->n);
    k->row_node = take_ints(z, k->t->a->m);
    if (!minos_fits(z))
        return false;
    number_nodes(k);
    k->next = minos_take_zero_ints(z, k->nodes);
    k->diagonal = minos_take_zeros(z, k->nodes);
    k->row_scale = take_reals(z, k->nodes);
    if (!minos_fits(z))
        return false;
    add_elements(k);
    size_t elements = 0;
    for (int v = 0; v < k->nodes; v++)
        elements += k->next[v];
    k->graph = take_matrix(z, k->nodes, k->nodes, elements);
    if (!minos_fits(z))
        return false;
    for (int v = 0; v < k->nodes; v++) {
        k->graph.start[v + 1] = k->graph.start[v] + k->next[v];
        k->next[v] = k->graph.start[v];
    }
    add_elements(k);
    return true;
}

/* Returns false if H is diagonally dominant, and so needs no factors. A QP has no terms of higher
 * order, so for that it need not be strictly so. */
static bool scale_unless_dominant(Kkt *k)
{
    const SparseMatrix *g = &k->graph;
    const double weight = is_quadratic_program(k->t->model) ? 1.0 : 1.0 + STRICTLY;
    double largest = minos_norm_inf(k->columns, k->diagonal), deficit = 0.0;
    for (int v = 0; v < k->columns; v++) {
        double sum = 0.0;
        for (int e = g->start[v]; e < g->start[v + 1] && g->row[e] < k->columns; e++)
            sum += fabs(g->value[e]); /* the elements of H were added first */
        largest = max_of(largest, sum);
        deficit = max_of(deficit, weight * sum - k->diagonal[v]);
    }
    const double border = norm_of_border(k);
    k->largest = largest += border;
    if (border == 0.0 && deficit <= LEAST_SHIFT * largest)
        return false;
    for (int v = k->columns; v < k->nodes; v++)
        k->row_scale[v] =
            v < k->borders ? minos_norm_inf(g->start[v + 1] - g->start[v], g->value + g->start[v])
                           : sqrt(largest);
    for (int v = 0; v < k->nodes; v++) {
        k->diagonal[v] /= v < k->columns ? largest : 1.0;
        for (int e = g->start[v]; e < g->start[v + 1]; e++) {
            const int later = g->row[e] > v ? g->row[e] : v;
            g->value[e] /= later < k->columns ? largest : k->row_scale[later];
        }
    }
    return true;
}

static bool take_factors(Workspace *z, Kkt *k)
{
    const double pass = element_count(&k->graph) + (double)k->nodes;
    int *order = take_ints(z, k->nodes);
    return order && minos_order_pivots(z, &k->graph, order) &&
           minos_analyse_ldl(z, &k->graph, order, STATIC_PIVOTS, max_of(PASSES * pass, LEAST_WORK),
                             &k->ldl) == STATUS_OK &&
           minos_take_ldl(z, &k->ldl);
}

static bool is_definite(Kkt *k, double shift)
{
    Ldl *ldl = &k->ldl;
    int negative = 0;
    for (int p = 0; p < k->nodes; p++) {
        const int v = ldl->node[p];
        ldl->diagonal[p] = v < k->columns   ? k->diagonal[v] + shift
                           : v < k->borders ? -DUAL_REGULARIZATION
                                            : k->diagonal[v];
        negative += v >= k->columns && ldl->diagonal[p] < 0.0;
    }
    for (int e = 0; e < element_count(&ldl->lower); e++)
        ldl->lower.value[e] = k->graph.value[ldl->source[e]];
    return minos_factorize_ldl(ldl, NULL) == negative;
}

/* Leaves factors with a shift just beyond the most negative eigenvalue, which is at least -2. */
static bool find_shift(Kkt *k)
{
    double low = LEAST_SHIFT, high = 10.0 * low;
    for (; !is_definite(k, high); high *= 10.0) {
        if (high > 2.0)
            return false;
        low = high;
    }
    for (int step = 0; step < BISECTIONS; step++) {
        const double middle = sqrt(low * high);
        *(is_definite(k, middle) ? &high : &low) = middle;
    }
    return is_definite(k, high);
}

/* Gives the logicals the rates that go with those of the structurals. */
static void complete_direction(const Probe *t, double *direction)
{
    fill_reals(t->by_rows, 0.0, t->a->m);
    for (int j = 0; j < logical_column(t->a, 0); j++)
        add_column(t->a, j, -direction[j] * t->size[j], t->by_rows);
    for (int i = 0; i < t->a->m; i++)
        direction[logical_column(t->a, i)] = t->by_rows[i] / t->size[logical_column(t->a, i)];
}

/* The direction of least curvature, by inverse iteration: in sizes, with a largest element of 1.
 * If `flat` it is least for its move of the nonlinear columns, in their true sizes. */
static bool find_eigenvector(Kkt *k, bool flat, double *direction)
{
    const Probe *t = k->t;
    double *v = k->row_scale;
    uint64_t random = 0;
    for (int j = 0; j < t->n; j++)
        direction[j] = k->column_node[j] >= 0 ? next_random(&random) - 0.5 : 0.0;
    for (int step = 0; step < (flat ? FLAT_ITERATIONS : INVERSE_ITERATIONS); step++) {
        fill_reals(v, 0.0, k->nodes);
        for (int j = 0; j < (flat ? t->nonlinear_columns : t->n); j++) {
            const double stretch = flat ? t->size[j] / t->check->size[j] : 1.0;
            if (k->column_node[j] >= 0)
                v[k->ldl.place[k->column_node[j]]] = direction[j] * stretch * stretch;
        }
        minos_solve_ldl(&k->ldl, v);
        for (int j = 0; j < t->n; j++)
            direction[j] = k->column_node[j] >= 0 ? v[k->ldl.place[k->column_node[j]]] : 0.0;
        const double norm = minos_norm_inf(t->n, direction);
        if (!(norm > 0.0 && norm < INFINITY))
            return false;
        for (int j = 0; j < t->n; j++)
            direction[j] /= norm;
    }
    complete_direction(t, direction);
    return true;
}

/* For a dominant diagonal: a random direction among the columns that are flat. */
static Curvature pick_flat_columns(const Kkt *k, double *direction)
{
    const Probe *t = k->t;
    Curvature curvature = CURVES_UP;
    uint64_t random = 0;
    fill_reals(direction, 0.0, t->n);
    for (int j = 0; j < t->nonlinear_columns; j++) {
        const double stretch = t->size[j] / t->check->size[j];
        if (k->column_node[j] >= 0 &&
            k->diagonal[k->column_node[j]] <= minos_flat_curvature(t) * stretch * stretch) {
            direction[j] = (0.5 + next_random(&random)) / stretch;
            direction[j] *= t->freedom[j] == DOWNWARDS ? -1.0 : 1.0;
            curvature = IS_FLAT;
        }
    }
    complete_direction(t, direction);
    return curvature;
}

static Curvature find_flat_direction(Kkt *k, double *direction)
{
    const Probe *t = k->t;
    if (!find_eigenvector(k, true, direction))
        return CURVES_UP;
    for (int j = 0; j < t->nonlinear_columns; j++)
        t->move[j] = direction[j] * t->size[j];
    minos_apply_lagrangian_hessian(t, t->move);
    const double curvature = minos_dot_product(t->nonlinear_columns, t->gradient, t->move);
    return minos_is_flat(t, curvature - LEAST_SHIFT * k->largest) ? IS_FLAT : CURVES_UP;
}

Curvature minos_test_inertia(const Probe *t, double *direction)
{
    const bool may_be_flat = !is_quadratic_program(t->model);
    Workspace z = *t->check->z;
    Kkt k = {.t = t};
    if (!assemble(&z, &k))
        return CURVATURE_UNKNOWN;
    if (!scale_unless_dominant(&k))
        return may_be_flat ? pick_flat_columns(&k, direction) : CURVES_UP;
    if (!take_factors(&z, &k))
        return CURVATURE_UNKNOWN;
    if (is_definite(&k, LEAST_SHIFT))
        return may_be_flat ? find_flat_direction(&k, direction) : CURVES_UP;
    return find_shift(&k) && find_eigenvector(&k, false, direction) ? CURVES_DOWN
                                                                    : CURVATURE_UNKNOWN;
}
