/* The command's run on a .nl model: MINOS, with the model in place of the MPS file. */
#ifdef HAVE_AMPL
#include "ampl/keywords.h"
#include "bridge/bridge.h"
#include "cli/results/file.h"
#include "cli/studies/sweep.h"
#include "library/api.h"
#include "library/named.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/input/input.h"

#include <unistd.h>

#include "ampl/model.h"

static void name_problem(const char *path)
{
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    Options *o = &minos_options;
    snprintf(o->name, sizeof o->name, "%.*s", (int)(strlen(name) - strlen(".nl")), name);
    o->name[strcspn(o->name, "\r\n")] = '\0';
    minos_short_name(mpscom_.name, o->name);
}

/* What the model says of itself takes the place of the cards that would say it. */
static bool merge_specs(const NlModel *model)
{
    const MinosProblem *p = &model->problem;
    Options *o = &minos_options;
    if (o->bstruc[0] != 0.0 || is_finite_bound(o->bstruc[1]) || o->rhs[0] || o->ranges[0] ||
        o->bounds[0])
        minos_caution("A .nl MODEL HAS ITS OWN BOUNDS AND RIGHT-HAND SIDES: THE CARDS FOR THOSE "
                      "OF AN MPS FILE HAVE NO EFFECT");
    o->nn = p->nonlinear_columns;
    o->nonlinear_rows = p->nonlinear_rows;
    o->jacobian_columns = p->jacobian_columns;
    o->sparse_jacobian = p->sparse_jacobian;
    nlccom_.nnlfcn = (o->nn > 0) + o->nonlinear_rows;
    nlccom_.lderiv = 3;
    const int sense = p->maximize ? -1 : 1;
    if (o->sense_given && fxcom_.minimz != sense && model->objective >= 0) {
        minos_error("THE MODEL SAYS %s, BUT A CARD SAYS %s", p->maximize ? "maximize" : "minimize",
                    p->maximize ? "MINIMIZE" : "MAXIMIZE");
        return false;
    }
    fxcom_.minimz = sense;
    memcpy(mpscom_.minmax, p->maximize ? "MAX " : "MIN ", sizeof mpscom_.minmax);
    return true;
}

static bool outputs_are_safe(void)
{
    const int outputs[] = {files_.inewb, files_.ipnch, files_.idump, solncm_.isoln};
    bool safe = true;
    for (size_t k = 0; k < sizeof outputs / sizeof *outputs; k++)
        if (outputs[k] > 0 && !minos_check_output_unit(outputs[k]))
            safe = false;
    return safe;
}

static bool take_model(NlModel *model, const AmplRequest *request)
{
    if (!outputs_are_safe() || !minos_read_nl(model) || !minos_name_model(model, request->objno))
        return false;
    if (!minos_split_model(model) || !merge_specs(model))
        return false;
    minos_install_functions(model);
    minos_find_start(model);
    return minos_check_arrays(&model->problem, &model->options);
}

static void solve_case(Problem *pb, bool print_solution)
{
    minos_begin_case(pb);
    minos_driver(pb, print_solution);
    if (lpcom_.ierr == IERR_NO_DECREASE)
        minos_explain_failure();
}

static void solve(Problem *pb, NlModel *model, const AmplRequest *request)
{
    if (take_model(model, request))
        minos_input_named_arrays(pb, &model->problem, model->objective_name);
    else
        lpcom_.ierr = IERR_INPUT;
    if (lpcom_.ierr == IERR_NONE && minos_change_arrays(pb, model->quadratic_cost))
        minos_start_from(pb, &model->problem, &model->options);
    if (lpcom_.ierr != IERR_NONE)
        return;
    minos_offer_as_answer(model, pb);
    if (request->sol && pb->p.nn > 0 && !minos_options.klog_given)
        freqs_.klog = 1;
    minos_caution_of_idle_keywords(request, pb->p.nn == 0);
    minos_answer_questions(request);
    if (minos_printing())
        minos_list_parameters(pb);
    minos_solve_cases(pb, solve_case, true);
}

/* False if the deck has no more problems. The last model is never freed: the process is ending. */
static bool next_problem(Workspace z, const char *path, const AmplRequest *request)
{
    static NlModel model;
    Problem pb = {.z = z, .choose_method = minos_choose_method};
    minos_begin_problem(&pb);
    const SpecsStatus specs = minos_specs(minos_job.bare_mps ? 0 : CARD_READER);
    if (specs == SPECS_NONE) {
        minos_current_problem = NULL;
        return false;
    }
    minos_free_model(&model);
    model = (NlModel){.path = path, .changes = *minos_changes()};
    name_problem(path);
    if (specs == SPECS_READ)
        solve(&pb, &model, request);
    const bool taken = lpcom_.ierr != IERR_INPUT;
    if (request->sol && taken)
        lpcom_.ierr = minos_write_sol(&model, &pb, request) ? IERR_NONE : IERR_WRITE;
    minos_end_problem(&pb);
    return taken && !minos_job.bare_mps && !minos_job.stop;
}

static void prepare_files(Arguments *arguments)
{
    if (arguments->sources.count > 0)
        minos_refuse("%s has its own functions, so %s cannot be used with it", arguments->nl,
                     arguments->sources.at[0]);
    minos_prepare_files(arguments);
    minos_job.bare_mps = arguments->decks.count == 0;
    if (!minos_job.bare_mps)
        minos_fill_card_reader(arguments, false);
}

/* A model's derivatives are exact. A later card can still ask for the check. */
static void set_cards(const Arguments *arguments)
{
    static Words cards;
    if (minos_job.bare_mps)
        minos_add_word(&cards, "VERIFY NO");
    for (int k = 0; k < arguments->cards.count; k++)
        minos_add_word(&cards, arguments->cards.at[k]);
    minos_job.cards = cards.at;
    minos_job.card_count = cards.count;
}

/* A client reads through a pipe, and its user is to see each line as it is written. */
static void open_listing(const Arguments *arguments, const AmplRequest *request)
{
    FILE *listing = request->outlev > 0 ? stdout : NULL;
    if (arguments->listing)
        listing = minos_open_report(arguments->listing, "the listing");
    if (listing)
        setvbuf(listing, NULL, _IOLBF, 0);
    minos_set_listing(listing);
}

int minos_ampl_command(Arguments *arguments, const AmplRequest *request)
{
    prepare_files(arguments);
    set_cards(arguments);
    if (request->sol) {
        open_listing(arguments, request);
        minos_keep_messages();
    } else {
        minos_start_reports(arguments);
    }
    minos_supervise();
    const Workspace z = minos_reserve_core(arguments->core);
    if (!z.z) {
        minos_error("NOT ENOUGH MEMORY FOR Z");
        return IERROR_CORE;
    }
    while (next_problem(z, arguments->nl, request))
        continue;
    if (minos_job.problems == 0) {
        minos_error("%s HOLDS NO PROBLEM: THERE IS NO BEGIN CARD", minos_unit_label(CARD_READER));
        minos_job.status = IERROR_INPUT;
    }
    const int status = minos_end_run();
    return request->sol && access(request->sol, F_OK) == 0 ? EXIT_SUCCESS : status;
}
#else
#include "ampl/ampl.h"

int minos_ampl_command(Arguments *arguments, const AmplRequest *request)
{
    (void)request;
    minos_refuse("cannot read %s: this minos was built without the AMPL solver library. Install "
                 "libamplsolver-dev, and build it again",
                 arguments->nl);
}
#endif
