/* What the readers behind listing.h share. */
#ifndef MINOS_LISTING_PARTS_H
#define MINOS_LISTING_PARTS_H

#include "compat/listing.h"

#include <math.h>
#include <string.h>

/* words.c */

typedef struct {
    const char *text;
    int length;
} Word;

#define NO_WORD ((Word){"", 0})

enum { MOST_WORDS = 128, VALUE_WIDTH = 16 };

typedef struct {
    Card card;
    Word word[MOST_WORDS];
    int count;
    bool overflows; /* there were more words than these */
} PrintLine;

static inline Word word_of(const char *text)
{
    return (Word){text, (int)strlen(text)};
}

static inline Word span_of(Word first, Word last)
{
    return (Word){first.text, (int)(last.text - first.text) + last.length};
}

static inline int gap_between(Word left, Word right)
{
    return (int)(right.text - left.text) - left.length;
}

/* Splits at blanks, but keeps 1.0E 05 whole and leaves out carriage control that is no digit. */
void minos_split_print_line(Card card, PrintLine *line);

/* True if the first word is a 0 or 1 in column 1, and so may be carriage control. */
bool minos_may_have_control(const PrintLine *line);

/* Patterns and phrases are in upper case, and match in any. */
bool minos_word_is(Word word, const char *pattern);
bool minos_word_has(Word word, const char *pattern);

static inline bool ends_with(Word word, const char *tail)
{
    const int length = (int)strlen(tail);
    return word.length >= length &&
           minos_word_is((Word){word.text + word.length - length, length}, tail);
}

static inline bool says(const PrintLine *line, const char *words)
{
    return minos_word_has((Word){line->card.text, line->card.length}, words);
}

/* The index of the word after the phrase, which starts at word k; or 0 if it does not. */
int minos_after_phrase(const PrintLine *line, int k, const char *phrase);

/* The same for a phrase anywhere on the line, and past an = that follows it. */
int minos_after_label(const PrintLine *line, const char *phrase);

void minos_take_count(const PrintLine *line, const char *label, long *count);
void minos_take_name(Word word, char name[LISTED_NAME_SIZE]);
Word minos_trimmed(Word word);
long minos_word_count(Word word); /* an unsigned integer, or NOT_LISTED */
Printed minos_word_number(Word word);
ListedState minos_word_state(Word word);

/* The status that STATE's words, or the message of an ending, stand for. */
ListedStatus minos_status_in(const PrintLine *line, int start);

/* store.c. Whatever fails marks the listing, leaves the cause in it, and returns false or NULL. */

bool minos_listing_fault(Listing *listing, long card, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void *minos_listing_room(Listing *listing, void *array, int count, size_t size); /* for one more */
char *minos_listing_copy(Listing *listing, Word word); /* without the blanks around it */
ListedProblem *minos_add_listed_problem(Listing *listing, ListedForm form);
void minos_drop_listed_problem(Listing *listing);
void minos_drop_listed_items(ListedProblem *problem);

/* These add to the last problem. */
bool minos_add_listed_item(Listing *listing, ListedSection section, ListedItem item, Word name);
bool minos_add_listed_step(Listing *listing, ListedStep step);

void minos_add_note(Listing *listing, NoteKind kind, long card, Word text, Word about);
void minos_keep_notes(Listing *listing, NoteKind kind, int count); /* and forgets the later ones */

static inline ListedItem minos_new_item(void)
{
    return (ListedItem){.number = NOT_LISTED, .mps_number = NOT_LISTED};
}

static inline ListedProblem *last_problem(const Listing *listing)
{
    return &listing->problem[listing->count - 1];
}

/* Whether both can be printings of the same number. */
static inline bool are_one_number(Printed a, Printed b)
{
    return a.kind == PRINTED_NUMBER && b.kind == PRINTED_NUMBER &&
           fabs(a.value - b.value) <= 0.501 * (a.unit + b.unit);
}

/* The number, taken to have at least so many significant digits. */
static inline Printed with_digits(Printed value, int digits)
{
    if (value.kind == PRINTED_NUMBER)
        value.unit =
            value.value == 0.0
                ? 0.0
                : fmin(value.unit, pow(10.0, floor(log10(fabs(value.value))) + 1 - digits));
    return value;
}

/* glyphs.c: what a scanner makes of words and numbers. */

enum { MOST_FIGURE = 96 };

/* A number or NONE as it was meant: without blanks, and with digits for O and l. */
typedef struct {
    char text[MOST_FIGURE];
    int length;
    bool mended;
} Figure;

static inline Word figure_word(const Figure *figure)
{
    return (Word){figure->text, figure->length};
}

/* How many letters must have been misread, apart from those that look alike. Lengths must match. */
int minos_misread_letters(Word word, const char *pattern);

bool minos_looks_numeric(Word word);
Figure minos_figure_of(Word span);
Printed minos_figure_value(const Figure *figure); /* PRINTED_NOTHING if it is malformed */
long minos_figure_count(Word span);               /* an unsigned integer, or NOT_LISTED */

/* scan.c: the lines of a file, mended, and notes on them. */

typedef struct {
    CardFile *file;
    Listing *listing;
    PrintLine line; /* which points into text */
    int repairs;    /* the count of repairs before any was made to the line's words */
    char text[MAX_CARD_LENGTH];
} Scanner;

/* The next line that is not blank. False at the end, or once the listing has failed. */
bool minos_next_print_line(Scanner *scanner);

/* Restores the labels that the readers look for, in as many of the first words as given. */
void minos_mend_labels(Scanner *scanner, int words);

void minos_note_repair(Scanner *scanner, Word printed, Word meant);
void minos_note_doubt(Scanner *scanner, const char *why);
void minos_doubt_word(Scanner *scanner, Word word);

/* For a line that is no result of a known form. Its repairs are forgotten. If it gives a number for
 * a name, that is noted. */
void minos_pass_over(Scanner *scanner);

/* The number that a span of words spells, with a note if it was mended. */
Printed minos_read_figure(Scanner *scanner, Word span);

/* The number that starts at word k and may have been split. A word with just so many decimals is
 * whole. If there is none to be read, the line is noted as in doubt. */
Printed minos_read_labelled(Scanner *scanner, int k, int decimals);

/* fields.c: the five values of a solution line, and the number that may follow them. */

enum { VALUE_FIELDS = 5 };

typedef struct {
    Word span[VALUE_FIELDS + 1];
    int count;     /* of values: all five, or only the first on a line that was cut short */
    bool numbered; /* the last span is that number */
    bool exact;    /* all have SOLPRT's formats */
} Fields;

bool minos_find_fields(const PrintLine *line, int first, bool mpsx, Fields *fields);
bool minos_is_shorthand(Word word);

/* solution.c */

typedef struct {
    ListedItem item; /* but for its name, and for what minos_settle_units decides */
    Word name;
    bool complete;      /* all five values were there */
    bool exact;         /* in SOLPRT's formats */
    bool trailing_sign; /* as only MPSX prints it */
} SolutionLine;

typedef struct {
    bool in_section, mpsx;
} SolutionContext;

bool minos_read_solution_line(Scanner *scanner, SolutionContext context, SolutionLine *solution);

/* For a line that could not be read so: if it resembles a solution line, notes it as in doubt. */
bool minos_doubt_solution_line(Scanner *scanner, bool in_section, bool after_cut_line);

/* settle.c: what can be decided only when the whole of a problem has been read. */

typedef enum { SIGNS_UNTOLD, SIGNS_CURRENT, SIGNS_OF_1977, SIGNS_LIKELY_OF_1977 } Signs;

void minos_settle_units(ListedProblem *problem);
void minos_settle_failure(ListedProblem *problem);
void minos_settle_signs(ListedProblem *problem, Signs told);

/* log.c */

typedef enum { LOG_ITN, LOG_PHASE, LOG_IN, LOG_OUT, LOG_NINF, LOG_OBJECTIVE, LOG_FIELDS } LogField;

/* Where the last heading put each field: which word it is, and its first and last columns. */
typedef struct {
    bool known;
    struct {
        int word, first, last;
    } field[LOG_FIELDS];
} LogLayout;

bool minos_read_log_heading(const PrintLine *line, LogLayout *layout);
bool minos_read_log_line(const PrintLine *line, const LogLayout *layout, ListedStep *step);

/* The readers of each form, and the lines by which the forms are told. */

void minos_read_printout(Scanner *scanner); /* of MINOS or MPSX */
void minos_read_gams(Scanner *scanner);
void minos_read_ampl(Scanner *scanner);
void minos_read_sol(Scanner *scanner);
bool minos_is_sol_mark(const Scanner *scanner);
bool minos_is_gams_result(const PrintLine *line);
bool minos_is_ampl_display(const PrintLine *line);

/* ampl_message.c */

int minos_ampl_message(const PrintLine *line); /* the word at which it starts, or 0 */

/* How a solve ended, if the line shows that it never reached a solver's message. */
ListedStatus minos_ampl_refusal(const PrintLine *line);

/* Takes the iterations and the objective from a line of a solver's message, if it has them. */
bool minos_read_ampl_figures(Scanner *scanner, bool first_line);

/* json.c */

bool minos_is_json(const CardFile *file);
bool minos_read_json_results(const CardFile *file, Listing *listing);

#endif
