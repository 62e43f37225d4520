/* HASH: Brent's scatter table (Comm. ACM 16, 1973). It is double hashing in which an entry steps
 * aside for a new one whenever that shortens their two searches together. */
#include "period/input/hash.h"
#include "period/input/input.h"
#include "period/input/text.h"

#include <limits.h>
#include <string.h>

/* Where a name's search starts, and its stride. An entry of KEYTAB is a name's number, and in the
 * bits to spare a tag, which settles most collisions without a look at the name. */
typedef struct {
    int place, stride, tag;
} Probe;

static int number_mask(const NameList *names)
{
    return (int)(UINT_MAX >> __builtin_clz((unsigned)names->len));
}

static uint64_t mix(uint64_t h)
{
    h = (h ^ h >> 32) * 0xD6E8FEB86659FD93U;
    return h ^ h >> 29;
}

__attribute__((always_inline)) static inline Probe first_probe(const NameList *names,
                                                               const char *name, int length)
{
    uint64_t h = mix(packed((Text){name, length}) * 0x9E3779B97F4A7C15U + length);
    for (int k = 8; k < length; k += 8)
        h = mix(h ^ packed((Text){name + k, length - k}));
    return (Probe){.place = 1 + (int)((h >> 32) * names->len >> 32),
                   .stride = 1 + (int)((h & UINT32_MAX) * (names->len - 1) >> 32),
                   .tag = (int)(h << 14 & INT_MAX) & ~number_mask(names)};
}

static int step(const NameList *names, int place, int stride)
{
    place += stride;
    return place > names->len ? place - names->len : place;
}

static int length_of(const NameList *names, int k)
{
    return names->start[k + 1] - names->start[k] - 1;
}

/* The name's number, or 0 with *steps the distance to the first empty place. */
static inline int search(const NameList *names, Probe p, const char *name, int length, int *steps)
{
    const int mask = number_mask(names);
    for (*steps = 0; names->keytab[p.place] != 0; ++*steps) {
        const int k = names->keytab[p.place] ^ p.tag;
        if (k <= mask &&
            same_text((Text){name, length}, (Text){name_of(names, k), length_of(names, k)}))
            return k;
        p.place = step(names, p.place, p.stride);
    }
    return 0;
}

/* Moves the entry at place so many strides further on its own search, if that place is empty. */
static bool step_aside(NameList *names, int place, int strides)
{
    const int k = names->keytab[place] & number_mask(names);
    const int stride = first_probe(names, name_of(names, k), length_of(names, k)).stride;
    int further = place;
    while (strides-- > 0)
        further = step(names, further, stride);
    if (names->keytab[further] != 0)
        return false;
    names->keytab[further] = names->keytab[place];
    return true;
}

/* The cheapest place for a new entry whose search is empty after so many steps. */
static int make_place(NameList *names, Probe p, int steps)
{
    for (int cost = 1; cost < steps; cost++)
        for (int i = 0, place = p.place; i < cost; i++, place = step(names, place, p.stride))
            if (step_aside(names, place, cost - i))
                return place;
    while (steps-- > 0)
        p.place = step(names, p.place, p.stride);
    return p.place;
}

int minos_hash_find(const NameList *names, const char *name, int length)
{
    int steps;
    return search(names, first_probe(names, name, length), name, length, &steps);
}

int minos_append_name(NameList *names, const char *name, int length)
{
    const int k = ++names->count;
    char *text = names->text + names->start[k];
    memcpy(text, name, length);
    text[length] = '\0';
    names->start[k + 1] = names->start[k] + length + 1;
    return k;
}

int minos_hash(NameList *names, const char *name, int length, bool *found)
{
    const Probe p = first_probe(names, name, length);
    int steps, k = search(names, p, name, length, &steps);
    *found = k > 0;
    if (*found)
        return k;
    k = minos_append_name(names, name, length);
    names->keytab[make_place(names, p, steps)] = k | p.tag;
    return k;
}

/* LEN is prime, so that any stride reaches every place. */
static int prime_from(int n)
{
    for (int d = 2; d * d <= n; d++)
        if (n % d == 0) {
            n++;
            d = 1;
        }
    return n;
}

void minos_take_names(Workspace *z, NameList *names, int count, size_t bytes)
{
    *names = (NameList){.len = prime_from(count + count / 2 + 2)};
    names->text = minos_take(z, bytes, 1);
    names->start = minos_take(z, (size_t)count + 1, sizeof *names->start);
    names->keytab = take_ints(z, names->len);
    if (!minos_fits(z))
        return;
    names->start[1] = 1;
    memset(names->keytab + 1, 0, (size_t)names->len * sizeof *names->keytab);
}
