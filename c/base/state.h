/* The states of a variable, with the numbers that basis files give them. */
#ifndef MINOS_STATE_H
#define MINOS_STATE_H

/* A method uses the first four, as HS does. SOLN's HST has all eight. */
typedef enum {
    AT_LOWER = 0, /* a nonbasic free variable is 0 or 1, with the value zero */
    AT_UPPER = 1,
    SUPERBASIC = 2,
    BASIC = 3,
    NONBASIC_FIXED = 4,
    NONBASIC_FREE = 5,
    BELOW_LOWER = 6,
    ABOVE_UPPER = 7
} VariableState;

#endif
