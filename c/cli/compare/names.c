/* Pairing two lists of names by sorting. Equal names pair off in their order of appearance. */
#include "cli/compare/comparison.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    int index;
} Entry;

typedef int NameOrder(const char *, const char *);

_Noreturn void minos_compare_out_of_memory(void)
{
    fputs("minos compare: not enough memory\n", stderr);
    exit(COMPARE_TROUBLE);
}

void *minos_compare_allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory)
        minos_compare_out_of_memory();
    return memory;
}

/* As strcmp, but in one letter case and with a run of blanks as one. */
static int loose_order(const char *a, const char *b)
{
    for (;; a++, b++) {
        int order = toupper((unsigned char)*a) - toupper((unsigned char)*b);
        if (order != 0 || *a == '\0')
            return order;
        if (*a == ' ') {
            a += strspn(a, " ") - 1;
            b += strspn(b, " ") - 1;
        }
    }
}

static int entry_order(const void *left, const void *right, void *name_order)
{
    const Entry *a = left, *b = right;
    int order = (*(NameOrder **)name_order)(a->name, b->name);
    return order != 0 ? order : a->index - b->index;
}

static void match_the_rest(const char **const names[SIDES], const int count[SIDES],
                           int *const partner[SIDES], NameOrder *name_order)
{
    Entry *entry[SIDES];
    int left[SIDES] = {0, 0};
    for (int side = 0; side < SIDES; side++) {
        entry[side] = minos_compare_allocate(count[side], sizeof(Entry));
        for (int k = 0; k < count[side]; k++)
            if (partner[side][k] == NOT_LISTED)
                entry[side][left[side]++] = (Entry){names[side][k], k};
        qsort_r(entry[side], left[side], sizeof(Entry), entry_order, &name_order);
    }
    for (int i = 0, j = 0; i < left[OLD] && j < left[NEW];) {
        int order = name_order(entry[OLD][i].name, entry[NEW][j].name);
        if (order == 0) {
            partner[OLD][entry[OLD][i].index] = entry[NEW][j].index;
            partner[NEW][entry[NEW][j].index] = entry[OLD][i].index;
        }
        i += order <= 0;
        j += order >= 0;
    }
    free(entry[OLD]);
    free(entry[NEW]);
}

void minos_match_names(const char **const names[SIDES], const int count[SIDES],
                       int *const partner[SIDES])
{
    for (int side = 0; side < SIDES; side++)
        for (int k = 0; k < count[side]; k++)
            partner[side][k] = NOT_LISTED;
    match_the_rest(names, count, partner, strcmp);
    match_the_rest(names, count, partner, loose_order);
}
