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
 * that it has at the manual's full length. */
void minos_share_whole_common(void);

/* Whether this is the full length, in bytes, of the solver's block of that size. */
bool minos_is_full_length(const void *block, size_t size, size_t length);

/* Does nothing, but a call to it brings storage for every block into a static link. */
void minos_link_program_blocks(void);

typedef struct {
    void *solvers, *users;
    size_t size;   /* in bytes, and no more than either has */
    bool is_whole; /* the user has it at its full length */
} CommonCopy;

/* Adds a block of the loaded routines, which is exchanged if it is whole or while minos_user.loaded
 * is set. There is room for the 24 of the manual. */
enum { MAX_LOADED_BLOCKS = 24 };
void minos_share_loaded_block(CommonCopy copy);

/* The bytes of the solver's block that the loaded routines share. */
size_t minos_loaded_length(const void *block);

/* The block of this name, such as "tols_", is never shared. */
void minos_keep_common_apart(const char *name);

#endif
