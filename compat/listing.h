/* What a listing, a SOLUTION file or a JSON result says about each problem in it. */
#ifndef MINOS_LISTING_H
#define MINOS_LISTING_H

#include "compat/cards.h"

typedef enum {
    PRINTED_NOTHING,
    PRINTED_NUMBER,
    PRINTED_ASTERISKS, /* too wide for its field */
    PRINTED_NOT_FINITE
} PrintedKind;

/* A number, with the worth of its last printed digit: 0 if no digits were lost. */
typedef struct {
    PrintedKind kind;
    double value;
    double unit;
} Printed;

typedef enum {
    LISTED_NO_STATE,
    LISTED_LOWER,
    LISTED_UPPER,
    LISTED_FIXED,
    LISTED_FREE,
    LISTED_BASIC,
    LISTED_SUPERBASIC,
    LISTED_OUTSIDE /* beyond one of its bounds */
} ListedState;

typedef enum {
    LISTED_NO_STATUS,
    LISTED_OPTIMAL,
    LISTED_INFEASIBLE,
    LISTED_UNBOUNDED,
    LISTED_ITERATION_LIMIT,
    LISTED_ERROR
} ListedStatus;

typedef enum { LISTED_ROWS, LISTED_COLUMNS, LISTED_SECTIONS } ListedSection;

/* The marginal is a row's dual or a column's reduced gradient. */
typedef enum { LISTED_ACTIVITY, LISTED_MARGINAL, LISTED_VALUES } ListedValue;

enum { NOT_LISTED = -1 }; /* a count or an index that the file does not give */

/* A row or a column. */
typedef struct {
    char *name;
    long number; /* the solver's number for the variable */
    ListedState state;
    Printed value[LISTED_VALUES];
} ListedItem;

/* One line of the log. The objective is the sum of infeasibilities while there are any. */
typedef struct {
    long iteration;
    long entering, leaving;
    bool feasible;
    Printed objective;
} ListedStep;

typedef struct {
    ListedItem *item;
    int count;
} ListedItems;

enum { LISTED_NAME_SIZE = 256 };

typedef struct {
    char name[LISTED_NAME_SIZE];
    char rhs_name[LISTED_NAME_SIZE];
    ListedStatus status;
    Printed objective;
    long iterations, evaluations, superbasics;
    ListedItems section[LISTED_SECTIONS];
    ListedStep *step;
    int step_count;
} ListedProblem;

typedef struct {
    ListedProblem *problem;
    int count;
    long error_card; /* after a failure: the card at fault, or 0 */
    char error[320]; /* and the cause */
} Listing;

/* Reads every problem in the file, whose form is told by its content. A file with no results in it
 * gives a count of 0. False if the file is damaged. Free the listing in either case. */
bool minos_read_listing(CardFile *file, Listing *listing);
void minos_free_listing(Listing *listing);

#endif
