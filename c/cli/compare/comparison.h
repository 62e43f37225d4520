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
    double relative; /* the gap between them, over max(1, |value|) */
} Gap;

typedef struct {
    int compared, differing;
    int unreadable; /* asterisks, or a value cut off, on either side */
    Gap largest;
} Tally;

typedef struct {
    const char *name;
    ListedSection section;
    Side side;
} LoneName;

/* What differing values suggest, when both runs are optimal and their objectives agree. */
typedef enum { NO_LIKENESS, OTHER_VERTEX, FLAT_OPTIMUM } Likeness;

typedef struct {
    int shared;                       /* iterations that both logs show, up to any parting */
    const ListedStep *parting[SIDES]; /* the first lines that differ, or NULL */
    bool by_variables;                /* they differ only in the variables exchanged */
} LogFinding;

/* One problem of each file. A problem with no partner has NULL for the other side. */
typedef struct {
    const ListedProblem *problem[SIDES];
    bool status_compared, status_differs;
    Tally objective;
    Tally tally[LISTED_SECTIONS][LISTED_VALUES];
    Gap *difference; /* largest first */
    int difference_count;
    LoneName *lone;
    int lone_count;
    int changed_states;
    Likeness likeness;
    LogFinding log;
} Comparison;

typedef struct {
    const char *path[SIDES];
    double tolerance;
    int top; /* the length of each list in the report */
    Comparison *pair;
    int count;
} Findings;

/* Zeroed storage. Without memory, the command ends as trouble. */
void *minos_compare_allocate(size_t count, size_t size);
_Noreturn void minos_compare_out_of_memory(void);

/* Sets partner[side][k] to the index of the same name on the other side, or NOT_LISTED. Names
 * that have no exact partner are matched without regard to case and spacing. */
void minos_match_names(const char **const names[SIDES], const int count[SIDES],
                       int *const partner[SIDES]);

/* Whether two numbers are further apart than their printed digits and the tolerance allow. */
bool minos_values_differ(Printed older, Printed newer, double tolerance);
double minos_relative_gap(Printed older, Printed newer); /* over max(1, |value|) */

void minos_compare_listings(const Listing listing[SIDES], Findings *findings);
void minos_free_findings(Findings *findings);
LogFinding minos_compare_logs(const ListedProblem *const problem[SIDES], double tolerance);

int minos_values_compared(const Comparison *pair);
bool minos_pair_differs(const Comparison *pair);

#endif
