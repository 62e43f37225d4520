/* What a scanner makes of printed words and numbers. In a number, only the letters that can stand
 * for one digit alone are mended: an S may have been a 5 or an 8, and a B a 3 or an 8. */
#include "compat/listing/parts.h"

#include <limits.h>

static const char ZEROS[] = "Oo", ONES[] = "lI|";

static bool is_one_of(char c, const char *set)
{
    return c != '\0' && strchr(set, c);
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

char minos_glyph(char c)
{
    static const char meant[128] = {
        ['0'] = 'O', ['1'] = 'I', ['|'] = 'I', ['L'] = 'I', ['5'] = 'S', ['8'] = 'B', ['2'] = 'Z'};
    const unsigned char capital = c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c;
    return (char)(capital < sizeof meant && meant[capital] ? meant[capital] : capital);
}

int minos_misread_letters(Word word, const char *pattern)
{
    if ((size_t)word.length != strlen(pattern))
        return INT_MAX;
    int count = 0;
    for (int k = 0; k < word.length; k++)
        count += minos_glyph(word.text[k]) != minos_glyph(pattern[k]);
    return count;
}

bool minos_looks_numeric(Word word)
{
    int digits = 0, strangers = 0;
    for (int k = 0; k < word.length; k++) {
        const char c = word.text[k];
        digits += is_digit(c);
        strangers += !is_digit(c) && !is_one_of(c, "OolI|.+-EeDd");
    }
    return word.length > 0 && (strangers == 0 || digits > strangers);
}

static Figure without_blanks(Word span)
{
    Figure figure = {.length = 0};
    for (int k = 0; k < span.length && span.length <= MOST_FIGURE; k++) {
        char c = span.text[k];
        /* IBM's FORTRAN printed a blank for the plus sign of an exponent. */
        if (c == ' ' && k > 0 && is_one_of(span.text[k - 1], "EeDd") && span.length - k == 3)
            c = '+';
        else
            figure.mended |= c == ' ';
        if (c != ' ')
            figure.text[figure.length++] = c;
    }
    return figure;
}

Figure minos_figure_of(Word span)
{
    Figure figure = without_blanks(span);
    int plain = 0;
    while (plain < figure.length && figure.text[plain] >= '+' && figure.text[plain] <= '9')
        plain++;
    if (plain == figure.length) /* by far the commonest */
        return figure;
    if (minos_word_number(figure_word(&figure)).kind == PRINTED_NOT_FINITE)
        return figure;
    if (minos_misread_letters(figure_word(&figure), "NONE") <= 1)
        return (Figure){"NONE", 4, true};
    for (int k = 0; k < figure.length; k++) {
        if (is_one_of(figure.text[k], ZEROS) || is_one_of(figure.text[k], ONES)) {
            figure.text[k] = is_one_of(figure.text[k], ZEROS) ? '0' : '1';
            figure.mended = true;
        }
    }
    return figure;
}

/* Fortran would read 4.50D00 and 4.5-00, but on a printout those are 4.50000 misread. */
static bool has_sound_exponent(Word word)
{
    for (int k = 1; k < word.length; k++) {
        const char c = word.text[k];
        if (is_digit(c))
            continue;
        if (is_one_of(c, "EeDd"))
            return k + 1 < word.length && is_one_of(word.text[k + 1], "+-");
        if (is_one_of(c, "+-Qq"))
            return is_one_of(c, "+-") && word.length - k == 4 && word.text[k + 1] != '0';
    }
    return true;
}

Printed minos_figure_value(const Figure *figure)
{
    Word word = figure_word(figure);
    const bool trailing_sign =
        word.length > 1 && word.text[word.length - 1] == '-' && !is_one_of(word.text[0], "+-*");
    word.length -= trailing_sign;
    Printed value = minos_word_number(word);
    if (value.kind == PRINTED_NUMBER && !has_sound_exponent(word))
        return (Printed){.kind = PRINTED_NOTHING};
    if (trailing_sign)
        value.value = -value.value;
    return value;
}

long minos_figure_count(Word span)
{
    const Figure figure = minos_figure_of(span);
    return minos_word_count(figure_word(&figure));
}
