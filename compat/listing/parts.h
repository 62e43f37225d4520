/* What the readers behind listing.h share. */
#ifndef MINOS_LISTING_PARTS_H
#define MINOS_LISTING_PARTS_H

#include "compat/listing.h"

/* listing_store.c. Whatever fails leaves its cause in the listing, and returns false or NULL. */

bool minos_listing_fault(Listing *listing, long card, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
ListedProblem *minos_add_listed_problem(Listing *listing);
void minos_drop_listed_problem(Listing *listing);

/* These add to the last problem. The name is copied, without the blanks around it. */
bool minos_add_listed_item(Listing *listing, ListedSection section, ListedItem item,
                           const char *name, int length);
bool minos_add_listed_step(Listing *listing, ListedStep step);

/* listing_words.c */

typedef struct {
    const char *text;
    int length;
} Word;

enum { MOST_WORDS = 48, VALUE_WIDTH = 16 };

/* A printed line. Words beyond the last that fits are dropped. */
typedef struct {
    Card card;
    Word word[MOST_WORDS];
    int count;
} PrintLine;

/* Splits at blanks, but keeps 1.0E 05 whole and leaves out carriage control that is no digit. */
void minos_split_print_line(Card card, PrintLine *line);

/* True if the first word is a 0 or 1 in column 1, and so may be carriage control. */
bool minos_may_have_control(const PrintLine *line);

/* These two take an upper-case pattern, and a word in any case. */
bool minos_word_is(Word word, const char *pattern);
bool minos_word_has(Word word, const char *pattern);

long minos_word_count(Word word); /* an unsigned integer, or NOT_LISTED */
Printed minos_word_number(Word word);
ListedState minos_word_state(Word word);

/* listing_solution.c */

typedef enum { NOT_A_SOLUTION_LINE, SOLUTION_LINE, DAMAGED_SOLUTION_LINE } SolutionLineKind;

typedef struct {
    ListedItem item; /* but for its name */
    Word name;
    long mps_number; /* the last field, which counts the rows first */
    bool complete;   /* all five values were there */
    bool fixed_point[LISTED_VALUES];
    Word damage;
} SolutionLine;

SolutionLineKind minos_read_solution_line(const PrintLine *line, SolutionLine *solution);

/* listing_log.c */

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

/* listing_printout.c and listing_json.c */

bool minos_read_printout(CardFile *file, Listing *listing);
bool minos_is_json(const CardFile *file);
bool minos_read_json_results(const CardFile *file, Listing *listing);

#endif
