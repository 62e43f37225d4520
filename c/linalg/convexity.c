/* Q is scaled to a unit diagonal and tried for diagonal dominance, which spares most
 * factorizations. Otherwise it is convex if, with a small shift, it has only positive pivots. */
#include "linalg/convexity.h"

#include "linalg/ldl/ldl.h"
#include "linalg/vector.h"

#include <math.h>

/* Data printed to six figures leave a singular Q with eigenvalues about this far below zero. */
static const double SHIFT = 1e-5;

/* Sets 1 / sqrt(diagonal), or 0 for a column that is fixed or empty. False if some diagonal element
 * rules out convexity. */
static bool find_scales(const SparseMatrix *q, int sense, const double *lower, const double *upper,
                        double *scale)
{
    for (int j = 0; j < q->n; j++) {
        double diagonal = 0.0;
        bool coupled = false;
        for (int k = q->start[j]; k < q->start[j + 1] && lower[j] < upper[j]; k++)
            if (q->row[k] == j)
                diagonal += sense * q->value[k];
            else
                coupled |= q->value[k] != 0.0 && lower[q->row[k]] < upper[q->row[k]];
        if (diagonal < 0.0 || (diagonal == 0.0 && coupled))
            return false;
        scale[j] = diagonal > 0.0 ? 1.0 / sqrt(diagonal) : 0.0;
    }
    return true;
}

/* Gershgorin's test, on Q as it stands and as it is scaled. Each sum has 1 for the diagonal. */
static bool is_dominant(const SparseMatrix *q, const double *scale)
{
    bool plain = true, scaled = true;
    for (int j = 0; j < q->n && (plain || scaled); j++) {
        double sum = 0.0, scaled_sum = 0.0;
        for (int k = q->start[j]; k < q->start[j + 1]; k++) {
            sum += scale[q->row[k]] > 0.0 ? fabs(q->value[k]) : 0.0;
            scaled_sum += fabs(q->value[k]) * scale[q->row[k]];
        }
        plain &= sum * scale[j] * scale[j] <= 2.0 + SHIFT;
        scaled &= scaled_sum * scale[j] <= 2.0 + SHIFT;
    }
    return plain || scaled;
}

static Convexity test_pivots(Workspace *z, const SparseMatrix *q, int sense, const double *scale,
                             double most_work)
{
    const SparseMatrix graph = take_matrix(z, q->n, q->n, element_count(q));
    int *order = take_ints(z, q->n);
    if (!minos_fits(z))
        return CONVEXITY_UNKNOWN;
    for (int j = 0, count = 0; j < q->n; j++) {
        for (int k = q->start[j]; k < q->start[j + 1]; k++) {
            const int i = graph.row[count] = q->row[k];
            graph.value[count] = sense * q->value[k] * scale[i] * scale[j];
            count += i != j && scale[i] > 0.0 && scale[j] > 0.0;
        }
        graph.start[j + 1] = count;
    }
    Ldl ldl;
    if (!minos_order_pivots(z, &graph, order) ||
        minos_analyse_ldl(z, &graph, order, STATIC_PIVOTS, most_work, &ldl) != STATUS_OK ||
        !minos_take_ldl(z, &ldl))
        return CONVEXITY_UNKNOWN;
    fill_reals(ldl.diagonal, 1.0 + SHIFT, q->n);
    for (int k = 0; k < element_count(&ldl.lower); k++)
        ldl.lower.value[k] = graph.value[ldl.source[k]];
    return minos_factorize_ldl(&ldl, NULL) == 0 ? CONVEX : NOT_CONVEX;
}

Convexity minos_convexity(Workspace *z, const SparseMatrix *q, int sense, const double *lower,
                          const double *upper, double most_work)
{
    Workspace scratch = *z;
    double *scale = take_reals(&scratch, q->n);
    if (!scale)
        return CONVEXITY_UNKNOWN;
    if (!find_scales(q, sense, lower, upper, scale))
        return NOT_CONVEX;
    return is_dominant(q, scale) ? CONVEX : test_pivots(&scratch, q, sense, scale, most_work);
}
