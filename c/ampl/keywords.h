/* The SPECS cards as the keywords of a modelling language. */
#ifndef MINOS_AMPL_KEYWORDS_H
#define MINOS_AMPL_KEYWORDS_H

#include "ampl/ampl.h"

/* Adds a card for each keyword among the words. Refuses one that is unknown. */
void minos_take_keywords(const Words *words, Words *cards, AmplRequest *request);

void minos_list_keywords(void);

#endif
