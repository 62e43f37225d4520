#include "linalg/colouring.h"

#include "base/contract.h"

#include <string.h>

typedef enum { ROW_IDLE, ROW_DISTURBED, ROW_MEASURED } RowUse;

/* A row whose derivative is wanted may feel only one column of the group. */
static bool can_join(const SparseMatrix *a, const bool *wanted, int j, const char *use)
{
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        if (use[a->row[k]] > (!wanted || wanted[k] ? ROW_IDLE : ROW_DISTURBED))
            return false;
    return true;
}

int minos_split_off_group(const SparseMatrix *a, const bool *wanted, int *list, int count,
                          char *scratch)
{
    int left = 0;
    memset(scratch, ROW_IDLE, (size_t)a->m + 1);
    for (int place = 0, measured = 0; place < count; place++) {
        const int j = list[place];
        if (measured == a->m || !can_join(a, wanted, j, scratch)) {
            list[place] = list[left];
            list[left++] = j;
            continue;
        }
        for (int k = a->start[j]; k < a->start[j + 1]; k++) {
            scratch[a->row[k]] = !wanted || wanted[k] ? ROW_MEASURED : ROW_DISTURBED;
            measured += scratch[a->row[k]] == ROW_MEASURED;
        }
    }
    ENSURE(left < count || count == 0);
    return left;
}

int minos_colour_columns(Workspace *z, const SparseMatrix *a, int *colour)
{
    const size_t mark = z->used;
    int *list = take_ints(z, a->n), count = 0, colours = 0;
    char *scratch = minos_take(z, a->m, 1);
    if (!minos_fits(z))
        return -1;
    for (int j = 0; j < a->n; j++) {
        colour[j] = -1;
        if (a->start[j] < a->start[j + 1])
            list[count++] = j;
    }
    for (; count > 0; colours++)
        for (const int left = minos_split_off_group(a, NULL, list, count, scratch); count > left;)
            colour[list[--count]] = colours;
    z->used = mark;
    return colours;
}
