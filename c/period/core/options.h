/* What the SPECS of one problem ask for, beyond the COMMON blocks of 3.3. SPECS2 sets it all. */
#ifndef MINOS_OPTIONS_H
#define MINOS_OPTIONS_H

#include <stdbool.h>

enum { MAX_NAME_LENGTH = 255 };

/* A bound of this size is none, whatever the cards say. */
static const double INFINITE_BOUND = 1e20;

typedef enum { SETTINGS_PERIOD, SETTINGS_MODERN } SettingsCard;
typedef enum { DIALECT_1977, DIALECT_CURRENT } Dialect;
typedef enum { FORMAT_DETECT, FORMAT_FIXED, FORMAT_FREE } MpsFormat;
typedef enum {
    METHOD_SIMPLEX,
    METHOD_PENALTY,
    METHOD_GRG,
    METHOD_DUAL_SIMPLEX,
    METHOD_PRIMAL_SIMPLEX,
    METHOD_INTERIOR_POINT,
    METHOD_ACTIVE_SET
} MethodCard;
typedef enum { SEARCH_CUBIC, SEARCH_GOLDEN, SEARCH_FIBONACCI, SEARCH_SECANT } SearchMethod;
typedef enum {
    DIRECTION_COMDFP,
    DIRECTION_STEEPEST,
    DIRECTION_NEWTON,
    DIRECTION_DFP
} DirectionMethod;

/* The CYCLE and PHANTOM cards of MINOS 5. */
typedef struct {
    int limit, print;
    double tolerance;
    int phantom_columns, phantom_elements;
    bool are_obeyed; /* as they are not for minos.h or a .nl model */
} CycleCards;

typedef struct {
    SettingsCard settings;
    Dialect dialect;
    MpsFormat mps_format;
    int ispecs;        /* the unit of the SPECS cards; 0 if there is no deck */
    bool sense_given;  /* a card said MINIMIZE or MAXIMIZE */
    bool is_bare;      /* there is no deck */
    bool later_bounds; /* MI and PL mean what they did in MINOS 5 */
    bool ibm370, aijtol_given, dialect_given;
    double infinite_bound;
    double aijtol, bstruc[2]; /* /MPSCOM/'s values in full precision */
    int nn;                   /* NONLINEAR (OBJECTIVE) VARIABLES: the N of CALCFG */
    int maxs, maxr;           /* SUPERBASICS LIMIT, HESSIAN DIMENSION; 0 if not given */
    bool tolx_given, toldj_given, etash_given;     /* a card set them, */
    bool klog_given, ksav_given, dual_signs_given; /* and these */
    bool duals_of_1977; /* under MAXIMIZE, PI is that of the minimized objective */
    bool targeting;
    double target;     /* the value that phase 1 seeks for the objective row */
    double time_limit; /* in seconds; 0 for none */

    /* The names in full, as asked for and then as found; /MPSCOM/ has their first 8 characters. */
    char name[MAX_NAME_LENGTH + 1], objective[MAX_NAME_LENGTH + 1], rhs[MAX_NAME_LENGTH + 1];
    char ranges[MAX_NAME_LENGTH + 1], bounds[MAX_NAME_LENGTH + 1];

    /* The user's routines. */
    bool nn_given;     /* a card spoke of the objective's variables alone */
    bool funobj_named; /* OBJECTIVE = FUNOBJ */
    bool
        undefined_points; /* MODE = -1 says that there is no value at X, and does not end the run */
    int user_words,
        total_words;           /* WORKSPACE: Z up to the one, and beyond the other, is the user's */
    int nwcore;                /* the words that MPSIN has kept back for that; 0 for none */
    double function_precision; /* the relative error in their values */
    double forward_interval, central_interval; /* of differences, relative to 1 + |x| */

    /* What only c/minos5 obeys. A unit is -1 if no card has named it. */
    CycleCards cycle;
    int print_file, summary_file, report_file;

    /* So many superbasics, the last of the INITIAL set's, may be made basic by CRASH. */
    int crash_candidates;

    /* The later methods. */
    MethodCard method;
    bool no_presolve;
    SearchMethod search;
    DirectionMethod direction;
    int nonlinear_rows, jacobian_columns;
    bool sparse_jacobian;
    double row_tolerance;
    double dropped_limit; /* the first finite one in the data that was taken as infinite, or 0 */
    double stray_element; /* the largest that modern settings have taken for zero, or 0 */
    bool lost_row;        /* all of some row was */
} Options;

extern Options minos_options;

/* Whether a SEARCH or DIRECTION card replaces a part of the reduced-gradient method. */
static inline bool asks_for_variant(const Options *o)
{
    return o->search != SEARCH_CUBIC || o->direction != DIRECTION_COMDFP;
}

/* How many of the first columns the routine of the rows sees; and how many either routine does. */
static inline int row_columns(const Options *o)
{
    return o->nonlinear_rows > 0 ? o->jacobian_columns : 0;
}

static inline int user_columns(const Options *o)
{
    return row_columns(o) > o->nn ? row_columns(o) : o->nn;
}

#endif
