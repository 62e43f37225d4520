/* Strings and numbers in JSON. */
#ifndef MINOS_CLI_JSON_H
#define MINOS_CLI_JSON_H

#include <stdio.h>

/* A string in quotes. */
void minos_json_string(FILE *out, const char *string);

/* A comma, the key and the value, which is null if it is not finite. */
void minos_json_number(FILE *out, const char *key, double value);

#endif
