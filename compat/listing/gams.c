/* A GAMS listing: each solve's summary, its solution report, and the displays that follow it. */
#include "compat/listing/entries.h"

#include <math.h>

enum { REPORT_VALUES = 4, OBJECTIVE_DECIMALS = 4 };

typedef struct {
    Scanner *scanner;
    Listing *listing;
    const PrintLine *line;
    Entries entries;
    GamsDisplay display;
    char entity[LISTED_NAME_SIZE]; /* whose block of the report is open, or empty */
    ListedSection section;
    int width;        /* the values to a line: one fewer if the solver gave no marginals */
    bool in_table;    /* the block's heading has been read */
    bool shows_slack; /* an equation's second value is its slack: OPTION SOLSLACK */
    int header_lines; /* that may still follow the start of a page */
    struct {
        bool summarized, reported;
        GamsEnding ending;
        char objective[LISTED_NAME_SIZE]; /* the variable */
        int notes[NOTE_KINDS];            /* their counts before it */
    } solve;
} Reader;

static bool is_rule(Word word, char c)
{
    for (int k = 0; k < word.length; k++)
        if (word.text[k] != c)
            return false;
    return word.length >= 2;
}

static int first_word(const PrintLine *line)
{
    return minos_may_have_control(line);
}

static bool begins_block(const PrintLine *line, int k)
{
    return k + 1 < line->count &&
           (minos_word_is(line->word[k], "VAR") || minos_word_is(line->word[k], "EQU"));
}

bool minos_is_gams_result(const PrintLine *line)
{
    const int k = first_word(line);
    if (is_rule(line->word[k], '*'))
        return minos_after_phrase(line, k + 1, "MODEL STATUS") ||
               minos_after_phrase(line, k + 1, "OBJECTIVE VALUE");
    return is_rule(line->word[k], '-') &&
           (begins_block(line, k + 1) || minos_after_phrase(line, k + 1, "VARIABLE") ||
            minos_after_phrase(line, k + 2, "VARIABLE"));
}

static void finish_solve(Reader *reader)
{
    ListedProblem *problem = last_problem(reader->listing);
    problem->selected = !reader->solve.reported;
    minos_settle_entries(reader->listing, &reader->entries);
    const GamsEnding ending = reader->solve.ending;
    problem->no_solution = ending.failed || (ending.infeasible && !has_items(problem));
    if (ending.failed && problem->status <= LISTED_OPTIMAL)
        problem->status = LISTED_ERROR;
    const ListedItems *columns = &problem->section[LISTED_COLUMNS];
    for (int k = 0; k < columns->count; k++) {
        ListedItem *item = &columns->item[k];
        const bool named = minos_misread_letters(word_of(item->name), reader->solve.objective) == 0;
        const Printed level = item->value[LISTED_ACTIVITY];
        if (named && problem->objective.kind == PRINTED_NOTHING)
            problem->objective = level;
        item->may_be_objective =
            (named || (!reader->solve.objective[0] && !strchr(item->name, '['))) &&
            are_one_number(level, problem->objective);
    }
}

/* What follows is not yet part of any solve. */
static void leave_solve(Reader *reader)
{
    if (!reader->solve.summarized && !reader->solve.reported)
        return;
    finish_solve(reader);
    minos_add_listed_problem(reader->listing, FORM_GAMS);
    memset(&reader->solve, 0, sizeof reader->solve);
    for (int kind = 0; kind < NOTE_KINDS; kind++)
        reader->solve.notes[kind] = reader->listing->notes[kind].count;
}

/* What a job prints before its first solve is its source and its data. */
static void begin_solve(Reader *reader)
{
    leave_solve(reader);
    minos_drop_entries(&reader->entries);
    minos_keep_notes(reader->listing, NOTE_FIGURE, reader->solve.notes[NOTE_FIGURE]);
    minos_keep_notes(reader->listing, NOTE_DOUBT, reader->solve.notes[NOTE_DOUBT]);
    reader->solve.summarized = true;
    reader->width = REPORT_VALUES;
}

/* A line that starts with asterisks. */
static void read_verdict(Reader *reader, int start)
{
    const PrintLine *line = reader->line;
    const int solver = minos_after_phrase(line, start, "SOLVER STATUS"),
              model = minos_after_phrase(line, start, "MODEL STATUS"),
              objective = minos_after_phrase(line, start, "OBJECTIVE VALUE");
    const ListedProblem *known = last_problem(reader->listing);
    if ((solver || model || objective) &&
        (!reader->solve.summarized || reader->solve.reported ||
         known->objective.kind != PRINTED_NOTHING || (!objective && known->status) ||
         (solver && reader->solve.ending.failed)))
        begin_solve(reader);
    if (minos_after_phrase(line, start, "SOLVE") &&
        (minos_after_label(line, "ABORTED,") || minos_after_label(line, "ABORTED"))) {
        begin_solve(reader);
        reader->solve.ending.failed = true;
    }
    ListedProblem *problem = last_problem(reader->listing);
    if (solver > 0 && solver < line->count) {
        minos_read_gams_solver_status(line, solver, &reader->solve.ending);
    } else if (model > 0 && model < line->count) {
        problem->status = minos_read_gams_model_status(line, model, &reader->solve.ending);
    } else if (objective > 0 && !minos_after_phrase(line, objective, "NA")) {
        problem->objective = minos_read_labelled(reader->scanner, objective, OBJECTIVE_DECIMALS);
    } else if (!objective && minos_word_has(line->word[line->count - 1], ".") &&
               minos_looks_numeric(line->word[line->count - 1]) && reader->solve.summarized &&
               problem->objective.kind == PRINTED_NOTHING) {
        minos_note_doubt(reader->scanner, "its number has no label that is known");
    }
}

static bool is_flag(Word word)
{
    return minos_word_is(word, "INFES") || minos_word_is(word, "NOPT") ||
           minos_word_is(word, "UNBND") || minos_word_is(word, "REDEF") ||
           minos_word_is(word, "REDIR");
}

static bool is_report_value(Word word)
{
    const Figure figure = minos_figure_of(word);
    const PrintedKind kind = minos_figure_value(&figure).kind;
    return minos_word_is(word, "EPS") || kind == PRINTED_NOT_FINITE ||
           minos_misread_letters((Word){word.text + 1, word.length - 1}, "INF") == 0 ||
           (kind == PRINTED_NUMBER && minos_word_has(word, "."));
}

static int count_values(const PrintLine *line, int first)
{
    int count = 0;
    for (int k = first; k < line->count; k++)
        count += is_report_value(line->word[k]) ||
                 (minos_looks_numeric(line->word[k]) && minos_word_has(line->word[k], "."));
    return count;
}

/* The values of a report stand well apart, so one blank within what has their decimals is a split.
 */
static void join_split_values(PrintLine *line, int width)
{
    int wide_gaps = 0, count = 0;
    for (int k = 1; k < line->count; k++)
        wide_gaps += gap_between(line->word[k - 1], line->word[k]) > 1;
    for (int k = 0; k < line->count; k++) {
        const Word word = line->word[k];
        Word *last = count > 1 && wide_gaps >= width - 1 ? &line->word[count - 1] : NULL;
        if (last && gap_between(*last, word) == 1 && minos_has_gams_decimals(span_of(*last, word)))
            *last = span_of(*last, word);
        else
            line->word[count++] = word;
    }
    line->count = count;
}

/* The lower bound, level, upper bound and marginal, from word k. */
static void read_values(Reader *reader, const char *name, int k, bool scalar)
{
    Scanner *scanner = reader->scanner;
    const Word *word = &reader->line->word[k];
    for (int v = 0; v < reader->width; v++)
        if (k + v >= reader->line->count || !is_report_value(word[v])) {
            if (k + v < reader->line->count)
                minos_doubt_word(scanner, word[v]);
            else
                minos_note_doubt(scanner, reader->width == REPORT_VALUES
                                              ? "it has lost some of its four values"
                                              : "it has lost some of its three values");
            return;
        }
    const Printed lower = minos_gams_number(scanner, word[0]);
    const Printed level = minos_gams_number(scanner, word[1]);
    const Printed upper = minos_gams_number(scanner, word[2]);
    const Printed marginal =
        reader->width == REPORT_VALUES ? minos_gams_number(scanner, word[3]) : (Printed){0};
    const bool row = reader->section == LISTED_ROWS;
    Entry entry = {.section = reader->section};
    entry.may_be_objective = row && scalar && lower.kind == PRINTED_NUMBER &&
                             upper.kind == PRINTED_NUMBER && lower.value == upper.value &&
                             fabs(marginal.value) == 1.0;
    const Printed value[LISTED_FIELDS] = {[LISTED_ACTIVITY] =
                                              row && reader->shows_slack ? (Printed){0} : level,
                                          [LISTED_MARGINAL] = marginal,
                                          [LISTED_LOWER_LIMIT] = lower,
                                          [LISTED_UPPER_LIMIT] = upper};
    for (entry.which = 0; entry.which < LISTED_FIELDS; entry.which++) {
        entry.value = value[entry.which];
        if (entry.value.kind != PRINTED_NOTHING)
            minos_add_entry(scanner, &reader->entries, name, entry);
    }
    reader->solve.reported = true;
}

/* "---- VAR X", with its values if it is a scalar, and else with its explanatory text. */
static void read_block_head(Reader *reader, int k)
{
    const PrintLine *line = reader->line;
    reader->section = minos_word_is(line->word[k], "EQU") ? LISTED_ROWS : LISTED_COLUMNS;
    minos_take_name(line->word[k + 1], reader->entity);
    reader->in_table = false;
    join_split_values(&reader->scanner->line, reader->width);
    if (k + 2 == line->count || count_values(line, k + 2) < 2 ||
        !(is_report_value(line->word[k + 2]) || minos_looks_numeric(line->word[k + 2]) ||
          count_values(line, k + 2) >= REPORT_VALUES - 1))
        return;
    const int rest = k + 2 + reader->width;
    if (rest < line->count && is_report_value(line->word[rest]))
        minos_note_doubt(reader->scanner, reader->width == REPORT_VALUES
                                              ? "it has more than four values"
                                              : "it has more than three values");
    else
        read_values(reader, reader->entity, k + 2, true);
    reader->entity[0] = '\0';
}

static bool has_unheaded_marginal(const Reader *reader, int first)
{
    const Word *word = reader->line->word;
    return reader->width < REPORT_VALUES && first > 1 && is_report_value(word[first - 1]) &&
           (gap_between(word[first - 2], word[first - 1]) > 1 || word[first - 1].length == 1);
}

/* A line of an open block: labels, the values, and perhaps a flag. */
static bool read_member(Reader *reader)
{
    const PrintLine *line = reader->line;
    if (count_values(line, 0) < 2)
        return false;
    join_split_values(&reader->scanner->line, reader->width);
    const int first = line->count - is_flag(line->word[line->count - 1]) - reader->width;
    if (!reader->in_table && is_report_value(line->word[0])) {
        read_values(reader, reader->entity, 0, true); /* below a name too long for its line */
    } else if (first < 1 || line->overflows || has_unheaded_marginal(reader, first)) {
        minos_note_doubt(reader->scanner, reader->width == REPORT_VALUES
                                              ? "it is not a label and four values"
                                              : "it is not a label and three values");
    } else {
        Word label[MOST_WORDS];
        const Word span = span_of((Word){line->card.text, 0}, line->word[first - 1]);
        const int count = minos_gams_labels(span, label);
        read_values(reader, minos_full_name(word_of(reader->entity), label, count).text, first,
                    false);
    }
    return true;
}

static bool read_heading(Reader *reader)
{
    const PrintLine *line = reader->line;
    int found = 0;
    static const char *const labels[] = {"LOWER", "LEVEL", "UPPER", "MARGINAL"};
    for (int k = 0; k < line->count && k <= REPORT_VALUES; k++)
        for (int v = 0; v < REPORT_VALUES; v++)
            found += minos_misread_letters(line->word[k], labels[v]) <= 1;
    const bool slack = minos_after_label(line, "SLACK");
    if (found + slack < REPORT_VALUES - 1)
        return false;
    const bool ends_at_upper = minos_misread_letters(line->word[line->count - 1], "UPPER") <= 1;
    reader->width = REPORT_VALUES - ends_at_upper;
    reader->shows_slack = slack;
    reader->in_table = true;
    return true;
}

static bool read_summary(Reader *reader, int start)
{
    const PrintLine *line = reader->line;
    int k = minos_after_phrase(line, start, "MODEL");
    const int objective = minos_after_label(line, "OBJECTIVE");
    const int direction = minos_after_label(line, "DIRECTION");
    ListedProblem *problem = last_problem(reader->listing);
    if (minos_after_phrase(line, start, "S O L V E")) {
        begin_solve(reader);
    } else if (k > 0 && objective == k + 2 && objective < line->count) {
        if (!reader->solve.summarized || problem->status)
            begin_solve(reader);
        minos_take_name(line->word[k], last_problem(reader->listing)->name);
        minos_take_name(line->word[objective], reader->solve.objective);
    } else if (k == line->count - 1 && k > 0 && reader->solve.summarized && !problem->status) {
        minos_take_name(line->word[k], problem->name); /* A square system has no objective. */
    } else if (minos_after_phrase(line, start, "TYPE") && direction > 0 &&
               direction < line->count) {
        problem->maximized = minos_misread_letters(line->word[direction], "MAXIMIZE") <= 1;
        problem->sense_told =
            problem->maximized || minos_misread_letters(line->word[direction], "MINIMIZE") <= 1;
    } else if (minos_after_phrase(line, start, "ITERATION COUNT, LIMIT")) {
        minos_take_count(line, "LIMIT", &problem->iterations);
    } else {
        return false;
    }
    return true;
}

/* A page starts with a line that ends in its number, the title, and the name of the part. */
static bool is_page_header(Reader *reader)
{
    const PrintLine *line = reader->line;
    const int page = minos_after_label(line, "PAGE");
    if (page > 2 && page >= line->count - 1) {
        reader->header_lines = 2;
        if (page < line->count && minos_word_is(line->word[page], "1"))
            leave_solve(reader); /* another job */
        return true;
    }
    const bool header = reader->header_lines > 0 && count_values(line, 0) == 0 &&
                        line->word[0].text <= line->card.text + 1;
    reader->header_lines = header ? reader->header_lines - 1 : 0;
    return header && !is_rule(line->word[0], '-') && !is_rule(line->word[0], '*');
}

/* The solver's log has many numbers to a line too, but with Fortran's exponents. */
static void pass_over(Reader *reader, bool dashes)
{
    const PrintLine *line = reader->line;
    const Word text = {line->card.text, line->card.length};
    if (count_values(line, 0) >= reader->width && !minos_word_has(text, "=") &&
        !minos_word_has(text, "E+0") &&
        (reader->solve.reported || dashes || is_report_value(line->word[line->count - 1])))
        minos_note_doubt(reader->scanner, "no heading says what its values belong to");
    else
        minos_pass_over(reader->scanner);
}

static void read_line(Reader *reader)
{
    Scanner *scanner = reader->scanner;
    const PrintLine *line = reader->line;
    const int start = first_word(line);
    const bool stars = is_rule(line->word[start], '*'), dashes = is_rule(line->word[start], '-');
    if (is_page_header(reader) || read_heading(reader))
        return;
    if (stars || dashes) {
        minos_mend_labels(scanner, stars ? MOST_WORDS
                                         : start + 2 +
                                               (start + 1 < line->count &&
                                                minos_looks_numeric(line->word[start + 1])));
        reader->entity[0] = '\0';
        reader->display.open = false;
    }
    if (stars) {
        read_verdict(reader, start + 1);
    } else if (dashes && begins_block(line, start + 1)) {
        read_block_head(reader, start + 1);
    } else if (read_summary(reader, start)) {
        reader->entity[0] = '\0';
        reader->display.open = false;
    } else if (begins_block(line, start) && reader->solve.summarized && !reader->display.open) {
        read_block_head(reader, start); /* as a new page repeats it */
    } else if (!(dashes && minos_begin_gams_display(scanner, &reader->display, &reader->entries)) &&
               !(reader->entity[0] && read_member(reader)) &&
               !minos_read_gams_display(scanner, &reader->display, &reader->entries)) {
        pass_over(reader, dashes);
    }
}

void minos_read_gams(Scanner *scanner)
{
    Reader reader = {.scanner = scanner,
                     .listing = scanner->listing,
                     .line = &scanner->line,
                     .width = REPORT_VALUES};
    if (!minos_add_listed_problem(scanner->listing, FORM_GAMS))
        return;
    while (minos_next_print_line(scanner))
        read_line(&reader);
    finish_solve(&reader);
    if (!reader.solve.summarized && !has_items(last_problem(scanner->listing)))
        minos_drop_listed_problem(scanner->listing);
}
