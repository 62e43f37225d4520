/* MINOS: reads one problem and has DRIVER solve it. */
#include "base/interrupt.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/core/user.h"
#include "period/driver/driver.h"
#include "period/input/input.h"
#include "period/output/output.h"
#include "period/units/replace.h"
#include "period/units/shared.h"

#include <string.h>
#include <unistd.h>

Problem *minos_current_problem;
void (*minos_later_driver)(Problem *pb, bool print_solution);

/* A job with no deck is one problem, unless the user's GO brings SPECS on a unit of its own. */
static SpecsStatus read_specs(int ispecs)
{
    if (ispecs != CARD_READER)
        minos_job.bare_mps = false;
    if (minos_job.bare_mps)
        return minos_job.problems == 0 ? minos_specs(0) : SPECS_NONE;
    return minos_specs(ispecs);
}

/* A GO of the user's may write its own cards afresh, so only the standard one protects them. */
static void protect_unit(int unit, const char *role)
{
    const char *path = minos_unit_path(unit);
    if (path && !minos_user.own_go)
        minos_protect_file(path, role);
    else if (!path && unit == CARD_READER)
        minos_protect_descriptor(STDIN_FILENO, role);
}

static bool share_a_file(int unit, int other)
{
    const char *path = minos_unit_path(unit), *other_path = minos_unit_path(other);
    struct stat file, other_file;
    return unit == other ||
           (path && other_path && stat(path, &file) == 0 && stat(other_path, &other_file) == 0 &&
            S_ISREG(file.st_mode) && same_file(&file, &other_file));
}

static bool is_safe_to_write(int unit, int ispecs)
{
    const bool deck = share_a_file(unit, ispecs);
    if (!deck && !share_a_file(unit, files_.input))
        return minos_check_output_unit(unit);
    minos_error("WILL NOT OVERWRITE %s: it is %s", minos_unit_label(unit),
                deck ? "the deck" : "the MPS file");
    return false;
}

/* Better to refuse now than after the work is done. */
static bool outputs_are_safe(int ispecs)
{
    const int outputs[] = {files_.inewb, files_.ipnch, files_.idump, solncm_.isoln};
    bool safe = true;
    for (size_t k = 0; k < sizeof outputs / sizeof *outputs; k++)
        if (outputs[k] > 0 && !is_safe_to_write(outputs[k], ispecs))
            safe = false;
    return safe;
}

static bool is_named_by_specs(int unit)
{
    return unit == files_.input || unit == files_.ioldb || unit == files_.inewb ||
           unit == files_.insrt || unit == files_.ipnch || unit == files_.iload ||
           unit == files_.idump || unit == solncm_.isoln;
}

/* The standard GO has not asked for the names, so they give way to any other use of the unit. */
static bool can_take_names(int iscr, int ispecs)
{
    if (iscr != ispecs && !is_named_by_specs(iscr))
        return minos_scratch_is_free(iscr, minos_user.own_go);
    if (minos_user.own_go && minos_scratch_is_free(iscr, true))
        minos_caution("UNIT %d IS IN USE, SO AS ISCRCH IT DOES NOT HOLD THE NAMES", iscr);
    minos_yield_scratch(iscr);
    return false;
}

/* The names of the rows, the columns and the RHS, a 2A4 record each. */
static void write_names(const Problem *pb, int iscr)
{
    const NameList *lists[] = {&pb->rows, &pb->columns};
    if (!minos_open_scratch(iscr, minos_user.own_go)) {
        minos_caution("NO SCRATCH FILE CAN BE OPENED: UNIT %d DOES NOT HOLD THE NAMES", iscr);
        return;
    }
    minos_begin_file(iscr, FILE_REPLACE);
    for (int list = 0; list < 2; list++)
        for (int k = 1; k <= lists[list]->count; k++)
            minos_write_card(iscr, "%-8s", name_of(lists[list], k));
    minos_write_card(iscr, "%-8s", minos_rhs_name());
    minos_end_file(iscr);
}

static void solve(Problem *pb, int ispecs, int iscrch, bool print_solution)
{
    const bool names = can_take_names(iscrch, ispecs);
    if (files_.input != ispecs)
        protect_unit(files_.input, "the MPS file");
    minos_list_specs();
    minos_mpsin(pb);
    if (lpcom_.ierr == IERR_NONE &&
        (!outputs_are_safe(ispecs) ||
         (names && minos_scratch_is_provided(iscrch) && !is_safe_to_write(iscrch, ispecs))))
        lpcom_.ierr = IERR_INPUT;
    if (lpcom_.ierr != IERR_NONE)
        return;
    minos_list_statistics(pb);
    if (names)
        write_names(pb, iscrch);
    (minos_later_driver ? minos_later_driver : minos_driver)(pb, print_solution);
    if (names)
        minos_rewind_unit(iscrch);
}

void minos_begin_problem(Problem *pb)
{
    minos_current_problem = pb;
    minos_job.started = clock_seconds();
    minos_initlz();
}

static int report(Problem *pb)
{
    const int ierror = minos_ierror();
    minos_current_problem = NULL;
    minos_job.problems++;
    if (minos_job.status == IERROR_OPTIMAL)
        minos_job.status = ierror;
    pb->seconds = clock_seconds() - minos_job.started;
    minos_flush_listing();
    if (minos_job.after_problem)
        minos_job.after_problem(pb);
    return ierror;
}

int minos_end_problem(Problem *pb)
{
    const int ierror = report(pb);
    minos_forget_cautions(0);
    return ierror;
}

void minos_next_case(Problem *pb, int cautions_of_input)
{
    report(pb);
    minos_forget_cautions(cautions_of_input);
    minos_current_problem = pb;
    minos_job.started = clock_seconds();
}

int minos_minos(Problem *pb, int ispecs, int iscrch, bool print_solution)
{
    static int unreadable_specs;
    if (minos_job.stop || (unreadable_specs && ispecs == unreadable_specs)) {
        unreadable_specs = 0;
        return IERROR_NO_MORE;
    }
    minos_begin_problem(pb);
    if (!minos_job.bare_mps)
        protect_unit(ispecs, "the deck");
    const SpecsStatus specs = read_specs(ispecs);
    if (specs == SPECS_NONE) {
        minos_current_problem = NULL;
        return IERROR_NO_MORE;
    }
    files_.iscr = iscrch;
    if (specs == SPECS_READ)
        solve(pb, ispecs, iscrch, print_solution);
    else if (!minos_job.bare_mps && !minos_unit_has_cards(ispecs))
        unreadable_specs = ispecs; /* or GO would ask for ever */
    return minos_end_problem(pb);
}
