/* LOADB, INSERT and LOADN, and what they share. Each returns false after saying why it failed. */
#ifndef MINOS_READER_H
#define MINOS_READER_H

#include "period/basis/fields.h"
#include "period/core/problem.h"
#include "period/units/units.h"

/* What the value on a row's card stands for. */
typedef enum { ROW_LOGICAL, ROW_ACTIVITY, ROW_MINUS_ACTIVITY, ROW_MEANINGS } RowValue;

/* What the cards have said about a variable. */
enum {
    MARK_NAMED = 1,      /* a card was about it */
    MARK_VALUED = 2,     /* and gave it a value */
    MARK_LISTED = 4,     /* it is in the reader's list of superbasics */
    MARK_SUPERBASIC = 8, /* and no later card has changed that */
};

/* Who wrote a named file, as far as its NAME card tells. */
typedef enum { WRITER_UNKNOWN, WRITER_MINOS, WRITER_CLP } Writer;

typedef struct {
    Problem *pb;
    int unit;
    bool shared; /* other cards may follow on the unit */
    Card card;   /* the last one read */
    bool broken; /* the file could not be read, and that has been said */

    double *rhs;         /* b, dense */
    double *value;       /* of each variable, as its card has it */
    unsigned char *mark; /* of each variable */
    int *list, listed;   /* the superbasics, in the order of their cards */
    RowValue row_value;
    bool inside_bounds; /* superbasics are to be moved there */

    Writer writer;
    bool among_rows;    /* the last card was about a row */
    bool complete;      /* ENDATA has been read */
    int cards, ignored; /* of data */
    int notes;
} Reader;

/* One data card of a named file: j2 is the variable that XL or XU takes out of the basis. */
typedef struct {
    Key key;
    int j, j2;
    bool has_value;
    double value;
} NamedCard;

bool minos_loadb(Reader *r);
bool minos_insert(Reader *r);
bool minos_loadn(Reader *r);
bool minos_load_highs(Reader *r);

/* Whether this is the first card of a basis file of HiGHS. */
bool minos_is_highs_title(Field title);

/* Step 7 of LOADN: makes this many more logicals basic. */
void minos_fill_basis(Reader *r, int missing);

/* Reads r->card; false at the end of the file. */
bool minos_advance(Reader *r);

/* Shows r->card in the listing. */
void minos_echo_card(const Reader *r);

/* Cautions about a repair, or why r->card is passed over, up to the ERROR MESSAGE LIMIT. */
void minos_note(Reader *r, const char *format, ...) PRINTF_LIKE(2);
void minos_ignore_card(Reader *r, const char *format, ...) PRINTF_LIKE(2);

/* Reports why the file is of no use, with the problem's dimensions. Returns false. */
bool minos_refuse_basis(Reader *r, const char *format, ...) PRINTF_LIKE(2);

/* "COLUMN" or "ROW", to go before variable_name. */
const char *minos_variable_kind(int j);

int minos_count_basics(const Problem *pb);

/* Gives j any state but SUPERBASIC. */
void minos_set_state(Reader *r, int j, VariableState state);

/* The value is as on the card; it is converted when the superbasics are gathered. */
void minos_set_superbasic(Reader *r, int j, double value);

/* Variable j's value, if its card has this one. */
double minos_converted_value(const Reader *r, int j, double value);

/* Sets ns, hb and x from the list, by the present reading, within the SUPERBASICS LIMIT. May be
 * repeated; only the final time is anything noted. */
void minos_gather_superbasics(Reader *r, bool final);

/* Makes the objective's logical basic, in place of the last basic variable. */
void minos_make_objective_basic(Reader *r);

/* Takes nonbasics off infinite bounds, gathers the superbasics, and sets xn. */
void minos_finish_basis(Reader *r);

/* The next data card of a named file whose names are known; false after the last. */
bool minos_next_named_card(Reader *r, NamedCard *card);

/* LL, UL or SB, as both named forms have them. */
void minos_apply_state_card(Reader *r, const NamedCard *card);

/* Prints the counts of cards and of what they specified. */
void minos_summarize_cards(const Reader *r);

/* Where the writer is in doubt, these try each reading, keep the best, and say which. The first is
 * for XL and XU and the columns that have no card; the second for superbasic rows' values. */
void minos_choose_sides(Reader *r);
void minos_choose_row_values(Reader *r);

#endif
