/* The precision, the signs and the worth of a problem's values, which only the whole of it shows.
 */
#include "compat/listing/parts.h"

#include <math.h>

/* Until now a lone point, which has no unit, and a zero in full are both marked as vanishing. The
 * second is so only where the first is there to show how an exact zero is printed. */
static void settle_zeros(ListedProblem *problem)
{
    bool has_lone_point = false;
    for (int pass = 0; pass < 2; pass++)
        for (int s = 0; s < LISTED_SECTIONS; s++)
            for (int k = 0; k < problem->section[s].count; k++) {
                Printed *value = problem->section[s].item[k].value;
                for (int which = 0; which < LISTED_FIELDS; which++)
                    if (pass == 0)
                        has_lone_point |= value[which].vanishing && value[which].unit == 0.0;
                    else
                        value[which].vanishing &= has_lone_point && value[which].unit != 0.0;
            }
}

/* A fixed-point format gives every value the same decimals, so the finest stands for them all.
 * Such units are held negative until then. */
void minos_settle_units(ListedProblem *problem)
{
    settle_zeros(problem);
    for (int which = 0; which < LISTED_FIELDS; which++) {
        double finest = 0.0;
        for (int pass = 0; pass < 2; pass++)
            for (int s = 0; s < LISTED_SECTIONS; s++)
                for (int k = 0; k < problem->section[s].count; k++) {
                    double *unit = &problem->section[s].item[k].value[which].unit;
                    if (pass == 0 && *unit < 0.0 && (finest == 0.0 || -*unit < finest))
                        finest = -*unit;
                    else if (pass == 1 && *unit <= 0.0)
                        *unit = finest;
                }
    }
}

/* Programs print an objective even when they have none, and two such must not pass for an answer.
 * With no values beside it, it counts only if the run was on its way when it was stopped. */
static bool lacks_solution(const ListedProblem *problem)
{
    const Printed objective = problem->objective;
    if (problem->status <= LISTED_OPTIMAL || has_items(problem))
        return false;
    if (problem->status == LISTED_INFEASIBLE || problem->status == LISTED_UNBOUNDED)
        return true;
    return objective.kind != PRINTED_NOTHING &&
           (objective.value == 0.0 ||
            (problem->status == LISTED_ERROR && problem->iterations == 0));
}

void minos_settle_failure(ListedProblem *problem)
{
    problem->no_solution |= lacks_solution(problem);
    if (!problem->no_solution)
        return;
    problem->objective = problem->other_objective = (Printed){.kind = PRINTED_NOTHING};
    minos_drop_listed_items(problem);
}

/* Any other basic row has a dual of zero, once the point is feasible. */
bool minos_is_objective_row(const ListedItem *row)
{
    const Printed dual = row->value[LISTED_MARGINAL];
    return row->state == LISTED_BASIC && dual.kind == PRINTED_NUMBER &&
           fabs(fabs(dual.value) - 1.0) < 1e-9;
}

static double objective_dual(const ListedProblem *problem)
{
    const ListedItems *rows = &problem->section[LISTED_ROWS];
    for (int k = 0; k < rows->count && problem->status != LISTED_INFEASIBLE; k++)
        if (minos_is_objective_row(&rows->item[k]))
            return rows->item[k].value[LISTED_MARGINAL].value;
    return 0.0;
}

static void turn_signs(ListedProblem *problem, ListedSection section)
{
    for (int k = 0; k < problem->section[section].count; k++) {
        Printed *marginal = &problem->section[section].item[k].value[LISTED_MARGINAL];
        if (marginal->kind == PRINTED_NUMBER)
            marginal->value = 0.0 - marginal->value;
    }
    problem->signs_turned = true;
}

/* With today's signs the objective row's own dual is -1, so that row shows which rule was used.
 * MPSX adds the duals to the costs where MINOS subtracts them, so one of its sections is opposite.
 */
void minos_settle_signs(ListedProblem *problem, Signs told)
{
    const double dual = objective_dual(problem);
    problem->signs_turned = false;
    if (problem->form == FORM_MPSX) {
        turn_signs(problem, dual < 0.0 ? LISTED_COLUMNS : LISTED_ROWS);
        return;
    }
    const bool may_be_maximized = problem->maximized || problem->form == FORM_JSON;
    const bool shown = dual > 0.0 || (dual == 0.0 && told == SIGNS_LIKELY_OF_1977);
    if (may_be_maximized && problem->status != LISTED_INFEASIBLE &&
        (told == SIGNS_OF_1977 || (told != SIGNS_CURRENT && shown))) {
        turn_signs(problem, LISTED_ROWS);
        turn_signs(problem, LISTED_COLUMNS);
    }
}
