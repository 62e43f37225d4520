/* Where the LU file lies in Z: step 6 of INVERT. */
#ifndef MINOS_LU_FILE_H
#define MINOS_LU_FILE_H

#include "period/lu/lu.h"

/* Lays out HL, DL, HU, DU and F from Z(KZ3), for maxspk spikes and those that updates will add,
 * with U in the given ratio to L. False if F leaves no room for the others. */
bool minos_place_factors(Problem *pb, int maxspk, double ratio);

/* Lets the file spread further into Z. False if it already has all there is. */
bool minos_enlarge_factors(Problem *pb);

/* Raises the record of the words needed to cover factors of the present size. */
void minos_note_factor_words(Problem *pb);

#endif
