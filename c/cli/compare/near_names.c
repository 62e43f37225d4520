/* Names that are one letter apart. Each name has a pattern for every place where a letter could be
 * changed or put in, with a wild card in that place. Near names share a pattern, so sorting the
 * patterns finds them without trying every pair. */
#include "cli/compare/comparison.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const uint64_t BASE = 0x9E3779B97F4A7C15U, WILD_CARD = 257;

typedef struct {
    uint64_t hash;
    int owner;
    int visits; /* Two names of the other side make "several", so no more need be tried. */
} Pattern;

static bool are_one_letter_apart(const char *a, const char *b)
{
    while (*a && toupper((unsigned char)*a) == toupper((unsigned char)*b)) {
        a++;
        b++;
    }
    return (*a && *b && strcasecmp(a + 1, b + 1) == 0) || (*a && strcasecmp(a + 1, b) == 0) ||
           (*b && strcasecmp(a, b + 1) == 0);
}

static size_t pattern_count(const UnmatchedName *name)
{
    return 2 * strlen(name->name) + 1;
}

/* A pattern's hash is a polynomial in its letters, so each follows from the whole name's. */
static void make_patterns(const UnmatchedName *name, int owner, Pattern *pattern)
{
    const unsigned char *text = (const unsigned char *)name->name;
    uint64_t whole = name->section, before = name->section, power = BASE;
    for (const unsigned char *p = text; *p; p++, power *= BASE)
        whole += power * toupper(*p);
    for (power = BASE;; text++, power *= BASE) {
        *pattern++ = (Pattern){before + power * WILD_CARD + BASE * (whole - before), owner, 0};
        if (!*text)
            return;
        *pattern++ = (Pattern){whole + power * (WILD_CARD - toupper(*text)), owner, 0};
        before += power * toupper(*text);
    }
}

static int hash_order(const void *left, const void *right)
{
    const Pattern *a = left, *b = right;
    return (a->hash > b->hash) - (a->hash < b->hash);
}

static size_t first_with(const Pattern *pattern, size_t count, uint64_t hash)
{
    size_t low = 0;
    for (size_t high = count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (pattern[middle].hash < hash)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

typedef struct {
    const UnmatchedName *const *name;
    const char **near;
    Pattern *pattern;
    size_t count;
} Index;

static void offer(const Index *index, const UnmatchedName *other)
{
    Pattern *own = minos_compare_allocate(pattern_count(other), sizeof(Pattern));
    Pattern *const end = index->pattern + index->count;
    make_patterns(other, 0, own);
    for (size_t k = 0; k < pattern_count(other); k++) {
        Pattern *found = index->pattern + first_with(index->pattern, index->count, own[k].hash);
        for (; found < end && found->hash == own[k].hash && found->visits++ < 2; found++) {
            const char **near = &index->near[found->owner];
            if (*near != other->name &&
                are_one_letter_apart(index->name[found->owner]->name, other->name))
                *near = **near ? "several" : other->name;
        }
    }
    free(own);
}

const char **minos_near_names(const Comparison *pair, const UnmatchedName *const *name, int count)
{
    Index index = {.name = name,
                   .near = (const char **)minos_compare_allocate(count, sizeof(char *))};
    size_t room = 0;
    for (int k = 0; k < count; k++)
        room += pattern_count(name[k]);
    index.pattern = minos_compare_allocate(room, sizeof(Pattern));
    for (int k = 0; k < count; index.count += pattern_count(name[k++])) {
        index.near[k] = "";
        make_patterns(name[k], k, index.pattern + index.count);
    }
    qsort(index.pattern, index.count, sizeof(Pattern), hash_order);
    for (int k = 0; count > 0 && k < pair->unmatched_count; k++)
        if (pair->unmatched[k].side != name[0]->side)
            offer(&index, &pair->unmatched[k]);
    free(index.pattern);
    return index.near;
}
