/* The numbers that tune the reduced-gradient method, each with what it trades. Those that only tell
 * rounding error from a value stand beside their tests. */
#ifndef MINOS_MODERN_NONLINEAR_TUNING_H
#define MINOS_MODERN_NONLINEAR_TUNING_H

/* When to stop: smaller is more accurate, and takes more steps. */
#define EXACT_TOLERANCE 1e-8 /* a reduced gradient of a QP */
#define MODEL_TOLERANCE 1e-7 /* and of a CALCFG */
#define STUCK_TOLERANCE 1e-6 /* the same, relative to pi, once no step gains anything */
#define OPTIMAL_GAIN 1e-7    /* what it may promise, as a share of the objective's scale */
#define WORTHWHILE_FALL 1e-9 /* the share for which a saddle or a slope is left */
#define TIGHTENING 1e-3      /* the most that a tolerance shrinks before it is judged again */
#define SETTLED_STEP 1e-8    /* a step, relative to x, after which it shrinks no more */
#define FEASIBLE 1e-7        /* the violation of a bound, unscaled */

/* When to give up: larger solves more, and is slower to fail. */
#define MOST_TIGHTENINGS 4  /* of a QP's tolerance */
#define MOST_DESCENTS 40    /* from points that seemed optimal */
#define MOST_ROUNDS 8       /* of solving, and confirming on fresh factors */
#define MOST_FAILURES 3     /* of the linesearch, in a row */
#define MOST_IDLE_MAJORS 30 /* major iterations that gain nothing */
#define MOST_IDLE_SWEEPS 50 /* sweeps that gain nothing, before the rest is called noise */
#define MOST_IDLE_NEWTON 2  /* and the same for steps with R */

/* The start. */
#define BLOWN_UP 1e9     /* a point this far beyond the data is given up: less costs more LPs */
#define INWARD_STEP 1e-2 /* off a bound, for a value: longer clears a pole, and strays more */
#define INWARD_ROUNDS 8  /* more get more columns off their bounds, at a QP each */
#define PRESOLVED_SIZE                                                                             \
    0.8 /* the share of rows that presolve may leave: more sets up twice more                      \
         */

/* The choice of step: R costs more a step than sweeps and conjugate gradients, and needs fewer. */
#define FEW_SUPERBASICS 100 /* R comes first up to this many; more favours R */
#define LARGE_PASS 1e5      /* unless a pass is more work than this; more favours R */
#define R_PASSES 0.5        /* the passes that a column of R is taken to cost; less favours R */
#define DENSE_SPEED 20.0    /* how much faster dense work is than sparse; more favours R */
#define CHANGE_COST 0.2     /* of a step with R, for each bound that changes; less favours R */
#define IDLE_BEFORE_R 10    /* sweeps that gain nothing; fewer favours R */
#define PROGRESS 0.9        /* the fall of the reduced gradient that is a gain; less favours R */

/* Pricing: more columns at once save pricings, and more of them must be taken back. */
#define LARGEST_BATCH 64   /* freed for R at one pricing */
#define WORTH_FREEING 2.0  /* a nonbasic's d, over the superbasics'; less frees sooner */
#define FEWEST_SWEPT 20    /* nonbasics in a sweep, */
#define SWEPT_SHARE 0.25   /* and this share of the basics and superbasics more */
#define MOST_TRIES 3       /* at one column of a sweep, as basics block it */
#define LARGEST_WEIGHT 1e6 /* at which Devex starts again: more keeps staler weights */

/* Pivots. */
#define OVERSHOOT 1e-9   /* of a bound: more gives better pivots, and more to mend */
#define SOUND_PIVOT 0.01 /* relative to the largest: more is stabler, and leaves less choice */
#define WORTH_A_SWAP                                                                               \
    4.0                 /* a gain in the weighted pivot: less conditions better, and updates more */
#define STALL_LENGTH 50 /* degenerate steps before ties are broken: fewer pivots worse */

/* Conjugate gradients: going on longer gives a better step, which a bound may then spoil. */
#define MOST_CG_STEPS 1000 /* in one direction */
#define CG_FORCING 1e-3    /* the residual to aim for, relative to the first */
#define SLOW_GAIN 0.05     /* of the best step's: below it, a broken bound ends them */
#define BLIND_CG_STEPS 50  /* after which the bounds are looked at anyway */

/* The model of a CALCFG: a better one saves evaluations, and costs work. */
#define LINESEARCH_ETA 0.9        /* smaller searches harder along each chord */
#define MODEL_FORCING 0.05        /* smaller solves each model further */
#define FEWEST_PAIRS 6            /* of limited-memory corrections, */
#define MOST_PAIRS 24             /* and the most, */
#define PAIR_ELEMENTS 3e4         /* between which they may hold this many elements */
#define LARGEST_FULL_MODEL 300    /* variables: a full matrix never forgets, and costs n^3 a step */
#define LIMITED_STEPS 24          /* before it is filled: more suits a changing Hessian */
#define LEAST_KEPT_CURVATURE 1e-4 /* by one update: less learns faster, and loses digits */
#define DIAGONAL_FADE 0.4         /* the weight of older steps: more is steadier, and slower */
#define DIAGONAL_DAMPING 0.01     /* and of the old diagonal, likewise */

#endif
