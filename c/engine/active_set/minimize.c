/* Which steps minimize the quadratic, and the confirmation of their result. Steps with R are few
 * and sure, but R costs the cube of its order. So R is used while it costs little, and again
 * whenever the other steps have spent as much as it would. */
#include "engine/active_set/active_set.h"

/* A change of the active set, made without R, is credited with this share of a step with it. */
static const double CHANGE_CREDIT = 0.2;

enum {
    IDLE_BEFORE_R = 10,    /* passes that gain nothing, before R is used whatever it costs */
    MOST_IDLE_PASSES = 50, /* and, if R does not fit, before what is left of d is called noise */
    MOST_ROUNDS = 8        /* of minimizing, and then finding otherwise on fresh factors */
};

/* Each column costs half a pass, and a triangular solve. */
double minos_rg_work_of_r(const ActiveSet *s, double columns)
{
    return columns * (0.5 * pass_work(s) + columns * columns / DENSE_SPEED);
}

/* Until x is optimal, or R promises to be cheaper. */
static RgOutcome matrix_free_steps(ActiveSet *s)
{
    double spent = 0.0, best = INFINITY;
    for (int idle = 0;;) {
        const double worst = minos_rg_price_all(s), change = s->change;
        if (worst <= 1.0)
            return RG_OPTIMAL;
        if (minos_rg_must_end(s))
            return RG_ENDED;

        const double work = s->work;
        s->changes = 0;
        RgOutcome outcome = minos_rg_coordinate_steps(s);

        if (outcome == RG_GOING)
            outcome = minos_rg_conjugate_gradients(s);
        if (outcome != RG_GOING)
            return outcome;
        if (!minos_rg_renew_factors(s, false))
            return RG_ENDED;
        minos_rg_count_step(s);

        const double step_with_r = pass_work(s) + 0.5 * s->ns * s->ns;
        spent = max_of(spent + s->work - work - CHANGE_CREDIT * s->changes * step_with_r, 0.0);
        idle = worst < 0.9 * best || s->change < change - 1e-13 * fabs(change) ? 0 : idle + 1;
        best = min_of(best, worst);
        if (s->ns < s->r.limit && (spent > minos_rg_work_of_r(s, s->ns) || idle > IDLE_BEFORE_R))
            return RG_GOING;
        if (idle > MOST_IDLE_PASSES)
            s->floor = 2.0 * max_of(s->floor, minos_rg_largest_attraction(s));
    }
}

static RgOutcome take_steps(ActiveSet *s)
{
    int cheap = s->h.dense ? s->r.limit : 0; /* a dense H is too ill-conditioned for the others */
    while (cheap < s->r.limit && minos_rg_work_of_r(s, cheap + 1) <= CHEAP_WORK)
        cheap++;
    RgOutcome outcome = RG_GOING;
    for (int most = cheap; outcome == RG_GOING; most = 2 * s->ns + cheap + 1) {
        int superbasics = 0;
        for (int j = 0; j < s->n; j++)
            superbasics += is_superbasic(s, j);
        most = most < s->r.limit ? most : s->r.limit;
        if (superbasics < most)
            outcome = minos_rg_newton_steps(s, most);
        if (outcome == RG_GOING)
            outcome = matrix_free_steps(s);
    }
    return outcome;
}

static bool is_feasible(const ActiveSet *s)
{
    const Settings *settings = s->engine->settings;
    const double tolerance = settings->feasibility_is_given ? settings->feasibility_tolerance
                                                            : settings->simplex.tolerance;
    for (int p = 0; p < s->m; p++) {
        const int j = s->basis[p];
        const double violation = max_of(s->lower[j] - s->x[j], s->x[j] - s->upper[j]);
        if (!(violation <= max_of(tolerance / s->unit[j], 1e-14 * fabs(s->x[j]))))
            return false;
    }
    return true;
}

/* Puts the nonbasics exactly on their bounds, and the basics where that leaves them. If that is
 * outside theirs, an LP mends it, and later steps overshoot less. */
static bool restore_feasibility(ActiveSet *s)
{
    for (int j = 0; j < s->n; j++)
        if (!is_basic(s, j))
            s->x[j] = clamp(s->x[j], s->lower[j], s->upper[j]);
    minos_rg_mend_rows(s);
    if (is_feasible(s))
        return true;
    minos_rg_store_vertex(s, s->x);
    const Status status = minos_rg_nearest_feasible(s->engine, &s->vertex, false).status;
    s->overshoot = max_of(0.01 * s->overshoot, 1e-14);
    if (status == STATUS_OK)
        return minos_rg_load_vertex(s);
    s->status = status == STATUS_INFEASIBLE ? STATUS_INACCURATE : status; /* it has been feasible */
    return false;
}

RgOutcome minos_rg_minimize(ActiveSet *s)
{
    s->moves = 0;
    for (int round = 1;; round++) {
        const int moves = s->moves;
        const RgOutcome outcome = take_steps(s);
        if (outcome == RG_ENDED || s->moves == moves)
            return outcome;
        if (!minos_rg_renew_factors(s, s->exact) || !restore_feasibility(s))
            return RG_ENDED;
        minos_rg_compute_gradient(s);
        if (outcome == RG_UNBOUNDED || !s->exact || round == MOST_ROUNDS ||
            minos_rg_price_all(s) <= 1.0)
            return outcome;
    }
}
