/* The numbers that tune the Newton method, each with what it trades. They are for a problem scaled
 * so that the largest gradient and the largest element of each row are near 1. */
#ifndef MINOS_NEWTON_TUNING_H
#define MINOS_NEWTON_TUNING_H

/* The choice between these steps and reduced gradients, in operations for each element of the data.
 * More spares easy problems the analysis, and delays the hard ones. */
#define HEAD_START 3e3           /* for reduced gradients, with a CALCFG, */
#define LONG_HEAD_START 1e5      /* with one of FEW_VARIABLES, where they need fewer evaluations, */
#define QUADRATIC_HEAD_START 3e2 /* with Q, */
#define LEAST_HEAD_START 3e5     /* and in all */
#define VERTEX_WORK 40.0 /* times m^2: a guess at the simplex start, which Newton's steps spare */
#define LEAST_NEWTON 2e3 /* no run of them costs less */
#define CHEAP_NEWTON 3e4 /* a run that costs no more is begun at once */
#define PATIENCE_WITH_GRADIENTS 0.3 /* else they first get this share of its cost */
#define WORK_PER_PASS 10.0          /* of a step over an element: more favours reduced gradients */
#define SLOW_RUN 2e9                /* in all, before a build without SuiteSparse says so */
enum {
    SLOW_COLUMNS = 500,   /* the same with nonlinear rows */
    FEW_VARIABLES = 300,  /* as many as a dense quasi-Newton model serves well */
    SECOND_OPINION = 100, /* with fewer nonlinear columns, GRG may overrule "infeasible" */
    FIRST_TURN = 300,     /* Newton steps before a turn of the others: each turn forgets a model */
    FIRST_QUADRATIC_TURN = 60, /* the same with Q */
    TURN_GROWTH = 4,           /* of each turn on the last */
    MOST_TURNS = 4
};

/* When to stop. Tighter is more accurate, and more often beyond rounding's reach. */
#define DUAL_TOLERANCE 1e-9 /* on reduced gradients, relative to the gradient */
#define ROW_TOLERANCE 1e-9  /* on rows */
#define ROUNDING 2e-15      /* the error excused in a sum, relative to its terms */
#define LENIENCE 1e2        /* how much wider the first may be once progress is slow, */
#define LAST_LENIENCE 1e3   /* or has ceased, */
#define ROW_LENIENCE 1e2    /* and the second */
#define STILL 1e-12         /* a smaller relative change in the objective is no progress */
#define DIVERGED 1e18       /* beyond this x, another method looks for a ray */
#define FAR_OUT 1e10        /* and beyond this, it does so from the start */
#define FLAT 1e-7           /* less negative curvature, relative to H, is taken for rounding */
#define FIRST_FINISH 1e6 /* times the tolerance: earlier saves steps, but the face is less sure */
#define FINISH_RATIO 1e3 /* between tries: less finds the face sooner, and fails oftener */
enum {
    MOST_ITERATIONS = 3000, /* longer solves a few more, and keeps the next method waiting */
    PATIENCE = 30,          /* likewise: iterations without progress, */
    NEAR_PATIENCE = 4,      /* the same within LENIENCE, */
    CONVEX_PATIENCE = 25,   /* and for a convex QP */
    MOST_SHORT_STEPS = 5,   /* in a row, in a convex QP */
    MOST_STUCK = 6,         /* steps in a row that could not move */
    MOST_RESTORATIONS = 60, /* returns to the elastic problem */
    MOST_STEADYINGS = 5,    /* times that y is found afresh */
    MOST_SADDLES = 10,      /* saddles left in one run */
    INVERSE_ITERATIONS = 12 /* more finds fainter negative curvature, at a solve each */
};

/* The start. */
#define PUSH 1e-2      /* inside the bounds: farther is safer, and forgets more of the start */
#define WARM_PUSH 1e-4 /* the same for a point that is thought to be near */
#define FIRST_MU 0.1   /* larger keeps clear of bounds for longer, at the cost of steps */
#define WARM_MU 1e-4   /* the same for a near point */
#define LARGEST_GRADIENT 100.0 /* the objective or a row is scaled down to this, */
#define LEAST_ROW 1e-2      /* and a row up to this: a narrow range trusts the first point more */
#define SMALL_GRADIENT 1e-3 /* below this it is scaled up again, which clears the filter */
#define LARGEST_FIRST_MULTIPLIER 1e3 /* larger estimates do more harm than zeros */
#define NO_ROOM 1e-11    /* bounds this close are one: a barrier between them is all rounding */
#define WIDENING 1.0     /* of a bound with no interior, in row tolerances: room against error */
#define SQUEEZED 1e3     /* a gap below this many widenings keeps its widening */
#define KNOWN_WEIGHT 1e7 /* keeps a file's values still while others move; more costs accuracy */
enum { MOST_START_ITERATIONS = 100, SCALING_PASSES = 6 /* of a QP: more is evener, and dearer */ };

/* The barrier. Faster falls save steps when all goes well, and lose the path when it does not. */
#define MU_REACH 10.0            /* mu falls once the error is below this multiple of it, */
#define MU_DECAY 0.1             /* by this factor or its own root */
#define DUAL_REACH 10.0          /* reduced gradients may be this much larger again, */
#define LARGEST_DUAL_SCALE 100.0 /* and up to this much more if the multipliers are large */
#define LEAST_TAU 0.99           /* a step may use this much of a gap, or more as mu falls, */
#define CONVEX_TAU 0.9999        /* up to this in a convex QP */
#define SHORT_PREDICTOR 0.1      /* a shorter predictor is too poor to correct for in full */
#define SHORT_STEP 0.3  /* a run of these, with mu below the next, means ill-conditioned rows, */
#define SETTLED_MU 1e-5 /* which a basis copes with better */
#define Z_SPREAD 1e10   /* how far z may stray from mu / gap */
#define DAMPING 1e-5    /* the pull toward a lone bound: it limits drift, and biases the path */

/* The line search. Larger margins demand more of each step, and refuse more. */
#define ARMIJO 1e-8           /* the share of the promised fall that is required */
#define VIOLATION_MARGIN 1e-5 /* the share of the violation that must go, */
#define MERIT_MARGIN 1e-8     /* or that the merit must fall by */
#define MERIT_NOISE 1e-14     /* a smaller relative rise is taken for rounding */
#define FAINT 1e-13           /* a Newton step that promises less is taken on trust, */
#define FAINT_NOISE 1e-9      /* unless the merit rises by this much */
#define FAINT_MOVE 1e-4     /* if it moves x by less than this too, the gradient may be all noise */
#define CORRECTION_GAIN 0.5 /* a correction that leaves more of the violation is the last */
#define LARGEST_RISE 1e5    /* of the merit, for the sake of the rows */
#define TINY_STEP 1e-15     /* relative to x: no move at all */
#define LINEAR_DRIFT 1e2    /* row tolerances that an inexact step may cost a linear row */
#define ELASTIC_WEIGHT 1e3  /* of the violations against the barrier and the pull */
#define RESTORED_SHARE 0.9  /* of the violations, at which the objective is taken up again */
enum {
    FILTER_SIZE = 64,    /* more guards against longer cycles */
    MOST_REJECTIONS = 5, /* by the filter alone, before it is cleared as out of date */
    MOST_CORRECTIONS = 4 /* for curvature: each may save a short step, and costs an evaluation */
};

/* The shift of H. Finer steps find a smaller shift, and cost more factorizations. */
#define FIRST_SHIFT 1e-4         /* with none before to go by, */
#define FIRST_SHIFT_GROWTH 100.0 /* and its growth at each failure */
#define SHIFT_DECAY (1.0 / 3.0)  /* later, this share of the last is tried, */
#define SHIFT_GROWTH 8.0         /* and grows by this, */
#define LEAST_SHIFT 1e-20        /* between this */
#define LARGEST_SHIFT 1e30       /* and this */
#define WILD_SHIFT 1e10          /* above this, large multipliers are blamed and found afresh */
#define CAUTION_GROWTH 10.0 /* after a step cut short: more turns sooner to steepest descent, */
#define CAUTION_DECAY 0.1   /* and less returns sooner to Newton's */
#define CAUTIOUS_TRIALS 3   /* refusals that count as cutting short */

/* The factors and the solves. A larger guard makes sounder factors of a less true matrix. */
#define GUARD 1e-10        /* on the diagonal of a variable */
#define ROW_GUARD 1e-3     /* on that of a row, relative to GUARD */
#define GUARD_GROWTH 100.0 /* after a failure */
#define PARTNER_RATIO 0.01 /* a row waits for an element this large: stability against fill */
#define ROW_SLACK 1e-8     /* for dependent rows: larger keeps y smaller, and the rows less well */
#define STEADY_SLACK 1e-4  /* the same once y has run wild */
#define DAMPING_DECAY 0.7  /* of that, at each full step: stability against speed */
#define SOLVED 1e-11       /* refinement stops at this residual, */
#define LEAST_GAIN 0.05    /* or when it removes less than this share of its square */
#define PREDICTED 1e-5     /* the residual that does for a predictor, */
#define CORRECTED 1e-9     /* and for its corrector */
#define ACCURATE 1e-6      /* above this, the rows are taken to be dependent */
#define TOLERABLE 1e-4     /* above this, H is shifted */
#define USABLE 1e-2        /* above this, a step that will be checked anyway is not tried */
enum {
    GUARD_TRIES = 3,     /* in a convex QP, before another method is tried */
    MOST_REFINEMENTS = 8 /* each costs a solve and two vectors */
};

/* The last steps, on a face, and the basis. */
#define FACE_SHIFT 1e-12     /* larger stays nearer where H is singular, and converges slower */
#define FACE_SLACK 1e-14     /* the same for y, where the rows are dependent */
#define SNAP 1e-10           /* if no face is found, a variable this near a bound is put on it */
#define DOMINANT_ELEMENT 0.6 /* tried first: nearer 1 is stabler, and leaves fewer triangles */
#define SOUND_ELEMENT 0.1 /* of its row's largest, for the first basis: condition against swaps */
#define LEAST_PIVOT 1e-7  /* in a swap: condition against exact multipliers */
#define BASIS_GROWTH 1e4  /* of B^-1 S: less takes more swaps, and restarts more accurately */
enum {
    MOST_FACES = 25,     /* tried for one step: each costs a factorization and no evaluation */
    FINISHING_STEPS = 4, /* on the last face, before going back to the barrier */
    RESTART_STEPS = 10,  /* the same for a restart */
    MOST_REFACTORIZATIONS = 12, /* of B, in those below */
    MOST_SWAPS = 100            /* for the condition of the basis */
};

/* Differences of gradients. */
#define DIFFERENCE_STEP 3e-8 /* truncation against rounding */
#define LEAST_SIZE 1e-2      /* of x, for that step: the same, for variables near 0 */
#define PATTERN_STEP 1e-3    /* longer finds fainter terms; in a linear row it is DIFFERENCE_STEP */
enum {
    ALWAYS_DENSE = 12, /* with no more variables, finding the pattern would not pay */
    SHORT_ROW = 6,     /* a row of H no longer than this is never given an evaluation to itself, */
    DENSE_ROW = 128,   /* and one longer than this always is */
    MOST_DENSE = 400,  /* with more such rows, a Hessian is dearer than doing without */
    TYPICAL_STEPS = 25 /* for the estimate of a run's cost, by which the method is chosen */
};

#endif
