/* The factors are of a matrix a little way off, whose pivots are safe in any order. Conjugate
 * residuals then solve with the true one. */
#include "modern/newton/kkt.h"

#include "modern/nonlinear/dense.h"

bool minos_old_take_kkt(Workspace *z, Kkt *kkt)
{
    kkt->guard = take_reals(z, kkt->size);
    kkt->weight = take_reals(z, kkt->size);
    kkt->residual = take_reals(z, kkt->size);
    kkt->solution = take_reals(z, kkt->size);
    for (int k = 0; k < MOST_REFINEMENTS; k++) {
        kkt->direction[k] = take_reals(z, kkt->size);
        kkt->image[k] = take_reals(z, kkt->size);
    }
    return minos_old_take_ldl(z, &kkt->ldl);
}

static void assemble(const Kkt *kkt, double curvature)
{
    const Nlp *nlp = kkt->nlp;
    double *value = kkt->upper.value;
    for (int p = 0; p < kkt->size; p++)
        value[kkt->upper.start[p + 1] - 1] = 0.0;
    for (int k = 0; k < nlp->jacobian.start[nlp->n]; k++)
        value[kkt->jacobian_place[k]] = nlp->jacobian.value[k];
    for (int k = 0; k < nlp->hessian.count; k++) {
        const double h = curvature == 0.0 ? 0.0 : curvature * nlp->hessian.value[k];
        double *place = value + kkt->hessian_place[k];
        *place = nlp->hessian.row[k] == nlp->hessian.column[k] ? *place + h : h;
    }
}

bool minos_old_factorize_kkt(Kkt *kkt, double curvature, const double *d, double slack)
{
    const Nlp *nlp = kkt->nlp;
    const double guard = nlp->m > 0 ? kkt->guard_size : 0.0;
    assemble(kkt, curvature);
    for (int p = 0; p < kkt->size; p++) {
        const int node = kkt->order[p];
        double *diagonal = kkt->upper.value + kkt->upper.start[p + 1] - 1;
        *diagonal += node < nlp->n                 ? d[node]
                     : node - nlp->n < nlp->curved ? -slack
                                                   : -min_of(slack, ROW_SLACK);
        kkt->weight[p] = fabs(*diagonal) > 1.0 ? 1.0 / sqrt(fabs(*diagonal)) : 1.0;
        kkt->guard[p] = node < nlp->n ? guard : -ROW_GUARD * guard;
        *diagonal += kkt->guard[p];
    }
    return minos_old_factorize_ldl(&kkt->ldl, &kkt->upper) == nlp->m;
}

/* The true matrix times x, weighted. */
static void multiply(const Kkt *kkt, const double *x, double *product)
{
    const Columns upper = kkt->upper;
    for (int p = 0; p < kkt->size; p++) {
        const int last = upper.start[p + 1] - 1;
        double sum = (upper.value[last] - kkt->guard[p]) * x[p];
        for (int k = upper.start[p]; k < last; k++) {
            sum += upper.value[k] * x[upper.row[k]];
            product[upper.row[k]] += upper.value[k] * x[p];
        }
        product[p] = sum;
    }
    for (int p = 0; p < kkt->size; p++)
        product[p] *= kkt->weight[p];
}

/* Finds direction k, whose image is orthogonal to the earlier ones. Returns its squared length. */
static double extend(Kkt *kkt, int k, const double *squares)
{
    const int n = kkt->size;
    double *direction = kkt->direction[k], *image = kkt->image[k];
    for (int p = 0; p < n; p++)
        direction[p] = kkt->residual[p] / kkt->weight[p];
    minos_old_solve_ldl(&kkt->ldl, direction);
    multiply(kkt, direction, image);
    for (int l = 0; l < k; l++) {
        const double t = -minos_old_scalar_product(n, image, kkt->image[l]) / squares[l];
        minos_old_add_multiple(n, t, kkt->image[l], image);
        minos_old_add_multiple(n, t, kkt->direction[l], direction);
    }
    return minos_old_scalar_product(n, image, image);
}

double minos_old_solve_kkt(Kkt *kkt, double *v, double wanted)
{
    const int n = kkt->size;
    double squares[MOST_REFINEMENTS];
    for (int p = 0; p < n; p++) {
        kkt->residual[p] = kkt->weight[p] * v[kkt->order[p]];
        kkt->solution[p] = 0.0;
    }
    const double first = minos_old_scalar_product(n, kkt->residual, kkt->residual);
    double left = first;
    for (int k = 0; k < MOST_REFINEMENTS && left > wanted * wanted * first; k++) {
        squares[k] = extend(kkt, k, squares);
        const double gain = minos_old_scalar_product(n, kkt->residual, kkt->image[k]),
                     t = gain / squares[k];
        if (!isfinite(t) || (k > 0 && t * gain < LEAST_GAIN * left))
            break;
        minos_old_add_multiple(n, t, kkt->direction[k], kkt->solution);
        minos_old_add_multiple(n, -t, kkt->image[k], kkt->residual);
        left = minos_old_scalar_product(n, kkt->residual, kkt->residual);
    }
    for (int p = 0; p < n; p++)
        v[kkt->order[p]] = kkt->solution[p];
    return first == 0.0 ? 0.0 : isfinite(left) ? sqrt(left / first) : INFINITY;
}
