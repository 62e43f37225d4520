/* Curtis, Powell and Reid's (1974) grouping of columns. */
#include "modern/newton/differences.h"

#include <string.h>

int minos_old_colour_items(Workspace *z, int rows, Pattern pattern, int items, int *colour)
{
    const size_t mark = z->used;
    int *start = take_ints(z, items + 1), *row = take_ints(z, pattern.start[rows]);
    int *barred_for = take_ints(z, items), colours = 0;
    if (!minos_fits(z))
        return -1;
    memset(start, 0, ((size_t)items + 2) * sizeof *start);
    for (int k = 0; k < pattern.start[rows]; k++)
        start[pattern.item[k] + 2]++;
    for (int j = 0; j < items; j++) {
        start[j + 2] += start[j + 1];
        colour[j] = barred_for[j] = -1;
    }
    for (int i = 0; i < rows; i++)
        for (int k = pattern.start[i]; k < pattern.start[i + 1]; k++)
            row[start[pattern.item[k] + 1]++] = i;

    for (int j = 0; j < items; j++) {
        for (int e = start[j]; e < start[j + 1]; e++)
            for (int k = pattern.start[row[e]]; k < pattern.start[row[e] + 1]; k++)
                if (colour[pattern.item[k]] >= 0)
                    barred_for[colour[pattern.item[k]]] = j;
        for (colour[j] = start[j] < start[j + 1] ? 0 : -1;
             colour[j] >= 0 && barred_for[colour[j]] == j;)
            colour[j]++;
        colours = colour[j] < colours ? colours : colour[j] + 1;
    }
    z->used = mark;
    return colours;
}
