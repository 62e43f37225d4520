/* The COMMON blocks that the program is linked with, as against the solver's own. */
#ifndef MINOS_PROGRAM_COMMON_H
#define MINOS_PROGRAM_COMMON_H

/* For a program that has asked for 3.3, by its MAIN, GO or MINOS: from now on, the blocks of 3.3's
 * names are kept equal to the solver's. */
void minos_share_common(void);

/* For a caller of minos.h, whose /FILES/ or /TOLS/ may be its own affair: the same for the blocks
 * that it takes from the library, by an extern declaration, and does not define itself. */
void minos_share_imported_common(void);

/* The block of this name, such as "tols_", is never shared. */
void minos_keep_common_apart(const char *name);

#endif
