/* Safeguarded cubic interpolation, after Gill and Murray (1974). */
#include "period/nonlinear/nonlinear.h"

enum { MOST_TRIALS = 30 }; /* once the minimum is bracketed */

static const double MU = 1e-4;      /* the share of the first-order decrease that is required */
static const double LONGEST = 10.0; /* an extrapolation, as a multiple of the last */

/* The minimizer of the cubic that fits both points, or NaN if it has none. */
static double cubic_minimum(Trial p, Trial q)
{
    const double h = q.alpha - p.alpha, z = 3.0 * (p.f - q.f) / h + p.g + q.g;
    const double scale = max_of(fabs(z), max_of(fabs(p.g), fabs(q.g)));
    const double w =
        copysign(scale * sqrt((z / scale) * (z / scale) - (p.g / scale) * (q.g / scale)), h);
    return p.alpha + h * (w - p.g + z) / (2.0 * w - p.g + q.g);
}

static double extrapolate(const Linesearch *s, Fit *fit)
{
    const double longest = s->best.alpha + LONGEST * (s->best.alpha - s->previous.alpha);
    const double u = fit(s->previous, s->best);
    const bool usable = u > s->best.alpha + s->tol && s->trials < MOST_TRIALS / 3;
    return min_of(usable ? min_of(u, LONGEST * longest) : longest, s->stepmx);
}

/* As a fraction of the way from the best point to the far end of the bracket. */
static double interpolate(const Linesearch *s, Fit *fit)
{
    const double h = s->far.alpha - s->best.alpha;
    double t = (fit(s->best, s->previous) - s->best.alpha) / h;
    if (!(t > 0.0 && t < 1.0))
        t = (fit(s->best, s->far) - s->best.alpha) / h;
    if (!(t > 0.0 && t < 1.0))
        return isnan(s->far.f) && s->best.alpha == 0.0 && s->trials > 1 ? 0.1 : 0.5;
    if (!s->improved && s->far.f > s->best.f) { /* a cubic is slow to back away from a steep wall */
        const double quadratic = 0.5 / (1.0 - (s->far.f - s->best.f) / (s->best.g * h));
        if (quadratic < 0.1 * t)
            t = 0.1 * t;
    }
    return t;
}

Trial minos_make_trial(Linesearch *s, double fu, double gu)
{
    if (s->trials++ == 0)
        s->best = (Trial){0.0, 0.0, s->g0};
    const double trapezoid = 0.5 * (s->u - s->best.alpha) * (s->best.g + gu);
    const bool hidden = fabs(fu - s->best.f) <= s->noise && fabs(trapezoid) <= s->noise;
    return (Trial){s->u, hidden ? s->best.f + trapezoid : fu, gu};
}

static void record(Linesearch *s, Trial trial)
{
    s->improved = trial.f < s->best.f && trial.f <= MU * trial.alpha * s->g0;
    s->previous = s->improved ? s->best : trial;
    if (!s->improved || trial.g * (trial.alpha - s->best.alpha) > 0.0) {
        if (!s->bracketed)
            s->trials = 1;
        s->far = s->previous;
        s->bracketed = true;
    }
    if (s->improved)
        s->best = trial;
}

StepStatus minos_end_search(const Linesearch *s)
{
    /* Where the objective rises though its slope falls, one of the two is in error. */
    const bool fell = s->best.f < -s->noise && !(s->far.g * (s->far.alpha - s->best.alpha) < 0.0);
    return fell || fabs(s->best.g) < -0.9 * s->g0 ? STEP_FOUND : STEP_FAILED;
}

StepStatus minos_safeguarded_step(Linesearch *s, double fu, double gu, Fit *fit)
{
    record(s, minos_make_trial(s, fu, gu));
    const Trial best = s->best;
    if (s->improved && (fabs(best.g) <= -s->eta * s->g0 || (best.alpha >= s->stepmx && best.g < 0)))
        return STEP_FOUND;
    if (!s->bracketed) {
        s->u = extrapolate(s, fit);
        return STEP_TRY;
    }

    const double h = s->far.alpha - best.alpha, tol = s->tol + epscom_.eps2 * best.alpha;
    if (fabs(h) <= 2.0 * tol || s->trials >= MOST_TRIALS)
        return minos_end_search(s);
    double t = interpolate(s, fit);
    if (s->trials % 4 == 0) { /* bisect if the bracket is shrinking too slowly */
        if (s->old_width > 0.0 && fabs(h) > 0.5 * s->old_width)
            t = 0.5;
        s->old_width = fabs(h);
    }
    s->u = best.alpha + h * min_of(max_of(t, tol / fabs(h)), 1.0 - tol / fabs(h));
    return STEP_TRY;
}

StepStatus minos_newptc(Linesearch *s, double fu, double gu)
{
    return minos_safeguarded_step(s, fu, gu, cubic_minimum);
}
