/* A printed listing or a SOLUTION file. Each line is known by its own shape, so page headers,
 * messages and the user's own output may come anywhere, and any part may be missing. */
#include "compat/listing_parts.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    Listing *listing;
    LogLayout layout;
    ListedSection section; /* of the last heading, or LISTED_SECTIONS */
    bool has_exit;         /* the last problem's EXIT line has been read */
    bool failed;
} Reader;

static ListedProblem *current(const Reader *reader)
{
    return &reader->listing->problem[reader->listing->count - 1];
}

static bool has_items(const ListedProblem *problem)
{
    return problem->section[LISTED_ROWS].count + problem->section[LISTED_COLUMNS].count > 0;
}

/* False for a problem that began only with a page header, or a line of the user's own report. */
static bool has_substance(const Reader *reader)
{
    const ListedProblem *problem = current(reader);
    bool headed = problem->status != LISTED_NO_STATUS || reader->listing->count == 1;
    return reader->has_exit || has_items(problem) || problem->step_count > 0 ||
           (headed && problem->objective.kind != PRINTED_NOTHING);
}

/* A fixed-point format gives every value the same decimals, so the finest stands for them all.
 * Such units are held negative until then. */
static void settle_units(ListedProblem *problem)
{
    for (int which = 0; which < LISTED_VALUES; which++) {
        double finest = 0.0;
        for (int pass = 0; pass < 2; pass++)
            for (int s = 0; s < LISTED_SECTIONS; s++)
                for (int k = 0; k < problem->section[s].count; k++) {
                    double *unit = &problem->section[s].item[k].value[which].unit;
                    if (pass == 0 && *unit < 0.0 && (finest == 0.0 || -*unit < finest))
                        finest = -*unit;
                    else if (pass == 1 && *unit <= 0.0)
                        *unit = finest;
                }
    }
}

static void begin_problem(Reader *reader)
{
    reader->failed |= !minos_add_listed_problem(reader->listing);
    reader->has_exit = false;
}

/* For a line that comes before the end of a run: it belongs to the next problem after an end. */
static ListedProblem *running_problem(Reader *reader)
{
    if (reader->has_exit || has_items(current(reader)))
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

/* If the line's words from k on are those of the phrase, the index after them; otherwise 0. */
static int after_phrase(const PrintLine *line, int k, const char *phrase)
{
    for (; *phrase; k++) {
        char pattern[24];
        int length = (int)strcspn(phrase, " ");
        snprintf(pattern, sizeof pattern, "%.*s", length, phrase);
        if (k >= line->count || !minos_word_is(line->word[k], pattern))
            return 0;
        phrase += length + (phrase[length] == ' ');
    }
    return k;
}

/* The word that follows the phrase anywhere on the line; of no length if there is none. */
static Word labelled(const PrintLine *line, const char *phrase)
{
    for (int k = 0; k < line->count; k++) {
        int next = after_phrase(line, k, phrase);
        if (next > 0 && next < line->count && minos_word_is(line->word[next], "="))
            next++;
        if (next > 0 && next < line->count)
            return line->word[next];
    }
    return (Word){"", 0};
}

static void take_count(const PrintLine *line, const char *phrase, long *count)
{
    long found = minos_word_count(labelled(line, phrase));
    if (found != NOT_LISTED)
        *count = found;
}

static Printed labelled_objective(const PrintLine *line)
{
    static const char *const labels[] = {"OBJECTIVE VALUE", "OBJ VALUE", "OBJECTIVE", "OBJ"};
    Printed value = {.kind = PRINTED_NOTHING};
    for (size_t k = 0; k < sizeof labels / sizeof *labels && value.kind == PRINTED_NOTHING; k++)
        value = minos_word_number(labelled(line, labels[k]));
    return value;
}

static void take_objective(const PrintLine *line, ListedProblem *problem)
{
    Printed value = labelled_objective(line);
    if (value.kind != PRINTED_NOTHING &&
        (value.kind != PRINTED_ASTERISKS || problem->objective.kind == PRINTED_NOTHING))
        problem->objective = value;
}

static void take_name(const PrintLine *line, int k, char *name)
{
    if (k < line->count && !after_phrase(line, k, "OBJECTIVE VALUE"))
        snprintf(name, LISTED_NAME_SIZE, "%.*s", line->word[k].length, line->word[k].text);
}

/* The status that STATE's words, or an EXIT message, stand for. */
static ListedStatus status_in(const PrintLine *line, int start)
{
    static const struct {
        const char *word;
        ListedStatus status;
    } words[] = {{"INFEASIBLE", LISTED_INFEASIBLE},
                 {"UNBOUNDED", LISTED_UNBOUNDED},
                 {"EXCESS", LISTED_ITERATION_LIMIT},
                 {"MANY", LISTED_ITERATION_LIMIT},
                 {"ERROR", LISTED_ERROR},
                 {"PROCEEDING", LISTED_ERROR}};
    if (after_phrase(line, start, "OPTIMAL"))
        return LISTED_OPTIMAL;
    for (int k = start; k < line->count; k++) {
        if (minos_word_has(line->word[k], "SUPERBASIC") || minos_word_is(line->word[k], "ERRORS"))
            break;
        for (size_t w = 0; w < sizeof words / sizeof *words; w++)
            if (minos_word_has(line->word[k], words[w].word) &&
                (!minos_word_is(line->word[k], "MANY") ||
                 (k + 1 < line->count && minos_word_has(line->word[k + 1], "ITERATIONS"))))
                return words[w].status;
    }
    return LISTED_NO_STATUS;
}

static void read_exit(Reader *reader, const PrintLine *line, int message)
{
    ListedStatus status = status_in(line, message);
    running_problem(reader)->status = status == LISTED_NO_STATUS ? LISTED_ERROR : status;
    reader->has_exit = true;
    reader->layout.known = false;
}

/* The lines between the EXIT and the solution. */
static void read_summary(const PrintLine *line, ListedProblem *problem)
{
    take_count(line, "OF ITERATIONS", &problem->iterations);
    take_count(line, "OF SUPERBASICS", &problem->superbasics);
    take_count(line, "TO CALCFG", &problem->evaluations);
    take_count(line, "TO FUNOBJ", &problem->evaluations);
    if (labelled(line, "OBJECTIVE VALUE").length > 0)
        take_objective(line, problem);
}

static void read_status(Reader *reader, const PrintLine *line, int words)
{
    ListedStatus status = status_in(line, words);
    if (status == LISTED_NO_STATUS)
        return;
    ListedProblem *problem = unprinted_problem(reader);
    problem->status = status;
    take_count(line, "ITERATION", &problem->iterations);
    take_count(line, "ITERATIONS", &problem->iterations);
    take_count(line, "SUPERBASICS", &problem->superbasics);
    take_objective(line, problem);
}

static bool read_section_heading(Reader *reader, const PrintLine *line, int start)
{
    Word first = line->word[start];
    bool alone = line->count == start + 1 || after_phrase(line, start + 1, "SECTION");
    if (!alone && !minos_word_is(first, "SECTION") && !minos_word_is(first, "NUMBER"))
        return false;
    for (int k = start; k < line->count; k++) {
        bool rows = minos_word_has(line->word[k], "ROW");
        if ((rows || minos_word_has(line->word[k], "COLUMN")) && line->word[k].length <= 10) {
            reader->section = rows ? LISTED_ROWS : LISTED_COLUMNS;
            reader->layout.known = false;
            return true;
        }
    }
    return false;
}

static void read_words(Reader *reader, const PrintLine *line)
{
    int start = minos_may_have_control(line), k;
    bool numbered = minos_word_count(line->word[0]) != NOT_LISTED;
    if (read_section_heading(reader, line, start))
        return;
    if ((k = after_phrase(line, start, "EXIT --")) || (k = after_phrase(line, start, "EXIT -"))) {
        read_exit(reader, line, k);
    } else if (numbered && (k = after_phrase(line, 1, "NAME")) &&
               line->word[0].text != line->card.text) {
        take_name(line, k, running_problem(reader)->name); /* the listed MPS card */
    } else if ((k = after_phrase(line, start, "NAME")) ||
               (k = after_phrase(line, start, "PROBLEM NAME"))) {
        take_name(line, k, unprinted_problem(reader)->name);
        take_objective(line, current(reader));
    } else if ((k = after_phrase(line, start, "STATUS")) ||
               (k = after_phrase(line, start, "STATE"))) {
        read_status(reader, line, k);
    } else if (after_phrase(line, start, "OBJECTIVE VALUE") ||
               after_phrase(line, start, "OBJ VALUE")) {
        take_objective(line, unprinted_problem(reader));
    } else if (has_items(current(reader))) {
        return;
    } else if ((k = after_phrase(line, start, "RHS")) && k < line->count) {
        const char *name = line->word[k].text; /* which may hold blanks */
        snprintf(current(reader)->rhs_name, LISTED_NAME_SIZE, "%.*s",
                 (int)(line->card.text + line->card.length - name), name);
    } else if (reader->has_exit) {
        read_summary(line, current(reader));
    }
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

static void add_item(Reader *reader, SolutionLine *solution)
{
    Listing *listing = reader->listing;
    ListedItem *item = &solution->item;
    /* The first number counts the columns first and the second the rows, which tells a row from a
     * column when the heading is lost. */
    ListedSection section = reader->section;
    if (section == LISTED_SECTIONS)
        section = solution->mps_number != NOT_LISTED && item->number > solution->mps_number
                      ? LISTED_ROWS
                      : LISTED_COLUMNS;

    const ListedProblem *problem = current(reader);
    if (listing->count > 1 && !reader->has_exit && !has_items(problem) &&
        problem->step_count == 0 && carries_on(problem - 1, section, item->number))
        minos_drop_listed_problem(listing);
    else if (section == LISTED_ROWS && last_item(problem, LISTED_COLUMNS))
        begin_problem(reader);

    for (int which = 0; which < LISTED_VALUES; which++)
        if (solution->fixed_point[which])
            item->value[which].unit = -item->value[which].unit;
    reader->failed |=
        !minos_add_listed_item(listing, section, *item, solution->name.text, solution->name.length);
}

static bool is_overprint(const Reader *reader, const PrintLine *line, const SolutionLine *solution)
{
    if (line->card.text[0] != '+' || reader->section == LISTED_SECTIONS)
        return false;
    const ListedItem *last = last_item(current(reader), reader->section);
    return last && last->number == solution->item.number;
}

static bool read_item(Reader *reader, const PrintLine *line)
{
    SolutionLine solution;
    SolutionLineKind kind = minos_read_solution_line(line, &solution);
    bool in_section = reader->section != LISTED_SECTIONS;
    if (kind == DAMAGED_SOLUTION_LINE && in_section) {
        Word word = solution.damage;
        reader->failed = true;
        minos_listing_fault(reader->listing, line->card.number,
                            "in the solution line of %s, cannot read \"%s\"%s",
                            minos_excerpt(solution.name.text, solution.name.length).text,
                            minos_excerpt(word.text, word.length).text,
                            memchr(word.text, ',', word.length) ? " (a decimal comma?)" : "");
        return true;
    }
    if (kind != SOLUTION_LINE || !(in_section || solution.complete))
        return false;
    if (!is_overprint(reader, line, &solution))
        add_item(reader, &solution);
    return true;
}

static void read_line(Reader *reader, const PrintLine *line)
{
    ListedStep step;
    if (line->count == 0 || read_item(reader, line))
        return;
    if (minos_read_log_heading(line, &reader->layout))
        running_problem(reader);
    else if (minos_read_log_line(line, &reader->layout, &step))
        reader->failed |= !minos_add_listed_step(reader->listing, step);
    else
        read_words(reader, line);
}

bool minos_read_printout(CardFile *file, Listing *listing)
{
    Reader reader = {.listing = listing, .section = LISTED_SECTIONS};
    begin_problem(&reader);
    while (!reader.failed) {
        Card card;
        CardStatus status = minos_next_card(file, &card);
        if (status == CARD_ERROR)
            return minos_listing_fault(listing, file->number, "%s", file->error);
        if (status == CARD_END)
            break;
        PrintLine line;
        minos_split_print_line(card, &line);
        read_line(&reader, &line);
    }
    if (reader.failed)
        return false;
    if (!has_substance(&reader))
        minos_drop_listed_problem(listing);
    for (int k = 0; k < listing->count; k++)
        settle_units(&listing->problem[k]);
    return true;
}
