/* What MPSIN and the parts of MPS share while they read one model. */
#ifndef MINOS_MPS_H
#define MINOS_MPS_H

#include "period/input/fields.h"
#include "period/input/hash.h"
#include "period/input/input.h"

enum { MAX_ROWS = 100000000, MAX_COLUMNS = 100000000, MAX_ELEMENTS = 400000000 };

/* What a first look at the cards shows. The sizes take the place of MROWS, MCOLS and MELMS. They
 * are exact for a clean file, and never too small. */
typedef struct {
    long name_card, rows_card; /* their places among the cards taken, or 0 */
    long rows, columns, elements, initials, products;
    size_t row_bytes, column_bytes;
    bool fixed_only, free_only; /* some card has only that reading */
} Survey;

typedef enum { SET_UNDECIDED, SET_CHOSEN, SET_OTHER, SET_INITIAL, SET_LAGRANGE } SetUse;

/* The objective row, or the set that is used in the RHS, RANGES or BOUNDS section. */
typedef struct {
    char *name; /* in minos_options */
    bool asked_for, found;
    SetUse use; /* of the last card */
    long entries, other_cards;
} Choice;

/* A row's flags. */
enum { HAS_RHS = 1, HAS_RANGE = 2 };

/* A column's flags. ZERO_LOWER and ZERO_UPPER mark bounds that PL and MI set only in 1977. */
enum {
    IS_MARKED = 1,
    IS_INTEGER = 2,
    HAS_BOUND = 4,
    HAS_LOWER = 8,
    ZERO_LOWER = 16,
    ZERO_UPPER = 32,
    IS_SPLIT = 64 /* a later column has its name */
};

/* A card of the INITIAL set. */
typedef struct {
    int column;
    BoundType type;
    double value;
} Initial;

/* Q(i,j) and Q(j,i), with i >= j. */
typedef struct {
    int i, j;
    double value[2];
    bool given[2];
} Product;

typedef enum {
    WARN_TITLE,
    WARN_UNKNOWN,
    WARN_DIALECT,
    WARN_IGNORED,
    WARN_ASYMMETRY,
    WARN_SPLIT,
    WARN_EMPTY,
    WARN_OTHER,
    WARNING_KINDS
} WarningKind;

typedef struct {
    Problem *pb;
    const MpsExtras *extras; /* or NULL */
    MpsCards cards;
    Survey survey;
    Report report;
    long warnings[WARNING_KINDS];
    bool pending; /* the present card is a header that the last entry left */
    bool ended;   /* by ENDATA */
    unsigned sections_seen;
    long listed; /* data cards, up to the LIST LIMIT */

    /* The first card that both formats fit, if nothing had yet shown which is meant. */
    Card ambiguous;
    Excerpt ambiguous_text;

    Choice objective, rhs, ranges, bounds;
    bool sense_read;
    int column; /* whose cards are being read; 0 for none, -1 for one that is refused */
    bool in_marker;
    bool column_is_empty;
    int jmark; /* the column that a card last referred to */
    long initial_count, lagrange_count, product_count;

    double aijtol, bstruc[2]; /* those of /MPSCOM/ */
    long tiny_elements;       /* below AIJTOL; and the first of them */
    int tiny_row, tiny_column;
    double tiny_value;

    /* Scratch in Z: for each row, for each column, and as the survey counted them. */
    char *hstype; /* N, E, L or G */
    unsigned char *row_flags, *column_flags;
    int *last_column; /* with an entry in the row */
    double *b, *range;
    Initial *initial;
    Product *product;
    int *product_table;
} Mps;

typedef enum { NCALL_ROWS = 1, NCALL_COLUMNS = 2, NCALL_BOUNDS = 3 } Ncall;

/* Reads from the mark to the end of the model, and sets cards->limit to the number of its cards. */
Survey minos_survey(MpsCards *cards);

/* MPS: inputs NAME and ROWS; COLUMNS, RHS and RANGES; or BOUNDS and all that is left. */
void minos_mps(Mps *r, Ncall ncall);

/* The reading of the present data card. False for a marker, and after an error. */
bool minos_choose_reading(Mps *r, Fields *f);
void minos_settle_format(Mps *r);

/* Messages about the present card. Each returns 0 or false. */
int minos_report_unknown(Mps *r, Text name, const char *what, const char *section);
bool minos_refuse_coefficient(Mps *r, const Fields *f, int k);
bool minos_refuse_uncounted(Mps *r);

/* The number of a column, or row, that a card refers to; 0, after a message, if there is none. */
int minos_find_column(Mps *r, Text name);

static inline int find_row(Mps *r, Text name)
{
    const int i = minos_hash_find(&r->pb->rows, name.text, name.length);
    return i > 0 ? i : minos_report_unknown(r, name, "ROW", "ROWS");
}

/* Which set the present card belongs to, given the name on it. */
SetUse minos_set_of_card(Choice *set, Text name);

/* False, after an error, if the value of pair k is too large for a coefficient. */
static inline bool check_coefficient(Mps *r, const Fields *f, int k)
{
    return is_finite_bound(f->value[k]) || minos_refuse_coefficient(r, f, k);
}

/* False, after an error, unless the survey made room for what the card adds. It always has, until a
 * fault in the order of the sections makes the two passes see a card differently. */
static inline bool has_room(Mps *r, bool counted)
{
    return counted || minos_refuse_uncounted(r);
}

/* Adds the name of a row or column. Returns its number, negated if it is not new; 0 for no room. */
int minos_enter_name(Mps *r, NameList *names, Text name);

/* One card of each section, and what is done when all have been read. */
void minos_header_card(Mps *r);
void minos_preamble_card(Mps *r);
void minos_row_card(Mps *r, const Fields *f);
void minos_marker_card(Mps *r, Marker marker);
void minos_column_card(Mps *r, const Fields *f);
void minos_rhs_card(Mps *r, const Fields *f);
void minos_bound_card(Mps *r, Fields *f);
void minos_product_card(Mps *r, const Fields *f);
void minos_obey_sense_comment(Mps *r);
void minos_choose_objective(Mps *r);
void minos_finish_columns(Mps *r);
void minos_finish_rows(Mps *r);
void minos_finish_bounds(Mps *r);
void minos_finish_products(Mps *r);

/* Raises the SUPERBASICS LIMIT for the columns of the INITIAL set that MINOS 5 did not count. */
void minos_allow_for_initial(const Mps *r);

/* Sets the states and superbasics of the INITIAL set, once the point has been allocated. */
void minos_apply_initial(Mps *r);

/* Reports what the SPECS name and the file lacks; lists what was used. */
void minos_check_choices(Mps *r);
void minos_list_choices(const Mps *r);

/* MOVE: takes a new place, no higher in Z, for elements 1..count of an array and copies them. */
void *minos_move(Workspace *z, const void *array, size_t count, size_t size);

static inline bool is_called(const NameList *names, int k, Text name)
{
    return same_text(name, (Text){name_of(names, k), names->start[k + 1] - names->start[k] - 1});
}

static inline size_t product_table_length(const Survey *s)
{
    return 2 * (size_t)s->products + 1;
}

#endif
