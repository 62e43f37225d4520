/* The SPECS as Settings, and the engine's Status as IERR. */
#include "bridge/engine.h"

#include "bridge/model.h"
#include "bridge/verdict.h"
#include "linalg/scale.h"
#include "linalg/vector.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/jacobian.h"
#include "period/output/output.h"
#include "period/units/units.h"

/* The progress line on a terminal needs the objective now and then, even with no listing. A line
 * takes a pass over the columns, so a wide model has fewer. */
enum { SILENT_LOG_FREQUENCY = 100 };

static Algorithm algorithm_of(MethodCard card)
{
    return card == METHOD_DUAL_SIMPLEX     ? ALGORITHM_DUAL_SIMPLEX
           : card == METHOD_PRIMAL_SIMPLEX ? ALGORITHM_PRIMAL_SIMPLEX
           : card == METHOD_INTERIOR_POINT ? ALGORITHM_INTERIOR_POINT
           : card == METHOD_ACTIVE_SET     ? ALGORITHM_ACTIVE_SET
                                           : ALGORITHM_AUTOMATIC;
}

static Settings settings_from_specs(const Problem *pb)
{
    const Options *o = &minos_options;
    static ScaleMemo scales;
    Settings settings = minos_default_settings();
    settings.simplex.scales = pb->warm ? &scales : NULL;
    settings.algorithm = algorithm_of(o->method);
    settings.presolve_rules = o->no_presolve ? 0 : settings.presolve_rules;
    settings.feasibility_tolerance = tols_.tolx;
    settings.optimality_tolerance = djcom_.toldj3;
    settings.feasibility_is_given = o->tolx_given;
    settings.optimality_is_given = o->toldj_given;
    settings.row_tolerance = o->row_tolerance;
    settings.log_frequency =
        freqs_.klog > 0 && minos_printing() ? freqs_.klog : SILENT_LOG_FREQUENCY + pb->a.n / 50;
    settings.save_frequency = freqs_.ksav;
    settings.saves_may_wait = !o->ksav_given;
    settings.active_set.hessian_dimension = lpcom_.maxr;
    minos_apply_remedy(pb, &settings);
    return settings;
}

static void set_ierr(Problem *pb, Status status)
{
    if (status == STATUS_NO_ROOM)
        lpcom_.ierr = IERR_CORE_METHOD;
    if (lpcom_.ierr != IERR_NONE) /* a routine has asked to stop, or has been found wrong */
        return;
    switch (status) {
    case STATUS_INFEASIBLE:
    case STATUS_LOCALLY_INFEASIBLE:
        minos_run.only_locally = status == STATUS_LOCALLY_INFEASIBLE;
        lpcom_.ierr = IERR_INFEASIBLE;
        break;
    case STATUS_UNBOUNDED:
        lpcom_.ierr = IERR_UNBOUNDED;
        break;
    case STATUS_STOPPED:
        minos_must_stop();
        break;
    case STATUS_NOT_FINITE:
        minos_report_not_finite(pb, pb->p.c);
        break;
    case STATUS_NO_PROGRESS:
        convcm_.nfail = 1; /* the closing check then suspects the gradient */
        lpcom_.ierr = IERR_NO_DECREASE;
        break;
    case STATUS_INACCURATE:
        minos_run.inaccurate = true;
        lpcom_.ierr = IERR_ROW_CHECK;
        break;
    default:
        break;
    }
}

static const char *name_of_algorithm(Algorithm algorithm)
{
    return algorithm == ALGORITHM_PRIMAL_SIMPLEX   ? "primal_simplex"
           : algorithm == ALGORITHM_INTERIOR_POINT ? "interior_point"
           : algorithm == ALGORITHM_ACTIVE_SET     ? "active_set"
                                                   : "dual_simplex";
}

static const double *first_multipliers(const Problem *pb, double *pi)
{
    const double sense = minos_duals_are_as_minimized() ? 1.0 : fxcom_.minimz;
    for (int i = 0; i < pb->a.m && pb->first_duals; i++)
        pi[i] = i + 1 == fxcom_.iobj ? -fxcom_.minimz : sense * pb->first_duals[i];
    return pb->first_duals ? pi : NULL;
}

static Status run(Problem *pb, const Model *model, Solution *solution)
{
    const Settings settings = settings_from_specs(pb);
    Engine engine = {.model = model,
                     .settings = &settings,
                     .hooks = minos_period_hooks(pb),
                     .z = &pb->z,
                     .start = pb->resumed ? START_POINT
                              : pb->warm  ? START_BASIS
                                          : START_COLD,
                     .iterations = intcom_.itn,
                     .has_first_point = fxcom_.nfx > minos_run.nfx_at_start};
    minos_read_point(pb, pb->resumed, solution);
    if (pb->may_be_answer && engine.start == START_COLD && minos_run.remedy == REMEDY_NONE)
        minos_recognize_answer(&engine, first_multipliers(pb, solution->pi), solution);
    const Status status = minos_run_engine(&engine, solution);
    if (engine.algorithm != ALGORITHM_AUTOMATIC)
        pb->method.name = name_of_algorithm(engine.algorithm);
    if (status == STATUS_DECLINED) {
        minos_write_point(solution, pb);
        fxcom_.ninf = 0;
        fxcom_.sinf = 0.0;
        pb->warm = engine.start != START_COLD;
    } else if (status != STATUS_NO_ROOM) {
        minos_write_solution(solution, pb);
        pb->has_ray = status == STATUS_UNBOUNDED;
        if (pb->has_ray && !solution->has_ray) /* so that the check does not look for one in y */
            fill_reals(solution->ray, 0.0, pb->a.n);
        if (pb->has_ray)
            copy_reals(pb->ray + 1, solution->ray, pb->a.n);
    }
    return status;
}

bool minos_engine_iterations(Problem *pb)
{
    const size_t mark = pb->z.used;
    const int itn = intcom_.itn;
    Translation translation;
    Solution solution;
    const bool fits = minos_make_model(&pb->z, pb, &translation) &&
                      minos_take_solution(&pb->z, &translation.model, &solution);
    const Status status = fits ? run(pb, &translation.model, &solution) : STATUS_NO_ROOM;
    set_ierr(pb, status);
    if (status == STATUS_OK && intcom_.itn > itn)
        minos_verify_jacobian(pb, false);
    if (status != STATUS_DECLINED || lpcom_.ierr != IERR_NONE)
        return true;
    pb->z.used = mark;
    return false;
}
