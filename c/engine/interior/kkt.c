/* Assembling, factorizing and solving. The refinement is by generalized conjugate residuals
 * (Eisenstat, Elman and Schultz 1983), with the factors as preconditioner. Unlike plain iterative
 * refinement, that converges quickly where the regularization is large in a few directions. */
#include "engine/interior/kkt.h"

#include "engine/interior/kkt_order.h"
#include "linalg/border.h"
#include "linalg/vector.h"

/* A refinement that removes less than this share of the squared residual has met rounding error, or
 * rows that contradict one another. */
static const double LEAST_GAIN = 0.05;

/* Where delays multiply the work by more than this, rows are reaching their fronts too early. */
static const double DELAY_GROWTH = 4.0;

/* Puts an edge in the lists of both its nodes, which fill from their ends. Until there are lists,
 * it is only counted. */
static inline void add_edge(const Kkt *kkt, bool counting, int i, int j, int entry)
{
    const SparseMatrix g = kkt->graph;
    if (counting) {
        g.start[i]++;
        g.start[j]++;
        return;
    }
    const int e = --g.start[i], f = --g.start[j];
    g.row[e] = j;
    g.row[f] = i;
    kkt->entry[e] = kkt->entry[f] = entry;
}

static void add_edges(const Kkt *kkt, bool counting)
{
    const SparseMatrix a = kkt->nlp->jacobian;
    const Triplets h = kkt->nlp->hessian;
    const SparseMatrix *u = &kkt->nlp->border;
    for (int b = 0; b < u->n; b++)
        for (int k = u->start[b]; k < border_end(u, b); k++)
            add_edge(kkt, counting, u->row[k], a.n + a.m + b, element_count(&a) + h.count + k);
    for (int j = a.n - 1; j >= 0; j--)
        for (int k = a.start[j + 1] - 1; k >= a.start[j]; k--)
            add_edge(kkt, counting, j, a.n + a.row[k], k);
    for (int k = h.count - 1; k >= 0; k--)
        if (h.row[k] != h.column[k])
            add_edge(kkt, counting, h.row[k], h.column[k], element_count(&a) + k);
}

Status minos_analyse_kkt(Workspace *z, const Nlp *nlp, const Settings *settings,
                         Interrupt interrupt, Pivoting pivoting, double most_work, Kkt *kkt)
{
    const int size = nlp->n + nlp->m + nlp->border.n;
    const size_t most = 2 * ((size_t)element_count(&nlp->jacobian) + nlp->hessian.count +
                             element_count(&nlp->border));
    *kkt = (Kkt){.nlp = nlp,
                 .interrupt = interrupt,
                 .primal_regularization = settings->interior.primal_regularization,
                 .dual_regularization = settings->interior.dual_regularization,
                 .graph = {.m = size, .n = size, .start = minos_take_zero_ints(z, size)}};
    kkt->graph.row = take_ints(z, most);
    kkt->entry = take_ints(z, most);
    if (!minos_fits(z))
        return STATUS_NO_ROOM;
    add_edges(kkt, true);
    for (int k = 0; k < size; k++)
        kkt->graph.start[k + 1] += kkt->graph.start[k];
    add_edges(kkt, false);
    return minos_order_kkt(z, kkt, pivoting, most_work);
}

static bool take_factors(Workspace *z, const Kkt *kkt, Ldl *ldl)
{
    if (!minos_take_ldl(z, ldl))
        return false;
    ldl->interrupt = kkt->interrupt;
    for (int k = 0; k < element_count(&ldl->lower); k++)
        ldl->source[k] = kkt->entry[ldl->source[k]];
    return true;
}

bool minos_take_kkt(Workspace *z, Kkt *kkt)
{
    Ldl *ldl = &kkt->ldl;
    double **vectors[] = {&kkt->hessian_diagonal, &kkt->true_diagonal, &kkt->weight, &kkt->residual,
                          &kkt->solution};
    for (size_t k = 0; k < sizeof vectors / sizeof *vectors; k++)
        *vectors[k] = take_reals(z, ldl->n);
    for (int k = 0; k < KKT_REFINEMENTS; k++) {
        kkt->direction[k] = take_reals(z, ldl->n);
        kkt->image[k] = take_reals(z, ldl->n);
    }
    kkt->sign = minos_take(z, ldl->n, sizeof *kkt->sign);
    if (!take_factors(z, kkt, ldl))
        return false;
    for (int p = 0; p < ldl->n; p++)
        kkt->sign[p] = ldl->node[p] < kkt->nlp->n ? 1 : -1;
    kkt->z = z;
    return true;
}

/* Takes new factors with the rows paired, if those promise half the work of the last. */
static void reorder_in_pairs(Kkt *kkt)
{
    Workspace *z = kkt->z;
    const Workspace before = *z;
    const double most_work = kkt->ldl.growth * kkt->ldl.work / 2.0;
    int *order = take_ints(z, kkt->ldl.n);
    Ldl paired;
    kkt->has_tried_pairs = true;
    if (order && minos_order_kkt_in_pairs(z, kkt, order) &&
        minos_analyse_ldl(z, &kkt->graph, order, THRESHOLD_PIVOTS, most_work, &paired) ==
            STATUS_OK &&
        take_factors(z, kkt, &paired)) {
        kkt->ldl = paired;
    } else {
        *z = before;
    }
}

void minos_load_kkt(Kkt *kkt, double hessian_weight)
{
    const Ldl *ldl = &kkt->ldl;
    const Triplets h = kkt->nlp->hessian;
    const double *jacobian = kkt->nlp->jacobian.value;
    const int elements = element_count(&kkt->nlp->jacobian);
    const SparseMatrix *u = &kkt->nlp->border;
    if (ldl->growth > DELAY_GROWTH && !kkt->has_tried_pairs)
        reorder_in_pairs(kkt);
    for (int k = 0, end = element_count(&ldl->lower); k < end; k++) {
        const int entry = ldl->source[k], in_h = entry - elements;
        ldl->lower.value[k] = in_h < 0                ? jacobian[entry]
                              : hessian_weight == 0.0 ? 0.0
                              : in_h < h.count        ? hessian_weight * h.value[in_h]
                                                      : hessian_weight * u->value[in_h - h.count];
    }
    fill_reals(kkt->hessian_diagonal, 0.0, ldl->n);
    for (int k = 0; k < h.count && hessian_weight != 0.0; k++)
        if (h.row[k] == h.column[k])
            kkt->hessian_diagonal[ldl->place[h.row[k]]] += hessian_weight * h.value[k];
    kkt->negative_pivots = kkt->nlp->m;
    for (int b = 0; b < u->n; b++) {
        const double d = hessian_weight == 0.0 ? 1.0 : hessian_weight * u->value[border_end(u, b)];
        kkt->hessian_diagonal[ldl->place[ldl->n - u->n + b]] = d;
        kkt->negative_pivots += d < 0.0;
    }
}

Inertia minos_factorize_kkt(Kkt *kkt, const double *d, double e_nonlinear, double e_linear)
{
    const Nlp *nlp = kkt->nlp;
    Ldl *ldl = &kkt->ldl;

    /* With no rows, a definite matrix is safe as it is. */
    const double primal = ldl->n > nlp->n ? kkt->primal_regularization : 0.0;
    for (int p = 0; p < ldl->n; p++) {
        const int node = ldl->node[p], i = node - nlp->n;
        kkt->true_diagonal[p] = i < 0                     ? kkt->hessian_diagonal[p] + d[node]
                                : i < nlp->nonlinear_rows ? -e_nonlinear
                                : i < nlp->m              ? -e_linear
                                                          : kkt->hessian_diagonal[p];
        ldl->diagonal[p] = kkt->true_diagonal[p] + (i < 0 ? primal : -kkt->dual_regularization);
    }
    kkt->has_weights = false;
    const int negative = minos_factorize_ldl(ldl, kkt->is_quasidefinite ? kkt->sign : NULL);
    return negative == kkt->negative_pivots  ? INERTIA_RIGHT
           : negative > kkt->negative_pivots ? INERTIA_CURVES_DOWN
                                             : INERTIA_SINGULAR;
}

/* The power is Ipopt's. */
bool minos_raise_kkt_threshold(Kkt *kkt)
{
    Ldl *ldl = &kkt->ldl;
    if (!ldl->frontal || ldl->threshold >= ldl->largest_threshold)
        return false;
    ldl->threshold = min_of(pow(ldl->threshold, 0.75), ldl->largest_threshold);
    return true;
}

/* An equation with a huge diagonal would otherwise be all that the residual shows. */
static void find_weights(Kkt *kkt)
{
    for (int p = 0; p < kkt->ldl.n; p++) {
        const double size = fabs(kkt->true_diagonal[p]);
        kkt->weight[p] = size > 1.0 ? 1.0 / sqrt(size) : 1.0;
    }
    kkt->has_weights = true;
}

/* The true matrix times x, weighted. */
static void multiply(const Kkt *kkt, const double *x, double *product)
{
    const SparseMatrix a = kkt->ldl.lower;
    fill_reals(product, 0.0, a.n);
    for (int p = 0; p < a.n; p++) {
        const double own = x[p];
        double sum = product[p] + kkt->true_diagonal[p] * own;
        for (long k = a.start[p], end = a.start[p + 1]; k < end; k++) {
            sum += a.value[k] * x[a.row[k]];
            product[a.row[k]] += a.value[k] * own;
        }
        product[p] = kkt->weight[p] * sum;
    }
}

/* Finds direction k, whose image is orthogonal to the earlier ones. Returns its squared length. */
static double add_direction(const Kkt *kkt, int k, const double *squares)
{
    const int n = kkt->ldl.n;
    double *direction = kkt->direction[k], *image = kkt->image[k];
    for (int p = 0; p < n; p++)
        direction[p] = kkt->residual[p] / kkt->weight[p];
    minos_solve_ldl(&kkt->ldl, direction);
    multiply(kkt, direction, image);
    for (int l = 0; l < k; l++) {
        const double t = -minos_dot_product(n, image, kkt->image[l]) / squares[l];
        minos_axpy(n, t, kkt->image[l], image);
        minos_axpy(n, t, kkt->direction[l], direction);
    }
    return minos_dot_product(n, image, image);
}

/* Replaces the right-hand side in `solution`. */
static double solve_and_refine(Kkt *kkt, double wanted)
{
    const int n = kkt->ldl.n;
    double squares[KKT_REFINEMENTS];
    if (!kkt->has_weights)
        find_weights(kkt);
    for (int p = 0; p < n; p++) {
        kkt->residual[p] = kkt->weight[p] * kkt->solution[p];
        kkt->solution[p] = 0.0;
    }
    const double first = minos_dot_product(n, kkt->residual, kkt->residual);
    double left = first;
    for (int k = 0; k < KKT_REFINEMENTS && left > wanted * wanted * first; k++) {
        squares[k] = add_direction(kkt, k, squares);
        const double gain = minos_dot_product(n, kkt->residual, kkt->image[k]);
        const double t = gain / squares[k];
        if (!isfinite(t) || (k > 0 && t * gain < LEAST_GAIN * left))
            break;
        minos_axpy(n, t, kkt->direction[k], kkt->solution);
        minos_axpy(n, -t, kkt->image[k], kkt->residual);
        left = minos_dot_product(n, kkt->residual, kkt->residual);
    }
    return first == 0.0 ? 0.0 : isfinite(left) ? sqrt(left / first) : INFINITY;
}

double minos_solve_kkt(Kkt *kkt, double *v, double wanted)
{
    const Ldl *ldl = &kkt->ldl;
    double residual = 0.0;
    const int size = kkt->nlp->n + kkt->nlp->m;
    fill_reals(kkt->solution, 0.0, size < ldl->n ? ldl->n : 0);
    for (int k = 0; k < size; k++)
        kkt->solution[ldl->place[k]] = v[k];
    if (wanted == INFINITY)
        minos_solve_ldl(ldl, kkt->solution);
    else
        residual = solve_and_refine(kkt, wanted);
    for (int k = 0; k < size; k++)
        v[k] = kkt->solution[ldl->place[k]];
    return residual;
}
