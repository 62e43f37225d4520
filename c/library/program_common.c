#include "library/program_common.h"

#include "library/objects.h"
#include "period/core/blocks.h"
#include "period/core/common.h"
#include "period/core/handover.h"
#include "period/core/user.h"

#include <string.h>

/* To the linker they are what Fortran's are, so that a user's BLOCK DATA may define one. gfortran
 * aligns a block to as much as 32 bytes, and may rely on it. In a static link, this file is there
 * only if the program asks for a block, or for MAIN, GO or MINOS. */
#define DEFINE(Type, name) __attribute__((common, aligned(32))) Type programs_##name __asm__(#name);
EACH_BLOCK(DEFINE)

#define ENTRY(Type, name) {#name, &(name), &programs_##name, sizeof(Type), false},
static struct {
    const char *name;
    void *solvers, *programs;
    size_t size;
    bool apart;
} blocks[] = {EACH_BLOCK(ENTRY)};
enum { BLOCK_COUNT = sizeof blocks / sizeof *blocks, WORD = 4 };

#define MEMBER(Type, name) Type name;
typedef union {
    EACH_BLOCK(MEMBER)
} AnyBlock;

/* A copy for each block that the program is linked with, and then those of loaded routines. */
static CommonCopy copies[BLOCK_COUNT + MAX_LOADED_BLOCKS];
static int copy_count = BLOCK_COUNT;

/* What each copy and the solver's block both held after the last exchange. */
static char agreed[BLOCK_COUNT + MAX_LOADED_BLOCKS][sizeof(AnyBlock)];

/* Copies the words that one side has changed. The others are left alone, since a signal handler or
 * another thread of the program's may be setting them. */
static void pass_changes(const char *from, char *to, char *last, size_t size)
{
    if (size == 0 || memcmp(from, last, size) == 0)
        return;
    size_t k = 0;
    for (; k + WORD <= size; k += WORD)
        if (memcmp(from + k, last + k, WORD) != 0)
            memcpy(to + k, memcpy(last + k, from + k, WORD), WORD);
    for (; k < size; k++)
        if (from[k] != last[k])
            to[k] = last[k] = from[k];
}

static void exchange(void)
{
    const int count = minos_user.loaded ? copy_count : BLOCK_COUNT;
    for (int k = 0; k < count; k++)
        if (!copies[k].read_only)
            pass_changes(copies[k].users, copies[k].solvers, agreed[k], copies[k].size);
    for (int k = 0; k < count; k++)
        if (copies[k].read_only)
            memcpy(copies[k].users, copies[k].solvers, copies[k].size);
        else
            pass_changes(copies[k].solvers, copies[k].users, agreed[k], copies[k].size);
}

static void share(bool all)
{
    for (int k = 0; k < BLOCK_COUNT; k++) {
        void *programs = blocks[k].programs;
        if (!blocks[k].apart &&
            (all || minos_is_linked_with_solver(programs) || minos_is_imported(programs)))
            copies[k] = (CommonCopy){.solvers = blocks[k].solvers,
                                     .users = programs,
                                     .size = minos_writable_size(programs, blocks[k].size)};
    }
    minos_exchange_common = exchange;
}

void minos_share_common(void)
{
    static bool done;
    if (!done)
        share(true);
    done = true;
}

void minos_share_imported_common(void)
{
    static bool done;
    if (!done)
        share(false);
    done = true;
}

void minos_share_loaded_block(CommonCopy copy)
{
    copies[copy_count++] = copy;
    minos_exchange_common = exchange;
}

void minos_keep_common_apart(const char *name)
{
    for (int k = 0; k < BLOCK_COUNT; k++)
        if (!strcmp(blocks[k].name, name)) {
            blocks[k].apart = true;
            copies[k].size = 0;
        }
}
