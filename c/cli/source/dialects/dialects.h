/* The Fortran of the machines that MINOS ran on, put into words that gfortran knows. */
#ifndef MINOS_DIALECTS_H
#define MINOS_DIALECTS_H

#include "cli/source/text/text.h"

/* True if gfortran might accept the source as it stands, and take it to mean something else. */
bool minos_may_be_misread(const Text *text);

/* Makes statements of the cards, and translates what is not gfortran's Fortran. */
void minos_translate(Text *text);

/* Translates a unit's calls to a function that the job lacks, if some compiler had it built in. */
bool minos_translate_function(Text *text, Statement *unit, const char *name);

/* For a source that does not compile: says what in it has no translation, and the edit to make. */
void minos_name_obstacles(Text *text);

/* Cautions about constants that gfortran takes as the bits of an IEEE number. */
void minos_check_bit_patterns(Text *text);

#endif
