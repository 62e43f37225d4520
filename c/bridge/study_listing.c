/* Ranges and conflicts in the listing. */
#include "bridge/study.h"
#include "period/core/options.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <string.h>

/* The widest that leaves a line within 132 columns, with two names. */
enum { WIDEST_NAME = 27 };

static const char *const KINDS[] = {
    [MINOS_NOTHING] = "", [MINOS_COLUMN] = "COLUMN", [MINOS_ROW] = "ROW"};
static const char *const SIDES[] = {[MINOS_NO_SIDE] = "",
                                    [MINOS_LOWER] = "LOWER",
                                    [MINOS_UPPER] = "UPPER",
                                    [MINOS_BOTH_SIDES] = "BOTH"};

typedef struct {
    char text[32];
} Figure;

static Figure figure(double value)
{
    Figure f = {"NONE"};
    if (isfinite(value))
        snprintf(f.text, sizeof f.text, "%.9G", value + 0.0);
    return f;
}

static int name_width(const NameList *names)
{
    return (int)min_of(minos_name_width(names, 0), WIDEST_NAME);
}

void minos_begin_study_table(const char *title)
{
    minos_print("1STUDY -- TABLE OF %s", title);
}

void minos_end_study_table(void)
{
    minos_print("0STUDY -- END OF TABLE");
}

static void list_end(const Problem *pb, const char *start, const char *which, MinosRangeEnd end)
{
    if (end.kind == MINOS_NOTHING)
        minos_print(" %s  %-4s %16s %16s", start, which, figure(end.value).text,
                    figure(end.objective).text);
    else
        minos_print(" %s  %-4s %16s %16s  %-6s %s", start, which, figure(end.value).text,
                    figure(end.objective).text, KINDS[end.kind],
                    item_name(pb, end.kind, end.index));
}

static void list_range(const Problem *pb, const SolutionLine *line, int width, MinosRange range)
{
    char start[MAX_NAME_LENGTH + 64];
    const int length =
        snprintf(start, sizeof start, "%-*.*s   %3s  %-5s %16s", width, MAX_NAME_LENGTH, line->name,
                 minos_solution_state(line->state), SIDES[range.side], figure(range.value).text);
    list_end(pb, start, "LOW", range.low);
    memset(start, ' ', (size_t)length);
    list_end(pb, start, "HIGH", range.high);
}

void minos_list_ranges(const Problem *pb, const Study *study)
{
    if (!minos_printing())
        return;
    int width = name_width(&pb->rows);
    minos_begin_study_table(
        "RANGES.  THE BASIS STAYS OPTIMAL IF ANY ONE LIMIT OR COST MOVES WITHIN ITS RANGE");
    minos_print(
        "0%-*s STATE  SIDE       ...LIMIT...  END       ...VALUE...    ..OBJECTIVE..  THEN LEAVES",
        width, "...ROW..");
    minos_print(" ");
    for (int i = 1; i <= pb->a.m; i++) {
        const SolutionLine line = minos_row_line(pb, i);
        if (study->limit[i - 1].side != MINOS_NO_SIDE)
            list_range(pb, &line, width, study->limit[i - 1]);
    }
    width = name_width(&pb->columns);
    minos_print(
        "0%-*s STATE              ...COST...  END       ...VALUE...    ..OBJECTIVE..  THEN ENTERS",
        width, ".COLUMN.");
    minos_print(" ");
    for (int j = 1; j < lpcom_.krhs; j++) {
        const SolutionLine line = minos_column_line(pb, j);
        list_range(pb, &line, width, study->cost[j - 1]);
    }
    minos_end_study_table();
}

void minos_list_conflict(const Problem *pb, const Study *study)
{
    const int width = (int)max_of(name_width(&pb->rows), name_width(&pb->columns));
    minos_begin_study_table("THE CONFLICT.  THESE LIMITS AND BOUNDS CANNOT ALL BE MET");
    if (study->is_local)
        minos_print("0THE CONFLICT IS LOCAL: THE NONLINEAR ROWS ARE LINEARIZED AT THE LAST POINT");
    minos_print("0MEMBERS%8d.  %s", study->members,
                study->is_irreducible ? "WITHOUT ANY ONE, THE REST CAN BE MET"
                                      : "SOME MAY NOT BE NEEDED");
    minos_print("0KIND    %-*s  SIDE       ...LIMIT...   ..MULTIPLIER..", width, "..NAME..");
    minos_print(" ");
    for (const MinosMember *m = study->conflict; m < study->conflict + study->members; m++)
        minos_print(" %-6s  %-*s  %-5s %16s %16s", KINDS[m->kind], width,
                    item_name(pb, m->kind, m->index), SIDES[m->side], figure(m->limit).text,
                    figure(m->multiplier).text);
    minos_end_study_table();
}
