/* Step 8 of Drud's figure 1. Each trial starts along the tangent at the best point so far. */
#include "companion/grg/grg.h"
#include "period/core/options.h"
#include "period/core/progress.h"

#include <string.h>

enum { MOST_SHORTENINGS = 25 };

static const double SHORTENING = 0.3;
static const double LEAST_PIVOT = 1e-8; /* in sizes */
static const double LEAST_REACH = 1e-4, MOST_REACH = 2.0;

typedef struct {
    Grg *g;
    Linesearch line;
    double merit;   /* at the start */
    double barrier; /* the step that takes a superbasic to its bound */
    int barrier_column;
    int column; /* the one that the best point has on a bound, or 0 */
    VariableState state;
    double fastest; /* rate of a nonlinear variable, in sizes */
    int shortenings;
} Search;

static int position_of(const Grg *g, int j)
{
    int k = 1;
    while (g->pb->p.hb[k] != j)
        k++;
    return k;
}

/* Where the tangent at the best point meets a bound. */
static Blocking predict_stop(const Search *s)
{
    const Grg *g = s->g;
    const Point *p = &g->pb->p;
    minos_find_tangent(g);
    const int count = g->m + p->ns;
    double fastest = 0.0;
    for (int k = 1; k <= count; k++)
        fastest = max_of(fastest, fabs(p->y[k]) / g->size[p->hb[k]]);
    for (int k = 1; k <= g->m; k++) /* restoration sees to those that offer no pivot */
        if (fabs(p->y[k]) <= LEAST_PIVOT * fastest * g->size[p->hb[k]])
            p->y[k] = 0.0;
    return minos_chuzr(g->pb, &(Line){count, p->y, 1.0, 0.0, 1e-11, 0.0, false});
}

static void begin(Search *s, double gtp)
{
    const Grg *g = s->g;
    const Point *p = &g->pb->p;
    double fastest = 0.0, longest = 0.0;
    for (int k = 1; k <= g->m + p->ns; k++) {
        const int j = p->hb[k];
        const double rate = g->tangent[j], bound = rate > 0.0 ? g->pb->a.bu[j] : g->pb->a.bl[j];
        if (j <= p->nn)
            fastest = max_of(fastest, fabs(rate) / g->size[j]);
        if (j < lpcom_.krhs)
            longest = max_of(longest, fabs(rate));
        if (k > g->m && rate != 0.0 && is_finite_bound(bound) &&
            (bound - g->x[j]) / rate < s->barrier) {
            s->barrier = max_of((bound - g->x[j]) / rate, 0.0);
            s->barrier_column = j;
        }
    }
    const bool forgiving = minos_options.search == SEARCH_CUBIC && !minos_options.etash_given &&
                           minos_options.direction != DIRECTION_DFP && p->ns <= lpcom_.maxr;
    s->line = (Linesearch){.eta = forgiving ? 0.3 : convcm_.etash, .g0 = gtp};
    s->line.stepmx = min_of(s->barrier, UNBOUNDED_MOVE / longest);
    s->fastest = fastest;
    s->line.tol = fastest > 0.0 ? epscom_.eps / fastest : 0.0;
    s->line.noise = (minos_run.rough ? epscom_.eps3 : epscom_.eps0) * (fabs(g->merit) + g->scale);
    s->line.u =
        fastest > 0.0 ? min_of(min_of(1.0, g->reach / fastest), s->line.stepmx) : s->line.stepmx;
}

/* Restores the point at step->theta or before, and finds the merit and its slope there. */
static Restoration try_step(Search *s, Step *step, double *slope)
{
    Grg *g = s->g;
    const Point *p = &g->pb->p;
    for (int k = 1; k <= g->m + p->ns; k++)
        g->x[p->hb[k]] += (step->theta - step->least) * g->tangent[p->hb[k]];
    const Restoration outcome = minos_restore(g, step);
    if (outcome != RESTORED)
        return outcome;
    if (minos_linearize(g) && minos_evaluate_objective(g) == EVALUATED) {
        minos_find_multipliers(g, p->gnew);
        *slope = minos_dot(p->ns, p->gnew, g->s);
        return minos_merit_is_sound(g) ? RESTORED : NOT_RESTORED;
    }
    return lpcom_.ierr == IERR_NONE ? NOT_RESTORED : RESTORATION_ENDED;
}

static bool go_back(Grg *g)
{
    minos_return_to_point(g);
    return minos_linearize(g);
}

static void note_stop(Search *s, int j, double bound)
{
    s->column = j;
    s->state = j > 0 && bound == s->g->pb->a.bl[j] ? AT_LOWER : AT_UPPER;
}

static Step plan_step(const Search *s, Blocking stop)
{
    const Linesearch *line = &s->line;
    const Grg *g = s->g;
    const double from = line->best.alpha;
    Step step = {.theta = line->u, .least = from, .most = line->u};
    if (stop.jp > 0 && stop.jp <= g->m && from + stop.theta <= line->u) {
        step.pinned = g->pb->p.hb[stop.jp];
        step.bound = nonbasic_value(&g->pb->a, step.pinned, stop.state);
        step.theta = from + stop.theta;
        step.most = min_of(line->u, from + 2.0 * stop.theta);
    }
    return step;
}

static bool can_leave(const Grg *g, int j)
{
    const Point *p = &g->pb->p;
    const int kq = minos_pivot_row(g->pb, position_of(g, j));
    return kq > 0 && fabs(p->y[g->m + kq]) * g->size[p->hb[g->m + kq]] > LEAST_PIVOT * g->size[j];
}

/* A step that cannot be restored is shortened, unless a shorter one has done some good. */
static StepStatus after_failure(Search *s, const Step *step, double tried)
{
    Grg *g = s->g;
    Linesearch *line = &s->line;
    if (!go_back(g))
        return STEP_FAILED;
    if (step->stuck > 0 && can_leave(g, step->stuck)) {
        note_stop(s, step->stuck, step->bound);
        return STEP_FOUND;
    }
    if (step->restless > 0 && step->pinned == 0)
        g->trust[step->restless] = max_of(0.5 * g->trust[step->restless], 1e-4);
    if (line->best.alpha > 0.0)
        return STEP_FOUND;
    line->u = SHORTENING * tried;
    line->stepmx = min_of(line->stepmx, 2.0 * line->u);
    return ++s->shortenings < MOST_SHORTENINGS && line->u > line->tol ? STEP_TRY : STEP_FAILED;
}

static StepStatus make_trial(Search *s)
{
    Grg *g = s->g;
    const Matrix *a = &g->pb->a;
    Linesearch *line = &s->line;
    const Blocking stop = predict_stop(s);
    const int blocker = stop.jp > 0 ? g->pb->p.hb[stop.jp] : 0;
    if (blocker > 0 && line->u >= line->best.alpha &&
        stop.theta * fabs(g->tangent[blocker]) <= 2.0 * drift_of(g, blocker)) {
        note_stop(s, blocker, nonbasic_value(a, blocker, stop.state));
        return STEP_FOUND;
    }
    Step step = plan_step(s, stop);
    const double tried = step.theta;
    double slope = NAN;
    if (try_step(s, &step, &slope) != RESTORED)
        return after_failure(s, &step, tried);

    line->u = step.theta;
    if (step.pinned > 0)
        line->stepmx = step.theta;
    const StepStatus status = minos_variant.next_step(line, g->merit - s->merit, slope);
    if (!line->improved)
        return go_back(g) ? status : STEP_FAILED;
    const int j = s->barrier_column;
    if (step.pinned == 0 && step.theta >= s->barrier)
        note_stop(s, j, g->tangent[j] > 0.0 ? a->bu[j] : a->bl[j]);
    else
        note_stop(s, step.pinned, step.bound);
    minos_keep_point(g);
    return status;
}

SearchOutcome minos_search_path(Grg *g, double gtp, Blocking *stop)
{
    Search s = {.g = g, .merit = g->merit, .barrier = INFINITY};
    g->reach = g->reach > 0.0 ? min_of(2.0 * g->reach, MOST_REACH) : MOST_REACH;
    minos_keep_point(g);
    minos_find_tangent(g);
    begin(&s, gtp);
    const double limit = s.line.stepmx;
    StepStatus status = STEP_TRY;
    while (status == STEP_TRY && lpcom_.ierr == IERR_NONE)
        status = make_trial(&s);
    if (lpcom_.ierr >= IERR_CORE_P4)
        return SEARCH_TERMINATED;
    if (s.shortenings > 0)
        g->reach = max_of(s.line.best.alpha * s.fastest, LEAST_REACH);
    minos_find_residuals(g, true);
    minos_find_multipliers(g, g->pb->p.gnew);
    *stop = (Blocking){s.column > 0 ? position_of(g, s.column) : 0, s.line.best.alpha, s.state};
    if (lpcom_.ierr != IERR_NONE)
        return SEARCH_TERMINATED;
    if (status == STEP_FAILED)
        return SEARCH_FAILED;
    return s.column == 0 && stop->theta >= limit ? SEARCH_UNBOUNDED : SEARCH_DONE;
}
