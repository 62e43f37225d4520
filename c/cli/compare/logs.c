/* The first iteration at which two logs part. Only iterations that both show can be compared. */
#include "cli/compare/comparison.h"

/* The number of the first row's logical, or NOT_LISTED. It is one more in Version 3.3 than in
 * MINOS 5, which does not count the right-hand side as a column. */
static long first_logical(const ListedProblem *problem)
{
    const ListedItems *rows = &problem->section[LISTED_ROWS];
    return rows->count > 0 ? rows->item[0].number : NOT_LISTED;
}

static bool other_variable(long older, long newer, const long logicals[SIDES])
{
    if (older == NOT_LISTED || newer == NOT_LISTED)
        return false;
    if (logicals[OLD] == NOT_LISTED || logicals[NEW] == NOT_LISTED)
        return logicals[OLD] == logicals[NEW] && older != newer;
    if (older >= logicals[OLD] || newer >= logicals[NEW])
        return older < logicals[OLD] || older - logicals[OLD] != newer - logicals[NEW];
    return older != newer;
}

LogFinding minos_compare_logs(const ListedProblem *const problem[SIDES], double tolerance)
{
    const long logicals[SIDES] = {first_logical(problem[OLD]), first_logical(problem[NEW])};
    LogFinding finding = {0};
    for (int i = 0, j = 0; i < problem[OLD]->step_count && j < problem[NEW]->step_count;) {
        const ListedStep *older = &problem[OLD]->step[i], *newer = &problem[NEW]->step[j];
        i += older->iteration <= newer->iteration;
        j += newer->iteration <= older->iteration;
        if (older->iteration != newer->iteration)
            continue;
        bool by_value = older->feasible != newer->feasible ||
                        minos_values_differ(older->objective, newer->objective, tolerance);
        if (by_value || other_variable(older->entering, newer->entering, logicals) ||
            other_variable(older->leaving, newer->leaving, logicals))
            return (LogFinding){finding.shared, {older, newer}, !by_value};
        finding.shared++;
    }
    return finding;
}
