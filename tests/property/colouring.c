/* The column colouring, on seeded random patterns. */
#include "linalg/colouring.h"
#include "tests/support/check.h"

enum { M = 30, N = 40, TRIALS = 50 };

static int start[N + 1], row[M * N];
static bool wanted[M * N];
static const SparseMatrix pattern = {.m = M, .n = N, .start = start, .row = row};

/* Column 0 is empty, and the first element of each other is wanted. */
static void make_pattern(int one_in)
{
    for (int j = 1, count = 0; j < N; j++) {
        for (int i = 0; i < M; i++)
            if (random_int(1, one_in) == 1 || i == j % M) {
                wanted[count] = count == start[j] || random_int(0, 1);
                row[count++] = i;
            }
        start[j + 1] = count;
    }
}

static bool conflict(int j, int l, bool all_wanted)
{
    for (int k = start[j]; k < start[j + 1]; k++)
        for (int e = start[l]; e < start[l + 1]; e++)
            if (row[k] == row[e] && (all_wanted || wanted[k] || wanted[e]))
                return true;
    return false;
}

/* Whether each column has the least colour that no earlier column bars. */
static bool is_first_fit(const int *colour, bool all_wanted)
{
    for (int j = 1; j < N; j++) {
        bool barred[N] = {0};
        int least = 0;
        for (int l = 1; l < j; l++)
            barred[colour[l]] |= conflict(j, l, all_wanted);
        while (barred[least])
            least++;
        if (colour[j] != least)
            return false;
    }
    return true;
}

int main(void)
{
    static double words[1000];
    Workspace z = {.z = words, .maxz = 1000};
    bool whole = true, partial = true;
    seed_random(1974);
    for (int trial = 0; trial < TRIALS; trial++) {
        int colour[N], list[N], largest = -1;
        char scratch[M + 1];
        make_pattern(1 + trial);
        const int colours = minos_colour_columns(&z, &pattern, colour);
        for (int j = 0; j < N; j++) {
            largest = colour[j] > largest ? colour[j] : largest;
            list[j] = j + 1;
        }
        whole &= colour[0] == -1 && colours == largest + 1 && is_first_fit(colour, true);
        for (int count = N - 1, group = 0; count > 0; group++)
            for (int left = minos_split_off_group(&pattern, wanted, list, count, scratch);
                 count > left;)
                colour[list[--count]] = group;
        partial &= is_first_fit(colour, false);
    }
    check(whole, "each column gets the first colour whose rows it does not meet");
    check(partial, "columns of one group meet only in elements that are not wanted");
    return 0;
}
