/* Octal and hexadecimal constants. What one means depends on the variable that it is given to. */
#include "cli/source/dialects/forms.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    Text *text;
    Statement *statement;
    const Notation *notation;
    Words values; /* of the list in hand */
    int index;    /* of the value in hand */
} Data;

typedef struct {
    const char *name;
    long count; /* 0 if it is not plain to see */
} Target;

static const char *refuse(Data *data, const char *name, const char *advice)
{
    minos_obstruct(data->text, data->statement->line, data->notation->dialect,
                   minos_format("the %s for %s", data->notation->form, name), advice);
    return "0";
}

static const char *digits_at(const Data *data, int index)
{
    Match match;
    const char *value = data->values.at[index], *star = strchr(value, '*');
    if (!minos_match(star ? star + 1 : value, data->notation->pattern, &match) ||
        minos_declared(data->statement, match.part[0]).parameter)
        return NULL;
    return match.part[1];
}

/* A real that shares storage with the name; its bytes are 0 if there is none. */
static Declared real_overlay(const Statement *statement, const char *name)
{
    for (const Statement *each = statement->unit; each; each = next_in_unit(each)) {
        if (!minos_begins(each->text, "EQUIVALENCE("))
            continue;
        const Words groups = minos_split(strchr(each->text, '('), ',');
        for (int g = 0; g < groups.count; g++) {
            Words names = minos_split(minos_inside(groups.at[g]), ',');
            for (int k = 0; k < names.count; k++)
                names.at[k] = minos_leading_name(names.at[k]);
            for (int k = 0; minos_has_word(&names, name) && k < names.count; k++)
                if (minos_declared(statement, names.at[k]).type == TYPE_REAL)
                    return minos_declared(statement, names.at[k]);
        }
    }
    return (Declared){0};
}

static double within_single_range(const Data *data, const char *name, double value)
{
    const double size = fmin(fmax(fabs(value), FLT_MIN), FLT_MAX);
    if (value == 0 || size == fabs(value))
        return value;
    minos_remark(FACT_CAUTION, "%s, CARD %d: %s WAS %.3E, WHICH NO REAL*4 CAN HOLD. IT IS NOW %.3E",
                 data->statement->line->file, data->statement->line->number, name, value,
                 copysign(size, value));
    return copysign(size, value);
}

static const char *as_real(Data *data, const char *name, const char *digits, int bytes)
{
    double value = 0;
    if (digits[strspn(digits, "0")] && !data->notation->real_value(digits, bytes, &value))
        return refuse(data, name, "Write its value in decimal");
    if (bytes == 4 && !data->text->single)
        value = within_single_range(data, name, value);
    return minos_substitute(minos_format("%.17E", value), "E", "D");
}

/* Machine constants were kept as integers, to be read through an EQUIVALENCE as reals. */
static const char *as_part_of_real(Data *data, const char *name, const char *digits, int bytes)
{
    const bool pair = bytes == 8 && data->values.count == 2 && data->notation->radix == 16 &&
                      digits_at(data, 0) && digits_at(data, 1);
    int32_t words[2];
    double value;
    if (!pair && !digits[strspn(digits, "0")])
        return "0";
    if (pair)
        digits = minos_substitute(minos_format("%8s%8s", digits_at(data, 0), digits_at(data, 1)),
                                  " ", "0");
    if (!(pair || (bytes == 4 && !data->text->single)) ||
        !data->notation->real_value(digits, bytes, &value))
        return refuse(data, name,
                      "An EQUIVALENCE reads it as a real: give that real its value, in decimal");
    if (pair)
        memcpy(words, &value, sizeof value);
    else
        memcpy(words, &(float){(float)within_single_range(data, name, value)}, sizeof(float));
    return minos_format("%d", words[pair ? data->index : 0]);
}

static const char *as_integer(Data *data, const char *name, const char *digits, int bytes)
{
    const size_t length = strlen(digits), room = 2 * (size_t)bytes;
    if (data->notation->radix == 8) {
        const unsigned long long value = strtoull(digits, NULL, 8);
        return value <= INT32_MAX ? minos_format("%llu", value)
                                  : refuse(data, name,
                                           "It needs more than 31 bits: rewrite the code that "
                                           "packs or masks such words");
    }
    /* The compilers dropped digits on the left, and the top bit is the sign. */
    const uint64_t bits = strtoull(digits + (length > room ? length - room : 0), NULL, 16);
    const int unused = bytes > 0 && bytes < 8 ? 64 - 8 * bytes : 0;
    return minos_format("%lld", (long long)((int64_t)(bits << unused) >> unused));
}

static const char *converted(Data *data, const char *name, const char *digits)
{
    const Declared target = minos_declared(data->statement, name);
    const Line *line = data->statement->line;
    if (data->notation->radix == 0) {
        if (target.type == TYPE_REAL)
            minos_remark(FACT_CAUTION,
                         "%s, CARD %d: THE CONSTANT FOR %s IS TAKEN AS THE BITS OF AN IEEE NUMBER. "
                         "IF IT IS FROM A VAX OR AN IBM, WRITE ITS VALUE IN DECIMAL",
                         line->file, line->number, name);
        return digits;
    }
    if (target.type == TYPE_REAL)
        return as_real(data, name, digits, target.bytes);
    if (target.type == TYPE_LOGICAL)
        return digits[strspn(digits, "0")] ? ".TRUE." : ".FALSE.";
    if (target.type != TYPE_INTEGER)
        return refuse(data, name, "Write it as a constant of the variable's own type");
    const int overlay = real_overlay(data->statement, name).bytes;
    return overlay ? as_part_of_real(data, name, digits, overlay)
                   : as_integer(data, name, digits, target.bytes);
}

static long repeat_count(const char *value)
{
    return strchr(value, '*') ? minos_leading_number(value, NULL, LARGEST_COUNT) : 1;
}

/* An implied DO counts as one array, of unknown length. Its name is NULL if its types are mixed. */
static Target target_of(const Statement *statement, const char *item, bool declaring)
{
    const char *name = minos_leading_name(item + strspn(item, "("));
    const Declared declared = minos_declared(statement, name);
    if (*item != '(')
        return (Target){name, declaring || !strchr(item, '(') ? declared.elements : 1};
    const Words inner = minos_split(minos_inside(item), ',');
    for (int k = 0; k < inner.count && !strchr(inner.at[k], '='); k++) {
        const Declared other = minos_declared(statement, minos_leading_name(inner.at[k]));
        if (other.type != declared.type || other.bytes != declared.bytes)
            return (Target){0};
    }
    return (Target){name, 0};
}

static bool are_alike(const Statement *statement, const Target *targets, int count)
{
    for (int k = 0; k < count; k++) {
        if (!targets[k].name)
            return false;
        const Declared first = minos_declared(statement, targets[0].name);
        const Declared other = minos_declared(statement, targets[k].name);
        if (other.type != first.type || other.bytes != first.bytes)
            return false;
    }
    return true;
}

/* Gives each target its count. False if the values cannot be shared out among them. */
static bool share_out(const Data *data, Target *targets, int count)
{
    long left = 0, unknown = 0;
    bool named_repeat = false;
    for (int k = 0; k < data->values.count; k++) {
        left += repeat_count(data->values.at[k]);
        named_repeat = named_repeat || repeat_count(data->values.at[k]) < 1;
    }
    for (int k = 0; k < count; k++) {
        left -= targets[k].count;
        unknown += targets[k].count == 0 ? (targets[k].name ? 1 : 2) : 0;
    }
    if (unknown > 1 || named_repeat) {
        targets[0].count = LONG_MAX;
        return are_alike(data->statement, targets, count);
    }
    for (int k = 0; k < count; k++)
        targets[k].count = targets[k].count ? targets[k].count : left;
    return true;
}

static const char *converted_list(Data *data, const Words *items, bool declaring)
{
    const int first = declaring ? items->count - 1 : 0, count = items->count - first;
    Target *targets = minos_keep(count * sizeof *targets), *target = targets;
    Words values = {0};
    for (int k = 0; k < count; k++)
        targets[k] = target_of(data->statement, items->at[first + k], declaring);
    if (!share_out(data, targets, count))
        return data->notation->radix == 0
                   ? ""
                   : refuse(data, items->at[first], "Give each array a DATA statement of its own");
    for (data->index = 0; data->index < data->values.count; data->index++) {
        const char *value = data->values.at[data->index], *digits = digits_at(data, data->index);
        const char *star = strchr(value, '*');
        long left = repeat_count(value);
        do {
            while (target->count <= 0 && target < targets + count - 1)
                target++;
            const long taken = target->count > 0 && target->count < left ? target->count : left;
            const char *constant =
                digits ? converted(data, target->name, digits) : (star ? star + 1 : value);
            const char *repeat = left < 1    ? minos_between(value, star + 1)
                                 : taken > 1 ? minos_format("%ld*", taken)
                                             : "";
            minos_add_word(&values, minos_format("%s%s", repeat, constant));
            target->count -= taken;
            left -= taken;
        } while (left > 0);
    }
    return minos_join(&values, ",");
}

void minos_translate_data(Text *text, Statement *statement, const Notation *notation)
{
    const char *whole = statement->text, *lists = minos_data_lists(whole);
    if (!lists)
        return;
    Words parts = minos_split(lists, '/');
    bool changed = false;
    for (int p = 1; p + 1 < parts.count; p += 2) {
        Data data = {text, statement, notation, minos_split(parts.at[p], ','), 0};
        const Words items = minos_split(parts.at[p - 1] + (parts.at[p - 1][0] == ','), ',');
        bool any = false;
        for (int k = 0; !any && k < data.values.count; k++)
            any = digits_at(&data, k);
        if (any)
            parts.at[p] = converted_list(&data, &items, !minos_begins(whole, "DATA"));
        changed = changed || any;
    }
    if (!changed || notation->radix == 0)
        return;
    minos_note_form(statement->line, notation->dialect, notation->form);
    minos_set_statement(text, statement,
                        minos_format("%s%s", minos_between(whole, lists), minos_join(&parts, "/")));
}

void minos_translate_octal(Text *text, Statement *statement, const char *dialect,
                           const char *pattern)
{
    if (minos_begins(statement->text, "FORMAT(") ||
        (minos_type_length(statement->text, &(Declared){0}) &&
         !minos_is_assignment(statement->text)))
        return;
    for (Match match; minos_match(minos_whole(statement), pattern, &match);) {
        const Notation notation = {.dialect = dialect, .form = "octal constant", .radix = 8};
        Data data = {.text = text, .statement = statement, .notation = &notation};
        const char *value = as_integer(&data, "an expression", match.part[2], 4);
        minos_note_form(statement->line, dialect, notation.form);
        minos_set_statement(text, statement,
                            minos_format("%s%s%s%s%s", match.before, match.part[1], value,
                                         match.part[3], match.after));
    }
}

/* A sign, an exponent of 2 in excess 128, and a fraction of 27 bits. The machines differed over
 * negative numbers. */
bool minos_real_of_36_bits(const char *digits, int bytes, double *value)
{
    enum { DIGITS = 12, FRACTION = 27, EXCESS = 128 };
    const uint64_t word = strtoull(digits, NULL, 8);
    *value =
        ldexp((double)(word & ((1U << FRACTION) - 1)), (int)(word >> FRACTION) - EXCESS - FRACTION);
    return bytes == 4 && strlen(digits) == DIGITS && digits[0] < '4';
}
