/* Whether the printout has a line for each of the model's rows and columns, and for no other. */
#include "cli/verify/tests.h"

#include <stdlib.h>

/* GAMS, AMPL and .sol files need show no rows. */
static bool is_expected(const Audit *audit, int j)
{
    const ListedProblem *listed = audit->o->listed;
    const bool shows_all_rows =
        listed->form == FORM_MINOS || listed->form == FORM_MPSX || listed->form == FORM_JSON;
    return !listed->selected && has_items(listed) &&
           (!is_row(audit->model, j) || shows_all_rows ||
            (listed->section[LISTED_ROWS].count > 0 &&
             !is_free_row(audit->model, row_of(audit->model, j))));
}

/* Whether the old model was smaller, as against a printout that has lost lines. The two numbers on
 * a column's line differ by the count of rows, and those on a row's by the count of columns, which
 * in 3.3 includes the right-hand side. */
static bool was_smaller(const Audit *audit, ListedSection section)
{
    const ListedProblem *listed = audit->o->listed;
    const ListedItems *own = &listed->section[section], *other = &listed->section[!section];
    if (listed->form == FORM_JSON)
        return true;
    if (other->count == 0 || other->item->number == NOT_LISTED ||
        other->item->mps_number == NOT_LISTED)
        return false;
    const long size = labs(other->item->number - other->item->mps_number);
    return size == own->count ||
           size < (section == LISTED_ROWS ? audit->model->a.m : audit->model->structurals);
}

void minos_miss_line(const Audit *audit, int j)
{
    Evidence *e = audit->evidence;
    if (e->missing++ == 0)
        snprintf(e->first_missing, sizeof e->first_missing, "%s %s",
                 is_row(audit->model, j) ? "row" : "column",
                 minos_shortened(variable_name(audit->o->pb, j + 1)).text);
}

/* A variable that is outside its bounds may be basic or superbasic, so then there is no count. */
static void count_basics(const Audit *audit)
{
    const Overlay *o = audit->o;
    const int m = audit->model->a.m;
    int basics = 0, others = 0;
    for (int j = 0; j < audit->model->a.n; j++) {
        const ListedState state = o->item[j] ? o->item[j]->state : LISTED_NO_STATE;
        basics += state == LISTED_BASIC;
        others += state != LISTED_BASIC && state != LISTED_OUTSIDE && state != LISTED_NO_STATE;
    }
    if (basics != m && basics + others == audit->model->structurals + m &&
        claims_optimum(o->listed))
        minos_fail_test(audit->evidence, TEST_STATES, "%d states are basic, for %d rows", basics,
                        m);
}

void minos_test_lines(const Audit *audit)
{
    const Overlay *o = audit->o;
    Evidence *e = audit->evidence;
    const bool lacks_columns = was_smaller(audit, LISTED_COLUMNS);
    const bool lacks_rows = was_smaller(audit, LISTED_ROWS);
    e->tally[TEST_NAMES].made = o->lines;
    if (o->listed->form == FORM_SOL && has_items(o->listed) && o->lines == 0) {
        minos_fail_test(
            e, TEST_NAMES, "the .sol file is of another size, with %d rows and %d columns",
            o->listed->section[LISTED_ROWS].count, o->listed->section[LISTED_COLUMNS].count);
        return;
    }
    for (int k = 0; k < o->strangers.count; k++)
        minos_fail_test(e, TEST_NAMES, "%s is not in the model",
                        minos_shortened(o->strangers.at[k]).text);
    for (int j = 0; j < audit->model->a.n; j++) {
        if (o->item[j] || !is_variable(audit->model, j) || !is_expected(audit, j))
            continue;
        const bool row = is_row(audit->model, j);
        const Excerpt name = minos_shortened(variable_name(audit->o->pb, j + 1));
        if (row ? lacks_rows : lacks_columns)
            minos_fail_test(e, TEST_NAMES, "%s %s is not in the printout", row ? "row" : "column",
                            name.text);
        else
            minos_miss_line(audit, j);
    }
    count_basics(audit);
    if (o->listed->sense_told && o->listed->maximized != (audit->model->sense < 0))
        minos_fail_test(e, TEST_OBJECTIVE, "the printout's objective is %s, and the model's is not",
                        o->listed->maximized ? "maximized" : "minimized");
}
