/* Each parser on seeded mutations of its fuzzing seeds, and on what the fuzzer has found: a sound
 * result, or a reason why not. */
#include "tests/support/check.h"
#include "tests/support/parsers.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROOM = 8192, LONGEST_PIECE = 60, TRIALS = 1500, SLOW_TRIALS = 150 };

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

static const char *read_sample(Sample *s, const char *path)
{
    FILE *file = fopen(path, "rb");
    s->size = file ? (int)fread(s->bytes, 1, ROOM / 2, file) : 0;
    if (file)
        fclose(file);
    return s->size > 0 ? NULL : "the file cannot be read";
}

static void try_seed(const Parser *parser, const char *path)
{
    static Sample seed, sample;
    const char *fault = read_sample(&seed, path);
    int trial = 0, accepted = 0;
    for (; trial < (parser->slow ? SLOW_TRIALS : TRIALS) && !fault; trial++) {
        sample = seed;
        for (int changes = random_int(1, 4); changes > 0 && sample.size > 0; changes--)
            mutate(&sample);
        bool taken;
        fault = try_parser(parser, sample.bytes, sample.size, &taken);
        accepted += taken;
    }
    check(!fault && accepted > 0, "%d mutations of %s, %d accepted: %s", trial,
          strrchr(path, '/') + 1, accepted, fault ? fault : "no fault");
}

static void try_find(const Parser *parser, const char *path)
{
    static Sample find;
    const char *fault = read_sample(&find, path);
    if (!fault)
        fault = try_parser(parser, find.bytes, find.size, &(bool){0});
    check(!fault, "the find %s: %s", strrchr(path, '/') + 1, fault ? fault : "no fault");
}

/* Returns the number of files. */
static size_t try_files(const Parser *parser, const char *folder,
                        void (*try)(const Parser *parser, const char *path))
{
    char pattern[4096];
    glob_t files;
    snprintf(pattern, sizeof pattern, "%s/tests/fuzz/%s/%s-*", getenv("ROOT"), folder,
             parser->name);
    const size_t count = glob(pattern, 0, NULL, &files) == 0 ? files.gl_pathc : 0;
    for (size_t k = 0; k < count; k++)
        try(parser, files.gl_pathv[k]);
    globfree(&files);
    return count;
}

int main(void)
{
    seed_random(1977);
    for (const Parser *parser = parsers; parser->name; parser++) {
        check(try_files(parser, "seeds", try_seed) > 0, "%s has seeds", parser->name);
        try_files(parser, "finds", try_find);
    }
    return 0;
}
