/* The words that the report and the JSON share. */
#ifndef MINOS_SUMMARY_H
#define MINOS_SUMMARY_H

#include "cli/compare/comparison.h"

typedef struct {
    char text[LISTED_NAME_SIZE];
} Phrase;

extern const char *const minos_verdict_words[];
extern const char *const minos_form_names[];
extern const char *const minos_status_names[];
extern const char *const minos_section_names[LISTED_SECTIONS];
extern const char *const minos_quantity_names[LISTED_SECTIONS][LISTED_FIELDS];

/* What follows the verdict on the report's first line. */
Phrase minos_summary(const Findings *findings);

/* What differs or, if nothing does, what was found to be the same. */
Phrase minos_pair_summary(const Comparison *pair);

/* "agrees", "differs", "undecided" or "not compared". */
const char *minos_pair_finding(const Findings *findings, const Comparison *pair);

const char *minos_problem_name(const Comparison *pair);

/* The name, or #3 for the third row or column of a file that has no names. */
Phrase minos_gap_name(const Gap *gap);

#endif
