/* Storage for the COMMON blocks. */
#include "core/common.h"
#include "core/blocks.h"

#define DEFINE(Type, name) __attribute__((common, aligned(32))) Type name;
EACH_BLOCK(DEFINE)
