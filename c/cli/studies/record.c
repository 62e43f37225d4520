#include "cli/studies/record.h"

#include "bridge/study.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/output/output.h"

#include <string.h>

static SweepRecord *first, *last;

const SweepRecord *minos_sweep_records(void)
{
    return first;
}

/* Nothing tells which columns move most until the end, and there may be too many to hold. */
static void prepare_values(const Problem *pb, SweepRecord *record)
{
    const int n = pb->columns.count;
    record->least = minos_keep(n * sizeof(double));
    record->most = minos_keep(n * sizeof(double));
    for (int j = 0; j < n; j++) {
        minos_add_word(&record->columns, minos_format("%s", name_of(&pb->columns, j + 1)));
        record->least[j] = INFINITY;
        record->most[j] = -INFINITY;
    }
    record->values = tmpfile();
}

static void begin_record(int cases)
{
    SweepRecord *record = minos_keep(sizeof *record);
    record->name = minos_format("%s", minos_options.name);
    record->result = minos_keep(cases * sizeof *record->result);
    *(last ? &last->next : &first) = record;
    last = record;
}

void minos_record_failure(void)
{
    begin_record(0);
}

bool minos_has_recorded_case(void)
{
    const SweepRecord *record = first;
    while (record && record->count == 0)
        record = record->next;
    return record != NULL;
}

static bool seek_value(const SweepRecord *record, int k, int j)
{
    const off_t place = (off_t)k * record->columns.count + j;
    return record->values && fseeko(record->values, place * (off_t)sizeof(double), SEEK_SET) == 0;
}

static void keep_values(const double *x, SweepRecord *record, int k)
{
    const size_t n = (size_t)record->columns.count;
    for (size_t j = 0; j < n; j++) {
        record->least[j] = min_of(record->least[j], x[j]);
        record->most[j] = max_of(record->most[j], x[j]);
    }
    if (record->values &&
        !(seek_value(record, k, 0) && fwrite(x, sizeof *x, n, record->values) == n &&
          fflush(record->values) == 0)) {
        fclose(record->values);
        record->values = NULL;
    }
}

double minos_recorded_value(const SweepRecord *record, int k, int j)
{
    double value;
    return record->result[k].is_optimal && seek_value(record, k, j) &&
                   fread(&value, sizeof value, 1, record->values) == 1
               ? value
               : NAN;
}

static void list_results(const SweepRecord *record, const Changes *changes)
{
    minos_begin_study_table("THE CASES");
    minos_print("0  CASE  STATUS           ITERATIONS      ..OBJECTIVE..  SET");
    minos_print(" ");
    for (int k = 0; k < record->count; k++) {
        const CaseResult *result = &record->result[k];
        char objective[32] = "";
        if (result->is_optimal)
            snprintf(objective, sizeof objective, "%.12G", result->objective);
        minos_print(" %6d  %-15s %11d %18s  %s", k + 1, minos_upper(result->status),
                    result->iterations, objective, minos_case_label(changes, k, NULL));
    }
    minos_end_study_table();
}

void minos_record_case(const Problem *pb, const Changes *changes, int k, bool with_values)
{
    if (k == 0)
        begin_record(changes->cases);
    if (k == 0 && with_values)
        prepare_values(pb, last);
    const bool is_optimal = lpcom_.ierr == IERR_NONE && pb->solution.ready;
    CaseResult *result = &last->result[last->count++];
    *result = (CaseResult){minos_status_word(), is_optimal,
                           is_optimal ? pb->solution.objective : NAN, .iterations = intcom_.itn};
    for (int w = 0; with_values && minos_caution_text(w); w++)
        minos_add_word(&result->warnings, minos_format("%s", minos_caution_text(w)));
    if (with_values && is_optimal)
        keep_values(pb->solution.y + 1, last, k);
    if (minos_printing() && (k + 1 == changes->cases || minos_job.stop || !pb->solution.ready))
        list_results(last, changes);
}
