/* MINOS 5's ways in, as a layer over Version 3.3. fortran/minos5.md says what a user may expect.
 *
 *   options.c, text.c   MISTART, MISPEC and the MIOPT routines; a card whose length may be missing
 *   minoss.c            MINOSS, the MINOS of 31 arguments, and the routines that give sizes
 *   mps_in.c, mps_out.c MIRMPS and its kin; MIWMPS
 *   minos1.c, deck.c    MINOS1; what any deck gains: cycles, and arrays in Z for its reports
 *   cycles.c, matcol.c  the solves of one call, with MATMOD between them
 *   check.c, load.c     a caller's arrays, checked and made into a Problem
 *   unload.c            a Problem and its answer as such arrays
 *   visit.c, kept.c     each call's way in and out; the options that last between calls
 *   blocks.c            the COMMON blocks
 *   blas.c, callers.c   the bundled BLAS; the routines and blocks of whoever is calling
 *
 * This header is for the command, which finds the user's routines and blocks for itself. */
#ifndef MINOS_MINOS5_H
#define MINOS_MINOS5_H

#include <stdbool.h>
#include <stddef.h>

/* An entry that Fortran calls. A program may have had its own, which then takes its place. */
#define ENTRY_POINT __attribute__((weak))

/* MATMOD had 23 arguments until November 1991, and then 25. One that has others, or INTEGER*2
 * arrays, cannot be called. */
typedef void Routine(void);
typedef enum { MATMOD_UNFIT, MATMOD_EARLY = 23, MATMOD_USUAL = 25 } MatmodForm;
void minos_adopt_matmod(Routine *address, MatmodForm form);

/* The user's block with this name, such as "m1file", or NULL. */
typedef void *BlockFinder(const char *name, const void *context);

/* From now on, the blocks that it finds are filled. */
void minos_adopt_later_blocks(BlockFinder *find, const void *context);

/* Finds those that the program was linked with. */
BlockFinder minos_linked_block;

#endif
