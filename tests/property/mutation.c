/* Each parser on seeded mutations of its fuzzing seeds: a sound result, or a reason why not. */
#include "tests/support/check.h"
#include "tests/support/parsers.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROOM = 8192, LONGEST_PIECE = 60, TRIALS = 1500 };

typedef struct {
    char bytes[ROOM];
    int size;
} Sample;

static void mutate(Sample *s)
{
    static const char likely[] = " \n\n\t\r0123456789.,+-*$=EDN\x1a\xff";
    const int at = random_int(0, s->size - 1), from = random_int(0, s->size - 1);
    const int length =
        random_int(1, s->size - from < LONGEST_PIECE ? s->size - from : LONGEST_PIECE);
    char piece[LONGEST_PIECE];
    switch (random_int(0, 3)) {
    case 0:
        s->bytes[at] = likely[random_int(0, sizeof likely - 1)];
        break;
    case 1:
        s->bytes[at] = (char)random_int(0, 255);
        break;
    case 2:
        memmove(s->bytes + from, s->bytes + from + length, s->size - from - length);
        s->size -= length;
        break;
    default:
        memcpy(piece, s->bytes + from, length);
        memmove(s->bytes + at + length, s->bytes + at, s->size - at);
        memcpy(s->bytes + at, piece, length);
        s->size += length;
    }
}

static void try_seed(const Parser *parser, const char *path)
{
    static Sample seed, sample;
    FILE *file = fopen(path, "rb");
    seed.size = file ? (int)fread(seed.bytes, 1, ROOM / 2, file) : 0;
    if (file)
        fclose(file);
    const char *fault = seed.size > 0 ? NULL : "the seed cannot be read";
    int trial = 0, accepted = 0;
    for (; trial < TRIALS && !fault; trial++) {
        sample = seed;
        for (int changes = random_int(1, 4); changes > 0 && sample.size > 0; changes--)
            mutate(&sample);
        bool taken;
        fault = parser->parse(sample.bytes, sample.size, &taken);
        accepted += taken;
    }
    check(!fault && accepted > 0, "%d mutations of %s, %d accepted: %s", trial,
          strrchr(path, '/') + 1, accepted, fault ? fault : "no fault");
}

int main(void)
{
    seed_random(1977);
    for (int k = 0; k < PARSERS; k++) {
        char pattern[4096];
        glob_t seeds;
        snprintf(pattern, sizeof pattern, "%s/tests/fuzz/seeds/%s-*", getenv("ROOT"),
                 parsers[k].name);
        if (!check(glob(pattern, 0, NULL, &seeds) == 0, "%s has seeds", parsers[k].name))
            continue;
        for (size_t s = 0; s < seeds.gl_pathc; s++)
            try_seed(&parsers[k], seeds.gl_pathv[s]);
        globfree(&seeds);
    }
    return 0;
}
