#include "library/program_common.h"

#include "library/objects.h"
#include "period/core/blocks.h"
#include "period/core/common.h"
#include "period/core/handover.h"
#include "period/core/user.h"

#include <string.h>

#pragma weak minos_link_program_blocks

/* Weak, so that a static link for minos_solve leaves the program's blocks as they were declared. */
#define DECLARE(Type, name) __attribute__((weak)) extern Type programs_##name __asm__(#name);
EACH_BLOCK(DECLARE)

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

static bool is_exchanged(int k)
{
    return k < BLOCK_COUNT || minos_user.loaded || copies[k].is_whole;
}

static void exchange(void)
{
    for (int k = 0; k < copy_count; k++)
        if (is_exchanged(k))
            pass_changes(copies[k].users, copies[k].solvers, agreed[k], copies[k].size);
    for (int k = 0; k < copy_count; k++)
        if (is_exchanged(k))
            pass_changes(copies[k].solvers, copies[k].users, agreed[k], copies[k].size);
}

/* These end with half a word, which gfortran pads or not as its flags say. */
static bool is_padded(const void *block)
{
    return block == &bgcom_ || block == &convcm_ || block == &fxcom_ || block == &itnlg1_ ||
           block == &parmcm_;
}

bool minos_is_full_length(const void *block, size_t size, size_t length)
{
    return length == size || (is_padded(block) && length == size - WORD);
}

static void share(int k, size_t size)
{
    if (!blocks[k].apart)
        copies[k] =
            (CommonCopy){.solvers = blocks[k].solvers, .users = blocks[k].programs, .size = size};
    minos_exchange_common = exchange;
}

void minos_share_common(void)
{
    static bool done;
    for (int k = 0; k < BLOCK_COUNT && !done; k++)
        share(k, minos_writable_size(blocks[k].programs, blocks[k].size));
    done = true;
}

void minos_share_whole_common(void)
{
    static bool done;
    for (int k = 0; k < BLOCK_COUNT && !done; k++) {
        void *programs = blocks[k].programs;
        if (!programs || copies[k].users)
            continue;
        const size_t length = minos_declared_size(programs);
        if (minos_is_full_length(blocks[k].solvers, blocks[k].size, length))
            share(k, length);
        else if (length == 0 && minos_link_program_blocks && minos_is_linked_with_solver(programs))
            share(k, minos_writable_size(programs, blocks[k].size));
    }
    done = true;
}

void minos_share_loaded_block(CommonCopy copy)
{
    copies[copy_count++] = copy;
    minos_exchange_common = exchange;
}

size_t minos_loaded_length(const void *block)
{
    for (int k = BLOCK_COUNT; k < copy_count; k++)
        if (copies[k].solvers == block)
            return copies[k].size;
    return 0;
}

void minos_keep_common_apart(const char *name)
{
    for (int k = 0; k < BLOCK_COUNT; k++)
        if (!strcmp(blocks[k].name, name)) {
            blocks[k].apart = true;
            copies[k].size = 0;
        }
}
