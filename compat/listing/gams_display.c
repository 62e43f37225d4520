/* The levels and marginals that a GAMS DISPLAY statement prints: a scalar, a list, or a table whose
 * zeros are blank. */
#include "compat/listing/entries.h"

#include <stdio.h>

static const Printed ZERO = {.kind = PRINTED_NUMBER};

/* A dot and EPS are zeros, and anything else that is small has an exponent. */
Printed minos_gams_number(Scanner *scanner, Word word)
{
    if (minos_word_is(word, "EPS"))
        return (Printed){.kind = PRINTED_NUMBER, .vanishing = true};
    if (minos_misread_letters((Word){word.text + 1, word.length - 1}, "INF") == 0 ||
        minos_word_is(word, "NA") || minos_word_is(word, "UNDF"))
        return (Printed){.kind = PRINTED_NOT_FINITE};
    return minos_read_figure(scanner, word);
}

bool minos_has_gams_decimals(Word span)
{
    const Figure figure = minos_figure_of(span);
    const Printed value = minos_figure_value(&figure);
    return value.kind == PRINTED_NUMBER && figure.text[0] != '.' &&
           (fabs(value.unit - 1e-3) < 1e-9 || fabs(value.unit - 1e-4) < 1e-9);
}

int minos_gams_labels(Word span, Word label[MOST_WORDS])
{
    int count = 0;
    for (const char *p = span.text, *end = p + span.length; p <= end && count < MOST_WORDS;) {
        const char *dot = memchr(p, '.', end - p);
        label[count++] = (Word){p, (int)((dot ? dot : end) - p)};
        if (!dot)
            break;
        p = dot + 1;
    }
    return count;
}

/* A displayed value has the decimals that it shows, or all of them if it is a whole number. */
static void add_value(Scanner *scanner, const GamsDisplay *display, Entries *entries, Word labels,
                      const char *column, Word word)
{
    char path[MOST_NAME];
    labels = minos_trimmed(labels);
    snprintf(path, sizeof path, "%s%.*s%s%s", display->slice, labels.length, labels.text,
             labels.length > 0 && *column ? "." : "", column);
    Word label[MOST_WORDS];
    const int count = path[0] ? minos_gams_labels(word_of(path), label) : 0;
    const Entry entry = {.section = display->section,
                         .which = display->which,
                         .value = minos_gams_number(scanner, word),
                         .may_be_objective =
                             count == 0 && display->section == LISTED_ROWS &&
                             display->which == LISTED_MARGINAL &&
                             (minos_word_is(word, "1.000") || minos_word_is(word, "-1.000"))};
    if (entry.value.kind == PRINTED_NOTHING)
        minos_doubt_word(scanner, word);
    else
        minos_add_entry(scanner, entries,
                        minos_full_name(word_of(display->entity), label, count).text, entry);
}

/* "VARIABLE X.L", from word k, then "= value" if it is a scalar. */
static bool read_head(Scanner *scanner, GamsDisplay *display, Entries *entries, int k)
{
    const PrintLine *line = &scanner->line;
    if (k + 1 >= line->count)
        return false;
    const bool rows = minos_word_is(line->word[k], "EQUATION");
    const bool solved = rows || minos_word_is(line->word[k], "VARIABLE");
    if (!solved && !minos_word_is(line->word[k], "PARAMETER") &&
        !minos_word_is(line->word[k], "SET"))
        return false;
    const Word name = line->word[k + 1];
    const Word suffix = name.length > 2 ? (Word){name.text + name.length - 2, 2} : NO_WORD;
    const bool level = minos_misread_letters(suffix, ".L") == 0;
    *display = (GamsDisplay){.open = true,
                             .read = solved && (level || minos_word_is(suffix, ".M")),
                             .section = rows ? LISTED_ROWS : LISTED_COLUMNS,
                             .which = level ? LISTED_ACTIVITY : LISTED_MARGINAL};
    if (!display->read)
        return true;
    minos_take_name((Word){name.text, name.length - 2}, display->entity);
    const int value = minos_after_phrase(line, k + 2, "=");
    if (value > 0 && value + 1 < line->count && minos_looks_numeric(line->word[value + 1]) &&
        gap_between(line->word[value], line->word[value + 1]) == 1) {
        add_value(scanner, display, entries, NO_WORD, "",
                  span_of(line->word[value], line->word[value + 1]));
    } else if (value > 0 && value < line->count) {
        add_value(scanner, display, entries, NO_WORD, "", line->word[value]);
    } else {
        minos_add_entry(scanner, entries, display->entity,
                        (Entry){.which = display->which, .value = ZERO, .omits_zeros = true});
    }
    display->open = value == 0;
    return true;
}

bool minos_begin_gams_display(Scanner *scanner, GamsDisplay *display, Entries *entries)
{
    const int start = minos_may_have_control(&scanner->line);
    return read_head(scanner, display, entries, start + 1) ||
           read_head(scanner, display, entries, start + 2);
}

static bool is_value(Word word)
{
    word.length -= word.length > 1 && word.text[word.length - 1] == ',';
    const bool special = minos_word_is(word, "EPS") || minos_word_is(word, "+INF") ||
                         minos_word_is(word, "-INF") || minos_word_is(word, "NA");
    const char *point = memchr(word.text, '.', word.length);
    return special || (point && point > word.text && point + 1 < word.text + word.length &&
                       minos_looks_numeric(word));
}

static int end_of(const PrintLine *line, int k)
{
    return (int)(line->word[k].text - line->card.text) + line->word[k].length;
}

/* "a 1.000,    b 2.000". A label is whatever stands between two values. */
static void read_list(Scanner *scanner, const GamsDisplay *display, Entries *entries)
{
    const PrintLine *line = &scanner->line;
    for (int first = 0, k = 0; k < line->count; k++) {
        Word word = line->word[k];
        const bool comma = word.text[word.length - 1] == ',';
        if (!comma && k + 1 < line->count)
            continue;
        word.length -= comma;
        if (k == first || word.length == 0) {
            minos_note_doubt(scanner, "it is not a list of labels and values");
            return;
        }
        const int split = k - 1 > first && gap_between(line->word[k - 1], word) == 1 &&
                          minos_has_gams_decimals(span_of(line->word[k - 1], word));
        const Word start = first > 0 ? line->word[first] : (Word){line->card.text, 0};
        add_value(scanner, display, entries, span_of(start, line->word[k - 1 - split]), "",
                  span_of(line->word[k - split], word));
        first = k + 1;
    }
}

/* Each value ends where the label of its column does. A full row needs no alignment. */
static void read_row(Scanner *scanner, const GamsDisplay *display, Entries *entries)
{
    const PrintLine *line = &scanner->line;
    int first = line->count;
    while (first > 1 && line->count - first < display->columns && is_value(line->word[first - 1]))
        first--;
    const Word labels = span_of((Word){line->card.text, 0}, line->word[first - 1]);
    if (first == line->count || (first > 1 && is_value(line->word[first - 1]))) {
        minos_note_doubt(scanner, "it does not fit the head of its table");
        return;
    }
    for (int k = first; k < line->count; k++) {
        int c = line->count - first == display->columns ? k - first : 0;
        while (line->count - first < display->columns && c < display->columns &&
               display->column[c].end != end_of(line, k))
            c++;
        if (c == display->columns) {
            minos_note_doubt(scanner, "a value stands under no label of its table");
            return;
        }
        add_value(scanner, display, entries, labels, display->column[c].label, line->word[k]);
    }
}

static void read_table_head(const PrintLine *line, GamsDisplay *display)
{
    display->columns = 0;
    for (int k = minos_word_is(line->word[0], "+"); k < line->count; k++) {
        snprintf(display->column[display->columns].label, sizeof display->column->label, "%.*s",
                 line->word[k].length, line->word[k].text);
        display->column[display->columns++].end = end_of(line, k);
    }
}

bool minos_read_gams_display(Scanner *scanner, GamsDisplay *display, Entries *entries)
{
    const PrintLine *line = &scanner->line;
    if (!display->open)
        return false;
    if (minos_after_phrase(line, 0, "EXECUTION TIME") || minos_after_phrase(line, 0, "USER:") ||
        minos_after_label(line, "SOLVE") || minos_after_label(line, "STATISTICS")) {
        display->open = false;
        return false;
    }
    if (!display->read || minos_after_phrase(line, 1, "VARIABLE") ||
        minos_after_phrase(line, 1, "EQUATION") || minos_after_phrase(line, 0, "( ALL"))
        return true;
    int values = 0;
    for (int k = 1; k < line->count; k++)
        values += is_value(line->word[k]) || minos_word_has(line->word[k], ",");
    const int index = minos_after_phrase(line, 0, "INDEX") ? minos_after_label(line, "=") : 0;
    if (index > 0 && index < line->count) {
        const size_t kept = minos_after_phrase(line, 1, "1") ? 0 : strcspn(display->slice, ".") + 1;
        snprintf(display->slice + kept,
                 kept < sizeof display->slice ? sizeof display->slice - kept : 0, "%.*s.",
                 line->word[index].length, line->word[index].text);
        display->columns = 0;
    } else if (line->overflows) {
        minos_note_doubt(scanner, "it has too many words");
    } else if (values == 0 && (line->card.text[0] == ' ' || line->card.text[0] == '+')) {
        read_table_head(line, display);
    } else if (display->columns > 0) {
        read_row(scanner, display, entries);
    } else {
        read_list(scanner, display, entries);
    }
    return true;
}
