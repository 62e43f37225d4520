#include "library/program_common.h"

#include "library/objects.h"
#include "period/core/blocks.h"
#include "period/core/common.h"
#include "period/core/handover.h"

#include <string.h>

/* To the linker they are what Fortran's are, so that a user's BLOCK DATA may define one. gfortran
 * aligns a block to as much as 32 bytes, and may rely on it. In a static link, this file is there
 * only if the program asks for a block, or for MAIN, GO or MINOS. */
#define DEFINE(Type, name)                                                                         \
    __attribute__((common, aligned(32))) Type programs_##name __asm__(#name);                      \
    static Type agreed_##name;
EACH_BLOCK(DEFINE)

typedef struct {
    const char *name;
    void *solvers, *programs;
    void *agreed; /* what both held after the last exchange */
    size_t size;
    size_t shared_size; /* less if the program's is shorter; 0 until it is shared */
    bool apart;
} Block;

#define ENTRY(Type, name) {#name, &(name), &programs_##name, &agreed_##name, .size = sizeof(Type)},
static Block blocks[] = {EACH_BLOCK(ENTRY)};
enum { BLOCK_COUNT = sizeof blocks / sizeof *blocks, WORD = 4 };

/* Copies the words that one side has changed. The others are left alone, since a signal handler or
 * another thread of the program's may be setting them. */
static void pass_changes(const char *from, char *to, char *agreed, size_t size)
{
    if (memcmp(from, agreed, size) == 0)
        return;
    for (size_t k = 0; k + WORD <= size; k += WORD)
        if (memcmp(from + k, agreed + k, WORD) != 0) {
            memcpy(agreed + k, from + k, WORD);
            memcpy(to + k, agreed + k, WORD);
        }
}

static void exchange(void)
{
    for (const Block *b = blocks; b < blocks + BLOCK_COUNT; b++) {
        pass_changes(b->programs, b->solvers, b->agreed, b->shared_size);
        pass_changes(b->solvers, b->programs, b->agreed, b->shared_size);
    }
}

static void share(bool all)
{
    for (Block *b = blocks; b < blocks + BLOCK_COUNT; b++)
        if (!b->apart &&
            (all || minos_is_linked_with_solver(b->programs) || minos_is_imported(b->programs)))
            b->shared_size = minos_writable_size(b->programs, b->size);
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
    if (!minos_exchange_common)
        share(false);
}

void minos_keep_common_apart(const char *name)
{
    for (Block *b = blocks; b < blocks + BLOCK_COUNT; b++)
        if (!strcmp(b->name, name)) {
            b->apart = true;
            b->shared_size = 0;
        }
}
