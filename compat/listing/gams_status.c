/* The solver status and the model status of a GAMS solve. Each is a number and some words. The
 * words decide where they can, since a digit may have been misread unseen. */
#include "compat/listing/entries.h"

enum {
    ITERATION_INTERRUPT = 2,
    RESOURCE_INTERRUPT = 3,
    CAPABILITY_PROBLEMS = 6,
    USER_INTERRUPT = 8
};

typedef struct {
    ListedStatus status;
    bool failed;
} ModelStatus;

static const ModelStatus MODEL_STATUSES[] = {
    {LISTED_ERROR, true},       /* any that is not known */
    {LISTED_OPTIMAL, false},    /* 1 Optimal */
    {LISTED_OPTIMAL, false},    /* 2 Locally Optimal */
    {LISTED_UNBOUNDED, false},  /* 3 Unbounded */
    {LISTED_INFEASIBLE, false}, /* 4 Infeasible */
    {LISTED_INFEASIBLE, false}, /* 5 Locally Infeasible */
    {LISTED_ERROR, false},      /* 6 Intermediate Infeasible */
    {LISTED_ERROR, false},      /* 7 Intermediate Nonoptimal, or Feasible Solution */
    {LISTED_ERROR, false},      /* 8 Integer Solution */
    {LISTED_ERROR, true},       /* 9 Intermediate Non-Integer */
    {LISTED_INFEASIBLE, true},  /* 10 Integer Infeasible */
    {LISTED_ERROR, true},       /* 11 Licensing Problem */
    {LISTED_ERROR, true},       /* 12 Error Unknown */
    {LISTED_ERROR, true},       /* 13 Error No Solution */
    {LISTED_ERROR, true},       /* 14 No Solution Returned */
    {LISTED_OPTIMAL, false},    /* 15 Solved Unique */
    {LISTED_OPTIMAL, false},    /* 16 Solved */
    {LISTED_OPTIMAL, false},    /* 17 Solved Singular */
    {LISTED_UNBOUNDED, true},   /* 18 Unbounded - No Solution */
    {LISTED_INFEASIBLE, true}}; /* 19 Infeasible - No Solution */

void minos_read_gams_solver_status(const PrintLine *line, int k, GamsEnding *ending)
{
    const long code = minos_figure_count(line->word[k]);
    if (says(line, "NORMAL"))
        return;
    ending->out_of_iterations = code == ITERATION_INTERRUPT || says(line, "ITERATION");
    ending->out_of_time = code == RESOURCE_INTERRUPT || says(line, "RESOURCE");
    ending->failed = (code >= CAPABILITY_PROBLEMS && code != USER_INTERRUPT) ||
                     says(line, "FAILURE") || says(line, "PROBLEMS") || says(line, "SKIPPED");
}

ListedStatus minos_read_gams_model_status(const PrintLine *line, int k, GamsEnding *ending)
{
    const long code = minos_figure_count(line->word[k]);
    const int words = k + (code != NOT_LISTED);
    const bool known = code > 0 && code < (long)(sizeof MODEL_STATUSES / sizeof *MODEL_STATUSES);
    const ModelStatus coded = MODEL_STATUSES[known ? code : 0];
    const bool intermediate = minos_after_phrase(line, words, "INTERMEDIATE");
    const ListedStatus said =
        intermediate || minos_after_label(line, "NO SOLUTION RETURNED") ? LISTED_ERROR
        : minos_after_phrase(line, words, "SOLVED")
            ? LISTED_OPTIMAL
            : minos_status_in(line, words + (minos_after_phrase(line, words, "LOCALLY") > 0));
    const ListedStatus status = said != LISTED_NO_STATUS ? said : coded.status;
    ending->failed |=
        minos_after_label(line, "NO SOLUTION") || says(line, "ERROR") ||
        (coded.failed && status == coded.status && (known || said == LISTED_NO_STATUS));
    ending->infeasible = says(line, "INFEASIBLE");
    return ending->out_of_iterations || (ending->out_of_time && status == LISTED_ERROR)
               ? LISTED_ITERATION_LIMIT
               : status;
}
