#include "cli/restart/restart.h"

#include "cli/compare/files.h"
#include "cli/compare/page.h"
#include "cli/restart/overlay.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/core/progress.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

static struct {
    const char *path, *damage;
    Listing listing;
    bool *used; /* of each problem */
} printout;

void minos_start_at_overlay(Overlay *o)
{
    Problem *pb = o->pb;
    int superbasics = 0;
    for (int j = 0; j < o->model->a.n; j++)
        superbasics += o->point.state[j] == SUPERBASIC;
    if (superbasics > pb->p.maxs)
        minos_caution(
            "%d SUPERBASICS OF THE PRINTOUT ARE MADE NONBASIC: THE SUPERBASICS LIMIT IS %d.",
            superbasics - pb->p.maxs, pb->p.maxs);
    minos_write_point(&o->point, pb);
    pb->warm = true;
    minos_run.nfx_at_start = fxcom_.nfx;
    minos_print(" NO. OF ROWS AND COLUMNS READ%8d      SUPERBASICS%9d      EVALUATIONS TO RECOVER "
                "THE POINT%7d",
                o->lines, pb->p.ns, fxcom_.nfx);
}

/* How well a printed problem suits the one in hand: by its name, and then by its not having served
 * an earlier problem of the job. */
static int merit(int k)
{
    const ListedProblem *problem = &printout.listing.problem[k];
    return has_items(problem) ? 1 + !printout.used[k] + 2 * minos_is_named_as_job(problem) : 0;
}

static void tell_omissions(const Overlay *o)
{
    const Model *model = o->model;
    const ListedNotes *doubts = &printout.listing.notes[NOTE_DOUBT];
    int missing = 0;
    for (int j = 0; j < model->structurals; j++)
        missing += !o->item[j];
    for (int i = 0; i < model->a.m; i++)
        missing += !o->item[logical_column(&model->a, i)] && !is_free_row(model, i) &&
                   o->listed->section[LISTED_ROWS].count > 0;
    if (printout.listing.notes[NOTE_REPAIR].count > 0)
        minos_list_remark("%d REPAIRS WERE MADE TO SCANNED TEXT. minos compare LISTS THEM.",
                          printout.listing.notes[NOTE_REPAIR].count);
    if (doubts->count > 0)
        minos_caution("%d LINES OF %s COULD NOT BE READ. THE FIRST IS LINE %ld: %s", doubts->count,
                      printout.path, doubts->note->card, doubts->note->about);
    if (o->strangers.count > 0)
        minos_caution("%d NAMES IN %s ARE NOT IN THE PROBLEM. THE FIRST IS %s", o->strangers.count,
                      printout.path, minos_shortened(o->strangers.at[0]).text);
    if (missing > 0)
        minos_caution("%s HAS NOTHING ON %d ROWS AND COLUMNS. THEIR STATES ARE INFERRED.",
                      printout.path, missing);
}

static void start(Problem *pb)
{
    int best = 0, solutions = 0;
    for (int k = 0; k < printout.listing.count; k++) {
        best = merit(k) > merit(best) || (merit(k) == merit(best) && printout.used[k]) ? k : best;
        solutions += merit(k) > 0;
    }
    printout.used[best] = true;
    minos_print("0BASIS TO BE TAKEN FROM THE PRINTOUT %.90s", printout.path);
    if (solutions > 1 && minos_job.problems == 0)
        minos_caution(
            "%s HOLDS %d SOLUTIONS. EACH PROBLEM TAKES THE NEXT THAT HAS ITS NAME, OR ELSE "
            "THE NEXT.",
            printout.path, solutions);
    Overlay overlay;
    if (!minos_lay_overlay(pb, &printout.listing, best, &overlay) ||
        (overlay.lines > 0 && !minos_choose_states(&overlay))) {
        minos_error("NOT ENOUGH MEMORY TO START FROM %s.", printout.path);
        lpcom_.ierr = IERR_CORE_LOADN;
    } else if (overlay.lines == 0) {
        minos_error(
            "BASIS FILE %s: IT IS THE PRINTOUT OF ANOTHER PROBLEM, WITH NO ROW OR COLUMN OF "
            "THIS ONE.",
            printout.path);
        lpcom_.ierr = IERR_BASIS_FILE;
    } else {
        tell_omissions(&overlay);
        minos_recover_point(&overlay);
        minos_start_at_overlay(&overlay);
    }
    minos_lift_overlay(&overlay);
}

bool minos_is_named_as_job(const ListedProblem *problem)
{
    const char *name = minos_options.name + strspn(minos_options.name, " ");
    size_t length = strcspn(name, " ");
    if (strlen(problem->name) == sizeof mpscom_.name && length > sizeof mpscom_.name)
        length = sizeof mpscom_.name; /* older programs kept no more */
    for (size_t k = 0; k < length; k++)
        if (minos_glyph(problem->name[k]) != minos_glyph(name[k]))
            return false;
    return problem->name[length] == '\0';
}

static bool may_be_printout(const char *path)
{
    CardFile file;

    const int descriptor = open(path, O_RDONLY);
    if (descriptor < 0)
        return false;
    bool may_be = minos_holds_binary_sol(descriptor);
    if (!may_be && minos_printout_from_descriptor(&file, descriptor)) {
        may_be = minos_may_be_printout(&file) ||
                 (file.size > 0 && memmem(file.text, file.size, "EXIT --", strlen("EXIT --")));
        minos_close_cards(&file);
    }
    close(descriptor);
    return may_be;
}

/* A file is read apart from its unit, so that zero bytes can be mended. A pipe can be read only
 * once, so there the unit keeps the cards, in case they are a basis. */
static const char *read_printout(const char *path)
{
    struct stat status;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode))
        return may_be_printout(path) ? minos_load_printout(path, &printout.listing) : NULL;
    minos_mark_unit(RESTART_UNIT);
    const CardFile *held = minos_held_cards(RESTART_UNIT);
    CardFile cards = held ? *held : (CardFile){0};
    if (!held || !minos_may_be_printout(&cards) || minos_read_listing(&cards, &printout.listing))
        return NULL;
    return minos_format("%s, line %ld: %s", path, printout.listing.error_card,
                        printout.listing.error);
}

static void refuse_damage(Problem *pb)
{
    (void)pb;
    minos_error("BASIS FILE %s", printout.damage);
    lpcom_.ierr = IERR_BASIS_FILE;
}

void minos_adopt_printout(const char *path)
{
    printout.path = path;
    printout.damage = read_printout(path);
    printout.used = minos_keep(printout.listing.count * sizeof *printout.used);
    for (int k = 0; k < printout.listing.count; k++)
        if (has_items(&printout.listing.problem[k]))
            minos_job.start_from_printout = start;
    if (!printout.damage && !minos_job.start_from_printout && printout.listing.count > 0 &&
        printout.listing.problem->status != LISTED_NO_STATUS)
        printout.damage = minos_format("%s: IT IS A PRINTOUT, BUT LISTS NO SOLUTION.", path);
    if (printout.damage)
        minos_job.start_from_printout = refuse_damage;
    if (minos_job.start_from_printout) /* no basis may take the place of a printout */
        minos_protect_file(path, "the printout that the run starts from");
}
