/* The COMMON blocks that the user's routines share with the solver. */
#ifndef MINOS_SOURCE_BLOCKS_H
#define MINOS_SOURCE_BLOCKS_H

#include "cli/source/build.h"

/* In both, is_later says that the program is one of MINOS 5, which shares none of the 24 blocks. */

/* Cautions about each block that has one of our names, and another layout. */
void minos_check_blocks(const Build *build, void *library, bool is_later);

/* Pairs the user's blocks with ours, but for those named. What BLOCK DATA has set reaches the
 * solver with the first exchange. */
void minos_share_blocks(void *library, const Words *own, bool is_later);

#endif
