/* Calls to the user's routines. The arrays start at element 0. FUNOBJ and FUNCON stand in for
 * CALCFG and CALCON here, so that nothing above need tell them apart. */
#ifndef MINOS_OBJECTIVE_USER_H
#define MINOS_OBJECTIVE_USER_H

#include "base/workspace.h"
#include "period/core/user.h"

/* Control passes to a routine of the user's (NULL for GO or MAIN), or has come from one. */
void minos_enter_user(const char *routine);
void minos_leave_user(void);

bool minos_have_calcfg(void);
bool minos_have_calcon(void);

/* For messages: CALCFG or FUNOBJ; CALCON or FUNCON. */
const char *minos_objective_routine(void);
const char *minos_rows_routine(void);

/* Begins a problem, with the Z that FUNOBJ and FUNCON are to see. */
void minos_begin_calls(const Workspace *z);

/* Well past the TIME LIMIT, a call is not made, and seems to ask for a stop. This lets calls be
 * made again, and tells whether any was refused. */
bool minos_end_timed_calls(void);

/* Comes before the calls with NSTATE 2. */
void minos_begin_last_calls(const struct Problem *pb);

/* Each passes MODE 2, and NSTATE and NPROB from COMMON. False if the routine asks to stop. */
bool minos_call_calcfg(int n, double *x, double *f, double *g);
bool minos_call_calcon(int m, int n, int njac, double *x, double *f, double *g);

/* The same with MODE 0, which asks for F alone. */
bool minos_call_calcfg_for_f(int n, double *x, double *f, double *g);
bool minos_call_calcon_for_f(int m, int n, int njac, double *x, double *f, double *g);

/* Whether the routine's latest call was at this x. */
bool minos_calcfg_was_at(int n, const double *x);
bool minos_calcon_was_at(int n, const double *x);

#endif
