/* The COMMON blocks that the user's routines share with the solver. */
#ifndef MINOS_SOURCE_BLOCKS_H
#define MINOS_SOURCE_BLOCKS_H

#include "cli/source/build.h"

/* Cautions about each block that has one of our names, and another layout. */
void minos_check_blocks(const Build *build, void *library);

/* Pairs the user's blocks with ours, but for those named, and takes what BLOCK DATA has set. */
void minos_share_blocks(void *library, const Words *own);

/* Copies ours to the user's, or back. */
void minos_mirror_blocks(bool to_user);

#endif
