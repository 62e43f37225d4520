/* In the job's process: which printed problem is the one in hand, its tests, and today's answer. */
#include "check/check.h"
#include "cli/verify/tests.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/core/user.h"
#include "period/driver/driver.h"
#include "period/output/output.h"

#include <float.h>
#include <stdlib.h>

/* The backward error that a run may leave in an equation, as a share of its terms. A simplex code
 * updates its factors and its values for some tens of iterations, with multipliers of up to 10 or
 * 100, and so loses up to a third of its digits. Single precision has only a few units to spare. */
static const double DOUBLE_PRECISION = 1e-10, SINGLE_PRECISION = 8.0 * FLT_EPSILON;

static const Outcome NO_OUTCOME = {
    .objective = NAN, .gap = NAN, .primal_infeasibility = NAN, .dual_infeasibility = NAN};

static struct {
    const Trial *trial;
    Tidings *tidings;
    bool *tried; /* each printed problem that this run has set beside one of its own */
    Overlay overlay;
    Audit audit;
    Ierr (*conclude)(Problem *pb, Iterations *first);
} run;

/* The figures that could not be worked out from the others. */
static void test_against_today(const Audit *audit)
{
    const Problem *pb = audit->o->pb;
    const Model *model = audit->model;
    for (int j = 0; j < model->a.n; j++) {
        const bool row = is_row(model, j);
        const SolutionLine line =
            row ? minos_row_line(pb, row_of(model, j) + 1)
                : (SolutionLine){.x = pb->solution.y[j + 1], .d = pb->solution.dj[j + 1]};
        const double tolerance = model->feasibility_tolerance;
        if (audit->o->listed->selected && audit->o->lines > 0 && j < model->structurals &&
            !audit->o->item[j] && fabs(line.x) > tolerance)
            minos_miss_line(audit, j); /* a display may leave out a zero, but nothing else */
        if (!audit->has_point)
            minos_test_item(audit, TEST_TODAY, j, LISTED_ACTIVITY,
                            (Estimate){line.x, tolerance * max_of(fabs(line.x), 1.0)});
        if (!audit->has_duals)
            minos_test_item(audit, TEST_TODAY, j, LISTED_MARGINAL,
                            (Estimate){line.d, tolerance * max_of(fabs(line.d), 1.0)});
    }
}

static Ierr conclude_and_record(Problem *pb, Iterations *first)
{
    const Ierr claim = run.conclude(pb, first);
    const Answer *s = &pb->solution;
    const int ierror = minos_ierror();
    Evidence *e = run.audit.evidence;
    e->today.status = ierror < IERROR_OTHER ? LISTED_OPTIMAL + ierror : LISTED_ERROR;
    e->today.iterations = intcom_.itn;
    if (s->ready) {
        e->today.primal_infeasibility = max_of(s->bound.size, s->row.size);
        e->today.dual_infeasibility = s->dual.size;
        e->today.gap = s->gap;
        e->today.is_doubted = s->is_doubted;
        e->today.is_local = isnan(s->gap) && pb->p.nn > 0;
        if (fxcom_.ninf == 0 && (!s->is_loose || (ierror == IERROR_OPTIMAL && !s->is_doubted)))
            e->today.objective = s->objective;
    }
    if (ierror == IERROR_OPTIMAL && s->ready)
        test_against_today(&run.audit);
    e->stage = STAGE_SOLVED;
    minos_lift_overlay(&run.overlay);
    return claim;
}

/* A proof that there is no feasible point owes nothing to the point where an old search ended. */
static bool starts_at_printout(const Overlay *o)
{
    return o->lines > 0 && o->listed->status != LISTED_INFEASIBLE;
}

static bool has_whole_basis(const Overlay *o)
{
    const Model *model = o->model;
    for (int j = 0; j < model->a.n; j++)
        if (is_variable(model, j) && o->point.state[j] != BASIC &&
            minos_printed_state(o, j) == LISTED_NO_STATE)
            return false;
    return o->is_printed_basis && claims_optimum(o->listed) && model->rows.m == 0;
}

/* Leaves the overlay laid, and the stage STAGE_UNTRIED if the tests could not be made. */
static void audit_problem(Problem *pb, int k, Evidence *e)
{
    Overlay *o = &run.overlay;
    const bool laid = minos_lay_overlay(pb, &run.trial->listing, k, o);
    *e = (Evidence){.is_namesake = minos_is_named_as_job(o->listed),
                    .rows = pb->a.m,
                    .columns = lpcom_.krhs - 1,
                    .sense = fxcom_.minimz,
                    .lines = o->lines,
                    .respelt = o->respelt,
                    .unsorted = o->unsorted.count,
                    .objective = NAN,
                    .recovered = NO_OUTCOME,
                    .today = NO_OUTCOME};
    snprintf(e->name, sizeof e->name, "%s", minos_shortened(minos_options.name).text);
    run.audit = (Audit){o, o->model, e,
                        .precision = run.trial->job.single ? SINGLE_PRECISION : DOUBLE_PRECISION};
    if (!laid)
        return;
    minos_test_lines(&run.audit);
    if (!minos_test_primal(&run.audit) || !minos_test_dual(&run.audit))
        return;
    if (!minos_is_foreign(e) && starts_at_printout(o)) {
        if (!minos_choose_states(o))
            return;
        if (has_whole_basis(o)) {
            minos_test_basis(&run.audit);
            run.audit.has_point = true;
            run.audit.has_duals |= is_linear_program(o->model);
        }
    }
    minos_explain_failures(&run.audit);
    e->stage = minos_is_foreign(e) ? STAGE_FOREIGN : STAGE_BELONGS;
}

static bool is_open(int k)
{
    return run.trial->evidence[k].stage <= STAGE_FOREIGN &&
           minos_has_result(&run.trial->listing.problem[k]);
}

/* The one that the problem in hand should be: the next of its name, or else the next; or -1. */
static int expected_problem(void)
{
    const Listing *listing = &run.trial->listing;
    int next = -1;
    for (int k = 0; k < listing->count; k++) {
        if (!is_open(k) || run.tried[k])
            continue;
        if (minos_is_named_as_job(&listing->problem[k]))
            return k;
        next = next < 0 ? k : next;
    }
    return next;
}

static void check_recovered_point(Overlay *o, Evidence *e)
{
    CheckReport report;
    if (!minos_recover_point(o) ||
        minos_check_claim(&o->z, o->model, &o->point, STATUS_OK, &report, NULL) != STATUS_OK)
        return;
    e->recovered = (Outcome){
        .status = report.count > (finding_of(&report, FINDING_NOT_CONVEX) != NULL) ? LISTED_ERROR
                                                                                   : LISTED_OPTIMAL,
        .objective = o->point.objective,
        .gap = report.gap,
        .primal_infeasibility = max_of(report.bound.size, report.row.size),
        .dual_infeasibility = report.reduced_gradient.size,
        .is_local = isnan(report.gap) && !is_linear_program(o->model)};
}

static void solve_from(Problem *pb, int k, const Evidence *evidence)
{
    run.audit.evidence = &run.trial->evidence[k];
    *run.audit.evidence = *evidence;
    if (starts_at_printout(&run.overlay)) {
        check_recovered_point(&run.overlay, run.audit.evidence);
        minos_start_at_overlay(&run.overlay);
    }
    run.conclude = pb->method.conclude;
    pb->method.conclude = conclude_and_record;
    run.tidings->solved++;
}

/* The SPECS may name a unit for the model, which the command line then does not show. */
static void note_model_file(void)
{
    const char *path = minos_unit_path(files_.input);
    if (path && files_.input <= MAX_USER_UNIT && !minos_bound_path(files_.input))
        snprintf(run.tidings->model, sizeof run.tidings->model, "%s", path);
}

static void count_problems(void)
{
    run.tidings->problems = minos_job.problems;
}

/* Whether printed problem k is the one in hand. If so, the solve is set to start from it. If not,
 * the evidence is kept only against the problem that was expected. */
static bool adopts(Problem *pb, int k, bool is_expected)
{
    static Evidence evidence;
    Evidence *kept = &run.trial->evidence[k];
    if (lpcom_.ierr != IERR_NONE)
        return false;
    audit_problem(pb, k, &evidence);
    if (evidence.stage == STAGE_BELONGS) {
        solve_from(pb, k, &evidence);
        return true;
    }
    minos_lift_overlay(&run.overlay);
    if (evidence.stage == STAGE_UNTRIED && lpcom_.ierr == IERR_NONE)
        minos_error("NOT ENOUGH MEMORY TO TEST THE PRINTOUT");
    if (is_expected && (kept->stage == STAGE_UNTRIED || evidence.is_namesake > kept->is_namesake))
        *kept = evidence;
    return false;
}

/* If the expected problem does not fit, another may. A GO or MATMOD of the user's may need every
 * answer. */
static void start(Problem *pb)
{
    const Listing *listing = &run.trial->listing;
    const int expected = expected_problem();
    note_model_file();
    if (run.trial->keeps_tolerance)
        minos_options.tolx_given = true;
    if (expected >= 0 && adopts(pb, expected, true))
        return;
    for (int k = 0; k < listing->count; k++)
        if (k != expected && is_open(k) && has_items(&listing->problem[k]) && adopts(pb, k, false))
            return;
    if (expected >= 0)
        run.tried[expected] = true;
    if (!minos_user.own_go && minos_options.cycle.limit == 1 && lpcom_.ierr == IERR_NONE) {
        pb->warm = false;
        intcom_.itnlim = 0;
    }
}

void minos_audit_job(const Trial *trial, Tidings *tidings)
{
    run.trial = trial;
    run.tidings = tidings;
    run.tried = minos_keep(trial->listing.count * sizeof *run.tried);
    minos_job.start_from_printout = start;
    minos_job.is_audited = true;
    atexit(count_problems);
}
