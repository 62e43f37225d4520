/* A .sol file has no names, so its rows and columns are paired by position. */
#include "cli/compare/comparison.h"

/* The row that a listing has for the objective, which a .sol file does not count. It comes last for
 * a .nl model, and must else show itself. NOT_LISTED if there is none. */
static int objective_row(const ListedProblem *problem)
{
    const ListedItems *rows = &problem->section[LISTED_ROWS];
    const ListedItem *last = &rows->item[rows->count - 1];
    for (int k = rows->count - 1; k >= 0 && problem->status <= LISTED_OPTIMAL; k--)
        if (minos_is_objective_row(&rows->item[k]))
            return k;
    const bool limits_told = last->value[LISTED_LOWER_LIMIT].kind != PRINTED_NOTHING;
    const bool may_be = limits_told ? minos_is_free_row(last) : last->state == LISTED_BASIC;
    return may_be ? rows->count - 1 : NOT_LISTED;
}

/* Whether the counts fit, and if so which item of the named side is left out, if any. */
static bool fits(const ListedProblem *named, const ListedProblem *sol, ListedSection section,
                 int *left_out)
{
    const int count = named->section[section].count, wanted = sol->section[section].count;
    *left_out = NOT_LISTED;
    if (named->form != FORM_SOL && count == wanted + 1)
        *left_out = section == LISTED_ROWS    ? objective_row(named)
                    : minos_rhs_column(named) ? wanted
                                              : NOT_LISTED;
    return count - (*left_out != NOT_LISTED) == wanted;
}

static int count_values(const ListedProblem *problem)
{
    int count = 0;
    for (const ListedItems *s = problem->section; s < problem->section + LISTED_SECTIONS; s++)
        for (int k = 0; k < s->count; k++)
            for (int which = 0; which < LISTED_VALUES; which++)
                count += s->item[k].value[which].kind != PRINTED_NOTHING;
    return count;
}

int minos_pair_by_position(Comparison *pair, ItemPair *matched)
{
    const Side side = pair->problem[NEW]->form == FORM_SOL ? OLD : NEW;
    const ListedProblem *named = pair->problem[side], *sol = pair->problem[!side];
    if (count_values(named) == 0 || count_values(sol) == 0) {
        pair->values_given += count_values(named) + count_values(sol);
        return 0;
    }
    /* GAMS and AMPL list by name. A listing with a line lost could fit by chance, but out of step.
     */
    pair->fit =
        named->form == FORM_MPSX || minos_is_whole_solution(named) ? FIT_BY_POSITION : FIT_UNKNOWN;
    int left_out[LISTED_SECTIONS], count = 0;
    for (ListedSection section = 0; section < LISTED_SECTIONS; section++)
        if (!fits(named, sol, section, &left_out[section]) && pair->fit == FIT_BY_POSITION)
            pair->fit = named->form == FORM_MPSX ? FIT_UNKNOWN : FIT_OTHER_SIZE;
    for (ListedSection section = 0; pair->fit == FIT_BY_POSITION && section < LISTED_SECTIONS;
         section++)
        for (int k = 0; k < sol->section[section].count; k++) {
            const int skip = left_out[section] != NOT_LISTED && k >= left_out[section];
            ItemPair *couple = &matched[count++];
            couple->section = section;
            couple->item[side] = &named->section[section].item[k + skip];
            couple->item[!side] = &sol->section[section].item[k];
        }
    return count;
}
