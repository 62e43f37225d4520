/* What SAVEB, PUNCH and DUMPN share. */
#ifndef MINOS_WRITER_H
#define MINOS_WRITER_H

#include "period/core/problem.h"

/* Writes the card without its trailing blanks. */
void minos_put_card(int unit, const char *card, int width);

/* A line of the listing: the words, then which file the unit is. */
void minos_print_file(const char *words, int unit);

/* The NAME card, with the 12 characters of form; a card with key, names and value; ENDATA. */
void minos_begin_named_file(int unit, const char *form);
void minos_put_named_card(int unit, const char *key, const char *name1, const char *name2,
                          double value);
bool minos_end_named_file(int unit, const char *words);

/* LL, UL, SB or BS. */
const char *minos_state_key(int state);

/* True for a nonbasic variable that is fixed or at zero, where a reader puts it unasked. */
bool minos_needs_no_card(const Problem *pb, int j);

/* The logical of the row that has column j's name, or 0. A reader takes such a name for the column
 * first, so the column must have a card before the row can. */
int minos_namesake(const Problem *pb, int j);

#endif
