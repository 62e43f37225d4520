/* Bracketing and sectioning by safeguarded cubic interpolation (Fletcher, Practical Methods of
 * Optimization, 1987, section 2.6). Where rounding hides the change in the objective, the slopes
 * measure it, as in the approximate Wolfe conditions of Hager and Zhang (2005). */
#include "engine/active_set/linesearch.h"

#include "base/contract.h"
#include "base/scalar.h"

/* Within a bracket. Halving alone would by then have gained nine digits. */
enum { MOST_TRIALS = 30 };

/* The share of the first-order decrease that a step must gain; the customary value. */
static const double SUFFICIENT_DECREASE = 1e-4;

/* The minimizer of the cubic that fits both points, as a share of the way from p to q. NaN if
 * there is none. */
static double cubic_minimizer(LinePoint p, LinePoint q)
{
    const double h = q.step - p.step, rise = q.change - p.change;
    const double size = fabs(p.slope * h) + fabs(q.slope * h) + fabs(rise); /* against overflow */
    const double first = p.slope * h / size, last = q.slope * h / size;
    const double square = 3.0 * rise / size - 2.0 * first - last;
    const double cube = first + last - 2.0 * rise / size;
    return -first / (square + sqrt(square * square - 3.0 * cube * first));
}

/* The next step goes from 1.1 to 100 times as far as the last did, or 11 times if the cubic has no
 * minimum ahead. The least factor grows with each trial, so that any bound is soon reached. */
static double extrapolate(const WolfeSearch *s, LinePoint before)
{
    const double share = cubic_minimizer(before, s->best);
    const double factor =
        share > 1.0 ? clamp(share, 1.0 + 0.1 * s->trials * s->trials, 100.0) : 11.0;
    return min_of(before.step + factor * (s->best.step - before.step), s->longest);
}

/* The share of the way from the best point to the far one. Every third trial keeps to the middle,
 * so that the bracket shrinks whatever the function. */
static double interpolate(const WolfeSearch *s)
{
    const double share = cubic_minimizer(s->best, s->far);
    if (!(share > 0.0 && share < 1.0)) /* with no value in sight, the step is cut faster */
        return isnan(s->far.change) && s->best.step == 0.0 && s->trials > 1 ? 0.1 : 0.5;
    const double fall = -s->best.slope * (s->far.step - s->best.step);
    const double quadratic = 0.5 * fall / (fall + s->far.change - s->best.change);
    if (!s->improved && quadratic > 0.0 && quadratic < 0.1 * share)
        return 0.1 * share; /* a cubic is slow to back away from a steep wall */
    return s->trials % 3 == 0 ? clamp(share, 0.1, 0.5) : share;
}

/* The bracket can be narrowed no more. Where the objective rises though its slope falls, one of the
 * two is in error, and a fall proves nothing. */
static WolfeStatus settle(const WolfeSearch *s)
{
    const bool consistent = !(s->far.slope * (s->far.step - s->best.step) < 0.0);
    const bool flatter = fabs(s->best.slope) < -0.9 * s->first_slope;
    return (consistent && s->best.change < -s->noise) || flatter ? WOLFE_FOUND : WOLFE_FAILED;
}

WolfeStatus minos_wolfe_step(WolfeSearch *s, double change, double slope)
{
    REQUIRE(s->first_slope < 0.0 && s->step > 0.0 && s->step <= s->longest);
    if (s->trials++ == 0)
        s->best = (LinePoint){0.0, 0.0, s->first_slope};
    const LinePoint before = s->best;
    const double trapezoid = 0.5 * (s->step - before.step) * (before.slope + slope);
    const bool hidden = fabs(change - before.change) <= s->noise && fabs(trapezoid) <= s->noise;
    const LinePoint trial = {s->step, hidden ? before.change + trapezoid : change, slope};

    s->improved = trial.change < before.change &&
                  trial.change <= SUFFICIENT_DECREASE * trial.step * s->first_slope;
    if (s->improved) {
        s->best = trial;
        if (fabs(slope) <= -s->accuracy * s->first_slope || (s->step >= s->longest && slope < 0.0))
            return WOLFE_FOUND;
    }
    if (!s->improved || slope * (trial.step - before.step) > 0.0) {
        s->far = s->improved ? before : trial;
        s->trials = s->bracketed ? s->trials : 1;
        s->bracketed = true;
    }
    if (!s->bracketed) {
        s->step = extrapolate(s, before);
        return WOLFE_GOING;
    }

    /* A minimizer cannot be located to better than the root of the precision. */
    const double width = s->far.step - s->best.step;
    const double margin = (s->shortest + 0x1p-26 * s->best.step) / fabs(width);
    if (!(margin < 0.5) || s->trials >= MOST_TRIALS)
        return settle(s);
    s->step = s->best.step + width * clamp(interpolate(s), margin, 1.0 - margin);
    return WOLFE_GOING;
}
