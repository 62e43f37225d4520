/* The pattern of a caller's Hessian. */
#include "library/api.h"
#include "period/core/options.h"
#include "period/units/units.h"

#include <string.h>

int minos_hessian_order(void)
{
    const Options *o = &minos_options;
    return o->nonlinear_rows > 0 && o->jacobian_columns > o->nn ? o->jacobian_columns : o->nn;
}

static bool is_in_nonlinear_columns(const MinosProblem *given, int n)
{
    const int *start = given->hessian_start, *index = given->hessian_index;
    for (int j = 0; j < given->columns; j++)
        for (int k = start[j]; k < start[j + 1]; k++)
            if (j >= n || index[k] >= n) {
                minos_error("THE HESSIAN HAS ROW %d OF COLUMN %d, COUNTING FROM 0, BUT ONLY THE "
                            "FIRST %d COLUMNS ARE NONLINEAR",
                            index[k], j, n);
                return false;
            }
    return true;
}

/* Each element is filed under the lesser of its row and column: first[] heads a chain through
 * next[], and greater[] holds the other of the two. These three and seen[] count from 1. */
static bool has_each_pair_once(const MinosProblem *given, int n, int *first, int *seen, int *next,
                               int *greater)
{
    memset(first + 1, 0, (size_t)n * sizeof *first);
    memset(seen + 1, 0, (size_t)n * sizeof *seen);
    for (int j = 1; j <= n; j++)
        for (int k = given->hessian_start[j - 1] + 1; k <= given->hessian_start[j]; k++) {
            const int i = given->hessian_index[k - 1] + 1, lesser = i < j ? i : j;
            greater[k] = i + j - lesser;
            next[k] = first[lesser];
            first[lesser] = k;
        }
    for (int j = 1; j <= n; j++)
        for (int k = first[j]; k > 0; k = next[k]) {
            if (seen[greater[k]] == j) {
                minos_error("THE HESSIAN, WITH ITS TRANSPOSE, HAS TWO ELEMENTS FOR ROW %d OF "
                            "COLUMN %d, COUNTING FROM 0",
                            greater[k] - 1, j - 1);
                return false;
            }
            seen[greater[k]] = j;
        }
    return true;
}

void minos_check_hessian(Workspace *z, const MinosProblem *given)
{
    const int n = minos_hessian_order();
    const size_t mark = z->used, elements = (size_t)given->hessian_start[given->columns];
    int *first = take_ints(z, n), *seen = take_ints(z, n);
    int *next = take_ints(z, elements), *greater = take_ints(z, elements);
    if (!minos_fits(z))
        minos_lack_core(z);
    else if (!is_in_nonlinear_columns(given, n) ||
             !has_each_pair_once(given, n, first, seen, next, greater))
        lpcom_.ierr = IERR_INPUT;
    z->used = mark;
}
