/* Pairing two lists of names by sorting. Equal names pair off in their order of appearance. */
#include "cli/compare/comparison.h"
#include "compat/cards.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char *key;
    int index;
} Entry;

_Noreturn void minos_compare_out_of_memory(void)
{
    fputs("minos: not enough memory\n", stderr);
    exit(COMPARE_TROUBLE);
}

void *minos_compare_allocate(size_t count, size_t size)
{
    void *memory = calloc(count + 1, size);
    if (!memory)
        minos_compare_out_of_memory();
    return memory;
}

Names minos_new_names(int count)
{
    Names names = {(const char **)minos_compare_allocate(count, sizeof(char *)), count,
                   minos_compare_allocate(count, sizeof(int))};
    for (int k = 0; k < count; k++)
        names.partner[k] = NOT_LISTED;
    return names;
}

void minos_free_names(Names *names)
{
    free((void *)names->name);
    free(names->partner);
}

char *minos_name_key(const char *name, MatchRule rule)
{
    char *key = minos_compare_allocate(strlen(name), 1), *next = key;
    const bool subscripts = rule == SAME_SUBSCRIPTS || rule == SAME_SUBSCRIPTS_MISREAD;
    const bool misread = rule >= SAME_BUT_MISREAD;
    const char *bracket = subscripts ? strchr(name, '[') : NULL;
    for (const char *p = bracket ? bracket : name; *p; p++) {
        const unsigned char c = misread ? minos_glyph(*p) : *p;
        if (rule == SAME_NAME)
            *next++ = *p;
        else if (rule == SAME_BUT_FOR_CASE  ? c != ' ' || p[1] != ' '
                 : rule == SAME_BUT_MISREAD ? c != ' '
                                            : isalnum(c) || c > 0x7F)
            *next++ = (char)toupper(c);
    }
    if (rule != SAME_NAME)
        minos_mask_controls(key); /* as in a listing */
    return key;
}

static int entry_order(const void *left, const void *right)
{
    const Entry *a = left, *b = right;
    const int order = strcmp(a->key, b->key);
    return order != 0 ? order : a->index - b->index;
}

static int unpaired_in_order(const Names *names, MatchRule rule, Entry *entry)
{
    int count = 0;
    for (int k = 0; k < names->count; k++)
        if (names->partner[k] == NOT_LISTED)
            entry[count++] = (Entry){minos_name_key(names->name[k], rule), k};
    qsort(entry, count, sizeof(Entry), entry_order);
    return count;
}

static bool is_unique(const Entry *entry, int count, int k)
{
    return entry[k].key[0] && (k == 0 || strcmp(entry[k - 1].key, entry[k].key) != 0) &&
           (k + 1 == count || strcmp(entry[k + 1].key, entry[k].key) != 0);
}

void minos_match_names(Names names[SIDES], MatchRule rule)
{
    Entry *entry[SIDES];
    int left[SIDES];
    for (int side = 0; side < SIDES; side++) {
        entry[side] = minos_compare_allocate(names[side].count, sizeof(Entry));
        left[side] = unpaired_in_order(&names[side], rule, entry[side]);
    }
    for (int i = 0, j = 0; i < left[OLD] && j < left[NEW];) {
        const int order = strcmp(entry[OLD][i].key, entry[NEW][j].key);
        if (order == 0 && (rule <= SAME_BUT_FOR_CASE || (is_unique(entry[OLD], left[OLD], i) &&
                                                         is_unique(entry[NEW], left[NEW], j)))) {
            names[OLD].partner[entry[OLD][i].index] = entry[NEW][j].index;
            names[NEW].partner[entry[NEW][j].index] = entry[OLD][i].index;
        }
        i += order <= 0;
        j += order >= 0;
    }
    for (int side = 0; side < SIDES; side++) {
        for (int k = 0; k < left[side]; k++)
            free(entry[side][k].key);
        free(entry[side]);
    }
}
