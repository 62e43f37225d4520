/* The proof of "infeasible": Farkas's lemma. Every point has pi'A x = 0, so there is none if the
 * bounds keep that sum from zero. */
#include "period/core/kernels.h"
#include "verdict/proofs.h"

/* A sum this small beside its terms is taken for zero, so the proof holds for data that close. */
static const double CANCELLED = 1e-9;

/* The rounding error of the sum over the bounds, relative to its terms. */
static const double ROUNDING = 1e-15;

/* Multipliers below these shares of the largest may be noise. Each choice gives its own proof. */
static const double CUTS[] = {0.0, 1e-14, 1e-12, 1e-10, 1e-8};

typedef struct {
    double gap;  /* by which the finite bounds keep pi'A x below zero */
    double leak; /* the sum of the coefficients through which infinite ones could make that up */
} Margin;

static Margin margin_of(const Problem *pb, const double *pi, double sign, double cut)
{
    const Matrix *a = &pb->a;
    Margin margin = {0.0, 0.0};
    for (int j = 1; j <= a->n; j++) {
        double t = 0.0, terms = 0.0;
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
            const int i = a->ha[k];
            if (fabs(pi[i]) > cut && i > pb->jacobian.m && !is_free(a, lpcom_.krhs + i)) {
                t += sign * pi[i] * a->a[k];
                terms += fabs(pi[i] * a->a[k]);
            }
        }
        const double bound = t > 0.0 ? a->bu[j] : a->bl[j];
        if (fabs(t) <= CANCELLED * terms && a->bl[j] < a->bu[j])
            continue;
        if (is_finite_bound(bound))
            margin.gap -= t * bound + ROUNDING * terms * fabs(bound);
        else
            margin.leak += fabs(t);
    }
    return margin;
}

double minos_old_least_feasible_size(const Problem *pb, const double *pi)
{
    const double largest = minos_largest(pb->a.m, pi);
    double size = 0.0;
    for (size_t k = 0; k < sizeof CUTS / sizeof *CUTS; k++)
        for (int sign = 1; sign >= -1; sign -= 2) {
            const Margin margin = margin_of(pb, pi, sign, CUTS[k] * largest);
            if (margin.gap > 0.0 && margin.leak == 0.0)
                return INFINITY;
            if (margin.gap > 0.0)
                size = max_of(size, margin.gap / margin.leak);
        }
    return size;
}

bool minos_old_check_certificate(const Problem *pb, const double *pi)
{
    return minos_old_least_feasible_size(pb, pi) == INFINITY;
}
