/* The --set options, as they are written. */
#ifndef MINOS_STUDIES_CHANGES_H
#define MINOS_STUDIES_CHANGES_H

#include "cli/command.h"
#include "cli/numerals.h"

enum { MOST_CASES = 100000 };

typedef enum { DATUM_RHS, DATUM_COST, DATUM_LOWER, DATUM_UPPER, DATUM_DPARM, DATA } Datum;
extern const char *const minos_datum_names[DATA];

typedef struct {
    Datum datum;
    const char *name; /* of the row or column, or DPARM's number */
    int parameter;    /* that number */
    double *value;
    int count;
    int stride; /* the cases between one value and the next */
} Change;

/* The cases are every combination of the values, with the last change's varying fastest. */
typedef struct {
    Change *change;
    int count, cases;
} Changes;

/* Returns NULL, or what is wrong with them. */
const char *minos_parse_changes(const Words *options, Changes *changes);

/* Cases count from 0. */
static inline double value_in_case(const Change *change, int k)
{
    return change->value[k / change->stride % change->count];
}

/* Such as "RHS CREW 21, COST BEAM 9": the changes that vary, but for `left_out`, which may be NULL.
 */
const char *minos_case_label(const Changes *changes, int k, const Change *left_out);

#endif
