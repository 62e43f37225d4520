/* The .sol file that a solver hands back to AMPL: a message, the options and counts, the duals, the
 * values, the result code and any suffixes. See Gay, "Hooking Your Solver to AMPL". No one prints
 * or scans such a file, so any damage is an error. */
#include "compat/listing/parts.h"

enum { MOST_OPTIONS = 20, HAS_TOLERANCE = 3, SUFFIX_KINDS = 4 };

typedef struct {
    long count, given; /* the rows or columns, and the values that follow for them */
} Size;

static bool is_options_line(const PrintLine *line)
{
    return line->count == 1 && line->word[0].text == line->card.text &&
           strncmp(line->card.text, "Options", line->card.length) == 0 &&
           minos_word_is(line->word[0], "OPTIONS");
}

static bool is_result_line(const PrintLine *line)
{
    return line->count == 3 && minos_word_is(line->word[0], "OBJNO");
}

bool minos_is_sol_mark(const Scanner *scanner)
{
    if (!is_options_line(&scanner->line))
        return is_result_line(&scanner->line);
    CardFile ahead = *scanner->file;
    Card card;
    return minos_next_card(&ahead, &card) != CARD_READ ||
           minos_word_count((Word){card.text, card.length}) != NOT_LISTED;
}

bool minos_is_binary_sol(const char *bytes, size_t size)
{
    return size >= BINARY_SOL_MARK && memcmp(bytes, "\6\0\0\0binary", BINARY_SOL_MARK) == 0;
}

static bool expected(Scanner *scanner, const char *what, bool at_end)
{
    Listing *listing = scanner->listing;
    return !listing->failed &&
           minos_listing_fault(listing, scanner->file->number, "%s .sol file: expected %s",
                               at_end ? "unfinished" : "damaged", what);
}

static bool next_line(Scanner *scanner, int words, const char *what)
{
    if (!minos_next_print_line(scanner))
        return expected(scanner, what, true);
    return scanner->line.count == words || expected(scanner, what, false);
}

static bool next_count(Scanner *scanner, const char *what, long most, long *count)
{
    if (!next_line(scanner, 1, what))
        return false;
    *count = minos_word_count(scanner->line.word[0]);
    return (*count != NOT_LISTED && *count <= most) || expected(scanner, what, false);
}

/* The numbers have all their digits, however few they show. The whole line is taken, since its
 * words would lack the 1 of 1e-8, as carriage control. */
static bool next_value(Scanner *scanner, const char *what, Printed *value)
{
    if (!next_line(scanner, 1, what))
        return false;
    const Card card = scanner->line.card;
    *value = minos_word_number(minos_trimmed((Word){card.text, card.length}));
    value->unit = 0.0;
    return value->kind == PRINTED_NUMBER || value->kind == PRINTED_NOT_FINITE ||
           expected(scanner, what, false);
}

static bool read_message(Scanner *scanner)
{
    const PrintLine *line = &scanner->line;
    for (bool first = true; !is_options_line(line); first = false) {
        if (is_result_line(line))
            return expected(scanner, "a line Options, and the counts, before the values", false);
        for (int k = 0; first && k < line->count; k++)
            if (line->word[k].text[line->word[k].length - 1] == ':' && minos_status_in(line, k + 1))
                last_problem(scanner->listing)->status = minos_status_in(line, k + 1);
        minos_read_ampl_figures(scanner, first);
        if (!minos_next_print_line(scanner))
            return expected(scanner, "a line Options", true);
    }
    return true;
}

/* If the second option says so, the last two stand for a tolerance that follows the counts. */
static bool read_sizes(Scanner *scanner, Size size[LISTED_SECTIONS])
{
    long options = 0;
    Printed option = {0};
    bool has_tolerance = false;
    if (!next_count(scanner, "the number of options", MOST_OPTIONS, &options))
        return false;
    for (int k = 1; k <= options - 2 * has_tolerance; k++) {
        if (!next_value(scanner, "an option", &option))
            return false;
        has_tolerance |= k == 2 && option.value == HAS_TOLERANCE;
    }
    for (Size *s = size; s < size + LISTED_SECTIONS; s++) {
        const char *given = "the number of values, which is all or none";
        if (!next_count(scanner, "the number of rows or columns", MAX_FILE_SIZE, &s->count) ||
            !next_count(scanner, given, s->count, &s->given))
            return false;
        if (s->given != 0 && s->given != s->count)
            return expected(scanner, given, false);
    }
    return !has_tolerance || next_value(scanner, "a tolerance", &option);
}

/* Rows without duals are listed all the same, since their count tells one model from another. Such
 * a count costs the file nothing, so it must be checked before it is believed. */
static bool read_values(Scanner *scanner, const Size size[LISTED_SECTIONS])
{
    enum { MOST_UNVALUED = 1 << 22 };
    if (size[LISTED_ROWS].given + size[LISTED_COLUMNS].given == 0)
        return true;
    for (ListedSection section = 0; section < LISTED_SECTIONS; section++) {
        const bool rows = section == LISTED_ROWS;
        if (size[section].count - size[section].given > MOST_UNVALUED)
            return expected(scanner, "fewer rows or columns without values", false);
        ListedItem item = minos_new_item();
        Printed *value = &item.value[rows ? LISTED_MARGINAL : LISTED_ACTIVITY];
        for (item.number = 1; item.number <= size[section].count; item.number++)
            if ((size[section].given > 0 &&
                 !next_value(scanner, rows ? "a dual" : "the value of a variable", value)) ||
                !minos_add_listed_item(scanner->listing, section, item, NO_WORD))
                return false;
    }
    return true;
}

/* Each hundred of solve_result_num is one kind of ending. The second is "solved, but doubtful". */
static bool read_result(Scanner *scanner)
{
    static const ListedStatus kinds[] = {LISTED_OPTIMAL,         LISTED_ERROR,
                                         LISTED_INFEASIBLE,      LISTED_UNBOUNDED,
                                         LISTED_ITERATION_LIMIT, LISTED_ERROR};
    enum { FAILURE = 5 };
    ListedProblem *problem = last_problem(scanner->listing);
    const Word word = scanner->line.word[2];
    const long code = minos_word_count(word);
    if (code == NOT_LISTED)
        return minos_word_is(word, "-1") || expected(scanner, "a result code", false);
    problem->status = kinds[code / 100 < FAILURE ? code / 100 : FAILURE];
    /* A solver that fails before its first step hands back the point that it was given. */
    problem->no_solution = code / 100 >= FAILURE && problem->iterations <= 0;
    return true;
}

/* "suffix kind count name-length table-length table-lines", the name, the table and the values. */
static bool read_suffix(Scanner *scanner)
{
    static const ListedState states[] = {LISTED_NO_STATE, LISTED_BASIC, LISTED_SUPERBASIC,
                                         LISTED_LOWER,    LISTED_UPPER, LISTED_FIXED,
                                         LISTED_FREE};
    const PrintLine *line = &scanner->line;
    const long kind = minos_word_count(line->word[1]), count = minos_word_count(line->word[2]),
               table_lines = minos_word_count(line->word[5]);
    if (kind == NOT_LISTED || count == NOT_LISTED || table_lines == NOT_LISTED)
        return expected(scanner, "the head of a suffix", false);
    if (!next_line(scanner, 1, "the name of a suffix"))
        return false;
    const bool has_states = minos_word_is(line->word[0], "SSTATUS") && kind % SUFFIX_KINDS <= 1;
    const ListedItems *items = &last_problem(scanner->listing)
                                    ->section[kind % SUFFIX_KINDS ? LISTED_ROWS : LISTED_COLUMNS];
    Card card;
    for (long k = 0; k < table_lines; k++)
        if (minos_next_card(scanner->file, &card) != CARD_READ)
            return expected(scanner, "the table of a suffix", true);
    for (long k = 0; k < count; k++) {
        if (!next_line(scanner, 2, "an index and the value of a suffix"))
            return false;
        const long index = minos_word_count(line->word[0]), state = minos_word_count(line->word[1]);
        if (!has_states || items->count == 0)
            continue;
        if (index == NOT_LISTED || index >= items->count)
            return expected(scanner, "the index of a row or column", false);
        if (state != NOT_LISTED && state < (long)(sizeof states / sizeof *states))
            items->item[index].state = states[state];
    }
    return true;
}

/* True if another .sol file follows this one. */
static bool read_tail(Scanner *scanner)
{
    const PrintLine *line = &scanner->line;
    while (minos_next_print_line(scanner)) {
        const bool suffix = line->count == 6 && minos_word_is(line->word[0], "SUFFIX");
        if (minos_word_number(line->word[0]).kind != PRINTED_NOTHING)
            return expected(scanner, "no more values than it has counted", false);
        if (!suffix && !is_result_line(line))
            return true;
        if (!(suffix ? read_suffix : read_result)(scanner))
            return false;
    }
    return false;
}

void minos_read_sol(Scanner *scanner)
{
    Size size[LISTED_SECTIONS] = {{0}};
    for (bool more = minos_next_print_line(scanner); more;)
        more = minos_add_listed_problem(scanner->listing, FORM_SOL) && read_message(scanner) &&
               read_sizes(scanner, size) && read_values(scanner, size) && read_tail(scanner);
}
