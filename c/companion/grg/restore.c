/* Drud's sections 3 and 4: the basics as an implicit function of the rest. A basic that meets its
 * bound on the way stays there, and the length of the step takes its place among the unknowns. */
#include "companion/grg/grg.h"
#include "linalg/vector.h"
#include "period/core/options.h"
#include "period/lu/lu.h"

enum { MOST_STEPS = 25, MOST_JACOBIANS = 4, MOST_PINS = 8 };

/* Corrections must shrink by these factors: with the old factors; with new ones. */
static const double PSEUDO_RATE = 0.15, NEWTON_RATE = 0.6;

static const double DIVERGED = 1e4 * UNBOUNDED_MOVE;

static void shift(const Grg *g, Step *step, double theta)
{
    const Point *p = &g->pb->p;
    for (int k = 1; k <= g->m + p->ns; k++)
        g->x[p->hb[k]] += (theta - step->theta) * g->tangent[p->hb[k]];
    step->theta = theta;
}

/* Of the basics that are outside their bounds, the one that left first on the way from the base. */
static int first_outside(const Grg *g, double *bound)
{
    const Matrix *a = &g->pb->a;
    int first = 0;
    double least = INFINITY;
    for (int i = 1; i <= g->m; i++) {
        const int j = g->pb->p.hb[i];
        const double x = g->x[j], was = g->base.x[j];
        if (room_of(g, j, x) >= min_of(-drift_of(g, j), 1.001 * room_of(g, j, was)))
            continue;
        const double passed = x < a->bl[j] ? a->bl[j] : a->bu[j];
        if ((passed - was) / (x - was) < least) {
            least = (passed - was) / (x - was);
            first = j;
            *bound = passed;
        }
    }
    return first;
}

/* Moves along the tangent until no basic is outside its bounds. False if that cannot be done. */
static bool hold_at_bounds(const Grg *g, Step *step, double wanted)
{
    for (int count = 0; count < MOST_PINS; count++) {
        const int j = step->pinned;
        if (j > 0) {
            const double rate = g->tangent[j], theta = step->theta + (step->bound - g->x[j]) / rate;
            const bool outward = step->bound == (rate > 0.0 ? g->pb->a.bu[j] : g->pb->a.bl[j]);
            if (!outward || !(theta > step->least))
                return false;
            shift(g, step, theta <= step->most ? theta : wanted);
            if (theta <= step->most)
                g->x[j] = step->bound;
            else
                step->pinned = 0;
        }
        const int outside = first_outside(g, &step->bound);
        if (outside == 0)
            return true;
        step->pinned = outside;
    }
    return false;
}

/* Puts the correction of the basics in y1, and returns its size. */
static double solve(const Grg *g, Step *step)
{
    const Problem *pb = g->pb;
    const Point *p = &pb->p;
    const double scale = minos_norm_inf(g->m, g->residual + 1);
    for (int i = 1; i <= g->m; i++)
        p->y1[i] = g->residual[i] / scale;
    minos_ftranl(&pb->a, &pb->lu, p->y1);
    minos_btranu(&pb->lu, p->y1);
    double size = 0.0, nonlinear = 0.0;
    for (int i = 1; i <= g->m; i++) {
        const double move = fabs(p->y1[i] *= scale) / g->size[p->hb[i]];
        size = max_of(size, move);
        if (step && p->hb[i] <= pb->jacobian.n && move > nonlinear) {
            nonlinear = move;
            step->restless = p->hb[i];
        }
    }
    return size;
}

/* For rows that are too noisy for the usual aim. */
static bool within_tolerance(const Grg *g)
{
    for (int i = 1; i <= g->m; i++)
        if (!(fabs(g->residual[i]) <=
              minos_options.row_tolerance * min_of(1.0 + g->terms[i], 10.0)))
            return false;
    return true;
}

static bool renew_factors(Grg *g, const Step *step)
{
    const bool renewed = minos_linearize(g);
    if (renewed && step)
        minos_find_tangent(g);
    return renewed;
}

/* Whether the pinned basic was on its bound already, and the tangent does little to take it off. */
static bool is_stuck(const Grg *g, const Step *step)
{
    const int j = step->pinned;
    return fabs(g->base.x[j] - step->bound) <= 10.0 * drift_of(g, j) &&
           fabs(g->tangent[j]) * (step->theta - step->least) <= 0.01 * fabs(g->x[j] - step->bound);
}

Restoration minos_restore(Grg *g, Step *step)
{
    const Point *p = &g->pb->p;
    const double wanted = step ? step->theta : 0.0;
    double last = INFINITY;
    bool fresh = false;
    for (int count = 0, jacobians = 0; count < MOST_STEPS; count++) {
        if (step && !hold_at_bounds(g, step, wanted)) {
            step->stuck = is_stuck(g, step) ? step->pinned : 0;
            if (step->stuck > 0 || count == 0 || jacobians++ > 0 || !renew_factors(g, step) ||
                !hold_at_bounds(g, step, wanted))
                break;
        }
        if (minos_norm_inf(lpcom_.krhs, g->x + 1) > DIVERGED ||
            minos_evaluate_rows(g->pb, g->x) != EVALUATED)
            break;
        const double error = minos_find_residuals(g, count == 0); /* Drud's section 7.2 */
        if (error <= 1.0)
            return RESTORED;
        double size = error < INFINITY ? solve(g, step) : INFINITY;
        const bool slow = !(size < PSEUDO_RATE * last);
        if (slow && fresh && !(size < NEWTON_RATE * last) && within_tolerance(g))
            return RESTORED;
        if (slow &&
            (!(size < (fresh ? 1.0 : 2.0) * last) ||
             jacobians++ >= (step ? 1 : 4) * MOST_JACOBIANS) &&
            !within_tolerance(g))
            break;
        fresh = slow;
        if (fresh && !renew_factors(g, step))
            break;
        last = fresh ? solve(g, step) : size;
        for (int i = 1; i <= g->m; i++)
            g->x[p->hb[i]] += p->y1[i];
    }
    return lpcom_.ierr == IERR_NONE ? NOT_RESTORED : RESTORATION_ENDED;
}
