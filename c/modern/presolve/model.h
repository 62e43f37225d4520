/* The model while it is being reduced: row_lower <= A x <= row_upper, with INFINITY for no bound.
 * The dual y of a row is positive at its lower bound. */
#ifndef MINOS_MODERN_MODEL_H
#define MINOS_MODERN_MODEL_H

#include "modern/presolve/presolve.h"
#include "modern/sparse.h"
#include "modern/tuning.h"

typedef struct {
    double lower, upper;
} Range;

typedef enum {
    FIXED_COLUMN,    /* at value; state tells which bound, or is NONBASIC_FIXED */
    SINGLETON_ROW,   /* ratio * column became bounds on the column */
    PARALLEL_ROW,    /* row = ratio * row `other` became bounds on that row */
    FORCING_ROW,     /* could be met only at the bound `state`, with each column at an extreme */
    SUBSTITUTION,    /* the equation ratio * column + rest = value now bounds the rest */
    SLACK_COLUMN,    /* a costless ratio * column widened the bounds of its only row */
    PARALLEL_COLUMN, /* column = ratio * column `other`, which now stands for both */
} ReductionKind;

typedef struct Reduction {
    unsigned char kind, state;
    bool gave_lower, gave_upper; /* the bounds that came from a singleton or parallel row */
    int row, column, other;
    int saved, row_count, column_count; /* the row's elements, then the column's, follow `saved` */
    double ratio, value, cost;
    Range own, others; /* earlier bounds of the column, and of its row or partner */
} Reduction;

/* An element is in two lists, one for each Axis; 0 ends a list. */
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
    int nonlinear; /* the first columns, whose true costs are unknown */
    Lines lines[2];
    Element *element;
    int elements, element_room, spare_element; /* spare_element heads a list of those deleted */
    long budget; /* of further elements that substitutions may create or save */
    double *cost;
    Activity *activity;
    Range *dual;       /* scratch, by rows */
    double *spread;    /* scratch, by rows or columns; zero between uses */
    int *table, *link; /* scratch, for hashing */
    uint32_t *key;
} Model;

#define FOR_ELEMENTS(e, model, axis, k)                                                            \
    for (const Element *(e) = (model)->element + (model)->lines[axis].first[k];                    \
         (e) != (model)->element; (e) = (model)->element + (e)->next[axis])

/* model.c */
void minos_old_add_element(Model *model, int i, int j, double value);
void minos_old_delete_element(Model *model, const Element *e);
void minos_old_remove_line(Model *model, Axis axis, int k);
void minos_old_set_bounds(Model *model, Axis axis, int k, Range bounds);

/* NULL for a long row that has changed too little to be worth summing again. */
const Activity *minos_old_activity(Model *model, int i);

/* Starts a reduction; then saves its row, without its column, or its column, without its row. */
Reduction *minos_old_record(Model *model, ReductionKind kind, int i, int j);
void minos_old_save_line(Model *model, Reduction *r, Axis axis);

/* The rules. */
void minos_old_examine_row(Model *model, int i);
void minos_old_examine_column(Model *model, int j);
void minos_old_fix_column(Model *model, int j, double value, VariableState state);
bool minos_old_fix_at_bound(Model *model, int j, VariableState side); /* false if it is too far */
void minos_old_fix_dominated_columns(Model *model);
void minos_old_merge_parallel(Model *model, Axis axis);

/* Moves the bounds of row i, which is ratio times line k, onto that line, unless they conflict. */
void minos_old_absorb_row(Model *model, int i, Axis axis, int k, double ratio);

/* substitute.c */
void minos_old_reduce_doubleton(Model *model, int i);
void minos_old_reduce_singleton_column(Model *model, int j);
void minos_old_aggregate(Model *model, int most_fill);

static inline bool is_unbounded(Range r)
{
    return r.lower == -INFINITY && r.upper == INFINITY;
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

/* What may be put down to rounding, in comparing something with this bound. */
static inline double slop(double bound)
{
    return isinf(bound) ? 0.0 : ABSOLUTE_SLOP + RELATIVE_SLOP * fabs(bound);
}

#endif
