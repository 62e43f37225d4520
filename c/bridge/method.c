/* Which method solves the problem. */
#include "bridge/bridge.h"
#include "bridge/engine.h"
#include "companion/companion.h"
#include "modern/modern.h"
#include "period/basis/basis.h"
#include "period/core/options.h"
#include "period/driver/driver.h"
#include "period/units/units.h"
#include "verdict/verdict.h"

#include <stdlib.h>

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

static void modern_iterations(Problem *pb)
{
    const bool moved = getenv("MINOS_ENGINE") || minos_options.method >= METHOD_DUAL_SIMPLEX;
    if (moved && minos_engine_iterations(pb))
        return;
    if (pb->jacobian.m == 0)
        (pb->p.nn == 0 ? minos_old_modern_lp : minos_old_modern_objective)(pb);
    else if (moved || !minos_old_modern_rows(pb))
        grg_iterations(pb);
}

static Iterations *choose_iterations(const Problem *pb)
{
    const Options *o = &minos_options;
    const bool variant = o->search != SEARCH_CUBIC || o->direction != DIRECTION_COMDFP;
    if (o->method == METHOD_PENALTY && pb->p.nn == 0)
        return penalty_iterations;
    if (o->nonlinear_rows > 0)
        return o->settings == SETTINGS_MODERN && o->method != METHOD_GRG && !variant
                   ? modern_iterations
                   : grg_iterations;
    if (pb->p.nn > 0 && variant)
        return variant_iterations;
    if (o->settings == SETTINGS_MODERN)
        return modern_iterations;
    return minos_period_iterations;
}

static void iterations_without_penalty(Problem *pb)
{
    minos_warn("METHOD PENALTY IS FOR LINEAR PROGRAMS, AND HAS NO EFFECT HERE");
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
                    .iterate =
                        penalty && nonlinear ? iterations_without_penalty : choose_iterations(pb),
                    .check_gradient = modern ? minos_check_one_direction : minos_chkgrd,
                    .check = minos_old_closing_check,
                    .list_violations = minos_old_list_violations};
}
