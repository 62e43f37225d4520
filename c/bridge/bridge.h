/* The bridge: the only code that sees both the 1977 program and the modern engine. */
#ifndef MINOS_BRIDGE_H
#define MINOS_BRIDGE_H

#include "period/core/problem.h"

/* The method that the settings and the problem call for. */
Method minos_choose_method(const Problem *pb);

#endif
