/* A listing or SOLUTION file of MINOS, or a solution printed by MPSX. Each line is known by its own
 * shape, so page headers, messages and the user's output may come anywhere, and any part may be
 * missing. */
#include "compat/listing/parts.h"

enum { MPSX_DECIMALS = 5, OBJECTIVE_WIDTH = 15 };

typedef struct {
    Scanner *scanner;
    Listing *listing;
    const PrintLine *line;
    LogLayout layout;
    ListedSection section; /* of the last heading, or LISTED_SECTIONS */
    bool mpsx;
    bool in_ranging;     /* MPSX's RANGE report, whose lines look like those of a solution */
    bool in_study;       /* a table of ranges, a conflict or the results of a sweep */
    bool after_cut_line; /* the line before was a solution line without all its values */
    Signs banner;        /* what the program's banner implies */
    struct {
        bool has_exit;
        bool sure_objective; /* it stood on one of the solver's own lines */
        bool has_cut_lines, has_whole_lines;
        int figures; /* the count of those notes at its start */
    } run;           /* the last problem */
} Reader;

static ListedProblem *current(const Reader *reader)
{
    return last_problem(reader->listing);
}

/* False for a problem that began only with a page header, or a line of the user's own report. */
static bool has_substance(const Reader *reader)
{
    const ListedProblem *problem = current(reader);
    bool headed = problem->status != LISTED_NO_STATUS || reader->listing->count == 1;
    return reader->run.has_exit || has_items(problem) || problem->step_count > 0 ||
           (headed && problem->objective.kind != PRINTED_NOTHING);
}

static void begin_problem(Reader *reader)
{
    minos_add_listed_problem(reader->listing, reader->mpsx ? FORM_MPSX : FORM_MINOS);
    memset(&reader->run, 0, sizeof reader->run);
    reader->run.figures = reader->listing->notes[NOTE_FIGURE].count;
}

/* For a line that comes before the end of a run: it belongs to the next problem after an end. */
static ListedProblem *running_problem(Reader *reader)
{
    if (reader->run.has_exit || has_items(current(reader)))
        begin_problem(reader);
    reader->section = LISTED_SECTIONS;
    return current(reader);
}

/* For a line that comes before a solution. */
static ListedProblem *unprinted_problem(Reader *reader)
{
    if (has_items(current(reader)))
        begin_problem(reader);
    return current(reader);
}

static void set_form(Reader *reader, bool mpsx)
{
    reader->mpsx = mpsx;
    if (!has_items(current(reader)))
        current(reader)->form = mpsx ? FORM_MPSX : FORM_MINOS;
}

/* The objective is printed more than once. The finest is kept, and any that contradicts it. */
static void set_objective(Reader *reader, Printed value, bool sure)
{
    ListedProblem *problem = current(reader);
    const Printed known = problem->objective;
    if (value.kind == PRINTED_NOTHING || (reader->run.sure_objective && !sure) ||
        (value.kind == PRINTED_ASTERISKS && known.kind != PRINTED_NOTHING))
        return;
    if (reader->run.sure_objective && known.kind == PRINTED_NUMBER) {
        const bool same = are_one_number(value, known);
        if (same && value.unit > known.unit)
            return;
        if (!same && problem->status <= LISTED_OPTIMAL) /* else one may be the infeasibility */
            problem->other_objective = known;
    }
    problem->objective = value;
    reader->run.sure_objective = sure;
}

static int objective_word(const PrintLine *line)
{
    const int k = minos_after_label(line, "OBJECTIVE VALUE");
    return k > 0 ? k : minos_after_label(line, "OBJ VALUE");
}

/* Whether the line ends with what can only be the objective, or the sum of infeasibilities. */
static bool ends_with_long_number(const PrintLine *line)
{
    int length = 0;
    bool point = false;
    for (int k = line->count - 1; k > 0 && minos_looks_numeric(line->word[k]); k--) {
        length += line->word[k].length;
        point |= minos_word_has(line->word[k], ".");
        if (gap_between(line->word[k - 1], line->word[k]) > 1)
            break;
    }
    return point && length >= OBJECTIVE_WIDTH;
}

/* For one of the solver's lines that may hold the objective. */
static void take_objective(Reader *reader)
{
    const PrintLine *line = reader->line;
    int k = objective_word(line);
    for (int label = 1; k == 0 && label + 1 < line->count; label++)
        if ((minos_word_is(line->word[label], "OBJECTIVE") ||
             minos_word_is(line->word[label], "OBJ")) &&
            minos_looks_numeric(line->word[label + 1]))
            k = label + 1;
    if (k > 0) {
        set_objective(reader, minos_read_labelled(reader->scanner, k, 0), true);
    } else if (ends_with_long_number(line) && !says(line, "INFEAS")) {
        minos_note_doubt(reader->scanner, "its number has no label that is known");
    }
}

/* A line that starts with the label may be the user's own, or name an objective row VALUE. */
static bool read_bare_objective(Reader *reader, int k)
{
    const PrintLine *line = reader->line;
    if (k >= line->count || !minos_looks_numeric(line->word[k]) ||
        minos_after_label(line, "ENTRIES"))
        return false;
    unprinted_problem(reader);
    set_objective(reader, minos_read_labelled(reader->scanner, k, 0), false);
    return true;
}

static void read_exit(Reader *reader, int message)
{
    const ListedStatus status = minos_status_in(reader->line, message);
    running_problem(reader)->status = status == LISTED_NO_STATUS ? LISTED_ERROR : status;
    set_form(reader, false);
    reader->run.has_exit = true;
    reader->layout.known = false;
    minos_keep_notes(reader->listing, NOTE_FIGURE, reader->run.figures); /* data, not results */
}

/* The lines between the EXIT and the solution. */
static bool read_summary(Reader *reader)
{
    const PrintLine *line = reader->line;
    ListedProblem *problem = current(reader);
    minos_take_count(line, "OF ITERATIONS", &problem->iterations);
    minos_take_count(line, "OF SUPERBASICS", &problem->superbasics);
    minos_take_count(line, "OF EVALUATIONS", &problem->evaluations);
    minos_take_count(line, "TO CALCFG", &problem->evaluations);
    minos_take_count(line, "TO FUNOBJ", &problem->evaluations);
    if (!minos_after_label(line, "OF ITERATIONS"))
        return false;
    take_objective(reader);
    return true;
}

static bool read_status(Reader *reader, int words)
{
    const PrintLine *line = reader->line;
    const ListedStatus status = minos_status_in(line, words);
    if (status == LISTED_NO_STATUS) {
        if (!minos_after_label(line, "ITERATION") || reader->run.has_exit)
            return false;
        minos_note_doubt(reader->scanner, "its status is not known");
        return true;
    }
    ListedProblem *problem = unprinted_problem(reader);
    if (reader->run.has_exit && problem->status != status && problem->status != LISTED_ERROR &&
        status != LISTED_ERROR)
        minos_note_doubt(reader->scanner, "its status is not that of the EXIT line");
    problem->status = status;
    minos_take_count(line, "ITERATION", &problem->iterations);
    minos_take_count(line, "ITERATIONS", &problem->iterations);
    minos_take_count(line, "SUPERBASICS", &problem->superbasics);
    take_objective(reader);
    return true;
}

static bool read_section_heading(Reader *reader, int start)
{
    const PrintLine *line = reader->line;
    const Word first = line->word[start];
    const bool alone = line->count == start + 1 || minos_after_phrase(line, start + 1, "SECTION");
    const bool titled = minos_word_is(first, "SECTION");
    if (!alone && !titled && !minos_word_is(first, "NUMBER"))
        return false;
    for (int k = start; k < line->count; k++) {
        const bool rows = minos_word_has(line->word[k], "ROW");
        if ((rows || minos_word_has(line->word[k], "COLUMN")) && line->word[k].length <= 10) {
            reader->section = rows ? LISTED_ROWS : LISTED_COLUMNS;
            reader->layout.known = false;
            current(reader)->has_headings |= titled;
            if (titled)
                reader->in_ranging = minos_after_label(line, "LEVEL");
            if (minos_after_label(line, "..INPUT COST.."))
                current(reader)->form = FORM_MPSX;
            return true;
        }
    }
    return false;
}

/* The head of an MPSX solution: SOLUTION (OPTIMAL), the iteration, FUNCTIONAL and RESTRAINTS. */
static bool read_mpsx_head(Reader *reader, int start)
{
    const PrintLine *line = reader->line;
    int k = minos_after_phrase(line, start, "SOLUTION");
    if (k > 0 && k == line->count - 1 && line->word[k].text[0] == '(') {
        if (current(reader)->status != LISTED_NO_STATUS)
            begin_problem(reader);
        const ListedStatus status = minos_status_in(line, k);
        running_problem(reader)->status = minos_word_is(line->word[k], "(OPTIMAL)") ? LISTED_OPTIMAL
                                          : status == LISTED_NO_STATUS              ? LISTED_ERROR
                                                                                    : status;
        reader->in_ranging = false;
        minos_keep_notes(reader->listing, NOTE_FIGURE, reader->run.figures);
    } else if ((k = minos_after_phrase(line, start, "FUNCTIONAL")) && k < line->count &&
               minos_looks_numeric(line->word[k])) {
        if (reader->in_ranging || minos_after_label(line, "PAGE"))
            return false;
        unprinted_problem(reader);
        set_objective(reader, minos_read_labelled(reader->scanner, k, MPSX_DECIMALS), true);
    } else {
        if (reader->mpsx && !has_items(current(reader)))
            minos_take_count(line, "ITERATION NUMBER", &current(reader)->iterations);
        return false;
    }
    set_form(reader, true);
    return true;
}

/* What bears on the signs of the duals. */
static bool read_conventions(Reader *reader, int start)
{
    const PrintLine *line = reader->line;
    if (minos_after_phrase(line, start, "M I N O S"))
        reader->banner = minos_after_label(line, "(INDEPENDENT")  ? SIGNS_CURRENT
                         : minos_after_label(line, "VERSION 3.3") ? SIGNS_LIKELY_OF_1977
                                                                  : SIGNS_UNTOLD;
    if (!minos_after_phrase(line, start, "OBJECTIVE"))
        return false;
    const bool maximized =
        minos_after_label(line, "(MAX)") || minos_after_label(line, "ENTRIES MAXIMIZE");
    if (!maximized && !minos_after_label(line, "(MIN)") &&
        !minos_after_label(line, "ENTRIES MINIMIZE"))
        return false;
    if (minos_after_label(line, "ENTRIES"))
        running_problem(reader); /* The line is part of the account of the input. */
    current(reader)->maximized = maximized;
    current(reader)->sense_told = true;
    current(reader)->signs_turned = minos_after_label(line, "SIGNS 1977");
    return true;
}

static void read_name(Reader *reader, ListedProblem *problem, int k)
{
    if (k < reader->line->count && !minos_after_phrase(reader->line, k, "OBJECTIVE VALUE"))
        minos_take_name(reader->line->word[k], problem->name);
}

static bool read_words(Reader *reader)
{
    const PrintLine *line = reader->line;
    int start = minos_may_have_control(line), k;
    const bool numbered = minos_word_count(line->word[0]) != NOT_LISTED;
    if (read_section_heading(reader, start) || read_conventions(reader, start) ||
        read_mpsx_head(reader, start))
        return true;
    if ((k = minos_after_phrase(line, start, "EXIT --")) ||
        (k = minos_after_phrase(line, start, "EXIT -"))) {
        read_exit(reader, k);
    } else if (numbered && (k = minos_after_phrase(line, 1, "NAME")) &&
               line->word[0].text != line->card.text) {
        read_name(reader, running_problem(reader), k); /* the listed MPS card */
    } else if ((k = minos_after_phrase(line, start, "NAME")) ||
               (k = minos_after_phrase(line, start, "PROBLEM NAME"))) {
        read_name(reader, unprinted_problem(reader), k);
        take_objective(reader);
    } else if ((k = minos_after_phrase(line, start, "STATUS")) ||
               (k = minos_after_phrase(line, start, "STATE"))) {
        return read_status(reader, k);
    } else if (minos_after_phrase(line, start, "OBJECTIVE VALUE") ||
               minos_after_phrase(line, start, "OBJ VALUE")) {
        return read_bare_objective(reader, objective_word(line));
    } else if (has_items(current(reader))) {
        return false;
    } else if ((k = minos_after_phrase(line, start, "RHS")) && k < line->count) {
        minos_take_name(span_of(line->word[k], line->word[line->count - 1]),
                        current(reader)->rhs_name);
    } else if (!read_summary(reader)) {
        if (!objective_word(line) || !ends_with_long_number(line))
            return false;
        take_objective(reader); /* on a line whose first label is lost */
    }
    return true;
}

static const ListedItem *last_item(const ListedProblem *problem, ListedSection section)
{
    const ListedItems *items = &problem->section[section];
    return items->count > 0 ? &items->item[items->count - 1] : NULL;
}

/* True if the item carries on a solution that a page header seemed to end. */
static bool carries_on(const ListedProblem *problem, ListedSection section, long number)
{
    const ListedItem *last = last_item(problem, section);
    if (section == LISTED_ROWS && last_item(problem, LISTED_COLUMNS))
        return false;
    return last ? number > last->number : has_items(problem);
}

/* The first number counts the columns first and the second the rows, which tells a row from a
 * column when the heading is lost. */
static ListedSection section_of(const Reader *reader, const ListedItem *item)
{
    const bool numbered = item->number != NOT_LISTED && item->mps_number != NOT_LISTED;
    if (numbered && item->number != item->mps_number)
        return item->number > item->mps_number ? LISTED_ROWS : LISTED_COLUMNS;
    return reader->section == LISTED_SECTIONS ? LISTED_COLUMNS : reader->section;
}

/* A line with fewer values than its neighbours has lost one, and nothing shows which. */
static bool is_out_of_step(Reader *reader, const SolutionLine *solution)
{
    const bool odd = solution->complete ? reader->run.has_cut_lines : reader->run.has_whole_lines;
    *(solution->complete ? &reader->run.has_whole_lines : &reader->run.has_cut_lines) = true;
    if (odd)
        minos_note_doubt(reader->scanner, solution->complete
                                              ? "a line above it has lost some of its five values"
                                              : "it has lost some of its five values");
    reader->run.has_cut_lines &= !odd;
    return odd && !solution->complete;
}

static void add_item(Reader *reader, const SolutionLine *solution)
{
    Listing *listing = reader->listing;
    const ListedItem *item = &solution->item;
    const ListedSection section = section_of(reader, item);
    const ListedProblem *problem = current(reader);
    if (listing->count > 1 && !reader->run.has_exit && !has_items(problem) &&
        problem->step_count == 0 && carries_on(problem - 1, section, item->number)) {
        const ListedItem *last = last_item(problem - 1, section);
        reader->run.has_whole_lines = last && last->value[LISTED_MARGINAL].kind != PRINTED_NOTHING;
        reader->run.has_cut_lines = last && !reader->run.has_whole_lines;
        minos_drop_listed_problem(listing);
    } else if (section == LISTED_ROWS && last_item(problem, LISTED_COLUMNS)) {
        begin_problem(reader);
    }
    if (solution->trailing_sign && item->mps_number == NOT_LISTED)
        current(reader)->form = FORM_MPSX;
    if (!is_out_of_step(reader, solution))
        minos_add_listed_item(listing, section, *item, solution->name);
}

static bool is_overprint(const Reader *reader, const SolutionLine *solution)
{
    if (reader->line->card.text[0] != '+' || reader->section == LISTED_SECTIONS)
        return false;
    const ListedItem *last = last_item(current(reader), reader->section);
    return last && last->number == solution->item.number;
}

/* The right-hand side is the last column, and a report of the user's may follow it. */
static bool ends_solution(const Reader *reader, const SolutionLine *solution)
{
    return solution->item.state == LISTED_FIXED &&
           solution->item.value[LISTED_ACTIVITY].value == -1.0 &&
           (minos_word_is(solution->name, "RHS") ||
            minos_word_is(solution->name, current(reader)->rhs_name));
}

static bool read_item(Reader *reader)
{
    const SolutionContext context = {reader->section != LISTED_SECTIONS,
                                     current(reader)->form == FORM_MPSX};
    SolutionLine solution;
    if (!minos_read_solution_line(reader->scanner, context, &solution))
        return false;
    if (!is_overprint(reader, &solution))
        add_item(reader, &solution);
    reader->after_cut_line = !solution.complete;
    if (solution.complete && ends_solution(reader, &solution))
        reader->section = LISTED_SECTIONS;
    return true;
}

/* A second solve or a cycle may follow a solution without the cards that begin a problem. Its
 * messages and tables must not be taken for damaged lines of that solution. */
static bool begins_solve(const PrintLine *line)
{
    static const char *const openings[] = {"START OF CYCLE", "MATRIX STATISTICS", "INITIAL BASIS",
                                           "MAJOR MINOR", "CRASH OPTION"};
    const int start = minos_may_have_control(line);
    for (size_t k = 0; k < sizeof openings / sizeof *openings; k++)
        if (minos_after_phrase(line, start, openings[k]))
            return true;
    if (line->count == start + 1)
        return minos_word_is(line->word[start], "ITERATIONS") ||
               minos_word_is(line->word[start], "SCALING");
    return minos_after_phrase(line, start, "ITN") && minos_after_phrase(line, start + 2, "--");
}

/* The tables of a study stand between two headings, of which the second may be on a lost page. */
static bool belongs_to_study(Reader *reader)
{
    const PrintLine *line = reader->line;
    const int k = minos_after_phrase(line, minos_may_have_control(line), "STUDY --");
    if (k > 0)
        reader->in_study = minos_after_phrase(line, k, "TABLE");
    else if (reader->in_study)
        reader->in_study = !begins_solve(line) && !minos_after_label(line, "EXIT --");
    return k > 0 || reader->in_study;
}

static void read_line(Reader *reader)
{
    Scanner *scanner = reader->scanner;
    const PrintLine *line = reader->line;
    const bool after_cut_line = reader->after_cut_line;
    reader->after_cut_line = false;
    ListedStep step;
    if (minos_after_phrase(line, minos_may_have_control(line), "XXX") || belongs_to_study(reader) ||
        (!reader->in_ranging && read_item(reader)))
        return;
    if (begins_solve(line)) {
        reader->section = LISTED_SECTIONS;
    } else if (minos_read_log_heading(line, &reader->layout)) {
        running_problem(reader);
    } else if (minos_read_log_line(line, &reader->layout, &step)) {
        minos_add_listed_step(reader->listing, step);
    } else if (reader->in_ranging ||
               !minos_doubt_solution_line(scanner, reader->section != LISTED_SECTIONS,
                                          after_cut_line)) {
        minos_mend_labels(scanner, MOST_WORDS);
        if (line->count == 0)
            return;
        if (minos_is_gams_result(line) || minos_is_ampl_display(line))
            minos_note_doubt(scanner, "it is not in the form of the rest of the file");
        else if (!read_words(reader))
            minos_pass_over(scanner);
    }
}

typedef struct {
    int length, words, last_word;
} LineShape;

static LineShape shape_of(const PrintLine *line)
{
    return (LineShape){line->card.length, line->count, line->word[line->count - 1].length};
}

/* A last line with no line end is whole if it ends in an exponent, or is as long as the one before.
 */
static bool is_cut_short(const Scanner *scanner, LineShape shape, LineShape before)
{
    const Word last = scanner->line.word[shape.words - 1];
    const bool has_exponent = last.length > 4 && strchr("EeDd", last.text[last.length - 4]);
    return scanner->file->lacks_line_end && scanner->file->next >= scanner->file->size &&
           minos_looks_numeric(last) && !has_exponent && shape.length != before.length &&
           (shape.words != before.words || shape.last_word < before.last_word);
}

void minos_read_printout(Scanner *scanner)
{
    Listing *listing = scanner->listing;
    Reader reader = {
        .scanner = scanner, .listing = listing, .line = &scanner->line, .section = LISTED_SECTIONS};
    begin_problem(&reader);
    for (LineShape before = {0}; minos_next_print_line(scanner);) {
        const LineShape shape = shape_of(&scanner->line);
        if (is_cut_short(scanner, shape, before))
            minos_note_doubt(scanner, "the file seems to end within its last number");
        else
            read_line(&reader);
        before = shape;
    }
    if (listing->failed)
        return;
    if (!has_substance(&reader))
        minos_drop_listed_problem(listing);
    for (ListedProblem *problem = listing->problem; problem < listing->problem + listing->count;
         problem++) {
        minos_settle_units(problem);
        minos_settle_signs(problem, problem->signs_turned ? SIGNS_OF_1977 : reader.banner);
    }
}
