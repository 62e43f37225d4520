/* The program while it is being reduced: row_lower <= A x <= row_upper, with INFINITY for no bound.
 * The dual y of a row is positive at its lower bound. */
#ifndef MINOS_PRESOLVE_REDUCER_H
#define MINOS_PRESOLVE_REDUCER_H

#include "base/contract.h"
#include "engine/lp/presolve/presolve.h"
#include "linalg/sparse.h"

/* Bounds are compared with an allowance for rounding error, which is far below the feasibility
 * tolerance so that a chain of reductions stays within that. */
static const double ABSOLUTE_TOLERANCE = 1e-10, RELATIVE_TOLERANCE = 1e-13;

enum { NO_LINE = -1 };

/* A pass over a longer line for each small change to it would make presolve quadratic. */
enum { LONG_LINE = 200 };

/* A long column tells its rows of only so many changes to its bounds. After that, their activities
 * may be those of its earlier bounds, which are wider. */
enum { MOST_NOTICES = 8 };

typedef struct {
    double lower, upper;
} Range;

typedef enum {
    FIXED_COLUMN,  /* at value; state tells which bound, or is NONBASIC_FIXED */
    SINGLETON_ROW, /* ratio * column became bounds on the column */
    FORCING_ROW,   /* could be met only at the bound `state`, with each column at an extreme */
    SUBSTITUTION,  /* the equation ratio * column + rest = value became bounds on the rest */
    SLACK_COLUMN,  /* a costless ratio * column widened the bounds of its only row */
} ReductionKind;

typedef struct Reduction {
    unsigned char kind, state;
    bool gave_lower, gave_upper; /* the bounds that came from a singleton row */
    int row, column;
    int saved, row_count, column_count; /* the row's elements, then the column's, from `saved` on */
    double ratio, value, cost;
    Range column_bounds, row_bounds; /* as they were */
} Reduction;

/* An element is in two lists, one for each Axis; element 0 is not used, and ends a list. */
typedef enum { ROW, COLUMN } Axis;

typedef struct {
    int line[2], next[2], previous[2];
    double value;
} Element;

/* The rows, or the columns. */
typedef struct {
    int size, left;
    int *first, *count;
    Range *bounds;
    bool *gone, *queued;
    int *queue, waiting; /* those that changed since they were last examined */
} Lines;

/* The extremes of a row over its columns' bounds: finite terms, and the number of infinite ones. */
typedef struct {
    double least, most, largest; /* largest is the greatest magnitude of an element */
    int least_infinite, most_infinite;
    int changes; /* since this was computed */
} Activity;

typedef struct {
    Presolved *out;
    unsigned rules;
    Lines lines[2];
    Element *element;
    int elements, element_room, spare_element; /* spare_element heads a list of those deleted */
    long budget; /* of further elements that substitutions may create or save */
    double *cost;
    double *growth; /* of an error in each column, summed over those that have gone */
    Activity *activity;
    int *notices; /* the changes to the bounds of each column while it was long */
    int *scratch; /* by rows or columns */
} Reducer;

#define FOR_ELEMENTS(e, w, axis, k)                                                                \
    for (const Element *(e) = (w)->element + (w)->lines[axis].first[k]; (e) != (w)->element;       \
         (e) = (w)->element + (e)->next[axis])

/* reducer.c */
void minos_add_element(Reducer *w, int i, int j, double value);
void minos_delete_element(Reducer *w, const Element *e);
void minos_move_to_front(Reducer *w, Axis axis, const Element *e);
void minos_remove_line(Reducer *w, Axis axis, int k);
void minos_set_line_bounds(Reducer *w, Axis axis, int k, Range bounds);

/* NULL for a long row that has changed too little to be worth summing again. */
const Activity *minos_row_activity(Reducer *w, int i);

/* Starts a reduction; then saves its row, without its column, or its column, without its row. */
Reduction *minos_record_reduction(Reducer *w, ReductionKind kind, int i, int j);
void minos_save_line(Reducer *w, Reduction *r, Axis axis);

/* rows.c and columns.c */
void minos_examine_row(Reducer *w, int i);
void minos_examine_column(Reducer *w, int j);
void minos_fix_column(Reducer *w, int j, double value, VariableState state);

/* substitute.c */
void minos_reduce_doubleton(Reducer *w, int i);
void minos_reduce_singleton_column(Reducer *w, int j);
void minos_aggregate_columns(Reducer *w);

static inline bool uses(const Reducer *w, PresolveRule rule)
{
    return (w->rules & rule) != 0;
}

static inline bool is_unbounded(Range r)
{
    return has_no_bounds(r.lower, r.upper);
}

static inline Range times(Range r, double t)
{
    return t > 0.0 ? (Range){t * r.lower, t * r.upper} : (Range){t * r.upper, t * r.lower};
}

static inline Range over(Range r, double t)
{
    return t > 0.0 ? (Range){r.lower / t, r.upper / t} : (Range){r.upper / t, r.lower / t};
}

static inline Range plus(Range r, Range s)
{
    return (Range){r.lower + s.lower, r.upper + s.upper};
}

static inline Range shifted(Range r, double t)
{
    return (Range){r.lower + t, r.upper + t};
}

static inline void add_to_activity(Activity *sum, double value, Range bounds)
{
    const double s = value * bounds.lower, t = value * bounds.upper;
    const double least = min_of(s, t), most = max_of(s, t);
    sum->least_infinite += least == -INFINITY;
    sum->most_infinite += most == INFINITY;
    sum->least += least == -INFINITY ? 0.0 : least;
    sum->most += most == INFINITY ? 0.0 : most;
    sum->largest = max_of(sum->largest, fabs(value));
}

/* What may be put down to rounding, in comparing something with this bound. */
static inline double tolerance_at(double bound)
{
    return isinf(bound) ? 0.0 : ABSOLUTE_TOLERANCE + RELATIVE_TOLERANCE * fabs(bound);
}

#endif
