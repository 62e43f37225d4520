#include "cli/studies/sweep.h"

#include "cli/source/rereading.h"
#include "cli/studies/basis.h"
#include "cli/studies/edit.h"
#include "library/api.h"
#include "library/program_common.h"
#include "minos5/kept.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/input/text.h"

static struct {
    Changes changes;
    Place *place;
    bool has_other_sources; /* than Fortran, whose use of COMMON cannot be seen */
    Solver *driver;         /* of a deck */
    Problem input;          /* before it was allocated for */
    Matrix unchanged;    /* a copy of its data, since the nonlinear rows' derivatives overwrite A */
    int changed_problem; /* its number in the job, from 1; 0 if there has been none */
    int in_hand, left_out;
} sweep = {.changes.cases = 1};

const Changes *minos_changes(void)
{
    return &sweep.changes;
}

/* The job has by now counted each case of the problem, with this one. */
int minos_reported_case(void)
{
    return sweep.changed_problem > 0 && sweep.changed_problem + sweep.in_hand == minos_job.problems
               ? sweep.in_hand
               : -1;
}

static void caution_of_unseen_parameters(void)
{
    const size_t seen = minos_loaded_length(&parmcm_) / sizeof *parmcm_.dparm;
    for (int k = 0; k < sweep.changes.count && !sweep.has_other_sources; k++)
        if ((size_t)sweep.changes.change[k].parameter > seen)
            minos_caution("SETTING DPARM %d HAS NO EFFECT: NO ROUTINE HAS IT IN COMMON /PARMCM/",
                          sweep.changes.change[k].parameter);
}

static void copy_data(const Matrix *from, const Matrix *to)
{
    memcpy(to->he + 1, from->he + 1, ((size_t)from->n + 1) * sizeof *to->he);
    memcpy(to->a + 1, from->a + 1, from->ne * sizeof *to->a);
    memcpy(to->bl + 1, from->bl + 1, from->n * sizeof *to->bl);
    memcpy(to->bu + 1, from->bu + 1, from->n * sizeof *to->bu);
}

static Matrix copy_of(const Matrix *a)
{
    Matrix copy = *a;
    copy.he = minos_keep(((size_t)a->n + 2) * sizeof *a->he);
    copy.a = minos_keep(((size_t)a->ne + 1) * sizeof *a->a);
    copy.bl = minos_keep(((size_t)a->n + 1) * sizeof *a->bl);
    copy.bu = minos_keep(((size_t)a->n + 1) * sizeof *a->bu);
    copy_data(a, &copy);
    return copy;
}

static bool begin_changes(Problem *pb, const Origin *origin)
{
    const CycleCards *cycle = &minos_options.cycle;
    if (sweep.changes.cases > 1 && origin->is_cards &&
        (cycle->limit > 1 || cycle->phantom_columns > 0)) {
        minos_error(
            "A PROBLEM WITH CYCLES OR PHANTOM COLUMNS CANNOT BE SWEPT: SET ONE VALUE AT A TIME");
        lpcom_.ierr = IERR_INPUT;
        return false;
    }
    if (!minos_place_changes(pb, &sweep.changes, origin, sweep.place))
        return false;
    caution_of_unseen_parameters();
    if (sweep.changes.cases > 1)
        sweep.unchanged = copy_of(&pb->a);
    minos_make_changes(pb, &sweep.changes, sweep.place, 0);
    sweep.input = *pb;
    sweep.changed_problem = minos_job.problems + 1;
    sweep.in_hand = 0;
    return true;
}

static bool change_cards(Problem *pb)
{
    return begin_changes(pb, &(Origin){.is_cards = true});
}

bool minos_change_arrays(Problem *pb, const double *kept_cost)
{
    return sweep.changes.count == 0 || begin_changes(pb, &(Origin){.kept_cost = kept_cost});
}

static void solve_case(Problem *pb, Solver *solve, bool print_solution)
{
    const Changes *all = &sweep.changes;
    const int k = sweep.in_hand;
    if (all->cases > 1)
        minos_print("1STUDY -- CASE %d OF %d", k + 1, all->cases);
    for (const Change *c = all->change; c < all->change + all->count; c++)
        minos_print("%cSTUDY -- SET %s %s TO %s", c == all->change ? '0' : ' ',
                    minos_datum_names[c->datum], c->name, minos_numeral(value_in_case(c, k)).text);
    solve(pb, print_solution);
    minos_caution_of_rereading();
    for (const Change *c = all->change; c < all->change + all->count; c++)
        if (c->datum == DATUM_DPARM && parmcm_.dparm[c->parameter - 1] != value_in_case(c, k))
            minos_caution("DPARM %d WAS SET TO %.10G, BUT YOUR ROUTINES HAVE MADE IT %.10G",
                          c->parameter, value_in_case(c, k), parmcm_.dparm[c->parameter - 1]);
}

/* The bounds decide how many superbasics there may be, so each case is allocated for afresh. */
static bool prepare_case(Problem *pb, const KeptBasis *basis)
{
    Workspace z = pb->z;
    z.used = sweep.input.z.used;
    *pb = sweep.input;
    pb->z = z;
    copy_data(&sweep.unchanged, &pb->a);
    minos_recall_options();
    files_.ioldb = files_.insrt = files_.iload = 0;
    minos_job.restart_unit = 0;
    minos_job.start_from_printout = NULL;
    minos_make_changes(pb, &sweep.changes, sweep.place, sweep.in_hand);
    if (!minos_allocate(pb)) {
        minos_lack_core(&pb->z);
        return false;
    }
    minos_start_from_kept(pb, basis);
    minos_offer_input_again();
    return true;
}

static void sweep_cases(Problem *pb, Solver *solve, bool print_solution)
{
    const int cautions = minos_caution_count(), restart_unit = minos_job.restart_unit;
    void (*const start_from_printout)(Problem *) = minos_job.start_from_printout;
    KeptBasis basis = minos_keep_start(pb);
    minos_keep_options();
    minos_watch_input(true);
    sweep.left_out += sweep.changes.cases - 1;
    solve_case(pb, solve, print_solution);
    while (sweep.in_hand + 1 < sweep.changes.cases && pb->solution.ready && !minos_job.stop) {
        minos_keep_answer(pb, &basis);
        minos_next_case(pb, cautions);
        sweep.in_hand++;
        sweep.left_out--;
        if (prepare_case(pb, &basis))
            solve_case(pb, solve, print_solution);
    }
    minos_watch_input(false);
    minos_job.restart_unit = restart_unit;
    minos_job.start_from_printout = start_from_printout;
}

void minos_solve_cases(Problem *pb, Solver *solve, bool print_solution)
{
    (sweep.changes.cases > 1 ? sweep_cases : solve_case)(pb, solve, print_solution);
}

static void drive_cases(Problem *pb, bool print_solution)
{
    minos_solve_cases(pb, sweep.driver, print_solution);
}

void minos_plan_cases(const Arguments *arguments)
{
    const char *fault = minos_parse_changes(&arguments->changes, &sweep.changes);
    if (fault)
        minos_refuse("%s", fault);
    if (arguments->html && sweep.changes.cases == 1)
        minos_refuse(
            "--html draws a sweep, so it needs one, as in --set 'RHS ENERGY 1500:2500:100'");
    if (minos_job.is_audited && sweep.changes.cases > 1)
        minos_refuse("verify checks one answer, so --set can have only one value");
    if (sweep.changes.count == 0)
        return;
    for (int k = 0; k < arguments->sources.count; k++)
        sweep.has_other_sources |= minos_file_kind(arguments->sources.at[k]) >= FILE_C;
    sweep.has_other_sources |= arguments->libraries.count > 0;
    sweep.place = minos_keep(sweep.changes.count * sizeof *sweep.place);
    sweep.driver = minos_later_driver;
    minos_later_driver = drive_cases;
    minos_job.after_input = change_cards;
}

bool minos_end_cases(void)
{
    const bool is_unused =
        sweep.changes.count > 0 && sweep.changed_problem == 0 && minos_job.status < IERROR_OTHER;
    if (is_unused)
        fputs("minos: --set has had no effect: it changes only a problem that MINOS reads\n",
              stderr);
    if (sweep.left_out > 0)
        fprintf(stderr, "minos: the sweep has ended early, with %d case%s not solved\n",
                sweep.left_out, sweep.left_out == 1 ? "" : "s");
    return !is_unused && sweep.left_out == 0;
}
