/* A Fortran source as cards and as statements, to be looked at, and if need be edited on a copy. */
#ifndef MINOS_TEXT_H
#define MINOS_TEXT_H

#include "cli/command.h"

#include <limits.h>

enum { CARD_COLUMNS = 72, NO_LAST_COLUMN = 1 << 20 };

/* The limits on what one source may take in. A program of 2,000 routines, each with 20 INCLUDEs of
 * 40 cards, is within them; and the depth is the C preprocessor's. A chain of files that each
 * include the next twice passes them in a fraction of a second. */
enum { MOST_INCLUDES = 50000, MOST_INCLUDED_CARDS = 2000000, DEEPEST_INCLUDE = 200 };

typedef struct {
    long includes, cards;
    int depth;
} Intake;

typedef struct Line {
    struct Line *next;
    const char *text, *file;
    int number;
} Line;

/* What the reader leaves in a statement for a sign that only some dialects have. */
#define SPACED_DOLLAR "~"
#define AT_COMMENT "@"
#define PERCENT_COMMENT "?"

/* guard and text are what a compiler sees: upper case, with no blanks or comments. Each character
 * of a constant is hidden in two bytes above 127, so that no pattern matches there. */
typedef struct Statement {
    struct Statement *next;
    struct Statement *unit; /* the first statement of its program unit */
    const Line *line;       /* its first card */
    int cards;              /* how many it was written on; 0 once it has been edited */
    int label;
    const char *guard; /* the IF(...) of a logical IF, or "" */
    const char *text;
    const char *spelling; /* in free form, what to write in place of text, or NULL */
} Statement;

typedef struct {
    const char *path;
    const Words *folders; /* where INCLUDE looks */
    bool fixed, single;
    bool period;      /* it is read with the signs and INCLUDE cards of old dialects */
    bool debug_lines; /* cards with D in column 1 are to be compiled */
    int last_column;  /* in fixed form */

    Line *lines;
    Intake intake;
    Statement *statements;
    bool edited;  /* so that the compiler must be given a copy */
    bool refused; /* it holds something that cannot be run, and the user has been told */
} Text;

/* Cards (lines.c, includes.c) */

/* Reads a file in any encoding that a deck may have, for the INCLUDE on a card or for none. NULL if
 * it is empty or cannot be opened. */
Line *minos_read_lines(Text *text, const char *path, const Line *include);

/* What a line of that length counts for. One that is wider than any card counts as several. */
Intake minos_intake_of(size_t length);

/* Counts what a card brings into the source, and ends the run at a limit. */
void minos_take_in(Text *text, const Line *card, Intake more);

/* Puts copies of the cards from first to last after a card, and returns the last copy. */
Line *minos_repeat_lines(Text *text, Line *card, const Line *first, const Line *last);

typedef struct {
    bool comment, continuation;
    int label;
    const char *field; /* from column 7 to the last */
    const char *tail;  /* what stands beyond that */
} Fields;

Fields minos_split_card(const Text *text, const char *card);

/* Puts the cards of each included file in place of its INCLUDE. Ends the run if a file includes
 * itself, or at a limit. */
void minos_expand_includes(Text *text);

/* Watches each place where the compiler would look for a file, and returns the first that has it.
 */
const char *minos_search_folders(const Words *folders, const char *name);

/* Statements (squeeze.c, parse.c, edit.c, copy.c) */

/* The form that Statement holds, from fields that are joined by newlines. */
const char *minos_squeeze(const char *fields, bool percent_comments);
const char *minos_hide(const char *characters);
const char *minos_reveal(const char *squeezed);

void minos_parse_statements(Text *text);

/* These take a whole statement, with its guard. The first does not count as an edit. */
void minos_part_statement(Statement *statement, const char *whole);
void minos_set_statement(Text *text, Statement *statement, const char *whole);
Statement *minos_insert_after(Text *text, Statement *statement, int label, const char *whole);

/* Puts several statements where one stood, under its guard and its label, and within any DO loop
 * that ends on it. A step may start with a label. */
void minos_expand_statement(Text *text, Statement *statement, const Words *steps);

/* A label that the statement's program unit does not have. */
int minos_new_label(const Statement *statement);

/* Adds a declaration where one may stand. False if the unit has it already. */
bool minos_declare(Text *text, Statement *unit, const char *words);

/* Has each unit start at its first statement that has not been emptied. */
void minos_skip_empty_headings(Text *text);

/* With line markers, so that the compiler's messages name the user's own files and cards. */
bool minos_write_copy(const Text *text, const char *path);

static inline Statement *next_in_unit(const Statement *statement)
{
    return statement->next && statement->next->unit == statement->unit ? statement->next : NULL;
}

/* Declarations (declarations.c) */

typedef enum { TYPE_INTEGER, TYPE_REAL, TYPE_COMPLEX, TYPE_LOGICAL, TYPE_CHARACTER } BaseType;

typedef struct {
    BaseType type;
    int bytes;     /* of one element */
    long elements; /* 0 if the statements do not show how many */
    bool typed;    /* by a type statement */
    bool parameter, dummy;
} Declared;

bool minos_is_assignment(const char *squeezed);

/* The name in a SUBROUTINE, FUNCTION or PROGRAM statement, or NULL. */
const char *minos_routine_name(const char *squeezed);

/* What the statement's program unit says of a name. */
Declared minos_declared(const Statement *statement, const char *name);

/* The length of the type that a statement starts with, as in REAL*8; or 0. */
int minos_type_length(const char *squeezed, Declared *declared);

/* Patterns (patterns.c): POSIX extended regular expressions, which must be string literals. */

#define NAME "[A-Z][A-Z0-9_$]*"

typedef struct {
    const char *before, *part[10], *after; /* part[0] is all that matched */
} Match;

bool minos_match(const char *text, const char *pattern, Match *match); /* match may be NULL */

/* Replaces every match; \1 stands for part 1. Returns text itself if there is none. */
const char *minos_substitute(const char *text, const char *pattern, const char *replacement);

/* The text after the parenthesis that closes the one at open; the end of the text if none does. */
const char *minos_after_group(const char *open);

/* The pieces between the separators that stand outside parentheses. */
Words minos_split(const char *text, char separator);

/* What stands within the parentheses at open. */
const char *minos_inside(const char *open);

/* The name that a text starts with, or "". */
const char *minos_leading_name(const char *text);

/* The number that a text starts with, held within plus or minus most so that arithmetic on it
 * cannot overflow. end may be NULL. No real source reaches the bounds that follow. */
long minos_leading_number(const char *text, char **end, long most);
enum { LARGEST_LENGTH = 1 << 24, LARGEST_CARD_NUMBER = 1 << 30 };
#define LARGEST_COUNT (LONG_MAX >> 25)

/* The next place where name( stands as a name of its own, from the given place on; or NULL. */
const char *minos_find_call(const char *text, const char *from, const char *name);

#endif
