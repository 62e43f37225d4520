/* libFuzzer's entry. The environment variable PARSER names the parser. */
#include "tests/support/parsers.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static const char *fault_of(const uint8_t *bytes, size_t size)
{
    const char *name = getenv("PARSER");
    bool accepted;
    for (const Parser *parser = parsers; name && parser->name; parser++)
        if (!strcmp(name, parser->name))
            return try_parser(parser, bytes, size, &accepted);
    return "PARSER does not name a parser";
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const char *fault = fault_of(bytes, size);
    if (fault) {
        fprintf(stderr, "%s\n", fault);
        abort();
    }
    return 0;
}
