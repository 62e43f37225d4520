/* What changes hands when control passes between the solver and the user's code. */
#ifndef MINOS_HANDOVER_H
#define MINOS_HANDOVER_H

#include <stdbool.h>

/* Notes the user's floating-point mode and flags, and sets the default mode: no traps, rounding to
 * nearest, and gradual underflow. The solver counts on infinities and NaNs. */
void minos_from_user(void);

/* Gives them back. */
void minos_to_user(void);

/* In the child of a fork: the mode that is held belongs to a thread that is not here. */
void minos_forget_user_mode(void);

/* gfortran ignores a buffer that cannot be written, and only errno shows it. This keeps such an
 * errno as the job's write_error, and is true if it is the first. minos_from_user calls it. */
bool minos_note_lost_write(void);

/* If set, minos_from_user and minos_to_user call this to keep the user's COMMON blocks equal to
 * the solver's. */
extern void (*minos_exchange_common)(void);

#endif
