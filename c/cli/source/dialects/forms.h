/* What a dialect is made of, and what the dialects share. */
#ifndef MINOS_FORMS_H
#define MINOS_FORMS_H

#include "cli/source/record.h"
#include "cli/source/text/text.h"

/* Both are tried on statements that match within, if that is given. A pattern that starts with ^
 * is a keyword, so is not tried on assignments. Each list ends with an empty entry. */
typedef struct {
    const char *form, *pattern, *replacement, *within;
} Rewrite;

typedef struct {
    const char *form, *pattern, *advice, *within;
} Obstacle;

typedef struct {
    const char *old, *standard;
} Synonym;

/* Any member but the name may be left out. */
typedef struct {
    const char *name;

    /* Patterns for whole cards, in upper case. */
    const char *job_card;     /* starts or ends a step of the job, so data may follow it */
    const char *heading_card; /* the same, but known only by coming before all of the Fortran */
    const char *directive;    /* speaks to the compiler */

    const Rewrite *rewrites;
    const Obstacle *obstacles;
    const Synonym *functions, *operators; /* the latter without their points */

    bool (*misleads)(const Text *text);
    void (*edit_cards)(Text *text);
    void (*edit_statement)(Text *text, Statement *statement); /* after the rewrites */
    bool (*edit_function)(Text *text, Statement *unit, const char *name);
} Dialect;

extern const Dialect minos_burroughs, minos_cdc, minos_dec, minos_ibm, minos_in_core,
    minos_long_text, minos_univac;

/* Notes in the listing the first card of a file on which a form was translated. */
void minos_note_form(const Line *line, const char *dialect, const char *form);

/* Tells the user of a form that cannot be run. */
void minos_obstruct(Text *text, const Line *line, const char *dialect, const char *form,
                    const char *advice);

/* The whole of a statement, and the same with other words after its guard. */
const char *minos_whole(const Statement *statement);
void minos_set_body(Text *text, Statement *statement, const char *body);

/* A READ, WRITE or PRINT, cut at the label of its format. */
typedef struct {
    const char *before, *after;
    const Statement *format;
    bool reading, has_list;
} Transfer;

bool minos_split_transfer(const Statement *statement, Transfer *transfer);

/* What follows the keyword of a DATA statement, or of a type statement with values; else NULL. */
const char *minos_data_lists(const char *squeezed);

/* A way to write a machine's words in octal or hexadecimal (data.c). */
typedef struct {
    const char *dialect, *form;
    const char *pattern; /* of a whole constant; part 1 is its digits */
    int radix;           /* 0 for constants that are gfortran's own, and only need a caution */

    /* The value of the digits as a real of so many bytes. False if they are not one. */
    bool (*real_value)(const char *digits, int bytes, double *value);
} Notation;

/* Gives each such constant in a DATA or type statement the value that it had. */
void minos_translate_data(Text *text, Statement *statement, const Notation *notation);

/* The same for octal integers in expressions. Part 1 of the pattern is kept, part 2 is the digits,
 * and part 3 is kept. */
void minos_translate_octal(Text *text, Statement *statement, const char *dialect,
                           const char *pattern);

/* A single-precision word of the IBM 7090, the Univac 1100 and the DEC-10, which were alike. */
bool minos_real_of_36_bits(const char *digits, int bytes, double *value);

#endif
