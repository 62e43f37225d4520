/* The free choice of mu, by the linear quality function of Nocedal, Waechter and Waltz (2009,
 * section 4). The step is linear in sigma = mu / the mean product, so two solves give it for all
 * sigma, and with it the errors that would be left at the boundary. */
#include "engine/interior/barrier.h"

/* The paper's range for sigma, and the steps of golden section within it. */
static const double LEAST_SIGMA = 1e-6, LARGEST_SIGMA = 100.0, JUST_BELOW_ONE = 0.99;
static const double GOLDEN = 0.3819660112501051;
enum { SECTIONS = 8 };

/* Where every step is blocked the function is flat, and its minimum says nothing. As in Mehrotra's
 * rule, sigma then tends to this with the square of the share of the step that is lost. */
static const double BLOCKED_SIGMA = 0.5;

/* Each bound's product of gap and z, and the relative change of either as a + sigma b. The arrays
 * are padded with zeros to whole vectors. */
typedef struct {
    long count;
    double *product, *gap_a, *gap_b, *z_a, *z_b;
    int bounds;
    double mean, tau_min;
    Squares squares; /* before the step; the products after it do not need them */
} Quality;

double minos_mean_product(const Solver *s)
{
    double sum = 0.0;
    for (int j = 0; j < s->n; j++) {
        sum += s->lower[j] > -INFINITY ? gap_below(s, s->at.x, j) * s->at.zl[j] : 0.0;
        sum += s->upper[j] < INFINITY ? gap_above(s, s->at.x, j) * s->at.zu[j] : 0.0;
    }
    return sum / max_of(s->bounds, 1.0);
}

Squares minos_mean_squares(const Solver *s)
{
    const Iterate at = s->at;
    double dual = 0.0, products = 0.0;
    for (int j = 0; j < s->n; j++) {
        const double error = s->dj[j] - at.zl[j] + at.zu[j];
        const double below = s->lower[j] > -INFINITY ? gap_below(s, at.x, j) * at.zl[j] : 0.0;
        const double above = s->upper[j] < INFINITY ? gap_above(s, at.x, j) * at.zu[j] : 0.0;
        dual += error * error;
        products += below * below + above * above;
    }
    return (Squares){.primal = minos_dot_product(s->m, s->c, s->c) / max_of(s->m, 1.0),
                     .dual = dual / s->n,
                     .products = products / max_of(s->bounds, 1.0)};
}

/* `from` is the step for sigma = 0, and s->step that for sigma = 1. */
static Quality gather(const Solver *s, Iterate from, double mean)
{
    const long count = (s->bounds + 3L) & ~3L;
    double *v = s->by_bounds;
    const Quality q = {count,
                       v,
                       v + count,
                       v + 2 * count,
                       v + 3 * count,
                       v + 4 * count,
                       s->bounds,
                       mean,
                       .tau_min = s->engine->settings->interior.fraction_to_boundary};
    long k = 0;
    for (int side = 0; side < 2 * s->n; side++) {
        const int j = side < s->n ? side : side - s->n;
        if (s->inverse_gap[side] == 0.0)
            continue;
        const double rate = side < s->n ? s->inverse_gap[side] : -s->inverse_gap[side];
        const double z = s->at.zl[side], inverse_z = 1.0 / z;
        q.product[k] = z / s->inverse_gap[side];
        q.gap_a[k] = rate * from.x[j];
        q.gap_b[k] = rate * (s->step.x[j] - from.x[j]);
        q.z_a[k] = inverse_z * from.zl[side];
        q.z_b[k++] = inverse_z * (s->step.zl[side] - from.zl[side]);
    }
    for (; k < count; k++)
        q.product[k] = q.gap_a[k] = q.gap_b[k] = q.z_a[k] = q.z_b[k] = 0.0;
    return q;
}

INLINED double longest_step(long count, const double *a, const double *b, double sigma, double tau)
{
    double least[4] = {-tau, -tau, -tau, -tau};
    for (long k = 0; k < count; k += 4)
        for (int lane = 0; lane < 4; lane++)
            least[lane] = min_of(least[lane], a[k + lane] + sigma * b[k + lane]);
    return -tau / min_of(min_of(least[0], least[1]), min_of(least[2], least[3]));
}

FOR_EACH_CPU static Squares squares_after(const Quality *q, double sigma)
{
    const double tau = max_of(q->tau_min, 1.0 - sigma * q->mean);
    const double primal = longest_step(q->count, q->gap_a, q->gap_b, sigma, tau);
    const double dual = longest_step(q->count, q->z_a, q->z_b, sigma, tau);
    Four sum = {0};
    for (long k = 0; k < q->count; k += 4) {
        const Four gap = 1.0 + primal * (four_at(q->gap_a + k) + sigma * four_at(q->gap_b + k));
        const Four z = 1.0 + dual * (four_at(q->z_a + k) + sigma * four_at(q->z_b + k));
        const Four product = four_at(q->product + k) * gap * z;
        sum += product * product;
    }
    return (Squares){.primal = (1.0 - primal) * (1.0 - primal) * q->squares.primal,
                     .dual = (1.0 - dual) * (1.0 - dual) * q->squares.dual,
                     .products = ((sum[0] + sum[2]) + (sum[1] + sum[3])) / q->bounds};
}

typedef struct {
    double sigma, error;
} Trial;

static Trial try_sigma(const Quality *q, double sigma)
{
    const Squares left = squares_after(q, sigma);
    return (Trial){sigma, left.primal + left.dual + left.products};
}

/* An end of the interval is tried too, if the search has kept to it. */
static double golden_section(const Quality *q, double least, double most)
{
    double low = least, high = most;
    Trial left = try_sigma(q, low + GOLDEN * (high - low));
    Trial right = try_sigma(q, high - GOLDEN * (high - low));
    for (int k = 0; k < SECTIONS; k++)
        if (left.error > right.error) {
            low = left.sigma;
            left = right;
            right = try_sigma(q, high - GOLDEN * (high - low));
        } else {
            high = right.sigma;
            right = left;
            left = try_sigma(q, low + GOLDEN * (high - low));
        }
    const Trial best = left.error < right.error ? left : right;
    if (low != least && high != most)
        return best.sigma;
    const Trial end = try_sigma(q, low == least ? least : most);
    return end.error < best.error ? end.sigma : best.sigma;
}

double minos_best_barrier_parameter(const Solver *s, double mean)
{
    Quality q = gather(s, s->affine, mean);
    q.squares = minos_mean_squares(s);
    const double least = max_of(LEAST_SIGMA, s->least_mu / mean);
    const double most = min_of(LARGEST_SIGMA, s->largest_mu / mean);
    const bool rises = most > 1.0 && try_sigma(&q, JUST_BELOW_ONE).error > try_sigma(&q, 1.0).error;
    const double sigma = rises ? golden_section(&q, 1.0, most)
                               : golden_section(&q, least, min_of(most, JUST_BELOW_ONE));
    const double step = min_of(longest_step(q.count, q.gap_a, q.gap_b, sigma, 1.0),
                               longest_step(q.count, q.z_a, q.z_b, sigma, 1.0));
    const double safe = max_of(sigma, BLOCKED_SIGMA * (1.0 - step) * (1.0 - step));
    return max_of(min_of(safe * mean, s->largest_mu), s->least_mu);
}

double minos_products_after_step(const Solver *s)
{
    const Quality q = gather(s, s->step, 1.0);
    return sqrt(squares_after(&q, 1.0).products);
}
