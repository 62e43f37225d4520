/* Each parser as one function of its bytes, for libFuzzer and for the mutation test. */
#ifndef TESTS_PARSERS_H
#define TESTS_PARSERS_H

#include <stdbool.h>
#include <stddef.h>

/* Tells whether the bytes were accepted. Returns the promise that was broken, or NULL. */
typedef const char *Parse(const void *bytes, size_t size, bool *accepted);

typedef struct {
    const char *name; /* also the start of its files' names in tests/fuzz/seeds and finds */
    Parse *parse;
    bool slow; /* so that the mutation test gives it fewer trials */
} Parser;

extern const Parser parsers[]; /* The last has no name. */

/* Runs the parser, and discards what it says on standard error. */
const char *try_parser(const Parser *parser, const void *bytes, size_t size, bool *accepted);

/* Those that have files of their own. */
Parse parse_gzip, parse_miopt, parse_mirmps, parse_set, parse_fixed_form, parse_free_form;

#endif
