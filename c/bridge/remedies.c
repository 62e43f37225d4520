/* What modern settings try when a method fails, or the check refuses its answer. The cheap remedies
 * come first, which go on from the last point. */
#include "bridge/verdict.h"
#include "period/core/options.h"
#include "period/core/progress.h"

/* Tight tolerances are this share of the usual ones, which leaves them three digits above rounding.
 */
static const double TIGHTENING = 1e-3;

static const Remedy REMEDIES[] = {
    [REMEDY_NONE] = {.words = NULL},
    [REMEDY_TIGHTEN] = {"GOING ON WITH TIGHTER TOLERANCES", .tight = true},
    [REMEDY_DUAL_AFRESH] = {"STARTING AGAIN WITHOUT PRESOLVE", ALGORITHM_DUAL_SIMPLEX,
                            .afresh = true},
    [REMEDY_INTERIOR_AFRESH] = {"STARTING AGAIN WITH THE INTERIOR-POINT METHOD",
                                ALGORITHM_INTERIOR_POINT, .afresh = true, .rescales = true},
    [REMEDY_PRIMAL_AFRESH] = {"STARTING AGAIN WITH THE PRIMAL SIMPLEX METHOD",
                              ALGORITHM_PRIMAL_SIMPLEX, .afresh = true},
    [REMEDY_RESCALE] = {"GOING ON IN UNITS THAT SUIT THE POINT", .rescales = true},
    [REMEDY_RESCALE_TIGHT] = {"GOING ON IN SUCH UNITS, WITH TIGHTER TOLERANCES", .tight = true,
                              .rescales = true},
    [REMEDY_OTHER_METHOD] = {.words = "GOING ON BY ANOTHER METHOD"},
    [REMEDY_ACTIVE_SET_AFRESH] = {"STARTING AGAIN WITH THE REDUCED-GRADIENT METHOD",
                                  ALGORITHM_ACTIVE_SET, .afresh = true},
    [REMEDY_BOXES] = {"STARTING AGAIN WITHIN BOXES, TO FIND A RAY", .afresh = true}};

/* Each ends with REMEDY_NONE. */
static const RemedyKind LINEAR[] = {REMEDY_TIGHTEN,       REMEDY_RESCALE,
                                    REMEDY_DUAL_AFRESH,   REMEDY_INTERIOR_AFRESH,
                                    REMEDY_PRIMAL_AFRESH, REMEDY_NONE};
static const RemedyKind NONLINEAR[] = {REMEDY_RESCALE,           REMEDY_RESCALE_TIGHT,
                                       REMEDY_OTHER_METHOD,      REMEDY_INTERIOR_AFRESH,
                                       REMEDY_ACTIVE_SET_AFRESH, REMEDY_NONE};

/* A point that has run away is no place to go on from. */
static const RemedyKind RUNAWAY[] = {REMEDY_BOXES, REMEDY_INTERIOR_AFRESH, REMEDY_ACTIVE_SET_AFRESH,
                                     REMEDY_NONE};

const Remedy *minos_remedy(RemedyKind kind)
{
    return &REMEDIES[kind];
}

RemedyKind minos_next_remedy(const Problem *pb, bool has_run_away, unsigned tried)
{
    const RemedyKind *kind = pb->p.nn == 0 ? LINEAR : has_run_away ? RUNAWAY : NONLINEAR;
    while (*kind != REMEDY_NONE && tried & 1U << *kind)
        kind++;
    return *kind;
}

/* Presolve may chain rows together as a shooting method does, and with the same growth. So a fresh
 * start goes without it. */
void minos_apply_remedy(const Problem *pb, Settings *settings)
{
    const Remedy *remedy = minos_remedy(minos_run.remedy);
    if (minos_run.remedy == REMEDY_OTHER_METHOD)
        settings->algorithm =
            minos_run.ended_inside ? ALGORITHM_ACTIVE_SET : ALGORITHM_INTERIOR_POINT;
    else if (remedy->algorithm != ALGORITHM_AUTOMATIC)
        settings->algorithm = remedy->algorithm;
    if (remedy->afresh)
        settings->presolve_rules = 0;
    settings->rescales = remedy->rescales && (pb->p.nn > 0 || !remedy->afresh);
    settings->seeks_ray = minos_run.remedy == REMEDY_BOXES;
    if (!remedy->tight)
        return;
    settings->simplex.tolerance *= TIGHTENING;
    settings->interior.optimality_tolerance *= TIGHTENING;
    settings->active_set.quadratic_tolerance *= TIGHTENING;
    settings->active_set.tolerance *= TIGHTENING;
}
