/* What SPECS, SPECS2 and the table of keywords share. */
#ifndef MINOS_SPECS_H
#define MINOS_SPECS_H

#include "period/input/text.h"

enum { MAX_ITEMS = 12, MAX_KEYWORDS = 256 };

/* A SPECS card as words and numbers, without its comment and sequence number. */
typedef struct {
    Card card;
    int count;
    Text item[MAX_ITEMS];
    int first_number; /* the first item after the key that starts like a number, or count */
} SpecsCard;

typedef enum {
    TAKES_INTEGER,
    TAKES_FREQUENCY, /* 0 means never */
    TAKES_REAL,
    TAKES_NAME,
    SETS_INTEGER, /* to low */
    SETS_SWITCH,  /* a bool, to low */
    SETS_SENSE,
    SETS_DEFAULTS,
    TAKES_NONLINEAR,
    TAKES_CRASH,
    TAKES_VERIFY,
    HAS_NO_EFFECT /* a card of MINOS 5 or SNOPT */
} Action;

/* Some cards need c/minos5, and of those some have no effect in a deck. */
typedef enum { OBEYED_ALWAYS, OBEYED_BY_MINOS_5, OBEYED_BY_MINOSS } Obeyed;

typedef struct { // NOLINT(clang-analyzer-optin.performance.Padding): in the order of the table
    const char *name;
    int required;     /* how many words of the name must be on the card */
    const char *also; /* other words that may come after those */
    Action action;
    void *target;
    double low, high;
    bool *given;
    bool vital; /* without it the model, or the method, would not be the one asked for */
    bool of_snopt;
    Obeyed obeyed;
} Keyword;

/* SPECS2: sets the defaults, decodes the next so many cards of the unit and then the job's, and
 * settles what they left open. False, after the total of errors, if any card was bad. */
bool minos_specs2(int ispecs, long cards, bool bare_mps);

/* Its first step alone, so that a problem whose SPECS cannot be found inherits nothing. */
void minos_specs_defaults(int ispecs, bool bare_mps);

/* Its other steps, for options that come a few at a time. The first two return how many cards were
 * bad. The last decodes the job's cards and settles the rest, and is false if one was bad. */
long minos_decode_specs(int ispecs, long cards);
long minos_decode_option(Card card);
bool minos_finish_specs(int ispecs);

/* SPECS alone, with the codes that MINOS 5 gave. If the cards are found, they are listed, and the
 * unit is left after BEGIN. */
typedef enum {
    CARDS_FOUND = 0,
    CARDS_LACK_END = 2,
    CARDS_LACK_BEGIN = 3,
    CARDS_ENDRUN = 4
} SpecsSearch;
SpecsSearch minos_find_specs(int ispecs, long *cards);

/* The first lines of a problem's listing. */
void minos_print_title(void);

void minos_split_specs(Card card, SpecsCard *s);
bool minos_is_begin(const SpecsCard *s);
bool minos_is_end(const SpecsCard *s);
bool minos_is_endrun(const SpecsCard *s);
bool minos_is_rows_card(const SpecsCard *s); /* of an MPS file */

/* Whether the unit's next cards are those of a basis file. */
bool minos_holds_basis(int unit);

/* The job's further cards, a line at a time. *card starts as zero, and *index as 0. */
bool minos_next_job_card(int *index, Card *card);

/* The keyword that the card means, or NULL. */
const Keyword *minos_find_keyword(const SpecsCard *s);

/* For an unknown card; NULL if no keyword is near. *misspelt tells whether its first word is all
 * but the keyword's. */
const Keyword *minos_nearest_keyword(const SpecsCard *s, bool *misspelt);

/* True if the word, or the keyword's first word, is the start of the other. */
bool minos_spells(Text word, const char *keyword);

/* The table, which ends with a NULL name. */
extern const Keyword minos_keywords[];

#endif
