/* MINOSS, the MINOS of 31 arguments, and the routines that tell a caller what sizes to give them.
 */
#include "bridge/bridge.h"
#include "library/api.h"
#include "minos5/cycles.h"
#include "minos5/entries.h"
#include "minos5/kept.h"
#include "minos5/visit.h"
#include "period/core/user.h"
#include "period/driver/driver.h"
#include "period/input/specs.h"
#include "period/output/output.h"

#include <strings.h>

typedef struct {
    Arrays arrays;
    char start;
    int nb;
    bool has_row_limits; /* the last m of bl, bu, hs, xn and rc are about rows, and not slacks */
    double *z;
    int nwcore, mincor;
    Inform inform;
} Request;

static bool is_start(char letter)
{
    return letter != '\0' && strchr("CBWH", upper_case(letter));
}

static bool check_request(const Request *r)
{
    if (!is_start(r->start))
        minos_error("THE ARGUMENT START MUST BE COLD, BASIS FILE, WARM OR HOT");
    else
        return minos_check_sizes(&r->arrays, r->nb);
    return false;
}

/* Rows become slacks, or slacks rows. */
static void change_signs(const Arrays *x)
{
    for (int j = x->n; j < x->n + x->m; j++) {
        const double lower = x->bl[j];
        x->bl[j] = 0.0 - x->bu[j];
        x->bu[j] = 0.0 - lower;
        x->xn[j] = 0.0 - x->xn[j];
        x->rc[j] = 0.0 - x->rc[j];
        x->hs[j] = x->hs[j] == AT_LOWER ? AT_UPPER : x->hs[j] == AT_UPPER ? AT_LOWER : x->hs[j];
    }
}

static Inform solve(Problem *pb, Request *r)
{
    Arrays *x = &r->arrays;
    const char start = upper_case(r->start);
    Cycles cycles = {x, .warm = start == 'W' || start == 'H', .print_solution = true};
    cycles.ascale = take_reals(&pb->z, r->nb);
    if (r->has_row_limits)
        change_signs(x);
    const Inform inform = minos_run_cycles(pb, cycles);
    if (r->has_row_limits)
        change_signs(x);
    return inform;
}

static void summarize(const Problem *pb, const Request *r)
{
    const Arrays *x = &r->arrays;
    minos_summarize(" EXIT -- %s   INFORM%3d   ITERATIONS%8d   %s%20.10E", minos_state(false),
                    r->inform, pb->solution.ready ? intcom_.itn : 0,
                    x->ninf > 0 ? "SUM OF INFEAS" : "OBJECTIVE", x->ninf > 0 ? x->sinf : x->obj);
}

static void serve(void *argument)
{
    Request *r = argument;
    if (!minos_may_solve("MINOSS"))
        return;
    Problem pb = {.z = minos_borrow_core(), .choose_method = minos_choose_method};
    minos_begin_problem(&pb);
    minos_recall_options();
    minos_print_title();
    minos_user.z = r->z;
    minos_user.nwcore = r->nwcore;
    r->mincor = (int)min_of(minos_options.user_words + 1.0, INT32_MAX);
    if (!check_request(r)) {
        lpcom_.ierr = IERR_INPUT;
    } else if (r->nwcore < minos_options.user_words) {
        minos_error("NWCORE IS %d, BUT WORKSPACE (USER) IS %d", r->nwcore,
                    minos_options.user_words);
        lpcom_.ierr = IERR_CORE_INPUT;
        r->inform = INFORM_SHORT_Z;
    } else {
        r->inform = solve(&pb, r);
    }
    if (r->inform >= INFORM_NO_MEMORY && r->inform != INFORM_SHORT_Z)
        minos_insist_on_error();
    summarize(&pb, r);
    minos_end_problem(&pb);
    minos_return_core(&pb.z);
}

/* The two entries differ in one word, and C cannot pass on a list of arguments. */
#define SERVE(row_limits)                                                                          \
    Request r = {.arrays = {*m, *n,     *ne,   *nncon, *nnobj, *nnjac,   *iobj, *objadd,           \
                            a,  ha,     ka,    bl,     bu,     hs,       xn,    pi,                \
                            rc, *nname, name1, name2,  names,  .ns = *ns},                         \
                 .start = *start,                                                                  \
                 .nb = *nb,                                                                        \
                 .has_row_limits = (row_limits),                                                   \
                 .z = z,                                                                           \
                 .nwcore = *nwcore,                                                                \
                 .inform = INFORM_INPUT};                                                          \
    minos_visit((Visit){CALLER, ENTRY_MINOSS, serve, &r});                                         \
    *inform = r.inform;                                                                            \
    *mincor = r.mincor;                                                                            \
    *ns = r.arrays.ns;                                                                             \
    *ninf = r.arrays.ninf;                                                                         \
    *sinf = r.arrays.sinf;                                                                         \
    *obj = r.arrays.obj

ENTRY_POINT void minoss_(MINOSS_PARAMETERS)
{
    SERVE(false);
}

static void minos_with_row_limits(MINOSS_PARAMETERS)
{
    SERVE(true);
}

/* In 3.3's call these are Z, NWCORE and two units. NWCORE is never less than a unit by another. */
Routine *minos_choose_entry(const char *start, const int *m, const int *n, const int *nb)
{
    static const char *const words[] = {"COLD", "WARM", "HOT", "BASI"};
    bool is_later = *nb == (long)*m + *n;
    for (size_t k = 0; k < sizeof words / sizeof *words && !is_later; k++)
        is_later = strncasecmp(start, words[k], strlen(words[k])) == 0;
    return is_later ? (Routine *)minos_with_row_limits : NULL;
}

static void find_user_words(void *words)
{
    *(int *)words = minos_options.user_words;
}

static void ask_options(void *words)
{
    minos_edit_options(find_user_words, words);
}

/* Only the user's part of Z is needed. The rest is for callers who would distrust so small a size.
 */
ENTRY_POINT void micore_(const int *m, const int *n, const int *ne, const int *nscl,
                         const int *maxr, const int *maxs, const int *nnobj, const int *nncon,
                         const int *nnjac, const int *nejac, int *mincor)
{
    int user_words = 0;
    (void)nscl, (void)maxr, (void)maxs, (void)nnobj, (void)nncon, (void)nnjac, (void)nejac;
    minos_visit((Visit){CALLER, ENTRY_MINOSS, ask_options, &user_words});
    *mincor = (int)min_of(user_words + max_of(10.0 * *m + 4.0 * *n + *ne, 1000), INT32_MAX);
}

ENTRY_POINT void micjac_(const int *m, const int *n, const int *ne, const int *nncon,
                         const int *nnjac, int *nejac, int *ha, int *ka)
{
    *nejac =
        minos_count_jacobian(&(Arrays){*m, *n, *ne, *nncon, .nnjac = *nnjac, .ha = ha, .ka = ka});
}
