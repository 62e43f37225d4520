/* What a printout, a SOLUTION file or a JSON result says about each problem in it. */
#ifndef MINOS_LISTING_H
#define MINOS_LISTING_H

#include "compat/cards.h"

typedef enum {
    PRINTED_NOTHING,
    PRINTED_NUMBER,
    PRINTED_ASTERISKS, /* too wide for its field; the value is the least size that it can have */
    PRINTED_NOT_FINITE
} PrintedKind;

/* A number, with the worth of its last printed digit: 0 if no digits were lost. */
typedef struct {
    PrintedKind kind;
    bool vanishing; /* It is printed as a zero, in a way that says that it is not exactly one. */
    double value;
    double unit;
} Printed;

/* MINOS 5 writes this on file for no limit, and so do others. */
static const double NO_LIMIT = 1e20;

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

/* The first two are the results. The marginal is a row's dual or a column's reduced gradient. */
typedef enum {
    LISTED_ACTIVITY,
    LISTED_MARGINAL,
    LISTED_VALUES,
    LISTED_SLACK = LISTED_VALUES, /* of a row; a column has its objective gradient here */
    LISTED_LOWER_LIMIT,
    LISTED_UPPER_LIMIT,
    LISTED_FIELDS
} ListedValue;

typedef enum { FORM_MINOS, FORM_MPSX, FORM_GAMS, FORM_AMPL, FORM_JSON, FORM_SOL } ListedForm;

enum { NOT_LISTED = -1 }; /* a count or an index that the file does not give */

/* A row or a column. Those of a .sol file have empty names, and each section is numbered from 1. */
typedef struct {
    char *name;
    long number;     /* the solver's number for the variable */
    long mps_number; /* and the one that counts the rows first */
    ListedState state;
    bool may_be_objective; /* the variable or equation by which GAMS or AMPL may hold it */
    bool unsorted; /* AMPL did not say if it is a row or a column, so it is listed as both */
    Printed value[LISTED_FIELDS];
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
    ListedForm form;
    ListedStatus status;
    Printed objective;
    Printed other_objective; /* an earlier printing of it, if that is not the same */
    bool no_solution;  /* The run failed, so whatever figures it printed have been left out. */
    bool has_headings; /* those of a solution, whose lines may have been lost */
    bool maximized;
    bool sense_told;   /* the printout says which way it optimized */
    bool signs_turned; /* the marginals were printed by another rule, and now have today's signs */
    bool selected;     /* the items are only those that the user chose to display */
    long iterations, evaluations, superbasics;
    ListedItems section[LISTED_SECTIONS];
    ListedStep *step;
    int step_count;
} ListedProblem;

static inline bool has_items(const ListedProblem *problem)
{
    return problem->section[LISTED_ROWS].count + problem->section[LISTED_COLUMNS].count > 0;
}

static inline bool is_infeasible_or_unbounded(const ListedProblem *problem)
{
    return problem->status == LISTED_INFEASIBLE || problem->status == LISTED_UNBOUNDED;
}

typedef enum {
    NOTE_REPAIR, /* text is what stood there, and about is what it was read as */
    NOTE_DOUBT,  /* text is a line that looks like a result, and about is why it was not read */
    NOTE_FIGURE, /* text is a line of no known form that gives a number for the name in about */
    NOTE_KINDS
} NoteKind;

typedef struct {
    long card;
    char *text, *about;
} ListedNote;

typedef struct {
    ListedNote *note;
    int count;
} ListedNotes;

typedef struct {
    ListedProblem *problem;
    int count;
    ListedNotes notes[NOTE_KINDS];
    bool failed;
    long error_card; /* after a failure: the card at fault, or 0 */
    char error[320]; /* and the cause */
} Listing;

/* Reads every problem in the file, whose form is told by its content. A file with no results in it
 * gives a count of 0. False if the file is damaged. Free the listing in either case. */
bool minos_read_listing(CardFile *file, Listing *listing);

/* One quick pass, which leaves the file where it was. It is true of any file in which
 * minos_read_listing could find rows or columns, and false of basis files. */
bool minos_may_be_printout(const CardFile *file);

/* A binary .sol file is read from its bytes, since decoding it as cards would spoil it. */
enum { BINARY_SOL_MARK = 10 }; /* the bytes that it takes to tell one */
bool minos_is_binary_sol(const char *bytes, size_t size);
bool minos_read_binary_sol(const char *bytes, size_t size, Listing *listing);

void minos_free_listing(Listing *listing);

/* The letter that a scanner might confuse with c and that stands for them all, or c in capitals. */
char minos_glyph(char c);

/* Whether the row is the linear objective, as far as its own line shows. */
bool minos_is_objective_row(const ListedItem *row);

#endif
