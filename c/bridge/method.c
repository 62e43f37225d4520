/* Which method solves the problem. */
#include "bridge/bridge.h"
#include "bridge/engine.h"
#include "bridge/verdict.h"
#include "companion/companion.h"
#include "period/basis/basis.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/driver/driver.h"
#include "period/units/units.h"

#include <string.h>

/* The path of a later method may pass through any number of superbasics. */
static int every_column(const Problem *pb)
{
    return pb->a.n - pb->a.m;
}

/* An LP's answer keeps a column at zero if its bounds are far from there. */
static int columns_around_zero(const Problem *pb)
{
    int count = pb->p.maxs;
    for (int j = 1; j <= pb->a.n && minos_fits(&pb->z); j++)
        count += pb->a.bl[j] < 0.0 && pb->a.bu[j] > 0.0 && !is_free(&pb->a, j);
    return count < pb->a.n ? count : pb->a.n;
}

/* A bound that stands for none is no place to begin. */
static void modern_start(Problem *pb)
{
    Point *p = &pb->p;
    const double far = minos_default_settings().far_bound.nonlinear;
    minos_slack_basis(pb);
    for (int j = 1; j < lpcom_.krhs && user_columns(&minos_options) > 0 && p->ns < p->maxs; j++)
        if (p->hs[j] <= AT_UPPER && pb->a.bl[j] <= -far && pb->a.bu[j] >= far &&
            !is_free(&pb->a, j)) {
            p->hs[j] = SUPERBASIC;
            p->hb[pb->a.m + ++p->ns] = j;
            p->x[pb->a.m + p->ns] = 0.0;
        }
}

static void variant_iterations(Problem *pb)
{
    minos_choose_variant();
    minos_period_iterations(pb);
}

static void grg_iterations(Problem *pb)
{
    pb->method.name = "grg";
    minos_grg(pb);
}

static void penalty_iterations(Problem *pb)
{
    pb->method.name = "penalty";
    minos_penalty(pb);
}

/* The engine has one method for nonlinear rows, and GRG goes on from where that fails. */
static void modern_iterations(Problem *pb)
{
    if (minos_engine_iterations(pb))
        return;
    minos_print("0ITN%7d -- GRG: THE INTERIOR-POINT METHOD HAS GIVEN NO ANSWER", intcom_.itn);
    grg_iterations(pb);
}

/* GRG is the active-set method for nonlinear rows, and keeps a resumed run that it took over. */
static bool wants_grg(const Problem *pb)
{
    const Remedy *remedy = minos_remedy(minos_run.remedy);
    if (minos_run.remedy == REMEDY_OTHER_METHOD)
        return minos_run.ended_inside;
    if (remedy->afresh)
        return remedy->algorithm == ALGORITHM_ACTIVE_SET;
    return minos_options.method == METHOD_GRG || minos_options.method == METHOD_ACTIVE_SET ||
           asks_for_variant(&minos_options) || (pb->resumed && strcmp(pb->method.name, "grg") == 0);
}

/* The companion methods have no tighter tolerances, so any remedy is the engine's. */
static Iterations *choose_iterations(const Problem *pb)
{
    const Options *o = &minos_options;
    const bool modern = o->settings == SETTINGS_MODERN;
    if (o->nonlinear_rows > 0)
        return modern && !wants_grg(pb) ? modern_iterations : grg_iterations;
    if (minos_run.remedy != REMEDY_NONE)
        return modern_iterations;
    if (o->method == METHOD_PENALTY && pb->p.nn == 0)
        return penalty_iterations;
    if (pb->p.nn > 0 && asks_for_variant(o))
        return variant_iterations;
    return modern ? modern_iterations : minos_period_iterations;
}

static void warn_of_idle_card(const Problem *pb)
{
    const Options *o = &minos_options;
    const bool simplex = o->method == METHOD_DUAL_SIMPLEX || o->method == METHOD_PRIMAL_SIMPLEX;
    const bool engine =
        simplex || o->method == METHOD_INTERIOR_POINT || o->method == METHOD_ACTIVE_SET;
    if (o->method == METHOD_PENALTY && pb->p.nn > 0)
        minos_caution("METHOD PENALTY IS FOR LINEAR PROGRAMS, AND HAS NO EFFECT HERE");
    else if (engine && o->settings != SETTINGS_MODERN)
        minos_caution("THE METHOD CARD HAS NO EFFECT WITHOUT SETTINGS MODERN");
    else if (simplex && pb->p.nn > 0)
        minos_caution(
            "THE SIMPLEX METHOD IS FOR LINEAR PROGRAMS, SO THE METHOD CARD HAS NO EFFECT");
    else if (engine && pb->p.nn > 0 && asks_for_variant(o))
        minos_caution("THE METHOD CARD HAS NO EFFECT BESIDE A SEARCH OR DIRECTION CARD");
}

static void iterate(Problem *pb)
{
    if (!pb->resumed && minos_run.remedy == REMEDY_NONE)
        warn_of_idle_card(pb);
    choose_iterations(pb)(pb);
}

Method minos_choose_method(const Problem *pb)
{
    const Options *o = &minos_options;
    const bool modern = o->settings == SETTINGS_MODERN, nonlinear = pb->p.nn > 0;
    const bool rows = o->nonlinear_rows > 0, penalty = o->method == METHOD_PENALTY;
    return (Method){.name = "period",
                    .keeps_ray = modern,
                    .superbasics = (modern && nonlinear) || rows || penalty ? every_column
                                   : modern                                 ? columns_around_zero
                                                                            : NULL,
                    .start = modern ? modern_start
                             : rows ? minos_slack_basis
                                    : minos_crash,
                    .iterate = iterate,
                    .check_gradient = modern ? minos_check_one_direction : minos_chkgrd,
                    .conclude = minos_conclude,
                    .list_violations = minos_list_violations};
}
