/* Runs the readers on cards that are held in memory, and looks at what they made. */
#ifndef TESTS_INPUT_H
#define TESTS_INPUT_H

#include "period/core/options.h"
#include "period/input/input.h"

/* The problem last read. Its Z comes from malloc, so a sanitizer sees a write past the end. */
extern Problem model;

/* Forgets every unit and the listing, and gives the next problems a Z of so many words. */
void start_job(size_t words);

/* Puts the bytes in a file of the current folder, and binds the unit to it. */
void put_cards(int unit, const void *bytes, size_t size);

/* Inputs the next problem, with SPECS on the unit (0 for none). Gives IERR, or -1 at the end. */
int input_next(int ispecs);

/* The second half of that, once the SPECS have been read. */
int input_model(void);

/* A job of one deck, or of one bare MPS file. Each gives its first problem's IERR. */
int input_deck(const char *format, ...) __attribute__((format(printf, 1, 2)));
int input_bare(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* How often the listing of the job holds the text. A message that was folded counts as one line. */
int listed(const char *text);

/* Whether one of the job's cautions holds the text. */
bool cautioned(const char *text);

/* A hash of the listing of the job. */
uint64_t listing_digest(void);

/* By name; NaN if there is no such row or column. */
double element(const char *row, const char *column);
double curvature(const char *column, const char *other);

/* True if the column, or the activity of the row, has exactly these bounds. */
bool column_within(const char *column, double lower, double upper);
bool row_within(const char *row, double lower, double upper);

/* A hash of the model's names and numbers. */
uint64_t model_digest(void);

/* What breaks the promises of problem.h in a model that was accepted, or NULL. */
const char *model_fault(void);

#endif
