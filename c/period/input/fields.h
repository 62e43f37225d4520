/* MPS cards as words, and the two readings of a data card: by columns and by words. */
#ifndef MINOS_FIELDS_H
#define MINOS_FIELDS_H

#include "period/core/options.h"
#include "period/input/text.h"

typedef enum {
    SECTION_NONE,
    SECTION_NAME,
    SECTION_OBJSENSE,
    SECTION_OBJNAME,
    SECTION_ROWS,
    SECTION_COLUMNS,
    SECTION_RHS,
    SECTION_RANGES,
    SECTION_BOUNDS,
    SECTION_QUADOBJ,
    SECTION_QMATRIX,
    SECTION_ENDATA,
    SECTION_BEGIN, /* the SPECS of the next problem */
    SECTION_UNSUPPORTED,
    SECTION_UNKNOWN
} Section;

/* Those from BOUND_FR to BOUND_BV need no value. */
typedef enum {
    BOUND_UNKNOWN,
    BOUND_LO,
    BOUND_UP,
    BOUND_FX,
    BOUND_LI,
    BOUND_UI,
    BOUND_FR,
    BOUND_MI,
    BOUND_PL,
    BOUND_BV,
    BOUND_SC
} BoundType;

typedef enum { MARKER_NONE, MARKER_INTORG, MARKER_INTEND, MARKER_OTHER } Marker;

enum { MAX_WORDS = 32 }; /* more than fit in the fixed fields */

/* A unit of MPS cards, and the card last read from it. */
typedef struct {
    int unit;
    long taken, limit; /* cards read since the mark, and how many may be */
    bool failed;       /* the unit has reported an error */
    Section section;   /* that data cards now belong to */
    bool numbered;     /* the ROWS card has a sequence number */
    bool indented;     /* the ROWS card does not start in column 1 */
    bool dollar_rows;  /* the name of some row starts with $ */
    int sense;         /* 1 or -1, if PuLP's comment *SENSE: has come before the ROWS card */

    Card card;
    Section header; /* SECTION_NONE for a data card */
    bool uneven;    /* a tab or a wide character: bytes are not columns */
    int count;
    Text word[MAX_WORDS];
} MpsCards;

typedef enum {
    FAULT_NONE,
    FAULT_LAYOUT, /* the words are not in the fixed fields */
    FAULT_TYPE,
    FAULT_NO_NAME,
    FAULT_NO_VALUE,
    FAULT_NUMBER,
    FAULT_EXTRA,
    FAULT_LONG_NAME
} Fault;

/* One reading: field 1, field 2, and the names and numbers of fields 3 to 6. */
typedef struct {
    Text type, name;
    int pairs;
    Text key[2], number[2];
    double value[2]; /* if asked for */
    Fault fault;
    Text culprit;
} Fields;

/* Which readings of a card are valid. */
typedef enum { FITS_NEITHER, FITS_ALIKE, FITS_FIXED, FITS_FREE, FITS_DIFFERENTLY } Fit;

/* Reads on to the next card that is not blank or a comment, and finds its words and its header.
 * A header does not change c->section. False at the end of the cards. */
bool minos_next_mps_card(MpsCards *c);

/* Finds the words of the present card. */
void minos_split_mps(MpsCards *c);

/* The words of the present card that come before any comment or sequence number. */
int minos_plain_words(const MpsCards *c);

/* 1 for a word such as MIN, -1 for one such as MAXIMIZE, else 0. */
int minos_sense_of(Text word);

Marker minos_marker(const MpsCards *c);
BoundType minos_bound_type(Text type);

/* Fills both readings, except that only by_words need be filled if they are alike. Without values,
 * a card that can only be read in one way may pass though its numbers are faulty. */
Fit minos_read_both(const MpsCards *c, bool values, Fields *by_columns, Fields *by_words);

/* The unit's text, if regular cards may be taken from it in the present section; else NULL. */
CardFile *minos_regular_cards(const MpsCards *c);

/* Takes the next card if it is regular, and gives its one reading; c->word is not set. For any
 * other card, takes nothing and returns FITS_NEITHER. */
Fit minos_next_regular_card(MpsCards *c, CardFile *file, bool values, Fields *f);

/* The reading by words alone. True if it is valid. */
bool minos_read_words(const MpsCards *c, bool values, Fields *f);

/* The column, from 0, in which a byte of the present card stands. */
int minos_column_of(const MpsCards *c, const char *byte);

static inline bool is_row_type(Text type)
{
    const char letter = (char)(type.length == 1 ? upper_case(type.text[0]) : '?');
    return letter == 'N' || letter == 'E' || letter == 'L' || letter == 'G';
}

static inline bool is_quadratic(Section section)
{
    return section == SECTION_QUADOBJ || section == SECTION_QMATRIX;
}

#endif
