/* The closing check as DRIVER sees it.
 *
 *   attempts.c       solves, checks, and with modern settings tries again until the answer holds
 *   verdict.c        what one attempt claims
 *   answer.c         the problem's answer as a Solution for c/check, and back
 *   remedies.c       what is tried after a refusal, in order
 *   verdict_words.c  which findings refute a verdict, and what the listing says of them */
#ifndef MINOS_BRIDGE_VERDICT_H
#define MINOS_BRIDGE_VERDICT_H

#include "check/check.h"
#include "engine/settings.h"
#include "period/core/problem.h"

/* How often a run goes on from a better point that the check has found. */
enum { MOST_DESCENTS = 80 };

/* How a method ended, and what the check made of that. */
typedef struct {
    Ierr ierr;
    Status claim, status; /* as minos_check_claim takes and returns them */
    CheckReport report;
    Violation passed_on;  /* to a row, by moving X inside its bounds; or of size 0 */
    bool is_cut_short;    /* a limit has kept a remedy from being tried in full */
    bool is_inconsistent; /* the data have proved infeasible, but by less than the tolerances */
} Verdict;

/* attempts.c: Method.conclude. */
Ierr minos_conclude(Problem *pb, Iterations *first);

/* verdict.c: sets pb->solution in Z, and checks it. `better` is as for minos_check_claim. False if
 * the method has left no point, or there is no room for one. */
bool minos_judge_attempt(Problem *pb, Verdict *verdict, Solution *better);

/* answer.c */

/* Runs c/check on the problem's answer, for the verdict's claim. Sets the rest of the verdict, the
 * answer's figures, and perhaps `better`, which may be NULL. Z and its figures stay as they were.
 */
void minos_check_answer(Problem *pb, Verdict *verdict, Solution *better);

/* Address space apart from Z, of at most so many words. It has none if that fails. */
Workspace minos_reserve_apart(size_t words);
void minos_release_apart(const Workspace *apart);

/* Room for work that is no part of what a run needs, such as the check. It is what is left of Z, or
 * where that is short, address space of its own if there is any. */
Workspace minos_reserve_scratch(const Problem *pb);
void minos_release_scratch(const Problem *pb, const Workspace *scratch);

/* Takes the arrays of a Solution for the problem. False if z is too small. */
bool minos_take_answer(Workspace *z, const Problem *pb, Solution *solution);

/* Copies the problem's answer. */
void minos_copy_answer(const Problem *pb, Solution *solution);

/* Gives the answer the report's figures. */
void minos_write_measures(const CheckReport *report, Answer *answer);

/* remedies.c */

typedef enum {
    REMEDY_NONE,
    REMEDY_TIGHTEN,
    REMEDY_RESCALE,
    REMEDY_RESCALE_TIGHT,
    REMEDY_OTHER_METHOD, /* the one that the first attempt did not end with */
    REMEDY_DUAL_AFRESH,
    REMEDY_PRIMAL_AFRESH,
    REMEDY_INTERIOR_AFRESH,
    REMEDY_ACTIVE_SET_AFRESH,
    REMEDY_BOXES
} RemedyKind;

typedef struct {
    const char *words;
    Algorithm algorithm; /* automatic for the one that the cards ask for */
    bool afresh;         /* it begins where the job did, and not at the best point */
    bool tight;          /* the method aims at far smaller tolerances */
    bool rescales;       /* the units suit where it begins, but in an LP's fresh start */
} Remedy;

const Remedy *minos_remedy(RemedyKind kind);

/* The first that suits the problem and is not in the set of bits `tried`; or REMEDY_NONE. */
RemedyKind minos_next_remedy(const Problem *pb, bool has_run_away, unsigned tried);

/* Changes the settings as the remedy in force asks. */
void minos_apply_remedy(const Problem *pb, Settings *settings);

/* verdict_words.c */

typedef enum { SOUND, IN_DOUBT, REFUTED } Standing;

/* What the findings make of the verdict. A doubt that another attempt could not remove, or that the
 * user has accepted by giving a tolerance, leaves it sound. */
Standing minos_standing(const Verdict *verdict);

/* Lists the findings as cautions or errors, and changes IERR if they refute the verdict. */
void minos_announce_verdict(const Problem *pb, const Verdict *verdict);

/* Method.list_violations. */
void minos_list_violations(const Problem *pb);

#endif
