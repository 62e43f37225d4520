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
    TAKES_NONLINEAR,
    TAKES_CRASH,
    TAKES_VERIFY,
    HAS_NO_EFFECT /* a card of MINOS 5 or SNOPT */
} Action;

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
} Keyword;

/* SPECS2: sets the defaults, decodes the next so many cards of the unit and then the job's, and
 * settles what they left open. False, after the total of errors, if any card was bad. */
bool minos_specs2(int ispecs, long cards, bool bare_mps);

/* Its first step alone, so that a problem whose SPECS cannot be found inherits nothing. */
void minos_specs_defaults(int ispecs, bool bare_mps);

void minos_split_specs(Card card, SpecsCard *s);
bool minos_is_begin(const SpecsCard *s);
bool minos_is_end(const SpecsCard *s);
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
