/* How a method, a kernel or a callback ended. */
#ifndef MINOS_STATUS_H
#define MINOS_STATUS_H

typedef enum {
    STATUS_OK,                 /* done; for a method, it holds the point to be optimal */
    STATUS_INFEASIBLE,         /* the multipliers are those of the sum of infeasibilities */
    STATUS_LOCALLY_INFEASIBLE, /* the same, where nonlinear rows allow no proof */
    STATUS_UNBOUNDED,          /* the point is feasible */
    STATUS_STOPPED,            /* a hook or a callback asked for it */
    STATUS_NOT_FINITE,         /* a function or a derivative has no value at the point */
    STATUS_NO_PROGRESS,        /* no step gains anything, and the point is not optimal */
    STATUS_INACCURATE,         /* rounding error keeps every verdict out of reach */
    STATUS_NO_ROOM,            /* the workspace is too small, and its peak is an estimate */
    STATUS_WORK_LIMIT,         /* the method has used up, or would exceed, the work allowed it */
    STATUS_DECLINED            /* the method does not suit the model, or has failed on it */
} Status;

#endif
