/* MINOSS, the MINOS of 31 arguments, and the routines that tell a caller what sizes to give them.
 */
#include "bridge/bridge.h"
#include "library/api.h"
#include "library/run.h"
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
    Arrays arrays; /* which comes first, so that publish can find the rest */
    char start;
    int nb;
    bool has_row_limits; /* the last m of bl, bu, hs, xn and rc are about rows, and not slacks */
    Arrays callers;      /* those five, while `arrays` has the other signs */
    double *z;
    int nwcore, *mincor;
    int *inform, *ns, *ninf;
    double *sinf, *obj;
} Request;

static bool is_start(char letter)
{
    return letter != '\0' && strchr("CBWH", upper_case(letter));
}

static bool check_request(const Request *r)
{
    if (is_start(r->start))
        return minos_check_sizes(&r->arrays, r->nb);
    minos_error("THE ARGUMENT START MUST BE COLD, BASIS FILE, WARM OR HOT");
    return false;
}

/* Copies what MINOSS takes and gives, with rows as slacks or slacks as rows. The two may be one. */
static void change_signs(const Arrays *from, const Arrays *to)
{
    for (int j = 0; j < from->n + from->m; j++) {
        const bool is_row = j >= from->n;
        const double lower = from->bl[j], upper = from->bu[j];
        const int state = from->hs[j];
        to->bl[j] = is_row ? 0.0 - upper : lower;
        to->bu[j] = is_row ? 0.0 - lower : upper;
        to->xn[j] = is_row ? 0.0 - from->xn[j] : from->xn[j];
        to->rc[j] = is_row ? 0.0 - from->rc[j] : from->rc[j];
        to->hs[j] = is_row && state == AT_LOWER   ? AT_UPPER
                    : is_row && state == AT_UPPER ? AT_LOWER
                                                  : state;
    }
}

/* The caller's arrays keep their own signs, in case FUNOBJ reads them or never returns. But MATMOD
 * may reach them through COMMON, so with cycles they are changed in place. */
static bool takes_slacks(Workspace *z, Request *r)
{
    Arrays *x = &r->arrays;
    r->callers = *x;
    if (minos_options.cycle.limit == 1) {
        double **const reals[] = {&x->bl, &x->bu, &x->xn, &x->rc};
        for (size_t k = 0; k < sizeof reals / sizeof *reals; k++)
            *reals[k] = take_reals(z, r->nb);
        x->hs = take_ints(z, r->nb);
    }
    if (minos_fits(z))
        change_signs(&r->callers, x);
    return minos_fits(z);
}

static void publish(Arrays *x, Inform inform)
{
    const Request *r = (const Request *)x;
    if (r->has_row_limits && x->hs != r->callers.hs)
        change_signs(x, &r->callers);
    *r->inform = inform;
    *r->ns = x->ns;
    *r->ninf = x->ninf;
    *r->sinf = x->sinf;
    *r->obj = x->obj;
}

static Inform solve(Problem *pb, Request *r)
{
    const char start = upper_case(r->start);
    if (!check_request(r)) {
        lpcom_.ierr = IERR_INPUT;
        return INFORM_INPUT;
    }
    if (r->nwcore < minos_options.user_words) {
        minos_error("NWCORE IS %d, BUT WORKSPACE (USER) IS %d", r->nwcore,
                    minos_options.user_words);
        lpcom_.ierr = IERR_CORE_INPUT;
        return INFORM_SHORT_Z;
    }
    double *ascale = take_reals(&pb->z, r->nb);
    if (!ascale || (r->has_row_limits && !takes_slacks(&pb->z, r))) {
        minos_lack_core(&pb->z);
        return INFORM_NO_MEMORY;
    }
    const Inform inform =
        minos_run_cycles(pb, (Cycles){&r->arrays, ascale, start == 'W' || start == 'H', true});
    if (r->has_row_limits)
        change_signs(&r->arrays, &r->callers);
    return inform;
}

static void summarize(const Problem *pb, const Arrays *x, Inform inform)
{
    minos_summarize(" EXIT -- %s   INFORM%3d   ITERATIONS%8d   %s%20.10E", minos_state(false),
                    inform, pb->solution.ready ? intcom_.itn : 0,
                    x->ninf > 0 ? "SUM OF INFEAS" : "OBJECTIVE", x->ninf > 0 ? x->sinf : x->obj);
}

static void serve(void *argument)
{
    Request *r = argument;
    *r->inform = INFORM_INPUT;
    if (!minos_may_solve("MINOSS"))
        return;
    Problem pb = {.z = minos_borrow_core(), .choose_method = minos_choose_method};
    minos_begin_problem(&pb);
    minos_recall_options();
    minos_print_title();
    minos_user.z = r->z;
    minos_user.nwcore = r->nwcore;
    *r->mincor = (int)min_of(minos_options.user_words + 1.0, INT32_MAX);
    *r->ninf = 0;
    *r->sinf = *r->obj = 0.0;
    const Inform inform = solve(&pb, r);
    *r->inform = inform;
    if (inform >= INFORM_NO_MEMORY && inform != INFORM_SHORT_Z)
        minos_insist_on_error();
    summarize(&pb, &r->arrays, inform);
    minos_end_problem(&pb);
    minos_return_core(pb.z.peak);
}

/* The two entries differ in one word, and C cannot pass on a list of arguments. */
/* clang-format off */
#define SERVE(row_limits)                                                                          \
    Request r = {{*m, *n, *ne, *nncon, *nnobj, *nnjac, *iobj, *objadd, a, ha, ka, bl, bu, hs, xn,  \
                  pi, rc, *nname, name1, name2, names, .ns = *ns, .publish = publish},             \
                 *start, *nb, (row_limits), .z = z, *nwcore, mincor, inform, ns, ninf, sinf, obj}; \
    minos_visit((Visit){CALLER, ENTRY_MINOSS, serve, &r})
/* clang-format on */

ENTRY_POINT void minoss_(MINOSS_PARAMETERS)
{
    SERVE(false);
}

static void minos_with_row_limits(MINOSS_PARAMETERS)
{
    SERVE(true);
}

/* In 3.3's call these are Z, NWCORE and two units, and NWCORE is never one unit less another. */
Routine *minos_choose_entry(const char *start, const int *m, const int *n, const int *nb,
                            bool has_started)
{
    static const char *const words[] = {"COLD", "WARM", "HOT", "BASI"};
    enum { LEAST_CORE = 1000, LAST_UNIT = 99 };
    const bool suits_3_3 = *m >= LEAST_CORE && *n <= LAST_UNIT && *nb <= LAST_UNIT;
    bool is_later = *nb == (long)*m + *n || (has_started && !suits_3_3 && is_start(*start));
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
