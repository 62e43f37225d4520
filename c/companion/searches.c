/* The searches of Mangasarian's section II. */
#include "companion/companion.h"

enum { MOST_TRIALS = 100 };

static const double GOLDEN = 0.6180339887498949;
static const double EXPANSION = 4.0; /* of the step, until the objective rises */
static const double EPSILON = 0.02;  /* keeps the last two Fibonacci points apart */

/* The search in hand. begin_sections sets it. */
static struct {
    Trial left, right; /* inside the interval from `previous` to `far` */
    int remaining;     /* evaluations */
} section;

/* The share of the interval that is kept, with this many evaluations still to be made. */
typedef double Ratio(int remaining);

static double golden_ratio(int remaining)
{
    (void)remaining;
    return GOLDEN;
}

static double fibonacci_ratio(int remaining)
{
    double before = 1.0, fibonacci = 2.0;
    for (int k = 1; k < remaining; k++) {
        fibonacci += before;
        before = fibonacci - before;
    }
    return remaining > 1 ? before / fibonacci : 0.5 * (1.0 + EPSILON);
}

static double left_point(const Linesearch *s, double tau)
{
    return s->far.alpha - tau * (s->far.alpha - s->previous.alpha);
}

/* Plans the evaluations that will cut the interval to ETA of its length, and asks for the first. */
static void begin_sections(Linesearch *s, Ratio *ratio)
{
    int count = 1;
    for (double length = 1.0; length > max_of(s->eta, 1e-8) || count < 3; count++)
        length *= ratio(count);
    s->bracketed = true;
    section.remaining = count - 1;
    section.left.alpha = section.right.alpha = NAN;
    s->u = left_point(s, ratio(count - 1));
}

/* The survey assumes an interval. This finds one. */
static StepStatus expand(Linesearch *s, Trial trial, Trial old_best, Ratio *ratio)
{
    if (s->improved && trial.alpha >= s->stepmx && trial.g <= 0.0)
        return STEP_FOUND;
    if (s->improved)
        s->previous = old_best;
    s->far = trial;
    if (s->improved && trial.alpha < s->stepmx)
        s->u = min_of(EXPANSION * trial.alpha, s->stepmx);
    else
        begin_sections(s, ratio);
    return STEP_TRY;
}

/* Steps (1) and (2) of the algorithm. A point with no value counts as higher than any other. */
static StepStatus section_step(Linesearch *s, double fu, double gu, Ratio *ratio)
{
    const Trial trial = minos_make_trial(s, fu, gu), old_best = s->best;
    Trial *left = &section.left, *right = &section.right;
    s->improved = trial.f < s->best.f;
    if (s->improved)
        s->best = trial;
    if (!s->bracketed)
        return expand(s, trial, old_best, ratio);

    *(isnan(left->alpha) ? left : right) = trial;
    if (!isnan(right->alpha)) {
        if (left->f > right->f && s->best.alpha > left->alpha) {
            s->previous = *left;
            *left = *right;
            right->alpha = NAN;
        } else {
            s->far = *right;
            *right = *left;
            left->alpha = NAN;
        }
        section.remaining--;
    }
    const double width = s->far.alpha - s->previous.alpha;
    if (width <= 2.0 * s->tol || s->trials >= MOST_TRIALS ||
        (section.remaining == 0 && width <= s->best.alpha))
        return minos_end_search(s);
    if (section.remaining == 0) { /* the minimum is much nearer than the first step was */
        begin_sections(s, ratio);
        return STEP_TRY;
    }
    const double tau = ratio(section.remaining);
    s->u = left_point(s, isnan(left->alpha) ? tau : 1.0 - tau);
    return STEP_TRY;
}

StepStatus minos_golden_section(Linesearch *s, double fu, double gu)
{
    return section_step(s, fu, gu, golden_ratio);
}

StepStatus minos_fibonacci(Linesearch *s, double fu, double gu)
{
    return section_step(s, fu, gu, fibonacci_ratio);
}

static double zero_of_slope(Trial p, Trial q)
{
    return q.alpha - q.g * (q.alpha - p.alpha) / (q.g - p.g);
}

StepStatus minos_secant(Linesearch *s, double fu, double gu)
{
    return minos_safeguarded_step(s, fu, gu, zero_of_slope);
}
