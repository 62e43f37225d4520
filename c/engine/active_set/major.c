/* Each major iteration minimizes a quadratic model, which costs no evaluations, and then searches
 * along the chord to that minimum. All of the chord is feasible. */
#include "base/measures.h"
#include "engine/active_set/active_set.h"
#include "engine/active_set/linesearch.h"
#include "engine/active_set/quasi_newton.h"
#include "engine/progress.h"

#include <float.h>

/* A model is minimized until its reduced gradient has fallen to this share, as in an inexact Newton
 * method (Dembo, Eisenstat and Steihaug, 1982). */
static const double FORCING = 0.05;

/* The relative error in F: eps^(4/5); and eps^(1/3) once a failed search has shown it to be noisy.
 */
static const double NOISE = 3e-13, ROUGH_NOISE = 6e-6;

/* Steps relative to x: one that cannot change a smooth F near its minimum; one that is rounding. */
static const double SETTLED_STEP = 1e-8, ROUNDING_STEP = 1e-12;

/* A run crawls if its values have at most four digits after the point, and its steps are so small a
 * share of them. It is then taken to be running away, which the check is to prove. */
static const double FAR_OUT = 1e12, CRAWL = 1e-3;

/* A dense H must learn for some n steps, each of which forms R. It is begun once this share of that
 * work has gone into limited-memory steps, for it also saves evaluations. */
static const double PATIENCE = 0.5;

enum {
    MOST_FAILURES = 3, /* of the search, in a row; the later ones start from steepest descent */
    MOST_IDLE = 30,    /* major iterations that lower neither F nor its reduced gradient */
    MOST_FAR = 200,    /* major iterations that crawl */
    MOST_PUSHES = 8    /* off the bounds; each may leave room for more columns to follow */
};

typedef struct {
    ActiveSet *s;
    QuasiNewton quasi_newton;
    double *dense_room;
    double *chord;
    double *x_trial, *g_trial, f_trial; /* unscaled, and without sense or the objective row */
    double f;                           /* likewise, at the best point */
    bool rough;                         /* a search has failed */
    bool settled;                       /* the last step was too short to matter */
} Majors;

/* At x0 + alpha chord. */
static Status evaluate(Majors *t, double alpha)
{
    ActiveSet *s = t->s;
    for (int j = 0; j < s->h.n; j++) {
        const double x = alpha == 1.0 ? s->x[j] : s->x0[j] + alpha * t->chord[j];
        t->x_trial[j] = s->unit[j] * clamp(x, s->lower[j], s->upper[j]);
    }
    s->work += pass_work(s);
    return minos_model_objective(s->engine->model, t->x_trial, &t->f_trial, t->g_trial);
}

static void keep_trial(Majors *t)
{
    copy_reals(t->s->point.gradient, t->g_trial, t->s->h.n);
    t->f = t->f_trial;
}

/* Sets g from the gradient at the best point, which is x. */
static void scale_gradient(ActiveSet *s)
{
    for (int j = 0; j < s->n; j++) {
        const double nonlinear = j < s->h.n ? s->engine->model->sense * s->point.gradient[j] : 0.0;
        s->g[j] = s->unit[j] * (s->cost[j] + nonlinear);
        if (s->lower[j] < s->upper[j])
            s->largest_gradient = max_of(s->largest_gradient, fabs(s->g[j]));
    }
    s->has_duals = false;
}

static void centre_model(const Majors *t)
{
    ActiveSet *s = t->s;
    copy_reals(s->x0, s->x, s->n);
    copy_reals(s->g0, s->g, s->n);
    s->change = 0.0;
    s->point.objective = t->f + s->engine->model->sense * linear_objective(s, s->x);
}

/* A model whose minimum is a modest step away. */
static void reset_model(Majors *t)
{
    ActiveSet *s = t->s;
    const double g = minos_norm_inf(s->h.n, s->g), x = minos_norm_inf(s->h.n, s->x);
    minos_rg_reset_hessian(&t->quasi_newton, &s->h, g > 0.0 ? 2.0 * g / max_of(x, 1.0) : 1.0);
}

/* Sets the chord, and prepares its search. The slope comes from the reduced gradient, for near the
 * end the rounding error in A chord, times pi, is larger than the slope itself. */
static WolfeSearch begin_search(const Majors *t)
{
    ActiveSet *s = t->s;
    WolfeSearch search = {.accuracy = s->engine->settings->active_set.linesearch_accuracy,
                          .longest = INFINITY,
                          .step = 1.0};
    double fastest = 0.0, unscaled_length = 0.0, length = 0.0, size = 1.0;
    minos_rg_price_free(s);
    for (int j = 0; j < s->n; j++) {
        const double move = t->chord[j] = s->x[j] - s->x0[j];
        if (move == 0.0)
            continue;
        search.first_slope += move * (s->g0[j] - dot_column(&s->a, j, s->pi));
        const double room = max_of(room_ahead(s, j, s->x[j], move), 0.0);
        if (fabs(move) > 1e-15 * fabs(s->x[j]) + 1e-3 * overshoot_of(s, j) || !is_basic(s, j))
            search.longest = min_of(search.longest, 1.0 + room / fabs(move));
        if (!is_free_logical(s, j))
            unscaled_length = max_of(unscaled_length, fabs(move) * s->unit[j]);
        length = max_of(length, fabs(move));
        size = max_of(size, fabs(s->x[j]));
        if (j < s->h.n)
            fastest = max_of(fastest, fabs(move) / (fabs(s->x0[j]) + SETTLED_STEP));
    }
    if (length < 1e-5 * size) /* its rounding error grows with it, and would break the rows */
        search.longest = min_of(search.longest, 1e3);
    search.longest = min_of(search.longest, max_of(2.0 * RUNAWAY_VALUE / unscaled_length, 1.0));
    search.shortest = fastest > 0.0 ? DBL_EPSILON / fastest : 0.0;
    search.noise =
        (t->rough ? ROUGH_NOISE : NOISE) * (ROUGH_NOISE + fabs(t->f) + fabs(s->point.objective));
    return search;
}

/* Whether this step is lost in the rounding of the variable that it moves most. */
static bool is_within_rounding(const Majors *t, double step)
{
    int most = 0;
    for (int j = 1; j < t->s->h.n; j++)
        most = fabs(t->chord[j]) > fabs(t->chord[most]) ? j : most;
    return step * fabs(t->chord[most]) < ROUNDING_STEP * fabs(t->s->x0[most]);
}

/* Leaves x at the best point of the chord, which may be x0. Returns false if the search failed. */
static bool search_chord(Majors *t)
{
    ActiveSet *s = t->s;
    const int sense = s->engine->model->sense;
    WolfeSearch search = begin_search(t);
    const double f0 = t->f, linear_slope = linear_objective(s, t->chord);
    double root = 0.0; /* the farthest that a secant has put the zero of the slope */
    WolfeStatus status = search.first_slope < 0.0 ? WOLFE_GOING : WOLFE_FAILED;
    while (status == WOLFE_GOING) {
        const Status evaluation = evaluate(t, search.step);
        if (evaluation == STATUS_STOPPED) {
            s->status = evaluation;
            break;
        }
        double slope = search.first_slope;
        for (int j = 0; j < s->h.n; j++)
            slope += (s->unit[j] * (s->cost[j] + sense * t->g_trial[j]) - s->g0[j]) * t->chord[j];
        const double change = sense * (t->f_trial - f0) + search.step * linear_slope;
        if (evaluation == STATUS_OK && slope > 0.0)
            root = max_of(root, search.step * search.first_slope / (search.first_slope - slope));
        status = evaluation == STATUS_OK ? minos_wolfe_step(&search, change, slope)
                                         : minos_wolfe_step(&search, NAN, NAN);
        if (search.improved)
            keep_trial(t);
    }
    s->at_rounding = root > 0.0 && is_within_rounding(t, root);
    for (int j = 0; j < s->n && search.best.step != 1.0; j++) {
        s->x[j] = s->x0[j] + search.best.step * t->chord[j];
        if (!is_basic(s, j))
            s->x[j] = clamp(s->x[j], s->lower[j], s->upper[j]);
    }
    return status == WOLFE_FOUND;
}

/* Learns from the step to x, and makes x the centre. H becomes dense when it would begin to forget,
 * or as soon after as that is worth its cost. */
static void accept_step(Majors *t)
{
    ActiveSet *s = t->s;
    Workspace *z = s->engine->z;
    const size_t n = s->h.n;
    t->settled = true;
    for (size_t j = 0; j < n; j++)
        t->settled &= fabs(s->x[j] - s->x0[j]) <= SETTLED_STEP * fabs(s->x[j]);
    scale_gradient(s);
    minos_rg_update_hessian(&t->quasi_newton, &s->h, s->x0, s->x, s->g0, s->g);
    centre_model(t);

    if (s->h.dense ||
        t->quasi_newton.updates < s->engine->settings->active_set.quasi_newton_pairs ||
        minos_rg_work_of_r(s, s->h.n) > CHEAP_WORK + s->work / (PATIENCE * s->h.n))
        return;
    if (!t->dense_room && 2 * n * n < free_words(z))
        t->dense_room = take_reals(z, n * n);
    if (t->dense_room)
        minos_rg_make_hessian_dense(&s->h, t->dense_room);
}

/* Returns whether the model has shown a ray of the problem. One that moves F's variables shows only
 * that rounding has left H singular. */
static bool minimize_model(ActiveSet *s, double forcing)
{
    const int limit = minos_begin_stage(s->engine);
    s->floor = forcing * minos_rg_largest_attraction(s);
    if (minos_rg_minimize(s) == RG_OPTIMAL && s->moves == 0 && forcing > 0.0) {
        s->floor = 0.0;
        minos_rg_minimize(s);
    }
    s->status = minos_end_stage(s->engine, limit, s->status);
    const double *ray = s->point.ray;
    s->point.has_ray = s->point.has_ray &&
                       minos_norm_inf(s->h.n, ray) <= ROUNDING_STEP * minos_norm_inf(s->n, ray);
    return s->point.has_ray;
}

static void note_failure(Majors *t)
{
    const Hooks *hooks = &t->s->engine->hooks;
    if (t->rough)
        reset_model(t);
    t->rough = true;
    if (hooks->search_failed)
        hooks->search_failed(hooks->context);
}

/* Until the tolerance is met or, with RG_GOING, nothing more is gained. */
static RgOutcome iterate(Majors *t)
{
    ActiveSet *s = t->s;
    const Model *model = s->engine->model;
    double least = INFINITY;
    for (int failures = 0, idle = 0, far = 0; failures <= MOST_FAILURES && idle <= MOST_IDLE;) {
        s->floor = 0.0;
        const double worst = minos_rg_price_all(s), before = s->point.objective;
        if (worst <= 1.0)
            return RG_OPTIMAL;
        const bool has_ray = minimize_model(s, failures > 0 ? 0.0 : FORCING);
        if (s->status == STATUS_NO_ROOM)
            return RG_ENDED;
        const bool found = search_chord(t);
        accept_step(t);
        if (s->status != STATUS_OK)
            return RG_ENDED;
        far += minos_farthest_out(s->h.n, t->x_trial, model->lower, model->upper, NULL) > FAR_OUT &&
               minos_norm_inf(s->n, t->chord) < CRAWL * minos_norm_inf(s->n, s->x);
        if (has_ray || far > MOST_FAR ||
            (found && minos_has_run_away(s->h.n, t->x_trial, model->lower, model->upper, NULL,
                                         model->sense * s->point.objective)))
            return RG_UNBOUNDED;

        const double fall = model->sense * (before - s->point.objective);
        idle = fall > 1e-14 * fabs(before) || worst < least ? 0 : idle + 1;
        least = min_of(least, worst);
        failures = !found ? failures + 1 : fall > 1e-9 * fabs(before) ? 0 : failures;
        if (!found)
            note_failure(t);
    }
    return RG_GOING;
}

/* The first evaluation. Its moves are part of the search for a feasible point. */
static bool start(Majors *t)
{
    ActiveSet *s = t->s;
    const double work_limit = s->work_limit;
    s->work_limit = INFINITY;
    Status status = evaluate(t, 1.0);
    bool may_move = s->engine->model->sense * t->f_trial != -INFINITY; /* none could do better */
    for (int push = 0; status == STATUS_NOT_FINITE && may_move && push < MOST_PUSHES; push++) {
        if (push == 0)
            minos_log_note(s->engine, "The objective has no value at the first feasible point.  "
                                      "Moving inside the bounds");
        may_move = minos_rg_move_inside(s);
        status = evaluate(t, 1.0);
    }
    s->work_limit = s->work + work_limit;
    keep_trial(t);
    if (status != STATUS_OK) {
        s->status = s->status == STATUS_OK ? status : s->status;
        s->point.objective = t->f;
        fill_reals(s->g, 0.0, s->n);
        s->has_duals = false;
        return false;
    }
    scale_gradient(s);
    centre_model(t);
    reset_model(t);
    minos_rg_store_vertex(s, s->x);
    copy_reals(s->point.x, t->x_trial, s->h.n);
    minos_rg_report_first_point(s, t->f);
    return s->status == STATUS_OK;
}

RgOutcome minos_rg_major_iterations(ActiveSet *s)
{
    Engine *engine = s->engine;
    Majors t = {.s = s, .chord = take_reals(engine->z, s->n)};
    t.x_trial = take_reals(engine->z, s->h.n);
    t.g_trial = take_reals(engine->z, s->h.n);
    if (!minos_rg_take_quasi_newton(engine->z, engine->settings->active_set.quasi_newton_pairs,
                                    &s->h, &t.quasi_newton))
        s->status = STATUS_NO_ROOM;
    RgOutcome outcome = s->status == STATUS_OK && start(&t) ? RG_GOING : RG_ENDED;
    t.settled = engine->start == START_BASIS; /* an optimal basis is to take no steps */
    do {
        outcome = outcome == RG_ENDED ? outcome : iterate(&t);
        if (!minos_rg_store_point(s))
            return RG_ENDED;
    } while (outcome == RG_OPTIMAL && !t.settled && minos_rg_tighten_tolerance(s) &&
             minos_rg_price_all(s) > 1.0);
    return outcome == RG_GOING ? RG_OPTIMAL : outcome;
}
