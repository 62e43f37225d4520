/* The findings of minos compare, before they are put into words. */
#ifndef MINOS_COMPARISON_H
#define MINOS_COMPARISON_H

#include "compat/listing.h"

typedef enum { COMPARE_AGREE, COMPARE_DIFFER, COMPARE_TROUBLE } CompareStatus;

typedef enum { OLD, NEW, SIDES } Side;

/* One quantity as the two sides give it. */
typedef struct {
    const char *name;
    ListedSection section;
    ListedValue which;
    Printed value[SIDES];
    long number;     /* which stands for the name in a .sol file */
    double relative; /* the gap between them, over max(1, |value|) */
} Gap;

typedef struct {
    int compared, differing;
    int unreadable; /* asterisks, or a value cut off, on either side */
    Gap largest;
} Tally;

/* Why a name has no partner, as far as can be told. */
typedef enum {
    UNMATCHED_DIFFERS,
    UNMATCHED_NOT_SHOWN, /* the other side has pages or lines missing, or shows only a selection */
    UNMATCHED_UNKNOWN    /* AMPL displayed it, and it may be no row or column at all */
} UnmatchedKind;

typedef struct {
    const char *name;
    ListedSection section;
    Side side;
    UnmatchedKind kind;
} UnmatchedName;

/* The ways in which two names are taken for one, from the surest. */
typedef enum {
    SAME_NAME,
    SAME_BUT_FOR_CASE,
    SAME_BUT_FOR_PUNCTUATION,
    SAME_SUBSCRIPTS,
    SAME_BUT_MISREAD,
    SAME_LETTERS_MISREAD, /* and the punctuation differs too */
    SAME_SUBSCRIPTS_MISREAD,
    MATCH_RULES
} MatchRule;

typedef struct {
    const char *name[SIDES];
    MatchRule rule;
} Alias;

/* What differing values suggest, when both runs are optimal and their objectives agree. */
typedef enum {
    UNEXPLAINED,
    OTHER_VERTEX,
    FLAT_OPTIMUM,
    FREE_MOVE /* a side gives no states */
} Explanation;

/* How the rows and columns were paired. A .sol file has no names, so there the counts must fit. */
typedef enum { FIT_BY_NAME, FIT_BY_POSITION, FIT_OTHER_SIZE, FIT_UNKNOWN } Fit;

typedef struct {
    int shared;                          /* iterations that both logs show, until they diverge */
    const ListedStep *divergence[SIDES]; /* the first lines that differ, or NULL */
    bool by_variables;                   /* they differ only in the variables exchanged */
} LogFinding;

/* One problem of each file. A problem with no partner has NULL for the other side. */
typedef struct {
    const ListedProblem *problem[SIDES];
    bool may_be_alone; /* the other file has pages missing */
    bool status_compared, status_differs;
    Tally objective;
    Tally tally[LISTED_SECTIONS][LISTED_FIELDS];
    int values_given; /* the activities and marginals that either side has */
    Gap *difference;  /* largest first */
    int difference_count;
    UnmatchedName *unmatched;
    int unmatched_count;
    Alias *alias; /* the names that were paired although they are spelt differently */
    int alias_count;
    Fit fit;
    int changed_states;
    Explanation explanation;
    LogFinding log;
} Comparison;

typedef struct {
    Side side;
    const ListedNote *note;
    const char *why;
} Doubt;

typedef struct {
    const char *path[SIDES];
    const Listing *listing; /* one for each side */
    double tolerance;
    bool partial;
    int top; /* the length of each list in the report */
    Comparison *pair;
    int count;
    Doubt *doubt; /* the lines that look like results and were not understood */
    int doubt_count;
} Findings;

/* names.c */

/* Zeroed storage. Without memory, the command ends as trouble. */
void *minos_compare_allocate(size_t count, size_t size);
_Noreturn void minos_compare_out_of_memory(void);

typedef struct {
    const char **name;
    int count;
    int *partner; /* the index of each on the other side, or NOT_LISTED */
} Names;

Names minos_new_names(int count);
void minos_free_names(Names *names);
char *minos_name_key(const char *name, MatchRule rule); /* to be freed */

/* Pairs those that have no partner yet. Beyond letter case, only where there is no other choice. */
void minos_match_names(Names names[SIDES], MatchRule rule);

/* near_names.c: for each of the names, the one unpaired name of the other side that it could be a
 * misreading of, or "several", or "". The array is to be freed. */
const char **minos_near_names(const Comparison *pair, const UnmatchedName *const *name, int count);

/* values.c */

/* Whether two numbers are further apart than their printed digits and the tolerance allow. */
bool minos_values_differ(Printed older, Printed newer, double tolerance);
double minos_relative_gap(Printed older, Printed newer); /* over max(1, |value|) */

/* shape.c */

/* Version 3.3 prints the right-hand side as a last column, fixed at -1. Others leave it out. This
 * is the column that may be it, or NULL. */
const ListedItem *minos_rhs_column(const ListedProblem *problem);
bool minos_is_free_row(const ListedItem *row);
bool minos_is_whole_solution(const ListedProblem *problem);

/* pairing.c: which rows and columns are to be compared. It lists the others, and the aliases. */

typedef struct {
    const ListedItem *item[SIDES];
    ListedSection section;
} ItemPair;

int minos_pair_items(const Findings *findings, Comparison *pair,
                     ItemPair *matched); /* their count */

/* positions.c: the same where a side is a .sol file. It pairs none unless the counts fit. */
int minos_pair_by_position(Comparison *pair, ItemPair *matched);

/* logs.c */
LogFinding minos_compare_logs(const ListedProblem *const problem[SIDES], double tolerance);

/* comparison.c */
void minos_compare_listings(Findings *findings);
void minos_free_findings(Findings *findings);

/* verdict.c */

void minos_gather_doubts(Findings *findings);
int minos_values_compared(const Comparison *pair);
int minos_unmatched_names(const Comparison *pair, UnmatchedKind kind);
bool minos_pair_differs(const Comparison *pair);

/* Why a pair that does not differ cannot be said to agree, or NULL. */
const char *minos_pair_obstacle(const Findings *findings, const Comparison *pair);
const char *minos_first_obstacle(const Findings *findings);
CompareStatus minos_compare_verdict(const Findings *findings);

#endif
