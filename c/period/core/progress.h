/* The state of one run that 3.3 kept in locals, or did not have. DRIVER clears it. */
#ifndef MINOS_PROGRESS_H
#define MINOS_PROGRESS_H

#include "base/random.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
    /* The factors. */
    size_t lu_words;    /* the part of Z that INVERT shares among L, U and F */
    double row_error;   /* the largest that SETX last found, in the units of TOLROW */
    double least_tpivr; /* raised for good once fresh factors have proved unsound */
    int inverts;        /* factorizations so far */
    int lu_size;        /* elements of the factors after INVERT */
    bool quiet;         /* a basis is only being rated: no statistics */
    bool restarted;     /* an ill-conditioned basis has been given up */

    /* The iterations. */
    int nfx_at_start;    /* the evaluations that went into recovering a printed point */
    bool objective_set;  /* XN, C and FX belong to the present point */
    bool hessian_set;    /* R belongs to the present superbasics */
    bool simplex_only;   /* a cold start is still leaving its superbasics where they were put */
    bool targeting;      /* phase 1 still seeks the TARGET */
    bool gradient_wrong; /* CHKGRD has found a wrong element */
    bool jacobian_wrong; /* the check of CALCON has */
    bool lacks_value;    /* a routine has returned none where there must be one */
    bool named_fixed;    /* the columns that cannot be differenced have been named */
    bool rough;          /* a linesearch has failed, so the objective may be noisy */
    bool only_locally;   /* "infeasible" holds only near the point */
    bool long_log;       /* the last heading of the log was the long one */
    bool save_failed;    /* a save during the run; it is reported once, and the run goes on */
    int chuzq_failures;
    int last_released;    /* the newest superbasic, */
    double released_dj;   /* and its reduced gradient when it was still nonbasic */
    double last_decrease; /* of the objective, in the last linesearch */
    double dj_noise;      /* reduced costs up to this size have proved to be rounding error */
    double ray_sought_at; /* the size of the superbasics when a ray of Q was last looked for */

    /* For the closing check. */
    int descents;      /* better points from which it has had the run go on */
    int remedy;        /* the RemedyKind of c/bridge that is in force */
    bool ended_inside; /* the first attempt ended with the interior-point method */
    bool is_doubted;   /* the verdict has come with a caution */
    bool inaccurate;   /* rounding error has kept the engine from any verdict */

    /* The way out of cycling. */
    double best_merit; /* the least objective so far, or sum of infeasibilities if none */
    int idle;          /* iterations since it fell */
    bool was_feasible, stalled;
    uint64_t random;
} Run;

extern Run minos_run;

#endif
