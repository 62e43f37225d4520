/* Pre- and postconditions, which only a debug build (make DEBUG=1) tests. A condition may be as
 * dear as the kernel itself, and must change nothing. */
#ifndef MINOS_CONTRACT_H
#define MINOS_CONTRACT_H

#ifdef MINOS_DEBUG
#include <assert.h>
#define REQUIRE(condition) assert(condition)
#else
#define REQUIRE(condition) ((void)(0 && (condition)))
#endif

#define ENSURE(condition) REQUIRE(condition)

#endif
