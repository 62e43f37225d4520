/* Mehrotra's predictor and corrector, from his starting point, with Gondzio's further correctors
 * where the factors cost much more than a solve. Each finite bound is a side, with a gap and a dual
 * that stay positive. The gaps agree with x only in the limit, as the rows do. */
#include "modern/barrier/barrier.h"

#include "modern/tuning.h"
#include "period/core/job.h"

#include <string.h>

typedef struct {
    double bound, sign; /* gap = sign * (x - bound) */
    double gap, dual;
    int column;
} Side;

typedef struct {
    double *x, *y, *gap, *dual;
    double primal_step, dual_step; /* the longest that keep gaps and duals positive */
} Direction;

typedef struct {
    System *k;
    const Matrix *a;
    const double *cost;
    int m, n, structurals, sides, correctors;
    Side *side;
    double *x, *y;
    double *row_error, *cost_error; /* -A x, and cost - A'y less the duals of the sides */
    double *curvature;              /* G; then its reciprocal for a logical */
    double *target;                 /* for the change in each side's gap * dual */
    Direction step, trial;
    double mu, error;
    double x_size, dual_size; /* typical, at the start */
} Barrier;

static bool is_fixed(const Barrier *b, int j)
{
    return b->a->bl[j] == b->a->bu[j];
}

static void take_direction(Workspace *z, const Barrier *b, Direction *d)
{
    d->x = take_reals(z, b->n);
    d->y = take_reals(z, b->m);
    d->gap = take_reals(z, b->sides);
    d->dual = take_reals(z, b->sides);
}

static bool take_barrier(Workspace *z, Barrier *b)
{
    const Matrix *a = b->a;
    b->side = minos_take(z, 2 * (size_t)b->n, sizeof *b->side);
    for (int j = 1; j <= b->n && b->side; j++) {
        if (!is_fixed(b, j) && a->bl[j] > -BARRIER_FAR_BOUND)
            b->side[b->sides++] = (Side){.bound = a->bl[j], .sign = 1.0, .column = j};
        if (!is_fixed(b, j) && a->bu[j] < BARRIER_FAR_BOUND)
            b->side[b->sides++] = (Side){.bound = a->bu[j], .sign = -1.0, .column = j};
    }
    b->x = take_reals(z, b->n);
    b->y = minos_old_take_zeros(z, b->m);
    b->row_error = take_reals(z, b->m);
    b->cost_error = take_reals(z, b->n);
    b->curvature = take_reals(z, b->n);
    b->target = take_reals(z, b->sides);
    take_direction(z, b, &b->step);
    take_direction(z, b, &b->trial);
    return minos_old_take_system(z, b->k);
}

static double gap_error(const Barrier *b, const Side *s)
{
    return s->gap - s->sign * (b->x[s->column] - s->bound);
}

static void find_errors(Barrier *b)
{
    memset(b->row_error + 1, 0, (size_t)b->m * sizeof *b->row_error);
    for (int j = 1; j <= b->n; j++) {
        const Matrix *a = b->a;
        const double x = b->x[j];
        double d = b->cost[j];
        for (long e = a->he[j] + 1, last = a->he[j + 1]; e <= last; e++) {
            b->row_error[a->ha[e]] -= x * a->a[e];
            d -= b->y[a->ha[e]] * a->a[e];
        }
        b->cost_error[j] = is_fixed(b, j) ? 0.0 : d;
    }
    for (const Side *s = b->side; s < b->side + b->sides; s++)
        b->cost_error[s->column] -= s->sign * s->dual;
}

/* Sets mu, and the error: the worst of the relative infeasibilities and the duality gap. */
static void measure(Barrier *b)
{
    double primal = 0.0, dual = 0.0, x_size = b->x_size, dual_size = b->dual_size;
    double products = 0.0, objective = 0.0;
    find_errors(b);
    for (int i = 1; i <= b->m; i++)
        primal = max_of(primal, fabs(b->row_error[i]));
    for (int j = 1; j <= b->n; j++) {
        dual = max_of(dual, fabs(b->cost_error[j]));
        objective += fabs(b->cost[j] * b->x[j]);
    }
    for (const Side *s = b->side; s < b->side + b->sides; s++) {
        primal = max_of(primal, fabs(gap_error(b, s)));
        products += s->gap * s->dual;
    }
    b->mu = products / b->sides;
    b->error = max_of(max_of(primal / x_size, dual / dual_size), products / (1.0 + objective));
}

/* A logical is eliminated into its row's diagonal. */
static void factorize(Barrier *b, double softening)
{
    for (int j = 1; j <= b->structurals; j++)
        b->k->diagonal[j] = is_fixed(b, j) ? -1.0 / epscom_.eps / epscom_.eps : -b->curvature[j];
    for (int j = b->structurals + 1; j <= b->n; j++) {
        b->curvature[j] = is_fixed(b, j) ? 0.0 : 1.0 / b->curvature[j];
        b->k->diagonal[j] = b->curvature[j] + softening;
    }
    minos_old_factorize_system(b->k);
}

/* Solves A'dy - G dx = h and A dx = r, where d->x holds h on entry. A null r is zero. */
static void solve(const Barrier *b, const double *r, Direction *d)
{
    double *logical = d->x + b->structurals;
    const double *softness = b->curvature + b->structurals;
    for (int i = 1; i <= b->m; i++) {
        d->y[i] = logical[i];
        logical[i] = (r ? r[i] : 0.0) + logical[i] * softness[i];
    }
    minos_old_solve_system(b->k, d->x);
    for (int i = 1; i <= b->m; i++) {
        const double h = d->y[i];
        d->y[i] = logical[i];
        logical[i] = (d->y[i] - h) * softness[i];
    }
}

/* The geometric mean of the bounds that are not zero. Where the rows ask for little, they are what
 * tells how large x may become. */
static double usual_bound(const Barrier *b)
{
    long exponents = 0, count = 0;
    for (const Side *s = b->side; s < b->side + b->sides; s++)
        if (s->bound != 0.0) {
            exponents += ilogb(s->bound);
            count++;
        }
    return count ? ldexp(1.0, (int)(exponents / count)) : 1.0;
}

/* The least move that meets the rows, and the duals of least squares, each then made positive. */
static void start(Barrier *b)
{
    for (int j = 1; j <= b->n; j++) {
        b->x[j] = within_bounds(b->a, j, 0.0);
        b->curvature[j] = 1.0;
        b->step.x[j] = 0.0;
        b->trial.x[j] = b->cost[j];
    }
    factorize(b, BARRIER_ROW_SOFTENING);
    find_errors(b);
    solve(b, b->row_error, &b->step);
    solve(b, NULL, &b->trial);
    memcpy(b->y + 1, b->trial.y + 1, (size_t)b->m * sizeof *b->y);
    const double usual = max_of(1.0, usual_bound(b));
    b->x_size = usual;
    b->dual_size = 1.0;
    for (int j = 1; j <= b->n; j++) {
        b->x[j] += b->step.x[j];
        b->x_size = max_of(b->x_size, fabs(b->x[j]));
        b->dual_size = max_of(b->dual_size, fabs(b->cost[j]));
    }
    double gap_shift = BARRIER_LEAST_START * usual, dual_shift = BARRIER_LEAST_START;
    for (Side *s = b->side; s < b->side + b->sides; s++) {
        const int j = s->column;
        const bool boxed = b->a->bu[j] < BARRIER_FAR_BOUND && b->a->bl[j] > -BARRIER_FAR_BOUND;
        s->gap = s->sign * (b->x[j] - s->bound);
        s->dual = -s->sign * b->trial.x[j];
        s->dual = boxed ? max_of(s->dual, 0.0) : s->dual;
        gap_shift = max_of(gap_shift, -1.5 * s->gap);
        dual_shift = max_of(dual_shift, -1.5 * s->dual);
    }
    double products = 0.0, gaps = 0.0, duals = 0.0;
    for (const Side *s = b->side; s < b->side + b->sides; s++) {
        const double gap = min_of(s->gap, b->x_size) + gap_shift;
        products += gap * (s->dual + dual_shift);
        gaps += gap;
        duals += s->dual + dual_shift;
    }
    for (Side *s = b->side; s < b->side + b->sides; s++) {
        const double remoteness = max_of(1.0, s->gap / (b->x_size + gap_shift));
        s->gap += gap_shift + 0.5 * products / duals;
        s->dual = (s->dual + dual_shift + 0.5 * products / gaps) / remoteness;
    }
}

/* A column with no side is held as if it had one as far away as its own size. */
static void set_curvature(Barrier *b)
{
    memset(b->curvature + 1, 0, (size_t)b->n * sizeof *b->curvature);
    for (const Side *s = b->side; s < b->side + b->sides; s++)
        b->curvature[s->column] += s->dual / s->gap;
    const double least = BARRIER_SOFTENING * b->dual_size / b->x_size;
    for (int j = 1; j <= b->n; j++) {
        if (b->curvature[j] == 0.0)
            b->curvature[j] = 1 * b->mu / (b->x[j] * b->x[j] + b->x_size * b->x_size);
        b->curvature[j] += least;
    }
}

/* Newton's direction for the targets. */
static void find_direction(const Barrier *b, Direction *d)
{
    memcpy(d->x + 1, b->cost_error + 1, (size_t)b->n * sizeof *d->x);
    for (int k = 0; k < b->sides; k++) {
        const Side *s = &b->side[k];
        d->gap[k] = gap_error(b, s);
        d->dual[k] = 1.0 / s->gap;
        d->x[s->column] -= s->sign * (b->target[k] + s->dual * d->gap[k]) * d->dual[k];
    }
    solve(b, b->row_error, d);
    double gap_rate = 1.0, dual_rate = 1.0;
    for (int k = 0; k < b->sides; k++) {
        const Side *s = &b->side[k];
        const double reciprocal = d->dual[k], gap = s->sign * d->x[s->column] - d->gap[k];
        const double dual = (b->target[k] - s->dual * gap) * reciprocal;
        d->gap[k] = gap;
        d->dual[k] = dual;
        gap_rate = max_of(gap_rate, -gap * reciprocal);
        if (-dual > dual_rate * s->dual)
            dual_rate = -dual / s->dual;
    }
    d->primal_step = 1.0 / gap_rate;
    d->dual_step = 1.0 / dual_rate;
}

static double product_after(const Barrier *b, int k, double primal_step, double dual_step)
{
    return (b->side[k].gap + primal_step * b->step.gap[k]) *
           (b->side[k].dual + dual_step * b->step.dual[k]);
}

/* Returns the product that the step aims at. */
static double predict_and_correct(Barrier *b)
{
    Direction *d = &b->step;
    for (int k = 0; k < b->sides; k++)
        b->target[k] = -b->side[k].gap * b->side[k].dual;
    find_direction(b, d);
    double products = 0.0;
    for (int k = 0; k < b->sides; k++)
        products += product_after(b, k, d->primal_step, d->dual_step);
    const double fall = min_of(1.0, products / b->sides / b->mu), mu = fall * fall * fall * b->mu;
    const double w = min_of(1.0, 1e9 * sqrt(d->primal_step * d->dual_step));
    for (int k = 0; k < b->sides; k++)
        b->target[k] += mu - w * d->gap[k] * d->dual[k];
    find_direction(b, d);
    return mu;
}

/* Aims the products that would block a longer step back towards mu. True if another may help. */
static bool recentre(Barrier *b, double mu)
{
    const Direction old = b->step;
    const double primal_step = min_of(1.0, old.primal_step + BARRIER_REACH);
    const double dual_step = min_of(1.0, old.dual_step + BARRIER_REACH);
    const double low = mu / BARRIER_SPREAD, high = mu * BARRIER_SPREAD;
    if (old.primal_step + old.dual_step > 2.0 - BARRIER_REACH)
        return false;
    for (int k = 0; k < b->sides; k++) {
        const double product = product_after(b, k, primal_step, dual_step);
        b->target[k] += max_of(min_of(max_of(product, low), high) - product, -high);
    }
    find_direction(b, &b->trial);
    const double gain = b->trial.primal_step + b->trial.dual_step - old.primal_step - old.dual_step;
    if (gain > 0.0) {
        b->step = b->trial;
        b->trial = old;
    }
    return gain > BARRIER_LEAST_GAIN;
}

static void move(Barrier *b)
{
    const Direction *d = &b->step;
    const double share = max_of(BARRIER_STEP_SHARE, min_of(1.0 - b->error, BARRIER_LAST_SHARE));
    const double primal_step = share * d->primal_step, dual_step = share * d->dual_step;
    for (int j = 1; j <= b->n; j++)
        b->x[j] += is_fixed(b, j) ? 0.0 : primal_step * d->x[j];
    for (int i = 1; i <= b->m; i++)
        b->y[i] += dual_step * d->y[i];
    for (int k = 0; k < b->sides; k++) {
        b->side[k].gap += primal_step * d->gap[k];
        b->side[k].dual += dual_step * d->dual[k];
    }
}

static void take_step(Barrier *b)
{
    set_curvature(b);
    factorize(b, BARRIER_ROW_SOFTENING * b->x_size / b->dual_size);
    const double mu = predict_and_correct(b);
    for (int k = 0; k < b->correctors && recentre(b, mu); k++)
        continue;
    move(b);
}

static int count_correctors(const Barrier *b)
{
    const double factoring = b->k->products + FACTOR_PRODUCT_WORK * b->k->factors.products;
    const double solving = b->k->factors.elements + 2.0 * b->a->ne + 10.0 * b->n;
    return (int)min_of(BARRIER_CORRECTORS, 1 + factoring / solving / BARRIER_SOLVES_PER_CORRECTOR);
}

int minos_old_barrier(Workspace *z, System *k, const double *cost, double *x, double *d)
{
    const Matrix *a = k->a;
    Barrier b = {.k = k, .a = a, .cost = cost, .m = a->m, .n = a->n, .structurals = a->n - a->m};
    if (!take_barrier(z, &b) || b.sides == 0)
        return 0;
    b.correctors = count_correctors(&b);
    start(&b);
    measure(&b);
    const double first_mu = b.mu;
    double best = INFINITY, mark = INFINITY;
    int steps = 0, idle = 0;
    while (best > BARRIER_TOLERANCE && steps < BARRIER_STEPS && !minos_job.stop &&
           b.mu < BARRIER_DIVERGED * first_mu &&
           idle < (best < BARRIER_USABLE ? BARRIER_LATE_PATIENCE : BARRIER_PATIENCE)) {
        take_step(&b);
        measure(&b);
        steps++;
        idle = b.error < BARRIER_PROGRESS * mark ? 0 : idle + 1;
        mark = idle == 0 ? b.error : mark;
        if (b.error < min_of(best, BARRIER_USABLE) && isfinite(b.mu)) {
            best = b.error;
            for (int j = 1; j <= b.n; j++) {
                x[j] = b.x[j];
                d[j] = cost[j] - column_dot(a, j, b.y);
            }
        }
    }
    return best < BARRIER_USABLE && !minos_job.stop ? steps : 0;
}
