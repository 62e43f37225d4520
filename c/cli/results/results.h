/* The outcome of one problem, or of one case of it, for those who do not read the listing. */
#ifndef MINOS_CLI_RESULTS_H
#define MINOS_CLI_RESULTS_H

#include "bridge/study.h"
#include "cli/studies/changes.h"

typedef struct {
    const Problem *pb; /* which may have failed before it had a solution */
    const Study *study;
    const Changes *changes;
    int in_hand;       /* the case, from 0; or -1 if no changes have been made */
    const char *label; /* of the case, if it is one of a sweep; else empty */
} Outcome;

/* words.c: the result line; and a sentence that names the first members of a conflict, or NULL. */
void minos_print_result(const Outcome *outcome);
const char *minos_conflict_in_brief(const Problem *pb, const Study *study, bool for_client);

/* json.c: one line. */
void minos_write_json(FILE *out, const Outcome *outcome);

/* csv.c: the heading, unless it has been written, for which there need be no problem; and that with
 * a line for each row and column of a solution that is ready. */
void minos_begin_csv(FILE *out, const Problem *first);
void minos_write_csv(FILE *out, const Outcome *outcome);

static inline const char *kind_word(MinosKind kind)
{
    return kind == MINOS_ROW ? "row" : "column";
}

static inline const char *side_word(MinosSide side)
{
    return side == MINOS_LOWER ? "lower" : side == MINOS_UPPER ? "upper" : "both";
}

#endif
