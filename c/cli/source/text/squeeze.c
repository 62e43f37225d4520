/* A statement as a compiler sees it: where its constants and comments begin and end. */
#include "cli/source/text/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { HIDDEN = 0x80, NIBBLE = 0x0F, LONGEST_COUNT = 4 };

typedef struct {
    const char *fields, *next;
    char *text, *end;
} Scan;

static char *hide_one(char *to, char character)
{
    *to++ = (char)(HIDDEN | (unsigned char)character >> 4);
    *to++ = (char)(HIDDEN | (character & NIBBLE));
    return to;
}

const char *minos_hide(const char *characters)
{
    char *hidden = minos_keep(2 * strlen(characters) + 1);
    for (char *to = hidden; *characters; characters++)
        to = hide_one(to, *characters);
    return hidden;
}

const char *minos_reveal(const char *squeezed)
{
    char *plain = minos_keep(strlen(squeezed) + 1);
    for (char *to = plain; *squeezed; squeezed++) {
        const bool hidden = (*squeezed & HIDDEN) && squeezed[1];
        *to++ = hidden ? (char)((*squeezed & NIBBLE) << 4 | (squeezed[1] & NIBBLE)) : *squeezed;
        squeezed += hidden;
    }
    return plain;
}

static bool in_format(const Scan *scan)
{
    return minos_begins(scan->text, "FORMAT(");
}

static void take_string(Scan *scan, char quote)
{
    for (; *scan->next; scan->next++) {
        const bool doubled = quote != '*' && scan->next[0] == quote && scan->next[1] == quote;
        if (*scan->next == quote && !doubled) {
            *scan->end++ = *scan->next++;
            return;
        }
        scan->next += doubled;
        if (*scan->next == '\n')
            continue;
        scan->end = hide_one(scan->end, *scan->next);
        if (doubled)
            scan->end = hide_one(scan->end, quote);
    }
}

/* The count of the Hollerith constant whose letter has just been taken, or 0. */
static long hollerith_count(const Scan *scan)
{
    const char *letter = scan->end - 1, *digits = letter;
    while (digits > scan->text && isdigit((unsigned char)digits[-1]))
        digits--;
    if (digits == scan->text || digits == letter || letter - digits > LONGEST_COUNT)
        return 0;
    if (in_format(scan))
        return *letter == 'H' ? strtol(digits, NULL, 10) : 0;
    const bool repeated = digits[-1] == '*' && digits - 1 > scan->text &&
                          isdigit((unsigned char)digits[-2]); /* 3*1HA, not REAL*8 H */
    const bool after_point = digits[-1] == '.' && isalpha((unsigned char)digits[-2]);
    return repeated || after_point || strchr("(,/=", digits[-1]) ? strtol(digits, NULL, 10) : 0;
}

static void take_hollerith(Scan *scan, long count)
{
    for (; count > 0 && *scan->next; scan->next++)
        if (*scan->next != '\n') {
            scan->end = hide_one(scan->end, *scan->next);
            count--;
        }
}

/* DEC wrote an octal constant as "777, with no quote to close it. */
static bool opens_string(const Scan *scan, char sign)
{
    const char *close = strchr(scan->next, sign);
    if (sign == '*')
        return close && in_format(scan) && !minos_match(scan->text, "<[^>]*$", NULL);
    if (sign == '"' && isdigit((unsigned char)*scan->next) && !in_format(scan))
        return close && !isdigit((unsigned char)close[1]);
    return sign == '\'' || sign == '"';
}

/* An IBM name may hold a $, but nobody wrote one with a blank on each side. */
static bool is_spaced_dollar(const Scan *scan)
{
    const char *sign = scan->next - 1;
    return sign > scan->fields && isspace((unsigned char)sign[-1]) &&
           isspace((unsigned char)sign[1]) && scan->end > scan->text && !in_format(scan) &&
           !strchr("(,=+-*/", scan->end[-1]) &&
           isalpha((unsigned char)sign[1 + strspn(sign + 1, " \t\n")]);
}

static bool starts_comment(const Scan *scan, char sign, bool percent_comments)
{
    return sign == '!' || sign == '@' ||
           (sign == '%' && percent_comments &&
            !minos_match(minos_upper(scan->next), "^(VAL|REF|LOC|DESCR) *\\(|^FILL", NULL));
}

const char *minos_squeeze(const char *fields, bool percent_comments)
{
    char *text = minos_keep(2 * strlen(fields) + 1);
    Scan scan = {fields, fields, text, text};
    while (*scan.next) {
        const char sign = (char)toupper((unsigned char)*scan.next++);
        if (starts_comment(&scan, sign, percent_comments)) {
            if (sign != '!')
                *scan.end++ = sign == '@' ? *AT_COMMENT : *PERCENT_COMMENT;
            scan.next += strcspn(scan.next, "\n");
        } else if (sign == '$' && is_spaced_dollar(&scan)) {
            *scan.end++ = *SPACED_DOLLAR;
        } else if (sign & HIDDEN || sign == *SPACED_DOLLAR || sign == *PERCENT_COMMENT) {
            scan.end = hide_one(scan.end, sign);
        } else if (!isspace((unsigned char)sign)) {
            *scan.end++ = sign;
            if (opens_string(&scan, sign))
                take_string(&scan, sign);
            else if (sign == 'H' || sign == 'L' || sign == 'R')
                take_hollerith(&scan, hollerith_count(&scan));
        }
    }
    return text;
}
