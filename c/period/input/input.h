/* The SPECS file and the MPS file, whose cards decks/cards.md describes.
 *
 * MPSIN reads its unit twice: survey.c counts the cards, and MPS then stores them. In both passes
 * regular.c takes the cards that have only one reading, which in a large file is nearly all. The
 * rest go through words.c, sections.c and fields.c, and reading.c chooses between their fixed and
 * free readings. */
#ifndef MINOS_INPUT_H
#define MINOS_INPUT_H

#include "period/core/problem.h"

typedef enum { SPECS_READ, SPECS_NONE, SPECS_BAD } SpecsStatus;

/* SPECS, then SPECS2: finds the next BEGIN on the unit (0 for none: the job's cards alone), lists
 * the cards, and sets the COMMON blocks and minos_options. SPECS_BAD sets IERR. */
SpecsStatus minos_specs(int ispecs);

/* Step 5 of SPECS2: the summary of parameters. */
void minos_list_specs(void);

/* The last step of MPS: the MATRIX STATISTICS, and the limits that they have settled. */
void minos_list_statistics(const Problem *pb);

/* Both, for a problem that was not read from cards. */
void minos_list_parameters(const Problem *pb);

/* Looks at the cards that follow a problem on its unit, and gives a caution if nothing can use
 * them. If the user's code still may, the caution waits for minos_report_leftovers. That is called
 * before the unit's next problem, and at the end of a run, when its unit does not matter. */
void minos_watch_leftovers(int unit);
void minos_report_leftovers(int unit, bool run_is_over);

/* MPSIN: reads unit INPUT into pb, whose z is set, and allocates. On failure, says why and sets
 * IERR to IERR_CORE_INPUT or IERR_INPUT. */
void minos_mpsin(Problem *pb);

/* What the cards say beyond the model. Columns and rows count from 1. */
typedef struct {
    void (*integer)(int j);
    void (*initial)(int j, int type, double value); /* a card of the INITIAL set: a BoundType */
    void (*multiplier)(int i, double value);        /* of the LAGRANGE set */
    void (*totals)(long entries, long ignored);     /* in COLUMNS; for an unknown name */
} MpsExtras;

/* MPSIN, for a caller who wants those too. */
void minos_mpsin_with(Problem *pb, const MpsExtras *extras);

/* NMSRCH: the number of the name in the list, or 0. */
int minos_nmsrch(const NameList *names, const char *name, int length);

/* What follows is shared with those who build a Problem from arrays. The two takes are like
 * minos_take: ask minos_fits before using what they give. */

/* An empty list with room for count names, of so many bytes in all with their NULs. */
void minos_take_names(Workspace *z, NameList *names, int count, size_t bytes);

/* HASH, mode 2: the number of the name, which is added to the list unless *found. */
int minos_hash(NameList *names, const char *name, int length, bool *found);

/* Adds a name to the list but not to its table, as for one that is there already. */
int minos_append_name(NameList *names, const char *name, int length);

/* Room for m rows and so many structurals and elements, and for the RHS and the logicals. */
void minos_take_matrix(Workspace *z, Matrix *a, int m, int columns, size_t elements);

/* Bounds the logical of a row that has these limits, and returns the row's b. */
double minos_limit_row(Matrix *a, int logical, double lower, double upper);

/* Given the structurals in he[1..columns+1], ha and a, appends the finite b[1..m] and the logicals,
 * and sets n, ne, KRHS and the bounds of column KRHS. The logicals' bounds are the caller's. */
void minos_append_logicals(Matrix *a, int columns, const double *b);

/* An element as it is stored: rounded to REAL*4 under MACHINE IBM370. */
double minos_stored(double value);

/* The same for a bound, right-hand side or range, which is infinite from the INFINITE BOUND. */
double minos_stored_limit(double value);

/* A name as /MPSCOM/ holds it: the first 8 bytes, filled with blanks. */
void minos_short_name(char field[8], const char *name);

#endif
