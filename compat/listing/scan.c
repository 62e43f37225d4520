/* The lines of a printout, with the damage of scanning mended where only one reading is possible.
 * Nothing here knows the other side of a comparison. */
#include "compat/listing/parts.h"

#include <ctype.h>
#include <stdio.h>

enum { LEAST_TO_GUESS = 5 }; /* the letters that a label needs before any one may be wrong */

static const char *const LABELS[] = {
    "EXIT",       "OPTIMAL",    "INFEASIBLE", "UNBOUNDED",   "ITERATION", "ITERATIONS", "MANY",
    "EXCESS",     "ERROR",      "PROCEEDING", "PROBLEM",     "NAME",      "OBJECTIVE",  "OBJ",
    "VALUE",      "STATUS",     "STATE",      "SUPERBASICS", "SECTION",   "NUMBER",     "ROW",
    "ROWS",       "COLUMN",     "COLUMNS",    "RHS",         "MAX",       "MIN",        "SIGNS",
    "SOLUTION",   "FUNCTIONAL", "NONOPTIMAL", "MODEL",       "SOLVER",    "VAR",        "EQU",
    "VARIABLE",   "EQUATION",   "LOWER",      "LEVEL",       "UPPER",     "MARGINAL",   "INFEAS",
    "RESTRAINTS", "MINOS"};

void minos_note_repair(Scanner *scanner, Word printed, Word meant)
{
    minos_add_note(scanner->listing, NOTE_REPAIR, scanner->line.card.number, printed, meant);
}

void minos_note_doubt(Scanner *scanner, const char *why)
{
    const Card card = scanner->line.card;
    minos_keep_notes(scanner->listing, NOTE_REPAIR, scanner->repairs);
    minos_add_note(scanner->listing, NOTE_DOUBT, card.number, (Word){card.text, card.length},
                   word_of(why));
}

void minos_doubt_word(Scanner *scanner, Word word)
{
    char why[sizeof(Excerpt) + 40];
    snprintf(why, sizeof why, "cannot read \"%s\"%s", minos_excerpt(word.text, word.length).text,
             memchr(word.text, ',', word.length) ? " (a decimal comma?)" : "");
    minos_note_doubt(scanner, why);
}

/* The length of a Unicode hyphen, dash or minus sign at p, or 0. */
static int dash_length(const char *p, const char *end)
{
    const unsigned char *u = (const unsigned char *)p;
    if (end - p < 3 || u[0] < 0xE2)
        return 0;
    const bool dash = u[0] == 0xE2 && u[1] == 0x80 && u[2] >= 0x90 && u[2] <= 0x95;
    return dash || memcmp(p, "\xE2\x88\x92", 3) == 0 || memcmp(p, "\xEF\xBC\x8D", 3) == 0 ? 3 : 0;
}

/* A zero byte within a word was put there. Any others stand for blanks, as in an unset name. */
static Card mend_characters(Scanner *scanner, Card card)
{
    const char *end = card.text + (card.length < MAX_CARD_LENGTH ? card.length : MAX_CARD_LENGTH);
    int length = 0;
    bool dashes = false, zeros = false;
    for (const char *p = card.text; p < end; p++) {
        const int dash = dash_length(p, end);
        dashes |= dash > 0;
        zeros |= *p == '\0';
        if (dash > 0) {
            scanner->text[length++] = '-';
            p += dash - 1;
        } else if (*p != '\0') {
            scanner->text[length++] = *p;
        } else if (p > card.text && (p[-1] == '\0' || (p + 1 < end && p[1] == '\0'))) {
            scanner->text[length++] = ' ';
        }
    }
    scanner->line.card.number = card.number;
    if (zeros)
        minos_note_repair(scanner, word_of("zero bytes"), word_of("nothing"));
    if (dashes)
        minos_note_repair(scanner, word_of("a Unicode dash"), word_of("-"));
    return (Card){scanner->text, length, card.number};
}

bool minos_next_print_line(Scanner *scanner)
{
    do {
        Card card;
        const CardStatus status = minos_next_card(scanner->file, &card);
        if (status == CARD_ERROR)
            minos_listing_fault(scanner->listing, card.number, "%s", scanner->file->error);
        if (status != CARD_READ || scanner->listing->failed)
            return false;
        minos_split_print_line(mend_characters(scanner, card), &scanner->line);
    } while (scanner->line.count == 0);
    scanner->repairs = scanner->listing->notes[NOTE_REPAIR].count;
    return true;
}

/* The label that the word is, or else the one that it is a misreading of, or NULL. */
static const char *label_for(Word word, bool guess)
{
    const char *found = NULL;
    int fewest = guess && word.length >= LEAST_TO_GUESS ? 2 : 1;
    if (minos_word_count(word) != NOT_LISTED)
        return NULL;
    for (size_t k = 0; k < sizeof LABELS / sizeof *LABELS; k++) {
        const int misread = minos_misread_letters(word, LABELS[k]);
        if (misread < fewest) {
            fewest = misread;
            found = LABELS[k];
        }
    }
    return found;
}

static Word letters_at(const char *p, const char *end)
{
    Word run = {p, 0};
    while (p + run.length < end && (isalnum((unsigned char)p[run.length]) || p[run.length] == '|'))
        run.length++;
    return run;
}

/* Puts the label in the place of the span, which is no shorter. */
static void restore(Scanner *scanner, Word span, const char *label)
{
    if (minos_word_is(span, label))
        return;
    minos_note_repair(scanner, span, word_of(label));
    char *place = scanner->text + (span.text - scanner->text);
    for (int k = 0; k < span.length; k++)
        place[k] = (char)(*label ? *label++ : ' ');
}

/* Mends the run of letters, by itself or with the next one. Returns the label that it is. */
static const char *mend_run(Scanner *scanner, Word *run, const char *end)
{
    const char *label = label_for(*run, false), *after = run->text + run->length;
    const Word next = after < end && *after == ' ' ? letters_at(after + 1, end) : NO_WORD;
    char joined[24];
    if (next.length > 0 && run->length + next.length < (int)sizeof joined) {
        snprintf(joined, sizeof joined, "%.*s%.*s", run->length, run->text, next.length, next.text);
        const char *whole = label_for(word_of(joined), false);
        if (whole && minos_word_count(next) == NOT_LISTED) {
            label = whole;
            *run = span_of(*run, next);
        }
    }
    label = label ? label : label_for(*run, true);
    if (label)
        restore(scanner, *run, label);
    return label;
}

void minos_mend_labels(Scanner *scanner, int words)
{
    PrintLine *line = &scanner->line;
    const Word last = line->word[(words < line->count ? words : line->count) - 1];
    const char *p = scanner->text, *end = last.text + last.length;
    const Word first = letters_at(p, end);
    if (first.length > 0 && strchr("01OolI|", *p) && !label_for(first, false)) {
        /* Carriage control, which may have been misread too. */
        const bool alone = first.length == 1 && (p + 1 == end || p[1] == ' ');
        if (!isdigit((unsigned char)*p) &&
            (alone || label_for((Word){p + 1, first.length - 1}, true)))
            scanner->text[0] = ' ';
        p++;
    }
    for (bool is_name = false; p < end;) {
        Word run = letters_at(p, end);
        if (run.length > 0) {
            const char *label = is_name ? NULL : mend_run(scanner, &run, end);
            is_name = label && (strcmp(label, "NAME") == 0 || strcmp(label, "RHS") == 0);
        }
        p += run.length > 0 ? run.length : 1;
    }
    minos_split_print_line(line->card, line);
}

void minos_pass_over(Scanner *scanner)
{
    const PrintLine *line = &scanner->line;
    minos_keep_notes(scanner->listing, NOTE_REPAIR, scanner->repairs);
    const int first = line->count > 2 && minos_word_count(line->word[0]) != NOT_LISTED &&
                      !memchr(line->word[1].text, '.', line->word[1].length);
    Word name = line->word[first];
    const char *equals = memchr(name.text, '=', name.length);
    bool has_number = equals && equals + 1 < name.text + name.length;
    if (equals)
        name.length = (int)(equals - name.text);
    /* A state or an equals sign may come between, but not another name, as on an MPS card. */
    for (int k = first + 1; k < line->count && k <= first + 2 && !has_number; k++) {
        const Word word = line->word[k];
        const Figure figure = minos_figure_of(word);
        has_number = minos_figure_value(&figure).kind == PRINTED_NUMBER ||
                     (word.length > 3 && minos_looks_numeric(word));
        if (word.length > 3)
            break;
    }
    if (has_number && name.length > 0)
        minos_add_note(scanner->listing, NOTE_FIGURE, line->card.number,
                       (Word){line->card.text, line->card.length}, name);
}

Printed minos_read_figure(Scanner *scanner, Word span)
{
    const Figure figure = minos_figure_of(span);
    const Printed value = minos_figure_value(&figure);
    if (figure.mended && value.kind != PRINTED_NOTHING)
        minos_note_repair(scanner, span, figure_word(&figure));
    return value;
}

static bool is_whole(Word span, int decimals)
{
    const Figure figure = minos_figure_of(span);
    const Word word = figure_word(&figure);
    const PrintedKind kind = minos_figure_value(&figure).kind;
    const char *point = memchr(word.text, '.', word.length), *end = word.text + word.length;
    if (kind != PRINTED_NUMBER || !point)
        return kind == PRINTED_ASTERISKS || kind == PRINTED_NOT_FINITE;
    if (minos_word_has(word, "E") || minos_word_has(word, "D"))
        return isdigit((unsigned char)end[-2]);
    return decimals > 0 && end - (end[-1] == '-') - point - 1 == decimals;
}

Printed minos_read_labelled(Scanner *scanner, int k, int decimals)
{
    const PrintLine *line = &scanner->line;
    if (k >= line->count) {
        minos_note_doubt(scanner, "the number is missing");
        return (Printed){.kind = PRINTED_NOTHING};
    }
    Word span = line->word[k];
    bool adjacent = true;
    for (k++; k < line->count && minos_looks_numeric(line->word[k]); k++) {
        if (is_whole(span, decimals) && !minos_word_is(line->word[k], "-"))
            break;
        adjacent &= gap_between(span, line->word[k]) == 1;
        span = span_of(span, line->word[k]);
    }
    const Printed value = adjacent ? minos_read_figure(scanner, span) : (Printed){0};
    if (value.kind == PRINTED_NOTHING)
        minos_doubt_word(scanner, span);
    return value;
}
