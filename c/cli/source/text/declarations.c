/* The types and sizes of names, for source that the compiler cannot yet be asked about. */
#include "cli/source/text/text.h"

#include <ctype.h>
#include <string.h>

static const struct {
    const char *word;
    BaseType type;
    int bytes;
} types[] = {{"INTEGER", TYPE_INTEGER, 4},      {"REAL", TYPE_REAL, 4},
             {"DOUBLEPRECISION", TYPE_REAL, 8}, {"DOUBLECOMPLEX", TYPE_COMPLEX, 16},
             {"DOUBLE", TYPE_REAL, 8},          {"COMPLEX", TYPE_COMPLEX, 8},
             {"LOGICAL", TYPE_LOGICAL, 4},      {"CHARACTER", TYPE_CHARACTER, 1},
             {"BYTE", TYPE_INTEGER, 1}};

static const char *after_length(const char *c, int *bytes)
{
    char *end;
    if (*c != '*')
        return c;
    if (c[1] == '(')
        return minos_after_group(c + 1);
    *bytes = (int)minos_leading_number(c + 1, &end, LARGEST_LENGTH);
    return end;
}

static const char *after_type(const char *c, Declared *declared)
{
    for (size_t k = 0; k < sizeof types / sizeof *types; k++)
        if (minos_begins(c, types[k].word)) {
            declared->type = types[k].type;
            declared->bytes = types[k].bytes;
            return after_length(c + strlen(types[k].word), &declared->bytes);
        }
    return c;
}

int minos_type_length(const char *squeezed, Declared *declared)
{
    const char *c = after_type(squeezed, declared);
    if (c > squeezed && *c == '(') {
        if (minos_match(c, "^\\((KIND=)?8\\)", NULL))
            declared->bytes = 8;
        c = minos_after_group(c);
    }
    return (int)(c - squeezed);
}

bool minos_is_assignment(const char *squeezed)
{
    const char *c = squeezed + strlen(minos_leading_name(squeezed));
    while (c > squeezed && (*c == '(' || *c == '%'))
        c = *c == '(' ? minos_after_group(c) : c + 1 + strlen(minos_leading_name(c + 1));
    return c > squeezed && *c == '=' && minos_split(c, ',').count == 1;
}

const char *minos_routine_name(const char *squeezed)
{
    Match header;
    if (minos_is_assignment(squeezed))
        return NULL;
    const char *prefix = "^(RECURSIVE|PURE|IMPURE|ELEMENTAL|MODULE)+";
    squeezed = minos_substitute(squeezed, prefix, "");
    squeezed += minos_type_length(squeezed, &(Declared){0});
    squeezed = minos_substitute(squeezed, prefix, "");
    return minos_match(squeezed, "^(SUBROUTINE|FUNCTION|PROGRAM)(" NAME ")", &header)
               ? header.part[2]
               : NULL;
}

static void read_implicit(const char *list, char initial, Declared *declared)
{
    const Words specifications = minos_split(list, ',');
    for (int k = 0; k < specifications.count; k++) {
        Declared given = *declared;
        const char *letters = after_type(specifications.at[k], &given);
        const Words ranges = minos_split(*letters == '(' ? minos_inside(letters) : "", ',');
        for (int r = 0; r < ranges.count; r++) {
            const char *range = ranges.at[r];
            if (!*range || initial < range[0])
                continue;
            const char last = range[strlen(range) - 1];
            if (initial <= last || (last == '$' && range[1]))
                *declared = given;
        }
    }
}

static long count_elements(const char *open)
{
    const Words bounds = minos_split(minos_inside(open), ',');
    long elements = 1;
    for (int k = 0; k < bounds.count; k++) {
        char *end;
        long extent = minos_leading_number(bounds.at[k], &end, LARGEST_COUNT);
        if (*end == ':')
            extent = minos_leading_number(end + 1, &end, LARGEST_COUNT) - extent + 1;
        if (*end || extent < 1 || extent > LARGEST_COUNT / elements)
            return 0;
        elements *= extent;
    }
    return elements;
}

/* Looks for the name in a list such as A*8(10)/10*0.0/,B or /BLOCK/C(5). */
static bool read_list(const char *list, const char *name, Declared *declared)
{
    const Words parts = minos_split(list, '/');
    for (int p = 0; p < parts.count; p += 2) {
        const Words items = minos_split(parts.at[p], ',');
        for (int k = 0; k < items.count; k++) {
            if (strcmp(minos_leading_name(items.at[k]), name) != 0)
                continue;
            const char *rest = after_length(items.at[k] + strlen(name), &declared->bytes);
            if (*rest == '(') {
                declared->elements = count_elements(rest);
                after_length(minos_after_group(rest), &declared->bytes);
            }
            return true;
        }
    }
    return false;
}

static void read_statement(const char *text, const char *name, Declared *declared)
{
    Declared given = *declared;
    const char *colons = strstr(text, "::"), *list = text + minos_type_length(text, &given);
    if (list > text) {
        given.typed = true;
        given.parameter = given.parameter || (colons && strstr(text, ",PARAMETER"));
        if (read_list(colons ? colons + 2 : list, name, &given))
            *declared = given;
    } else if (minos_begins(text, "DIMENSION")) {
        read_list(text + strlen("DIMENSION"), name, declared);
    } else if (minos_begins(text, "COMMON")) {
        read_list(text + strlen("COMMON"), name, declared);
    }
}

Declared minos_declared(const Statement *statement, const char *name)
{
    const bool integer = name[0] >= 'I' && name[0] <= 'N';
    Declared declared = {.type = integer ? TYPE_INTEGER : TYPE_REAL, .bytes = 4, .elements = 1};
    for (Statement *each = statement->unit; each; each = next_in_unit(each)) {
        const char *text = each->text;
        if (minos_begins(text, "IMPLICIT") && !declared.typed)
            read_implicit(text + strlen("IMPLICIT"), name[0], &declared);
        if (!strstr(text, name))
            continue;
        if (minos_begins(text, "PARAMETER")) {
            const char *list = text + strlen("PARAMETER");
            Declared unused = declared;
            declared.parameter |=
                read_list(*list == '(' ? minos_inside(list) : list, name, &unused);
        } else if (each == each->unit && minos_routine_name(text)) {
            const char *open = strrchr(text, '(');
            const Words dummies = minos_split(open ? minos_inside(open) : "", ',');
            declared.dummy = minos_has_word(&dummies, name);
        } else if (!minos_is_assignment(text)) {
            read_statement(text, name, &declared);
        }
    }
    return declared;
}
