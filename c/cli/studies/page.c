/* A sweep as a page: the objective and the columns that move most, against the parameter. In a grid
 * that is the one with the most values, and the others give a curve for each combination. */
#include "cli/compare/page.h"
#include "cli/compare/plot.h"
#include "cli/studies/record.h"

#include <stdlib.h>

enum { MOST_COLUMNS = 6, MOST_WARNINGS = 20, OBJECTIVE = -1 };

/* A column that moves by less than this share of the largest value has only rounding error. */
static const double STILL = 1e-9;

typedef struct {
    Page page;
    const Changes *changes;
    const Change *across;
    const SweepRecord *record;
} Drawing;

static const Change *longest_change(const Changes *changes)
{
    const Change *longest = changes->change;
    for (const Change *c = longest; c < changes->change + changes->count; c++)
        longest = c->count >= longest->count ? c : longest;
    return longest;
}

/* The case at point p of curve c. */
static int case_at(const Drawing *d, int c, int p)
{
    const int stride = d->across->stride;
    return (c / stride * d->across->count + p) * stride + c % stride;
}

static int begun_curves(const Drawing *d)
{
    int count = 0;
    while (count < d->changes->cases / d->across->count && case_at(d, count, 0) < d->record->count)
        count++;
    return count;
}

static int by_x(const void *left, const void *right)
{
    const PlotPoint *a = left, *b = right;
    return (a->x > b->x) - (a->x < b->x);
}

static Curve curve_of(const Drawing *d, int c, int column, PlotPoint *point)
{
    int count = 0;
    for (; count < d->across->count && case_at(d, c, count) < d->record->count; count++) {
        const int k = case_at(d, c, count);
        point[count] =
            (PlotPoint){value_in_case(d->across, k),
                        column == OBJECTIVE ? d->record->result[k].objective
                                            : minos_recorded_value(d->record, k, column)};
    }
    qsort(point, (size_t)count, sizeof *point, by_x);
    return (Curve){minos_case_label(d->changes, case_at(d, c, 0), d->across), point, count, false};
}

static void draw(const Drawing *d, int column)
{
    const int all = begun_curves(d), count = at_most(all, MOST_CURVES);
    PlotPoint *room = minos_compare_allocate((size_t)count * d->across->count, sizeof *room);
    Curve curve[MOST_CURVES];
    for (int c = 0; c < count; c++)
        curve[c] = curve_of(d, count > 1 ? c * (all - 1) / (count - 1) : 0, column,
                            room + (size_t)c * d->across->count);
    minos_put_plot(
        d->page.out,
        &(Plot){column == OBJECTIVE ? "Objective" : d->record->columns.at[column],
                minos_format("%s %s", minos_datum_names[d->across->datum], d->across->name), curve,
                count, false});
    free(room);
}

static double move_of(const SweepRecord *record, int j)
{
    return record->most[j] - record->least[j];
}

/* Returns how many there are. */
static int choose_columns(const SweepRecord *record, int chosen[MOST_COLUMNS + 1])
{
    double largest = 0.0;
    int count = 0;
    for (int j = 0; j < record->columns.count; j++)
        largest = max_of(largest, max_of(record->most[j], -record->least[j]));
    for (int j = 0; j < record->columns.count; j++) {
        int k = count;
        if (!(move_of(record, j) > STILL * largest))
            continue;
        for (; k > 0 && move_of(record, chosen[k - 1]) < move_of(record, j); k--)
            chosen[k] = chosen[k - 1];
        chosen[k] = j;
        count = at_most(count + 1, MOST_COLUMNS);
    }
    return count;
}

static void draw_columns(const Drawing *d)
{
    int chosen[MOST_COLUMNS + 1];
    const int count = choose_columns(d->record, chosen);
    minos_say(&d->page, PAGE_HEADING, "The values that move most");
    if (count == 0 || !d->record->values)
        minos_say(&d->page, PAGE_PARAGRAPH, "%s",
                  count == 0 ? "No value moves." : "They could not be kept in a temporary file.");
    for (int k = 0; k < count && d->record->values; k++)
        draw(d, chosen[k]);
}

static void list_cases(const Drawing *d)
{
    Table table = minos_new_table("rllrrr", d->record->count);
    minos_say(&d->page, PAGE_HEADING, "The cases");
    minos_add_row(&table, (const char *[]){"Case", "Set", "Status", "Objective", "Iterations",
                                           "Warnings", NULL});
    for (int k = 0; k < d->record->count; k++) {
        const CaseResult *result = &d->record->result[k];
        minos_add_cell(&table, "%d", k + 1);
        minos_add_cell(&table, "%s", minos_case_label(d->changes, k, NULL));
        minos_add_cell(&table, "%s", result->status);
        minos_add_cell(&table, "%s",
                       result->is_optimal ? minos_format("%.12g", result->objective) : "");
        minos_add_cell(&table, "%d", result->iterations);
        minos_add_cell(&table, "%.0d", result->warnings.count);
    }
    minos_put_table(&d->page, &table);
}

static void list_warnings(const Drawing *d)
{
    Words said = {0};
    for (int k = 0; k < d->record->count; k++)
        for (int w = 0; w < d->record->result[k].warnings.count; w++) {
            const char *text = d->record->result[k].warnings.at[w];
            if (said.count == MOST_WARNINGS || minos_has_word(&said, text))
                continue;
            minos_add_word(&said, text);
            minos_say(&d->page, PAGE_PARAGRAPH, "Warning, first in case %d: %s", k + 1, text);
        }
}

static void put_problem(const Drawing *d)
{
    const SweepRecord *record = d->record;
    const Changes *changes = d->changes;
    int optimal = 0;
    for (int k = 0; k < record->count; k++)
        optimal += record->result[k].is_optimal;
    minos_say(&d->page, optimal == changes->cases ? PAGE_AGREES : PAGE_UNDECIDED,
              "%s%s%d of %d cases are optimal", record->name, *record->name ? ": " : "", optimal,
              changes->cases);
    if (record->count == 0) {
        minos_say(&d->page, PAGE_PARAGRAPH, "The problem failed before its first case.");
        return;
    }
    if (record->count < changes->cases)
        minos_say(&d->page, PAGE_PARAGRAPH, "The sweep ended early, in case %d.", record->count);
    for (const Change *c = changes->change; c < changes->change + changes->count; c++)
        if (c->count == 1)
            minos_say(&d->page, PAGE_PARAGRAPH, "In every case, %s %s is %s.",
                      minos_datum_names[c->datum], c->name, minos_numeral(c->value[0]).text);
    list_warnings(d);
    if (optimal > 0 && optimal < record->count)
        minos_say(&d->page, PAGE_PARAGRAPH, "A cross on the axis marks a case with no optimum.");
    if (optimal > 0 && begun_curves(d) > MOST_CURVES)
        minos_say(&d->page, PAGE_PARAGRAPH, "The charts show %d of the grid's %d curves.",
                  MOST_CURVES, begun_curves(d));
    if (optimal > 0) {
        draw(d, OBJECTIVE);
        draw_columns(d);
    }
    list_cases(d);
}

void minos_put_sweep_page(FILE *out, const void *changes)
{
    Drawing d = {{.out = out, .html = true}, changes, longest_change(changes), NULL};
    minos_begin_page(&d.page, minos_format("Sweep of %s %s", minos_datum_names[d.across->datum],
                                           d.across->name));
    for (d.record = minos_sweep_records(); d.record; d.record = d.record->next)
        put_problem(&d);
    minos_end_page(&d.page);
}
