/* What the cases of a sweep came to. */
#ifndef MINOS_STUDIES_RECORD_H
#define MINOS_STUDIES_RECORD_H

#include "cli/studies/changes.h"
#include "period/core/problem.h"

typedef struct {
    const char *status; /* as in the JSON */
    bool is_optimal;
    double objective; /* NaN unless it is */
    int iterations;
    Words warnings;
} CaseResult;

/* One problem's. */
typedef struct SweepRecord {
    struct SweepRecord *next;
    const char *name;
    CaseResult *result;
    int count; /* of the cases that have ended */

    /* Only for the page. */
    Words columns;
    double *least, *most; /* of each column, over the optima */
    FILE *values;         /* of all the columns, case after case; NULL if that has failed */
} SweepRecord;

/* record.c: adds case k, and after a sweep's last one lists them all. */
void minos_record_case(const Problem *pb, const Changes *changes, int k, bool with_values);

/* Adds a problem that has failed before its first case. */
void minos_record_failure(void);

bool minos_has_recorded_case(void);

/* The first problem's record, or NULL. */
const SweepRecord *minos_sweep_records(void);

/* The value of column j, from 0, in case k; or NaN. */
double minos_recorded_value(const SweepRecord *record, int k, int j);

/* page.c: a PutReport, whose context is the Changes. */
void minos_put_sweep_page(FILE *out, const void *changes);

#endif
