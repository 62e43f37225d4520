/* What a printed solution shows about itself. */
#include "cli/compare/comparison.h"

const ListedItem *minos_rhs_column(const ListedProblem *problem)
{
    const ListedItems *columns = &problem->section[LISTED_COLUMNS];
    if (problem->form != FORM_MINOS || columns->count == 0)
        return NULL;
    const ListedItem *last = &columns->item[columns->count - 1];
    const bool fixed = last->state == LISTED_FIXED || last->value[LISTED_UPPER_LIMIT].value == -1.0;
    return fixed && last->value[LISTED_ACTIVITY].value == -1.0 ? last : NULL;
}

bool minos_is_free_row(const ListedItem *row)
{
    return minos_is_objective_row(row) ||
           (row->value[LISTED_LOWER_LIMIT].kind == PRINTED_NOT_FINITE &&
            row->value[LISTED_UPPER_LIMIT].kind == PRINTED_NOT_FINITE);
}

/* A solution's two series of numbers show whether any line is missing. */
bool minos_is_whole_solution(const ListedProblem *problem)
{
    const ListedItems *rows = &problem->section[LISTED_ROWS];
    const ListedItems *columns = &problem->section[LISTED_COLUMNS];
    if (problem->form != FORM_MINOS || rows->count == 0 || columns->count == 0)
        return problem->form == FORM_JSON || problem->form == FORM_SOL;
    const ListedItem *row = rows->item, *column = columns->item;
    return row->mps_number != NOT_LISTED && column->mps_number != NOT_LISTED &&
           column->mps_number - column->number == rows->count &&
           row->number - row->mps_number == columns->count;
}
