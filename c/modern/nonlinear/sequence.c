/* An objective with a CALCFG. Each major iteration minimizes a quadratic model, which costs no
 * evaluations, and then searches along the chord to that minimum. All of the chord is feasible. */
#include "modern/nonlinear/qp.h"
#include "modern/nonlinear/secant.h"
#include "period/core/progress.h"
#include "period/nonlinear/nonlinear.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <string.h>

typedef struct {
    Qp *q;
    Secants secants;
    double *chord, *g_trial, *g_best; /* the last two are of the nonlinear variables, scaled */
    double f, f_trial;                /* the nonlinear objective at x0, and at the last trial */
    bool evaluated;                   /* the last trial was at x0 */
    bool settled;                     /* the last step was too short to matter */
} Sequence;

/* At x0 + alpha chord. Sets f_trial, g_trial and the problem's g1. */
static Evaluation evaluate(Sequence *s, double alpha)
{
    Qp *q = s->q;
    const Point *p = &q->pb->p;
    const double *unit = q->scaled.unit;
    for (int j = 1; j <= p->nn; j++)
        p->y[j] = unit[j] * (alpha == 1.0 ? q->x[j] : q->x0[j] + alpha * s->chord[j]);
    const Evaluation outcome = minos_evaluate(q->pb, p->y, p->g1, &s->f_trial);
    for (int j = 1; j <= p->nn; j++)
        s->g_trial[j] = unit[j] * (q->cost[j] + fxcom_.minimz * p->g1[j]);
    q->work += pass_work(q);
    s->evaluated = false;
    return outcome;
}

static void keep_trial(Sequence *s)
{
    const Point *p = &s->q->pb->p;
    const size_t size = (size_t)p->nn * sizeof *p->c;
    memcpy(p->xn + 1, p->y + 1, size);
    memcpy(p->c + 1, p->g1 + 1, size);
    memcpy(s->g_best + 1, s->g_trial + 1, size);
    s->f = s->f_trial;
    s->evaluated = true;
}

static double linear_part(const Sequence *s, const double *x)
{
    double sum = 0.0;
    for (int j = 1; j <= s->q->n; j++)
        sum += s->q->cost[j] * s->q->scaled.unit[j] * x[j];
    return sum;
}

/* Makes x, where the gradient is g_best, the centre of the next model. */
static void centre_model(Sequence *s)
{
    Qp *q = s->q;
    memcpy(q->x0 + 1, q->x + 1, (size_t)q->n * sizeof *q->x);
    memcpy(q->g0 + 1, s->g_best + 1, (size_t)q->h.n * sizeof *q->g);
    memcpy(q->g + 1, q->g0 + 1, (size_t)q->n * sizeof *q->g);
    q->objective = 0.0;
    q->has_duals = false;
    fxcom_.fx = s->f + fxcom_.minimz * linear_part(s, q->x);
    for (int j = 1; j <= q->n; j++)
        q->g_scale = max_of(q->g_scale, q->lower[j] < q->upper[j] ? fabs(q->g[j]) : 0.0);
}

/* A model whose minimum is a modest step away. */
static void reset_model(Sequence *s)
{
    const Qp *q = s->q;
    const double g = minos_largest(q->h.n, q->g), x = minos_largest(q->h.n, q->x);
    minos_old_reset_model(&s->secants, &s->q->h, g > 0.0 ? 2.0 * g / max_of(x, 1.0) : 1.0);
}

/* Sets the chord, and prepares its search. The slope comes from the reduced gradient, for near the
 * end the rounding error in A chord, times pi, is larger than the slope itself. */
static Linesearch begin_search(const Sequence *s, bool *endless)
{
    Qp *q = s->q;
    Linesearch search = {.eta = LINESEARCH_ETA, .stepmx = INFINITY, .u = 1.0};
    double fastest = 0.0, longest = 0.0, length = 0.0, size = 1.0;
    minos_old_find_duals(q);
    for (int j = 1; j <= q->n; j++) {
        const double move = s->chord[j] = q->x[j] - q->x0[j];
        if (move == 0.0)
            continue;
        search.g0 += move * (q->g0[j] - column_dot(q->a, j, q->pi));
        const double room = max_of(room_ahead(q, j, q->x[j], move), 0.0);
        if (fabs(move) > 1e-15 * fabs(q->x[j]) + 1e-3 * overshoot_of(q, j) || !is_basic(q, j))
            search.stepmx = min_of(search.stepmx, 1.0 + room / fabs(move));
        longest = max_of(longest, fabs(move) * q->scaled.unit[j]);
        length = max_of(length, fabs(move));
        size = max_of(size, fabs(q->x[j]));
        if (j <= q->h.n)
            fastest = max_of(fastest, fabs(move) / (fabs(q->x0[j]) + epscom_.eps2));
    }
    if (length < 1e-5 * size) /* its rounding error grows with it, and would break the rows */
        search.stepmx = min_of(search.stepmx, 1e3);
    *endless = search.stepmx == INFINITY;
    search.stepmx = min_of(search.stepmx, max_of(UNBOUNDED_MOVE / longest, 1.0));
    search.tol = fastest > 0.0 ? epscom_.eps / fastest : 0.0;
    search.noise = (minos_run.rough ? epscom_.eps3 : epscom_.eps0) *
                   (epscom_.eps3 + fabs(s->f) + fabs(fxcom_.fx));
    return search;
}

/* Leaves x at the best point of the chord, which may be x0. */
static SearchOutcome search_chord(Sequence *s)
{
    Qp *q = s->q;
    bool endless;
    Linesearch search = begin_search(s, &endless);
    const double f0 = s->f, linear_slope = linear_part(s, s->chord);
    StepStatus status = search.g0 < 0.0 ? STEP_TRY : STEP_FAILED;
    while (status == STEP_TRY) {
        const Evaluation outcome = evaluate(s, search.u);
        if (outcome == TERMINATED)
            break;
        double slope = search.g0;
        for (int j = 1; j <= q->h.n; j++)
            slope += (s->g_trial[j] - q->g0[j]) * s->chord[j];
        const double change = fxcom_.minimz * (s->f_trial - f0) + search.u * linear_slope;
        status = outcome == EVALUATED ? minos_newptc(&search, change, slope)
                                      : minos_newptc(&search, NAN, NAN);
        if (search.improved)
            keep_trial(s);
    }
    const double alpha = search.best.alpha;
    for (int j = 1; j <= q->n && alpha != 1.0; j++) {
        q->x[j] = q->x0[j] + alpha * s->chord[j];
        if (!is_basic(q, j))
            q->x[j] = min_of(max_of(q->x[j], q->lower[j]), q->upper[j]);
    }
    if (status != STEP_FOUND)
        return status == STEP_TRY ? SEARCH_TERMINATED : SEARCH_FAILED;
    return endless && alpha >= search.stepmx ? SEARCH_UNBOUNDED : SEARCH_DONE;
}

static bool start(Sequence *s)
{
    Qp *q = s->q;
    const bool first = fxcom_.nfx == 0;
    Evaluation outcome = evaluate(s, 1.0);
    const bool bottomless = fxcom_.minimz * s->f_trial == -INFINITY; /* no move could do better */
    for (int round = 1; outcome == NOT_FINITE && !bottomless && round <= INWARD_ROUNDS; round++) {
        if (round == 1)
            minos_print("0THE OBJECTIVE HAS NO VALUE AT THE FIRST FEASIBLE POINT.  MOVING INSIDE "
                        "THE BOUNDS");
        const bool moved = minos_old_move_inside(q);
        if (lpcom_.ierr >= IERR_CORE_P4)
            return false;
        outcome = evaluate(s, 1.0);
        if (!moved)
            break;
    }
    keep_trial(s);
    for (int j = 1; j <= q->n; j++)
        q->g[j] = q->g0[j] = q->cost[j] * q->scaled.unit[j];
    q->has_duals = false;
    if (outcome == NOT_FINITE) {
        fxcom_.fx = s->f;
        minos_report_not_finite(q->pb, q->pb->p.c);
    }
    if (outcome != EVALUATED)
        return false;
    centre_model(s);
    reset_model(s);
    if (first)
        minos_announce_feasible(q->pb, fxcom_.fx - s->f);
    s->evaluated = !minos_verifies_gradient();
    return lpcom_.ierr == IERR_NONE;
}

static double largest_attraction(const Qp *q)
{
    double largest = 0.0;
    for (int j = 1; j <= q->n; j++)
        largest = max_of(largest, attraction(q, j, q->d[j]));
    return largest;
}

static bool has_run_away(const Sequence *s)
{
    const Point *p = &s->q->pb->p;
    const Matrix *a = &s->q->pb->a;
    for (int j = 1; j <= p->nn; j++)
        if (fabs(p->xn[j]) > 100.0 * UNBOUNDED_MOVE &&
            !is_finite_bound(p->xn[j] > 0.0 ? a->bu[j] : a->bl[j]))
            return true;
    return fxcom_.minimz * fxcom_.fx < -epscom_.plinfy;
}

/* Learns from the step to x, and makes x the centre. */
static void accept_step(Sequence *s)
{
    Qp *q = s->q;
    s->settled = true;
    for (int j = 1; j <= q->h.n; j++)
        s->settled &= fabs(q->x[j] - q->x0[j]) <= SETTLED_STEP * fabs(q->x[j]);
    minos_old_update_model(&s->secants, &q->h, q->x0, q->x, q->g0, s->g_best);
    centre_model(s);
}

/* Major iterations, until the tolerance is met or, with QP_GOING, they gain no more. */
static QpStatus iterate(Sequence *s)
{
    Qp *q = s->q;
    double least = INFINITY;
    for (int failures = 0, idle = 0; failures <= MOST_FAILURES && idle <= MOST_IDLE_MAJORS;) {
        q->noise = 0.0;
        const double worst = minos_old_price_all(q), fx = fxcom_.fx;
        if (worst <= 1.0)
            return QP_OPTIMAL;
        q->noise = failures > 0 ? 0.0 : MODEL_FORCING * largest_attraction(q);
        QpStatus status = minos_old_solve_qp(q);
        if (status == QP_OPTIMAL && q->moves == 0 && q->noise > 0.0) {
            q->noise = 0.0;
            status = minos_old_solve_qp(q);
        }
        if (lpcom_.ierr >= IERR_CORE_P4)
            return QP_ENDED;
        const SearchOutcome outcome = search_chord(s);
        accept_step(s);
        if (status == QP_ENDED || outcome == SEARCH_TERMINATED)
            return QP_ENDED;
        if (status == QP_UNBOUNDED || outcome == SEARCH_UNBOUNDED || has_run_away(s))
            return QP_UNBOUNDED;

        const bool fell = fxcom_.minimz * (fx - fxcom_.fx) > 1e-14 * fabs(fx);
        idle = fell || worst < least ? 0 : idle + 1;
        least = min_of(least, worst);
        if (outcome == SEARCH_FAILED) {
            failures++;
            if (minos_run.rough)
                reset_model(s);
            minos_run.rough = true;
        } else if (fxcom_.minimz * (fx - fxcom_.fx) > 1e-9 * fabs(fx)) {
            failures = 0;
        }
    }
    return QP_GOING;
}

/* Goes on from points that only seem optimal. Leaves the last one published. */
static QpStatus iterate_and_confirm(Sequence *s)
{
    Qp *q = s->q;
    for (int descents = 0;;) {
        const int itn = intcom_.itn;
        const QpStatus status = iterate(s);
        if (!minos_old_publish_qp(q))
            return QP_ENDED;
        if (status == QP_ENDED || status == QP_UNBOUNDED)
            return status;
        const bool restart = q->pb->warm && itn == intcom_.itn && descents == 0;
        if (status == QP_OPTIMAL && !s->settled && !restart && minos_old_tighten_tolerance(q) &&
            minos_old_price_all(q) > 1.0)
            continue;
        if (descents++ == MOST_DESCENTS || minos_run.gradient_wrong)
            return QP_OPTIMAL;
        const Descent descent = minos_old_take_descent(q, false, s->evaluated);
        q->at_rounding = descent.rounding;
        if (descent.kind == DESCENT_NONE)
            return lpcom_.ierr == IERR_NONE ? QP_OPTIMAL : QP_ENDED;
        if (evaluate(s, 1.0) == EVALUATED)
            keep_trial(s);
        else
            memcpy(q->x + 1, q->x0 + 1, (size_t)q->n * sizeof *q->x);
        accept_step(s);
        reset_model(s);
        s->settled = false;
        if (minos_old_must_end(q)) {
            minos_old_publish_qp(q);
            return QP_ENDED;
        }
    }
}

QpStatus minos_old_solve_sequence(Qp *q)
{
    Workspace *z = &q->pb->z;
    Sequence s = {.q = q, .chord = take_reals(z, q->n)};
    s.g_trial = take_reals(z, q->h.n);
    s.g_best = take_reals(z, q->h.n);
    if (!minos_old_take_secants(z, &q->h, &s.secants)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return QP_ENDED;
    }
    if (start(&s))
        return iterate_and_confirm(&s);
    minos_old_publish_qp(q);
    return QP_ENDED;
}
