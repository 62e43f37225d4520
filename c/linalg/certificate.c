/* Every point has pi'A x = 0, so there is none if the bounds keep that sum from zero. */
#include "linalg/certificate.h"

#include "base/model.h"
#include "linalg/vector.h"

/* A sum this small beside its terms is taken for zero, so the proof holds for data that close. */
static const double CANCELLED = 1e-9;

/* The rounding error of the sum over the bounds, relative to its terms. */
static const double ROUNDING = 1e-15;

/* Multipliers below these shares of the largest may be noise. Each choice gives its own proof. */
static const double CUTS[] = {0.0, 1e-14, 1e-12, 1e-10, 1e-8};

typedef struct {
    const SparseMatrix *a;
    const double *lower, *upper, *pi;
    int first_row;
} Candidate;

typedef struct {
    double gap;  /* by which the finite bounds keep the sum below zero */
    double leak; /* the sum of the coefficients through which infinite ones could make that up */
} Margin;

static bool takes_part(const Candidate *c, int i, double cut)
{
    const int logical = logical_column(c->a, i);
    return fabs(c->pi[i]) > cut && i >= c->first_row &&
           !has_no_bounds(c->lower[logical], c->upper[logical]);
}

/* Adds the most that t x can be, where t is a sum of terms with this total magnitude. */
static void add_term(Margin *margin, double t, double terms, double lower, double upper)
{
    const double bound = t > 0.0 ? upper : lower;
    if (isfinite(bound))
        margin->gap -= t * bound + ROUNDING * terms * fabs(bound);
    else
        margin->leak += fabs(t);
}

static double size_shown_by(Margin margin)
{
    if (!(margin.gap > 0.0))
        return 0.0;
    return margin.leak == 0.0 ? INFINITY : margin.gap / margin.leak;
}

static double size_with_cut(const Candidate *c, double cut)
{
    const SparseMatrix *a = c->a;
    Margin plus = {0.0, 0.0}, minus = {0.0, 0.0}; /* for pi and for -pi */
    for (int j = 0; j < a->n; j++) {
        double t = 0.0, terms = 0.0;
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            if (takes_part(c, a->row[k], cut)) {
                t += c->pi[a->row[k]] * a->value[k];
                terms += fabs(c->pi[a->row[k]] * a->value[k]);
            }
        if (fabs(t) <= CANCELLED * terms && c->lower[j] < c->upper[j])
            continue;
        add_term(&plus, t, terms, c->lower[j], c->upper[j]);
        add_term(&minus, -t, terms, c->lower[j], c->upper[j]);
    }
    return max_of(size_shown_by(plus), size_shown_by(minus));
}

static bool has_magnitude_between(int m, const double *pi, double above, double most)
{
    for (int i = 0; i < m; i++)
        if (fabs(pi[i]) > above && fabs(pi[i]) <= most)
            return true;
    return false;
}

double minos_least_feasible_size(const SparseMatrix *a, const double *lower, const double *upper,
                                 int first_row, const double *pi)
{
    const Candidate c = {a, lower, upper, pi, first_row};
    const double largest = minos_norm_inf(a->m, pi);
    double size = 0.0;
    for (size_t k = 0; k < sizeof CUTS / sizeof *CUTS && size < INFINITY; k++)
        if (k == 0 || has_magnitude_between(a->m, pi, CUTS[k - 1] * largest, CUTS[k] * largest))
            size = max_of(size, size_with_cut(&c, CUTS[k] * largest));
    return size;
}
