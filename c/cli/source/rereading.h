/* Each case of a sweep is a new problem to the user's routines, which may read their data again. So
 * a case's first READ on a unit begins where the first case's did. */
#ifndef MINOS_SOURCE_REREADING_H
#define MINOS_SOURCE_REREADING_H

#include <stdbool.h>

/* Before the first case, and after the last. */
void minos_watch_input(bool on);

/* Before each later one. */
void minos_offer_input_again(void);

/* After each: a case that has read more or less than the first may have been misled. */
void minos_caution_of_rereading(void);

/* Before a sequential READ or WRITE of the user's. A unit that they write is left to them. */
void minos_before_transfer(int unit, bool reading);

#endif
