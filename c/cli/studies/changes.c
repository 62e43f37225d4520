#include "cli/studies/changes.h"

#include "base/scalar.h"
#include "compat/numbers.h"
#include "period/basis/fields.h"
#include "period/core/common.h"
#include "period/core/options.h"

#include <stdlib.h>

const char *const minos_datum_names[DATA] = {"RHS", "COST", "LOWER", "UPPER", "DPARM"};

enum { PARAMETERS = sizeof parmcm_.dparm / sizeof *parmcm_.dparm };

/* Takes the text up to the separator off the front. Nothing is left, with a NULL, after the last.
 */
static Text take_part(Text *rest, char separator)
{
    const char *end = memchr(rest->text, separator, (size_t)rest->length);
    const Text part = end ? text_between(rest->text, end) : *rest;
    *rest = end ? text_between(end + 1, end_of(*rest)) : (Text){0};
    return minos_trim_field(part);
}

static bool is_separator(char c)
{
    return c == ',' || c == ':';
}

/* A name may hold blanks, so the values are the last word, and those joined to it by separators. */
static Text values_at_end(Text t)
{
    for (const char *start = end_of(t);;) {
        while (start > t.text && !is_blank(start[-1]))
            start--;
        const Text before = minos_trim_field(text_between(t.text, start));
        if (before.length == 0 || !(is_separator(*start) || is_separator(end_of(before)[-1])))
            return text_between(start, end_of(t));
        start = end_of(before);
    }
}

/* So that 0.1 + 2 * 0.1 is the 0.3 that a card would give: 14 digits of the largest are kept. */
static double in_decimal(double value, double largest)
{
    char text[400];
    const int places = 14 - (int)ceil(log10(largest));
    if (places < 0)
        return value;
    snprintf(text, sizeof text, "%.*f", places, value);
    return strtod(text, NULL) + 0.0;
}

static const char TOO_MANY[] = "a sweep, or a grid of them, may have at most 100000 cases";

/* A step of the wrong sign is most likely a mistake, but a falling range need not have a minus. */
static const char *add_range(Change *c, double first, double last, double step)
{
    const double largest = max_of(fabs(first), fabs(last));
    if (isinf(largest) || isinf(step))
        return "a range must be finite";
    if (step == 0.0 || (step < 0.0 && last > first))
        return "the step of FIRST:LAST:STEP does not lead from the first value to the last";
    const double steps = floor(fabs(last - first) / fabs(step) * (1.0 + 1e-9));
    if (!(steps < MOST_CASES - c->count))
        return TOO_MANY;
    if (steps == 0.0 && first != last)
        return "a range is FIRST:LAST:STEP, and this step is longer than the range";
    if (steps > 0.0 && fabs(step) < 1e-11 * largest)
        return "the step is lost beside the values";
    c->value[c->count++] = first;
    for (int k = 1; k <= steps; k++)
        c->value[c->count++] = in_decimal(first + k * copysign(step, last - first), largest);
    return NULL;
}

static const char *add_values(Change *c, Text item)
{
    double number[3] = {0};
    int count = 0;
    for (; item.text && count < 3; count++) {
        const Text word = take_part(&item, ':');
        if (!minos_read_extended(word.text, word.length, &number[count]))
            return minos_format("'%s' is not a number", shown(word).text);
    }
    if (item.text || count == 2)
        return "a range is FIRST:LAST:STEP";
    if (count == 3)
        return add_range(c, number[0], number[1], number[2]);
    if (c->count == MOST_CASES)
        return TOO_MANY;
    c->value[c->count++] = number[0];
    return NULL;
}

static const char *parse_values(Change *c, Text values)
{
    static double room[MOST_CASES];
    c->value = room;
    while (values.text) {
        const char *fault = add_values(c, take_part(&values, ','));
        if (fault)
            return fault;
    }
    c->value = memcpy(minos_keep(c->count * sizeof *room), room, c->count * sizeof *room);
    for (int k = 0; k < c->count && c->datum != DATUM_LOWER && c->datum != DATUM_UPPER; k++)
        if (c->datum == DATUM_DPARM ? isinf(room[k]) : fabs(room[k]) >= INFINITE_BOUND)
            return "only a LOWER or an UPPER can be infinite, which a value is from 1e20";
    return NULL;
}

static const char *parse_change(const char *option, Change *c)
{
    const Text all = minos_trim_field(text_of(option)), values = values_at_end(all);
    const Text kind = {all.text, (int)min_of((double)strcspn(all.text, " \t"), all.length)};
    while (c->datum < DATA && !minos_is_word(kind, minos_datum_names[c->datum]))
        c->datum++;
    if (c->datum == DATA)
        return "it must start with RHS, COST, LOWER, UPPER or DPARM";
    const Text name = minos_trim_field(text_between(end_of(kind), values.text));
    if (name.length <= 0)
        return "it needs a name and a value, as in 'RHS ENERGY 2100' or 'DPARM 1 0.5'";
    c->name = minos_between(name.text, end_of(name));
    if (c->datum == DATUM_DPARM) {
        c->parameter = name.length == 1 ? *name.text - '0' : 0;
        if (c->parameter < 1 || c->parameter > PARAMETERS)
            return "DPARM has the numbers 1 to 9";
    }
    return parse_values(c, values);
}

static bool is_repeated(const Changes *changes, const Change *c)
{
    for (const Change *earlier = changes->change; earlier < c; earlier++)
        if (earlier->datum == c->datum && !strcmp(earlier->name, c->name))
            return true;
    return false;
}

const char *minos_parse_changes(const Words *options, Changes *changes)
{
    *changes = (Changes){minos_keep(options->count * sizeof(Change)), options->count, 1};
    for (int k = 0; k < options->count; k++) {
        Change *c = &changes->change[k];
        const char *fault = parse_change(options->at[k], c);
        if (!fault && is_repeated(changes, c))
            fault = "that is set twice. For several values, write a list, as in 10,20,50";
        if (!fault && (double)changes->cases * c->count > MOST_CASES)
            fault = TOO_MANY;
        if (fault)
            return minos_format("--set '%s': %s", shown(text_of(options->at[k])).text, fault);
        changes->cases *= c->count;
    }
    for (int k = 0, stride = changes->cases; k < changes->count; k++)
        changes->change[k].stride = stride /= changes->change[k].count;
    return NULL;
}

const char *minos_case_label(const Changes *changes, int k, const Change *left_out)
{
    Words parts = {0};
    for (const Change *c = changes->change; c < changes->change + changes->count; c++)
        if (c->count > 1 && c != left_out)
            minos_add_word(&parts, minos_format("%s %s %s", minos_datum_names[c->datum], c->name,
                                                minos_numeral(value_in_case(c, k)).text));
    return minos_join(&parts, ", ");
}
