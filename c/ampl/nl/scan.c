#include "ampl/nl/scan.h"

#include "cli/command.h"
#include "compat/numbers.h"

#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

enum { CONTROL_Z = 0x1A, LONGEST_CAUSE = 400, MOST_DIGITS = 18 };

static bool ends_line(char c)
{
    return c == '\n' || c == '\r';
}

static bool ends_word(char c)
{
    return c == ' ' || c == '#' || (c >= '\t' && c <= '\r') || c == CONTROL_Z;
}

static const char *end_of_line(const Scanner *s, const char *c)
{
    while (c < s->end && !ends_line(*c))
        c++;
    return c;
}

static const char *place(const Scanner *s)
{
    if (!s->item)
        return "";
    if (s->is_binary)
        return minos_format("AT BYTE %td, ", s->item - s->first + 1);
    long line = 1;
    for (const char *c = s->first; c < s->item; c++)
        line += *c == '\n' || (*c == '\r' && c[1] != '\n');
    return minos_format("IN LINE %ld, '%s', ", line,
                        shown(text_between(s->item, end_of_line(s, s->item))).text);
}

static void record_fault(Scanner *s, bool is_damage, const char *format, va_list arguments)
{
    char cause[LONGEST_CAUSE];
    if (s->fault)
        return;
    vsnprintf(cause, sizeof cause, format, arguments);
    s->fault = is_damage
                   ? minos_format("IS CUT SHORT, DAMAGED, OR NOT A .nl FILE: %s%s", place(s), cause)
                   : minos_format("%s", cause);
    s->next = s->end;
}

void minos_scan_refusal(Scanner *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_fault(s, false, format, arguments);
    va_end(arguments);
}

void minos_scan_damage(Scanner *s, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    record_fault(s, true, format, arguments);
    va_end(arguments);
}

bool minos_scan_line(Scanner *s)
{
    const char *c = s->next;
    if (s->item && !s->is_binary) {
        c = end_of_line(s, c);
        while (c < s->end && ends_word(*c))
            c = *c == '#' ? end_of_line(s, c) : c + 1;
    }
    s->next = c;
    s->item = c < s->end ? c : NULL;
    return c < s->end;
}

bool minos_scan_has_word(Scanner *s)
{
    while (s->next < s->end && is_blank(*s->next))
        s->next++;
    return s->next < s->end && !ends_word(*s->next);
}

void minos_scan_binary(Scanner *s)
{
    s->next = end_of_line(s, s->next);
    s->next += s->next < s->end && *s->next == '\r';
    s->next += s->next < s->end && *s->next == '\n';
    s->is_binary = true;
}

/* Empty if there are not so many. */
static Text take_bytes(Scanner *s, int64_t count)
{
    if (count < 0 || count > s->end - s->next) {
        minos_scan_damage(s, "THE FILE ENDS TOO SOON");
        count = 0;
    }
    s->next += count;
    return (Text){s->next - count, (int)count};
}

static Text take_word(Scanner *s)
{
    if (!minos_scan_has_word(s))
        minos_scan_damage(s, s->next < s->end ? "A FIELD IS MISSING" : "THE FILE ENDS TOO SOON");
    const char *start = s->next, *c = start;
    while (c < s->end && !ends_word(*c))
        c++;
    s->next = c;
    s->ends_in_word = c == s->end;
    return text_between(start, c);
}

char minos_scan_letter(Scanner *s)
{
    minos_scan_line(s);
    const Text letter = take_bytes(s, 1);
    return (char)(letter.length > 0 ? *letter.text : 0);
}

static int64_t binary_integer(Scanner *s, int bytes)
{
    const bool starts_low = (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__) != s->is_reversed;
    const Text field = take_bytes(s, bytes);
    uint64_t bits = 0;
    for (int k = 0; k < field.length; k++) {
        const unsigned char byte = field.text[starts_low ? bytes - 1 - k : k];
        const uint64_t higher = k == 0 && byte > SCHAR_MAX ? UINT64_MAX : bits;
        bits = higher << CHAR_BIT | byte;
    }
    return (int64_t)bits;
}

/* Takes the digits that come next, if there are any. */
static int64_t take_digits(Scanner *s)
{
    const char *start = s->next, *c = start;
    int64_t value = 0;
    for (; c < s->end && *c >= '0' && *c <= '9' && c - start < MOST_DIGITS; c++)
        value = 10 * value + (*c - '0');
    s->next = c;
    return value;
}

/* Nearly every integer of a text is plain digits. The rest may have a sign, or be written as 1.0.
 */
int64_t minos_scan_integer(Scanner *s, int bytes)
{
    if (s->is_binary)
        return binary_integer(s, bytes);
    const bool has_word = minos_scan_has_word(s);
    const char *start = s->next;
    const int64_t digits = take_digits(s);
    if (has_word && s->next < s->end && ends_word(*s->next))
        return digits;
    s->next = start;
    const double value = minos_scan_real(s);
    if (value == trunc(value) && fabs(value) < (double)INT64_MAX)
        return (int64_t)value;
    minos_scan_damage(s, "A WHOLE NUMBER IS EXPECTED");
    return 0;
}

int minos_scan_index(Scanner *s, int64_t limit, const char *what)
{
    const int64_t index = minos_scan_integer(s, s->integer_bytes);
    if (index >= 0 && index < limit)
        return (int)index;
    minos_scan_damage(s, "%lld IS NOT THE NUMBER OF %s", (long long)index, what);
    return 0;
}

int minos_scan_count(Scanner *s)
{
    const int64_t count = minos_scan_integer(s, s->integer_bytes);
    if (count >= 0 && count <= s->end - s->next)
        return (int)count;
    minos_scan_damage(s, "THE REST OF THE FILE CANNOT HOLD %lld ITEMS", (long long)count);
    return 0;
}

double minos_scan_real(Scanner *s)
{
    double value;
    if (s->is_binary) {
        const int64_t bits = binary_integer(s, sizeof value);
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    const Text word = take_word(s);
    if (minos_read_extended(word.text, word.length, &value))
        return value;
    if (minos_is_word(word, "NAN") || minos_is_word(word, "-NAN"))
        return NAN;
    char *end; /* AMPL can be told to write hexadecimal. */
    value = strtod(minos_between(word.text, end_of(word)), &end);
    if (!*end && word.length > 0 &&
        (memchr(word.text, 'x', word.length) || memchr(word.text, 'X', word.length)))
        return value;
    minos_scan_damage(s, "'%s' IS NOT A NUMBER", shown(word).text);
    return 0.0;
}

Text minos_scan_name(Scanner *s)
{
    return s->is_binary ? take_bytes(s, binary_integer(s, sizeof(int32_t))) : take_word(s);
}

/* Whether nothing but blanks and a comment come from here to the end of the line. */
static bool is_last_on_line(const Scanner *s, const char *c)
{
    while (c < s->end && is_blank(*c))
        c++;
    return c == s->end || ends_word(*c);
}

Text minos_scan_string(Scanner *s)
{
    if (s->is_binary)
        return take_bytes(s, binary_integer(s, s->integer_bytes));
    const int64_t length = take_digits(s);
    if (!same_text(take_bytes(s, 1), text_of(":")))
        minos_scan_damage(s, "A STRING LACKS ITS LENGTH");
    const char *end = s->next; /* Pyomo counts characters, and AMPL bytes. */
    for (int64_t k = 0; k < length && end < s->end; k++) {
        const int wide = minos_wide_character(end, s->end - end);
        end += wide > 0 ? wide : 1;
    }
    const bool is_in_bytes = length > s->end - s->next || is_last_on_line(s, s->next + length);
    const Text string = take_bytes(s, is_in_bytes ? length : end - s->next);
    if (!is_last_on_line(s, s->next))
        minos_scan_damage(s, "A STRING IS LONGER THAN IT SAYS");
    return string;
}
