/* The user's copies of the COMMON blocks: those that the program is linked with, and those of the
 * routines that the command loads. Each is exchanged with the solver's whenever control passes. */
#ifndef MINOS_PROGRAM_COMMON_H
#define MINOS_PROGRAM_COMMON_H

#include <stdbool.h>
#include <stddef.h>

/* For a program that has asked for 3.3, by its MAIN, GO or MINOS: from now on, the blocks of 3.3's
 * names are kept equal to the solver's. */
void minos_share_common(void);

/* For a caller of minos.h, whose /FILES/ or /TOLS/ may be its own affair: the same for the blocks
 * that it takes from the library, by an extern declaration, and does not define itself. */
void minos_share_imported_common(void);

typedef struct {
    void *solvers, *users;
    size_t size;    /* in bytes, and no more than either has */
    bool read_only; /* what the user stores there is overwritten */
} CommonCopy;

/* Adds a block of the loaded routines, which is exchanged while minos_user.loaded is set. There is
 * room for the 24 of the manual, and two of MINOS 5. */
enum { MAX_LOADED_BLOCKS = 26 };
void minos_share_loaded_block(CommonCopy copy);

/* The block of this name, such as "tols_", is never shared. */
void minos_keep_common_apart(const char *name);

#endif
