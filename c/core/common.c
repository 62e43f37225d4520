/* Storage for the solver's COMMON blocks. */
#include "core/common.h"
#include "core/blocks.h"

#define DEFINE(Type, name) Type name;
EACH_BLOCK(DEFINE)
