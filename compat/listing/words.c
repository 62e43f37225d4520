/* The words and numbers of a printed line. */
#include "compat/listing/parts.h"
#include "compat/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static bool is_exponent_letter(char c)
{
    return c == 'E' || c == 'e' || c == 'D' || c == 'd';
}

static bool is_blank(char c)
{
    return (unsigned char)c <= ' ';
}

/* IBM's FORTRAN printed a blank for the plus sign of an exponent. */
static bool is_exponent_gap(const char *start, const char *p, const char *end)
{
    return *p == ' ' && p - start >= 3 && end - p >= 3 && is_exponent_letter(p[-1]) &&
           is_digit(p[-2]) && is_digit(p[1]) && is_digit(p[2]) && (end - p == 3 || p[3] != '.') &&
           strchr("0123456789+-.", *start) && memchr(start, '.', p - start);
}

static bool starts_with_control(Card card)
{
    if (card.length < 2 || !strchr("01+-", card.text[0]))
        return false;
    char next = card.text[1];
    bool letter = (next >= 'A' && next <= 'Z') || (next >= 'a' && next <= 'z');
    return letter || (next == ' ' && !is_digit(card.text[0]));
}

/* An activity that fills its field runs into the state. Returns where the word should end. */
static const char *before_full_field(const char *start, const char *end)
{
    Word state = {start, (int)((end - start) % VALUE_WIDTH)};
    const char *field = start + state.length;
    bool joined = field < end && minos_word_state(state) != LISTED_NO_STATE && *start != '*' &&
                  minos_word_number((Word){field, VALUE_WIDTH}).kind != PRINTED_NOTHING;
    return joined ? field : end;
}

void minos_split_print_line(Card card, PrintLine *line)
{
    const char *p = card.text + starts_with_control(card);
    const char *end = card.text + card.length;
    line->card = card;
    line->count = 0;
    line->overflows = false;
    while (p < end && !line->overflows) {
        const char *start = p;
        while (p < end && (!is_blank(*p) || is_exponent_gap(start, p, end)))
            p++;
        p = before_full_field(start, p);
        if (p == start)
            p++;
        else if (line->count < MOST_WORDS)
            line->word[line->count++] = (Word){start, (int)(p - start)};
        else
            line->overflows = true;
    }
}

bool minos_may_have_control(const PrintLine *line)
{
    return line->count > 1 && line->word[0].text == line->card.text &&
           (minos_word_is(line->word[0], "0") || minos_word_is(line->word[0], "1"));
}

bool minos_word_is(Word word, const char *pattern)
{
    return (size_t)word.length == strlen(pattern) &&
           strncasecmp(word.text, pattern, word.length) == 0;
}

bool minos_word_has(Word word, const char *pattern)
{
    int length = (int)strlen(pattern);
    for (int k = 0; k + length <= word.length; k++)
        if (strncasecmp(word.text + k, pattern, length) == 0)
            return true;
    return false;
}

Word minos_trimmed(Word word)
{
    while (word.length > 0 && word.text[0] == ' ')
        word = (Word){word.text + 1, word.length - 1};
    while (word.length > 0 && word.text[word.length - 1] == ' ')
        word.length--;
    return word;
}

int minos_after_phrase(const PrintLine *line, int k, const char *phrase)
{
    for (; *phrase; k++) {
        const int length = (int)strcspn(phrase, " ");
        if (k >= line->count || line->word[k].length != length ||
            strncasecmp(line->word[k].text, phrase, length) != 0)
            return 0;
        phrase += length + (phrase[length] == ' ');
    }
    return k;
}

int minos_after_label(const PrintLine *line, const char *phrase)
{
    for (int k = 0; k < line->count; k++) {
        const int next = minos_after_phrase(line, k, phrase);
        if (next > 0)
            return next + (next < line->count && minos_word_is(line->word[next], "="));
    }
    return 0;
}

void minos_take_count(const PrintLine *line, const char *label, long *count)
{
    const int k = minos_after_label(line, label);
    if (k > 0 && k < line->count && minos_word_count(line->word[k]) != NOT_LISTED)
        *count = minos_word_count(line->word[k]);
}

void minos_take_name(Word word, char name[LISTED_NAME_SIZE])
{
    snprintf(name, LISTED_NAME_SIZE, "%.*s", word.length, word.text);
}

long minos_word_count(Word word)
{
    if (word.length < 1 || word.length > 9)
        return NOT_LISTED;
    long count = 0;
    for (int k = 0; k < word.length; k++) {
        if (!is_digit(word.text[k]))
            return NOT_LISTED;
        count = 10 * count + (word.text[k] - '0');
    }
    return count;
}

/* The worth of the last digit of a well-formed number. */
static double last_digit(Word word)
{
    const char *p = word.text + (word.text[0] == '-' || word.text[0] == '+');
    const char *end = word.text + word.length;
    double power = 0.0;
    while (p < end && is_digit(*p))
        p++;
    if (p < end && *p == '.')
        for (p++; p < end && is_digit(*p); p++)
            power--;
    double exponent = 0.0, sign = 1.0;
    for (; p < end; p++)
        if (is_digit(*p))
            exponent = 10.0 * exponent + (*p - '0');
        else if (*p == '-')
            sign = -1.0;
    return pow(10.0, fmin(power + sign * exponent, 300.0));
}

Printed minos_word_number(Word word)
{
    int asterisks = 0;
    while (asterisks < word.length && word.text[asterisks] == '*')
        asterisks++;
    if (asterisks > 0)
        return (Printed){.kind = asterisks == word.length ? PRINTED_ASTERISKS : PRINTED_NOTHING};
    if (minos_word_is(word, ".") || minos_word_is(word, "-."))
        return (Printed){.kind = PRINTED_NUMBER};

    double value;
    if (minos_read_number(word.text, word.length, &value)) {
        /* Zero has no leading digit for an exponent to scale: 0.0E+00 is exact. */
        bool exact = value == 0.0 && (minos_word_has(word, "E") || minos_word_has(word, "D"));
        return (Printed){
            .kind = PRINTED_NUMBER, .value = value, .unit = exact ? 0.0 : last_digit(word)};
    }
    if (word.length > 1 && (word.text[0] == '-' || word.text[0] == '+'))
        word = (Word){word.text + 1, word.length - 1};
    bool not_finite = minos_word_is(word, "NONE") || minos_word_is(word, "NAN") ||
                      minos_word_is(word, "INF") || minos_word_is(word, "INFINITY");
    return (Printed){.kind = not_finite ? PRINTED_NOT_FINITE : PRINTED_NOTHING};
}

ListedState minos_word_state(Word word)
{
    static const struct {
        const char *word;
        ListedState state;
    } states[] = {{"LL", LISTED_LOWER},   {"UL", LISTED_UPPER},   {"EQ", LISTED_FIXED},
                  {"FR", LISTED_FREE},    {"BS", LISTED_BASIC},   {"SBS", LISTED_SUPERBASIC},
                  {"--", LISTED_OUTSIDE}, {"++", LISTED_OUTSIDE}, {"**", LISTED_OUTSIDE}};
    for (size_t k = 0; word.length <= 3 && k < sizeof states / sizeof *states; k++)
        if (minos_word_is(word, states[k].word))
            return states[k].state;
    return LISTED_NO_STATE;
}

ListedStatus minos_status_in(const PrintLine *line, int start)
{
    static const struct {
        const char *word;
        ListedStatus status;
    } words[] = {{"INFEASIBLE", LISTED_INFEASIBLE},
                 {"UNBOUNDED", LISTED_UNBOUNDED},
                 {"EXCESS", LISTED_ITERATION_LIMIT},
                 {"ERROR", LISTED_ERROR},
                 {"PROCEEDING", LISTED_ERROR}};
    if (minos_after_phrase(line, start, "OPTIMAL"))
        return LISTED_OPTIMAL;
    for (int k = start; k < line->count; k++) {
        if (minos_word_has(line->word[k], "SUPERBASIC") || minos_word_is(line->word[k], "ERRORS"))
            break;
        const Word next = k + 1 < line->count ? line->word[k + 1] : NO_WORD;
        if ((minos_word_is(line->word[k], "MANY") && minos_word_has(next, "ITERATIONS")) ||
            ((minos_word_is(line->word[k], "ITERATION") || minos_word_is(line->word[k], "TIME")) &&
             minos_word_has(next, "LIMIT")))
            return LISTED_ITERATION_LIMIT;
        for (size_t w = 0; w < sizeof words / sizeof *words; w++)
            if (minos_word_has(line->word[k], words[w].word))
                return words[w].status;
    }
    return LISTED_NO_STATUS;
}
