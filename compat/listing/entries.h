/* GAMS and AMPL give the values of a row or column in several places. They are gathered here as
 * entries, and become the items of a problem when its last line has been read. */
#ifndef MINOS_LISTING_ENTRIES_H
#define MINOS_LISTING_ENTRIES_H

#include "compat/listing/parts.h"

enum { MOST_NAME = 1024 };

/* A name with its subscripts, as in x[a,b]. */
typedef struct {
    char text[MOST_NAME];
} FullName;

FullName minos_full_name(Word entity, const Word *subscript, int count);

typedef struct {
    char *name;
    long card;
    ListedSection section; /* or LISTED_SECTIONS, if the line does not tell */
    ListedValue which;     /* or LISTED_VALUES: a column's activity or a row's dual */
    Printed value;
    bool may_be_objective;
    bool omits_zeros; /* it names a whole entity, and stands for each member that has no entry */
} Entry;

typedef struct {
    Entry *entry;
    int count;
} Entries;

void minos_add_entry(Scanner *scanner, Entries *entries, const char *name, Entry entry);

/* Moves the entries to the last problem. Two that disagree are noted as in doubt. */
void minos_settle_entries(Listing *listing, Entries *entries);
void minos_drop_entries(Entries *entries);

/* gams_status.c. Each status starts at word k. */

typedef struct {
    bool out_of_iterations, out_of_time;
    bool failed;     /* No solution came back, so any levels are those from before the solve. */
    bool infeasible; /* The objective is then no measure of the point. */
} GamsEnding;

void minos_read_gams_solver_status(const PrintLine *line, int k, GamsEnding *ending);
ListedStatus minos_read_gams_model_status(const PrintLine *line, int k, GamsEnding *ending);

/* gams_display.c */

typedef struct {
    bool open;
    bool read; /* it shows levels or marginals, not a parameter or a bound */
    char entity[LISTED_NAME_SIZE];
    ListedSection section;
    ListedValue which;
    char slice[LISTED_NAME_SIZE]; /* the labels that INDEX lines have fixed */
    int columns;                  /* of the table, once its head has been read */
    struct {
        char label[80];
        int end;
    } column[MOST_WORDS];
} GamsDisplay;

Printed minos_gams_number(Scanner *scanner, Word word);
bool minos_has_gams_decimals(Word span); /* three or four, after a digit */

/* Splits labels such as "a .b" at their dots, and returns how many they are. */
int minos_gams_labels(Word span, Word label[MOST_WORDS]);

/* These are false for a line that is not the head of a display, or not part of the open one. */
bool minos_begin_gams_display(Scanner *scanner, GamsDisplay *display, Entries *entries);
bool minos_read_gams_display(Scanner *scanner, GamsDisplay *display, Entries *entries);

#endif
