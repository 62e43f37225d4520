/* The keywords of a modelling language: the SPECS cards, and a few more. */
#ifndef MINOS_AMPL_KEYWORDS_H
#define MINOS_AMPL_KEYWORDS_H

#include "ampl/ampl.h"
#include "period/input/specs.h"

/* One that is no card. It takes a whole number, and a switch may stand alone for 1. */
typedef struct {
    const char *name, *meaning;
    size_t member; /* its offset in an AmplRequest */
    bool is_switch;
} OwnKeyword;

/* Another solver's name for a keyword, or for nothing that is here. */
typedef struct {
    const char *name, *ours;
} Synonym;

/* Each table ends with a NULL name. */
extern const OwnKeyword minos_own_keywords[];
extern const Synonym minos_synonyms[];

typedef struct GivenKeyword {
    const char *name;      /* as it was typed */
    const Keyword *card;   /* for a question about a choice, the first of them */
    const OwnKeyword *own; /* at most one of the two is set */
    int unit;              /* of N=FILE, or 0 */
    const char *path;
    bool is_question; /* its value was ? */
} GivenKeyword;

static inline int own_value(const AmplRequest *request, const OwnKeyword *own)
{
    return *(const int *)((const char *)request + own->member);
}

/* Whether the card's own words are its value. */
static inline bool is_choice(const Keyword *k)
{
    return k->action == SETS_INTEGER || k->action == SETS_SWITCH || k->action == SETS_SENSE;
}

/* keywords.c: adds a card for each keyword among the words, and binds the units that they name.
 * Refuses one that is unknown. */
void minos_take_keywords(const Words *words, Arguments *arguments, AmplRequest *request);

/* For -v, and for the keyword `version`. */
void minos_print_version(void);

/* effects.c: why a card does nothing for any .nl model; NULL if it may do something. */
const char *minos_why_always_idle(const Keyword *k);

/* Gives a caution for each keyword that does nothing in this run, once the SPECS are settled. */
void minos_caution_of_idle_keywords(const AmplRequest *request, bool is_linear);

/* answers.c: for -=; and for KEYWORD=?, once the model is in. */
void minos_list_keywords(void);
void minos_answer_questions(const AmplRequest *request);

#endif
