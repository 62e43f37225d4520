/* Storage for the 24 blocks under Fortran's names, for a program that does not define them all. In
 * a static link, this file is there only if the program imports a block, or asks for MAIN, GO or
 * MINOS. */
#include "library/program_common.h"
#include "period/core/common.h"

/* Either way a user's BLOCK DATA may define a block. The linker lengthens a program's block to that
 * of a COMMON here, so that it is safe to copy even in a stripped program. A shared library has no
 * need of that, and a weak definition leaves the program's own length to be seen. */
#ifdef MINOS_SHARED
#define LINKAGE weak
#else
#define LINKAGE common
#endif

/* gfortran aligns a block to as much as 32 bytes, and may rely on it. */
#define DEFINE(Type, name)                                                                         \
    __attribute__((LINKAGE, aligned(32))) Type programs_##name __asm__(#name);
EACH_BLOCK(DEFINE)

void minos_link_program_blocks(void)
{
}
