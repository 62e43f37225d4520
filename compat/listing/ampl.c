/* The transcript of an AMPL session: each solver's message, and the displays that follow it. */
#include "compat/listing/entries.h"

#include <stdio.h>

/* AMPL drops trailing zeros, so a number has these digits however few it shows. */
enum { DISPLAY_DIGITS = 6, MOST_KEYS = 20 };

typedef enum { NO_DISPLAY, PAIRS, GRID, COLUMNS } Shape;

/* What a heading such as Buy.rc stands for. */
typedef struct {
    char name[LISTED_NAME_SIZE];
    bool read; /* it is a result, not a bound, a slack or a status */
    ListedSection section;
    ListedValue which;
} Quantity;

typedef struct {
    Scanner *scanner;
    Listing *listing;
    PrintLine line; /* split as AMPL quotes it, and without a prompt */
    Entries entries;
    bool solved;
    bool rounded; /* a trailing zero has shown that display_round is set */
    Shape shape;
    Quantity quantity;
    char pattern[LISTED_NAME_SIZE]; /* the subscripts of the slice, such as *,*,bands */
    bool transposed;
    int columns;
    char column[MOST_WORDS][80]; /* the labels of a grid, or the headings of columns */
    char legend[MOST_KEYS][80];  /* what $1, $2, ... stand for */
} Reader;

static void split(Card card, PrintLine *line)
{
    *line = (PrintLine){.card = card};
    for (const char *p = card.text, *end = p + card.length; p < end;) {
        const char *start = p;
        for (char quote = 0; p < end && (quote || (unsigned char)*p > ' '); p++)
            if (quote ? *p == quote : *p == '\'' || *p == '"')
                quote = (char)(quote ? 0 : *p);
        const Word word = {start, (int)(p - start)};
        const bool prompt =
            line->count == 0 && (minos_word_is(word, "AMPL:") || minos_word_is(word, "AMPL?"));
        line->overflows |= word.length > 0 && line->count == MOST_WORDS;
        if (word.length > 0 && !prompt && !line->overflows)
            line->word[line->count++] = word;
        p += word.length == 0;
    }
}

bool minos_is_ampl_display(const PrintLine *line)
{
    if (line->count < 2 || !minos_word_is(line->word[line->count - 1], ":="))
        return false;
    return line->count == 2 || minos_word_is(line->word[0], ":") ||
           (line->word[1].text[0] == '[' && minos_word_has(line->word[1], "*"));
}

static void finish_solve(Reader *reader)
{
    ListedProblem *problem = last_problem(reader->listing);
    problem->selected = true;
    /* After a solver fails without a step, a display shows the values from before the solve. */
    problem->no_solution |= problem->status == LISTED_ERROR && problem->iterations <= 0;
    for (int k = 0; k < reader->entries.count; k++) {
        Entry *entry = &reader->entries.entry[k];
        if (!reader->rounded)
            entry->value = with_digits(entry->value, DISPLAY_DIGITS);
        entry->may_be_objective = entry->which == LISTED_VALUES && !strchr(entry->name, '[') &&
                                  are_one_number(entry->value, problem->objective);
    }
    minos_settle_entries(reader->listing, &reader->entries);
}

/* What is displayed before the first solve is its data. */
static void begin_solve(Reader *reader, ListedStatus status)
{
    if (reader->solved) {
        finish_solve(reader);
        minos_add_listed_problem(reader->listing, FORM_AMPL);
    } else {
        minos_drop_entries(&reader->entries);
        minos_keep_notes(reader->listing, NOTE_FIGURE, 0);
        minos_keep_notes(reader->listing, NOTE_DOUBT, 0);
    }
    last_problem(reader->listing)->status = status == LISTED_NO_STATUS ? LISTED_ERROR : status;
    reader->solved = true;
    reader->shape = NO_DISPLAY;
}

/* One refusal may take several lines. */
static void read_refusal(Reader *reader, ListedStatus status)
{
    if (!last_problem(reader->listing)->no_solution || reader->entries.count > 0)
        begin_solve(reader, status);
    last_problem(reader->listing)->no_solution = true;
}

static Quantity quantity_of(Word heading)
{
    static const struct {
        const char *suffix;
        ListedSection section;
        ListedValue which;
    } results[] = {{".VAL", LISTED_COLUMNS, LISTED_ACTIVITY},
                   {".RC", LISTED_COLUMNS, LISTED_MARGINAL},
                   {".BODY", LISTED_ROWS, LISTED_ACTIVITY},
                   {".DUAL", LISTED_ROWS, LISTED_MARGINAL}};
    Quantity quantity = {.section = LISTED_SECTIONS, .which = LISTED_VALUES};
    for (size_t k = 0; k < sizeof results / sizeof *results; k++)
        if (quantity.section == LISTED_SECTIONS && ends_with(heading, results[k].suffix)) {
            heading.length -= (int)strlen(results[k].suffix);
            quantity = (Quantity){.section = results[k].section, .which = results[k].which};
        }
    minos_take_name(heading, quantity.name);
    const char *bracket = strrchr(quantity.name, ']');
    quantity.read = !strchr(bracket ? bracket : quantity.name, '.') && quantity.name[0] != '_' &&
                    strncmp(quantity.name, "solve_", 6) != 0;
    return quantity;
}

static int split_subscripts(Word list, Word subscript[MOST_KEYS])
{
    int count = 0;
    const char *start = list.text, *end = list.text + list.length;
    char quote = 0;
    for (const char *p = start; p <= end && count < MOST_KEYS; p++) {
        if (p == end || (*p == ',' && !quote)) {
            subscript[count++] = (Word){start, (int)(p - start)};
            start = p + 1;
        } else if (quote ? *p == quote : *p == '\'' || *p == '"') {
            quote = (char)(quote ? 0 : *p);
        }
    }
    return count;
}

/* A name that comes whole, as Buy['MILK'] does, in the spelling of the others. */
static FullName respelt(Word name)
{
    if (name.length > 1 && strchr("'\"", name.text[0]))
        name = (Word){name.text + 1, name.length - 2};
    const char *bracket = memchr(name.text, '[', name.length);
    if (!bracket || !ends_with(name, "]"))
        return minos_full_name(name, NULL, 0);
    const Word entity = {name.text, (int)(bracket - name.text)};
    Word subscript[MOST_KEYS];
    const int count =
        split_subscripts((Word){bracket + 1, name.length - entity.length - 2}, subscript);
    return minos_full_name(entity, subscript, count);
}

static void add_value(Reader *reader, const Quantity *quantity, const char *name, Word word)
{
    if (!quantity->read || minos_word_is(word, "."))
        return;
    const Entry entry = {.section = quantity->section,
                         .which = quantity->which,
                         .value = minos_read_figure(reader->scanner, word)};
    if (entry.value.kind != PRINTED_NOTHING) {
        reader->rounded |= minos_word_has(word, ".") && !minos_word_has(word, "E") &&
                           ends_with(word, "0") && !minos_word_has(word, " ");
        minos_add_entry(reader->scanner, &reader->entries, name, entry);
    } else if (strchr(name, '[') || word.length <= 2 || minos_looks_numeric(word) ||
               strchr("0123456789-.", word.text[0])) {
        minos_doubt_word(reader->scanner, word); /* but not the value of a symbolic scalar */
    }
}

/* The keys take the places of the slice's asterisks. */
static void add_member(Reader *reader, const Quantity *quantity, const Word *key, int keys,
                       Word value)
{
    Word subscript[2 * MOST_KEYS];
    int count = reader->pattern[0] ? split_subscripts(word_of(reader->pattern), subscript) : 0;
    int used = 0;
    for (int k = 0; k < count && used < keys; k++)
        if (minos_word_is(subscript[k], "*"))
            subscript[k] = key[used++];
    while (used < keys && count < 2 * MOST_KEYS)
        subscript[count++] = key[used++];
    add_value(reader, quantity, minos_full_name(word_of(quantity->name), subscript, count).text,
              value);
}

static bool read_pairs(Reader *reader, const Word *word, int count)
{
    int keys = 0;
    for (const char *p = reader->pattern; *p; p++)
        keys += *p == '*';
    keys = keys > 0 ? keys : count - 1;
    if (keys == 0 || count % (keys + 1) != 0)
        return false;
    for (int k = 0; k < count; k += keys + 1)
        add_member(reader, &reader->quantity, &word[k], keys, word[k + keys]);
    return true;
}

static const char *column_label(const Reader *reader, int c)
{
    const char *label = reader->column[c];
    const long k = label[0] == '$' ? minos_word_count(word_of(label + 1)) : NOT_LISTED;
    return k > 0 && k < MOST_KEYS && reader->legend[k][0] ? reader->legend[k] : label;
}

static bool read_grid_row(Reader *reader, const Word *word, int count)
{
    if (count != reader->columns + 1)
        return false;
    for (int c = 0; c < reader->columns; c++) {
        Word key[2];
        key[reader->transposed] = word[0];
        key[!reader->transposed] = word_of(column_label(reader, c));
        add_member(reader, &reader->quantity, key, 2, word[c + 1]);
    }
    return true;
}

/* In a table of _var or _con, another column holds the names. */
static bool add_generic(Reader *reader, const Word *value, int c)
{
    const char *heading = column_label(reader, c);
    const bool rows = strncmp(heading, "_con", 4) == 0;
    if ((!rows && strncmp(heading, "_var", 4) != 0) || (heading[4] && heading[4] != '.'))
        return false;
    Quantity quantity = quantity_of(word_of(heading + 1));
    quantity.section = rows ? LISTED_ROWS : LISTED_COLUMNS;
    for (int k = 0; k < reader->columns; k++)
        if (strcmp(column_label(reader, k), rows ? "_conname" : "_varname") == 0)
            add_value(reader, &quantity, respelt(value[k]).text, value[c]);
    return true;
}

static bool read_columns_row(Reader *reader, const Word *word, int count)
{
    const int keys = count - reader->columns;
    for (int c = 0; keys > 0 && c < reader->columns; c++) {
        const Quantity quantity = quantity_of(word_of(column_label(reader, c)));
        if (!add_generic(reader, word + keys, c))
            add_member(reader, &quantity, word, keys, word[keys + c]);
    }
    return keys > 0;
}

/* "Buy [*] :=", "Trans [*,*] (tr)", "[*,*,coils]", or ": Buy Buy.rc :=". */
static bool read_head(Reader *reader)
{
    const PrintLine *line = &reader->line;
    const Word *word = line->word;
    const bool assigns = minos_word_is(word[line->count - 1], ":=");
    if (minos_word_is(word[0], ":") && assigns) {
        if (reader->shape != GRID) {
            reader->shape = COLUMNS;
            reader->pattern[0] = '\0';
        }
        reader->columns = line->count - 2;
        for (int c = 0; c < reader->columns; c++)
            snprintf(reader->column[c], sizeof *reader->column, "%.*s", word[c + 1].length,
                     word[c + 1].text);
        return true;
    }
    const int named = word[0].text[0] != '[';
    const Word slice = named < line->count ? word[named] : NO_WORD;
    const bool sliced = slice.length > 2 && slice.text[0] == '[' && ends_with(slice, "]") &&
                        minos_word_has(slice, "*");
    if (!sliced && !(assigns && line->count == 2))
        return false;
    if (named)
        reader->quantity = quantity_of(word[0]);
    minos_take_name(sliced ? (Word){slice.text + 1, slice.length - 2} : NO_WORD, reader->pattern);
    reader->transposed = minos_after_label(line, "(TR)");
    reader->shape = assigns ? PAIRS : GRID;
    reader->columns = 0;
    return true;
}

/* Values stand two blanks apart or more, so one blank within a decimal number is a split. */
static void join_split_values(PrintLine *line)
{
    int count = 0;
    for (int k = 0; k < line->count; k++) {
        const Word word = line->word[k];
        if (count > 1 && gap_between(line->word[count - 2], line->word[count - 1]) > 1 &&
            gap_between(line->word[count - 1], word) == 1) {
            const Word span = span_of(line->word[count - 1], word);
            const Figure figure = minos_figure_of(span);
            if (minos_word_has(span, ".") && minos_figure_value(&figure).kind == PRINTED_NUMBER) {
                line->word[count - 1] = span;
                continue;
            }
        }
        line->word[count++] = word;
    }
    line->count = count;
}

static void read_body(Reader *reader)
{
    PrintLine *line = &reader->line;
    join_split_values(line);
    Word *last = &line->word[line->count - 1];
    const bool ends = ends_with(*last, ";");
    last->length -= ends;
    const int count = line->count - (last->length == 0);
    const bool read =
        count == 0 || (!line->overflows &&
                       (reader->shape == PAIRS  ? read_pairs
                        : reader->shape == GRID ? read_grid_row
                                                : read_columns_row)(reader, line->word, count));
    if (!read)
        minos_note_doubt(reader->scanner, "it does not fit the head of its display");
    if (ends) {
        reader->shape = NO_DISPLAY;
        memset(reader->legend, 0, sizeof reader->legend);
    }
}

/* "# $1 = Buy.rc" shortens a heading. */
static void read_comment(Reader *reader)
{
    const PrintLine *line = &reader->line;
    const Word key = line->count == 4 ? line->word[1] : NO_WORD;
    const long k = key.length > 1 && key.text[0] == '$'
                       ? minos_word_count((Word){key.text + 1, key.length - 1})
                       : NOT_LISTED;
    if (k > 0 && k < MOST_KEYS)
        snprintf(reader->legend[k], sizeof *reader->legend, "%.*s", line->word[3].length,
                 line->word[3].text);
}

static void read_line(Reader *reader)
{
    Scanner *scanner = reader->scanner;
    const PrintLine *line = &reader->line;
    split(scanner->line.card, &reader->line);
    if (line->count == 0)
        return;
    const ListedStatus refusal =
        reader->shape == NO_DISPLAY ? minos_ampl_refusal(line) : LISTED_NO_STATUS;
    if (line->word[0].text[0] == '#') {
        read_comment(reader);
    } else if (refusal != LISTED_NO_STATUS) {
        read_refusal(reader, refusal);
    } else if (minos_after_phrase(line, 0, "SOLVE_RESULT = FAILURE") ||
               minos_after_phrase(line, 0, "SOLVE_RESULT = '?'")) {
        last_problem(reader->listing)->status = LISTED_ERROR;
    } else if (read_head(reader)) {
        return;
    } else if (reader->shape != NO_DISPLAY && !minos_ampl_message(&scanner->line)) {
        read_body(reader);
    } else if (line->count >= 3 && minos_word_is(line->word[1], "=") &&
               !minos_word_is(line->word[0], "OBJECTIVE")) {
        const Quantity quantity = quantity_of(line->word[0]);
        add_value(reader, &quantity, respelt(word_of(quantity.name)).text,
                  span_of(line->word[2], line->word[line->count - 1]));
    } else {
        minos_mend_labels(scanner, MOST_WORDS);
        const int message = minos_ampl_message(&scanner->line);
        if (message > 0)
            begin_solve(reader, minos_status_in(&scanner->line, message));
        if (scanner->line.count > 0 && !minos_read_ampl_figures(scanner, message > 0) &&
            message == 0)
            minos_pass_over(scanner);
    }
}

void minos_read_ampl(Scanner *scanner)
{
    Reader reader = {.scanner = scanner, .listing = scanner->listing};
    if (!minos_add_listed_problem(scanner->listing, FORM_AMPL))
        return;
    while (minos_next_print_line(scanner))
        read_line(&reader);
    if (reader.shape != NO_DISPLAY && !scanner->listing->failed)
        minos_add_note(scanner->listing, NOTE_DOUBT, scanner->file->number,
                       word_of(reader.quantity.name), word_of("the file ends within a display"));
    finish_solve(&reader);
}
