/* Storage for the solver's COMMON blocks. */
#include "period/core/common.h"
#include "period/core/blocks.h"

#define DEFINE(Type, name) Type name;
EACH_BLOCK(DEFINE)
