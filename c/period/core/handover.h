/* What changes hands when control passes between the solver and the user's code. */
#ifndef MINOS_HANDOVER_H
#define MINOS_HANDOVER_H

/* Notes the user's floating-point mode and flags, and sets the default mode: no traps, rounding to
 * nearest, and gradual underflow. The solver counts on infinities and NaNs. */
void minos_from_user(void);

/* Gives them back. */
void minos_to_user(void);

/* In the child of a fork: the mode that is held belongs to a thread that is not here. */
void minos_forget_user_mode(void);

/* If set, both call this to keep the program's COMMON blocks equal to the solver's. */
extern void (*minos_exchange_common)(void);

#endif
