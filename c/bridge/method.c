/* Which method solves the problem. */
#include "bridge/bridge.h"
#include "bridge/engine.h"
#include "bridge/verdict.h"
#include "companion/companion.h"
#include "period/basis/basis.h"
#include "period/core/options.h"
#include "period/driver/driver.h"
#include "period/units/units.h"

#include <string.h>

/* The path of a later method may pass through any number of superbasics. */
static int every_column(const Problem *pb)
{
    return pb->a.n - pb->a.m;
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

static bool asks_for_variant(const Options *o)
{
    return o->search != SEARCH_CUBIC || o->direction != DIRECTION_COMDFP;
}

/* GRG is the active-set method for nonlinear rows, and keeps a resumed run that it took over. */
static Iterations *choose_iterations(const Problem *pb)
{
    const Options *o = &minos_options;
    const bool modern = o->settings == SETTINGS_MODERN, variant = asks_for_variant(o);
    const bool grg = o->method == METHOD_GRG || o->method == METHOD_ACTIVE_SET ||
                     (pb->resumed && strcmp(pb->method.name, "grg") == 0);
    if (o->method == METHOD_PENALTY && pb->p.nn == 0)
        return penalty_iterations;
    if (o->nonlinear_rows > 0)
        return modern && !grg && !variant ? modern_iterations : grg_iterations;
    if (pb->p.nn > 0 && variant)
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
        minos_warn("METHOD PENALTY IS FOR LINEAR PROGRAMS, AND HAS NO EFFECT HERE");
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
    if (!pb->resumed)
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
                    .superbasics = (modern && nonlinear) || rows || penalty ? every_column : NULL,
                    .start = modern || rows ? minos_slack_basis : minos_crash,
                    .iterate = iterate,
                    .check_gradient = modern ? minos_check_one_direction : minos_chkgrd,
                    .check = minos_closing_check,
                    .list_violations = minos_list_violations};
}
