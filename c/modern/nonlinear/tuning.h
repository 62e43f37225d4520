/* The numbers that tune the reduced-gradient method, each with what it trades. */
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
#define MOST_TIGHTENINGS 4   /* of a QP's tolerance: more reach stranger units */
#define MOST_DESCENTS 40     /* from points that seemed optimal: more pass more saddles */

#define BLOWN_UP                                                                                   \
    1e9 /* a first point this far beyond the data is given up, at the cost of an LP                \
         */

/* An objective with no value at the first point. */
#define INWARD_STEP 1e-2 /* relative to 1 + |bound|: longer clears a singularity better */
#define INWARD_ROUNDS 8  /* more get more columns off their bounds, at a QP each */

#define LARGEST_FULL_MODEL 300
#define LIMITED_STEPS 24
#define LEAST_KEPT_CURVATURE 1e-4

#endif
