/* The suffixes that go back with an answer. */
#ifndef MINOS_AMPL_SUFFIXES_H
#define MINOS_AMPL_SUFFIXES_H

#include "bridge/study.h"

#include "ampl/model.h"

/* Hands the library the basis, the reduced costs, and the study's ranges and conflict. */
void minos_put_suffixes(const NlModel *model, const Problem *pb, const Study *study);

/* The library leaves out each value that is 0, and Pyomo would then have none for that variable.
 * So in a text file the real suffixes are ours to write, after the rest. False if that fails. */
bool minos_append_real_suffixes(const NlModel *model, const char *path);

#endif
