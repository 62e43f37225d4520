/* Each parser as one function of its bytes, for libFuzzer and for the mutation test. */
#ifndef TESTS_PARSERS_H
#define TESTS_PARSERS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *name; /* also the start of its seeds' names in tests/fuzz/seeds */

    /* Tells whether the bytes were accepted. Returns the promise that was broken, or NULL. */
    const char *(*parse)(const void *bytes, size_t size, bool *accepted);
} Parser;

enum { PARSERS = 6 };
extern const Parser parsers[PARSERS];

#endif
