/* The iteration log. Its columns differ between versions and between linear and nonlinear
 * problems, so each line is read by the heading above it. */
#include "compat/listing/parts.h"

#include <string.h>

static bool names_field(Word word, LogField field)
{
    static const char *const labels[LOG_FIELDS][2] = {[LOG_ITN] = {"ITN", "ITER"},
                                                      [LOG_PHASE] = {"PH", "PHASE"},
                                                      [LOG_IN] = {"+SBS", "+BS"},
                                                      [LOG_OUT] = {"-BS", "-BS"},
                                                      [LOG_NINF] = {"NINF", "NINF"}};
    if (field == LOG_OBJECTIVE)
        return minos_word_has(word, "OBJ") && !minos_word_is(word, "NOBJ");
    return minos_word_is(word, labels[field][0]) || minos_word_is(word, labels[field][1]);
}

static int first_column(const PrintLine *line, int k)
{
    return (int)(line->word[k].text - line->card.text);
}

static int last_column(const PrintLine *line, int k)
{
    return first_column(line, k) + line->word[k].length - 1;
}

bool minos_read_log_heading(const PrintLine *line, LogLayout *layout)
{
    int start = minos_may_have_control(line);
    if (line->count < 2 || !names_field(line->word[start], LOG_ITN))
        return false;
    LogLayout found = {.known = true};
    for (int f = 0; f < LOG_FIELDS; f++)
        found.field[f].word = NOT_LISTED;
    for (int k = line->count - 1; k >= start; k--) {
        if (minos_word_count(line->word[k]) != NOT_LISTED)
            return false; /* a message: ITN 5 -- FEASIBLE SOLUTION. OBJECTIVE = ... */
        for (int f = 0; f < LOG_FIELDS; f++)
            if (names_field(line->word[k], f)) {
                found.field[f].word = k - start;
                found.field[f].first = first_column(line, k);
                found.field[f].last = last_column(line, k);
            }
    }
    if (found.field[LOG_OBJECTIVE].word == NOT_LISTED)
        return false;
    *layout = found;
    return true;
}

/* A negative number that fills its field runs into the one before it. */
static void part_at_signs(const PrintLine *line, PrintLine *parted)
{
    parted->card = line->card;
    parted->count = 0;
    for (int k = 0; k < line->count; k++) {
        const char *start = line->word[k].text, *end = start + line->word[k].length;
        for (const char *p = start + 1; p <= end && parted->count < MOST_WORDS; p++)
            if (p == end ||
                (*p == '-' && p[-1] >= '0' && p[-1] <= '9' && memchr(p, '.', end - p))) {
                parted->word[parted->count++] = (Word){start, (int)(p - start)};
                start = p;
            }
    }
}

/* The word under a field's label, when the line is moved so that its ITN is under that label. */
static int word_under(const PrintLine *line, int start, const LogLayout *layout, LogField field)
{
    int shift = layout->field[LOG_ITN].last - last_column(line, start);
    for (int k = line->count - 1; k >= start; k--)
        if (first_column(line, k) + shift <= layout->field[field].last &&
            last_column(line, k) + shift >= layout->field[field].first)
            return k;
    return line->count;
}

static bool read_fields(const PrintLine *line, int start, const LogLayout *layout, bool by_column,
                        ListedStep *step)
{
    long count[LOG_FIELDS];
    Word word = {"", 0};
    for (int f = 0; f < LOG_FIELDS; f++) {
        count[f] = NOT_LISTED;
        if (layout->field[f].word == NOT_LISTED)
            continue;
        int k = by_column ? word_under(line, start, layout, f) : start + layout->field[f].word;
        word = k < line->count ? line->word[k] : (Word){"", 0};
        count[f] = minos_word_count(word);
        if (!by_column && f != LOG_OBJECTIVE && count[f] == NOT_LISTED)
            return false;
    }
    if (count[LOG_ITN] == NOT_LISTED || !memchr(word.text, '.', word.length))
        return false;
    *step = (ListedStep){.iteration = count[LOG_ITN],
                         .entering = count[LOG_IN],
                         .leaving = count[LOG_OUT],
                         .feasible = count[LOG_NINF] == NOT_LISTED ? count[LOG_PHASE] != 1
                                                                   : count[LOG_NINF] == 0,
                         .objective = minos_word_number(word)};
    return step->objective.kind == PRINTED_NUMBER;
}

/* Counting words survives a loss of spacing, and going by columns survives blank fields. */
bool minos_read_log_line(const PrintLine *line, const LogLayout *layout, ListedStep *step)
{
    if (!layout->known || line->count < 2 || minos_word_count(line->word[0]) == NOT_LISTED)
        return false;
    PrintLine parted;
    part_at_signs(line, &parted);
    int control = minos_may_have_control(&parted);
    return read_fields(&parted, control, layout, false, step) ||
           (control && read_fields(&parted, 0, layout, false, step)) ||
           read_fields(&parted, control, layout, true, step);
}
