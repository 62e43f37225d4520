/* Every point has pi'A x = 0, so there is none if the bounds keep that sum from zero. */
#include "linalg/certificate.h"

#include "base/measures.h"
#include "linalg/vector.h"

/* A sum this small beside its terms is taken for zero, so the proof holds for data that close. */
static const double CANCELLED = 1e-9;

/* A bound that is left out of a conflict no longer keeps its column near, so that sum must be
 * little more than the rounding error of the multipliers. */
static const double CANCELLED_WITHOUT_BOUNDS = 1e-13;

/* The rounding error of the sum over the bounds, relative to its terms. */
static const double ROUNDING = 1e-15;

/* Multipliers below these shares of the largest may be noise. Each choice gives its own proof. */
static const double CUTS[] = {0.0, 1e-14, 1e-12, 1e-10, 1e-8};

typedef struct {
    const SparseMatrix *a;
    const double *lower, *upper, *pi;
    int first_row;
    double cancelled;
} Candidate;

typedef struct {
    double gap;  /* by which the finite bounds keep the sum below zero */
    double leak; /* the sum of the coefficients through which infinite ones could make that up */
    int bounds;  /* the finite ones that take part */
} Margin;

/* An element of pi'A, and the total magnitude of its terms. */
typedef struct {
    double sum, terms;
} Coefficient;

typedef struct {
    double size, cut, sign;
    int bounds;
} Proof;

static bool has_cancelled(const Candidate *c, Coefficient t)
{
    return fabs(t.sum) <= c->cancelled * t.terms;
}

static bool takes_part(const Candidate *c, int i, double cut)
{
    const int logical = logical_column(c->a, i);
    return fabs(c->pi[i]) > cut && i >= c->first_row &&
           !has_no_bounds(c->lower[logical], c->upper[logical]);
}

/* Adds the most that t x can be. */
static void add_term(Margin *margin, Coefficient t, double lower, double upper)
{
    const double bound = t.sum > 0.0 ? upper : lower;
    if (isfinite(bound))
        margin->gap -= t.sum * bound + ROUNDING * t.terms * fabs(bound);
    else
        margin->leak += fabs(t.sum);
    margin->bounds += isfinite(bound) && t.sum != 0.0;
}

static double size_shown_by(Margin margin)
{
    if (!(margin.gap > 0.0))
        return 0.0;
    return margin.leak == 0.0 ? INFINITY : margin.gap / margin.leak;
}

static Coefficient coefficient_of(const Candidate *c, int j, double cut)
{
    const SparseMatrix *a = c->a;
    Coefficient t = {0.0, 0.0};
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        if (takes_part(c, a->row[k], cut)) {
            t.sum += c->pi[a->row[k]] * a->value[k];
            t.terms += fabs(c->pi[a->row[k]] * a->value[k]);
        }
    return t;
}

static Proof proof_with_cut(const Candidate *c, double cut)
{
    Margin plus = {0.0, 0.0, 0}, minus = plus; /* for pi and for -pi */
    for (int j = 0; j < c->a->n; j++) {
        const Coefficient t = coefficient_of(c, j, cut);
        if (has_cancelled(c, t) && c->lower[j] < c->upper[j])
            continue;
        add_term(&plus, t, c->lower[j], c->upper[j]);
        add_term(&minus, (Coefficient){-t.sum, t.terms}, c->lower[j], c->upper[j]);
    }
    return size_shown_by(plus) >= size_shown_by(minus)
               ? (Proof){size_shown_by(plus), cut, 1.0, plus.bounds}
               : (Proof){size_shown_by(minus), cut, -1.0, minus.bounds};
}

/* Whether cut k leaves out any multiplier that the one before it keeps. */
static bool is_new_cut(const Candidate *c, size_t k, double largest)
{
    for (int i = 0; i < c->a->m && k > 0; i++)
        if (fabs(c->pi[i]) > CUTS[k - 1] * largest && fabs(c->pi[i]) <= CUTS[k] * largest)
            return true;
    return k == 0;
}

double minos_least_feasible_size(const SparseMatrix *a, const double *lower, const double *upper,
                                 int first_row, const double *pi)
{
    const Candidate c = {a, lower, upper, pi, first_row, CANCELLED};
    const double largest = minos_norm_inf(a->m, pi);
    double size = 0.0;
    for (size_t k = 0; k < sizeof CUTS / sizeof *CUTS && size < INFINITY; k++)
        if (is_new_cut(&c, k, largest))
            size = max_of(size, proof_with_cut(&c, CUTS[k] * largest).size);
    return size;
}

/* Of two proofs that both reach beyond any value that a method would, the shorter is better, unless
 * only the other reaches all the way. */
static bool is_plainer(Proof proof, Proof other)
{
    return min_of(proof.size, other.size) > RUNAWAY_VALUE && isinf(proof.size) == isinf(other.size)
               ? proof.bounds < other.bounds
               : proof.size > other.size;
}

double minos_bound_multipliers(const SparseMatrix *a, const double *lower, const double *upper,
                               const double *pi, double *multiplier)
{
    const Candidate c = {a, lower, upper, pi, 0, CANCELLED_WITHOUT_BOUNDS};
    const double largest = minos_norm_inf(a->m, pi);
    Proof best = {0};
    for (size_t k = 0; k < sizeof CUTS / sizeof *CUTS; k++) {
        const Proof proof =
            is_new_cut(&c, k, largest) ? proof_with_cut(&c, CUTS[k] * largest) : best;
        best = is_plainer(proof, best) ? proof : best;
    }
    for (int j = 0; j < a->n; j++) {
        const Coefficient t = coefficient_of(&c, j, best.cut);
        const double sum = best.sign * t.sum;
        multiplier[j] = has_cancelled(&c, t) || isinf(sum > 0.0 ? upper[j] : lower[j]) ? 0.0 : -sum;
    }
    return best.size;
}
