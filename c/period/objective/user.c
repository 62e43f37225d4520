#include "period/objective/user.h"
#include "period/core/handover.h"
#include "period/core/limits.h"
#include "period/units/shared.h"

#include <limits.h>
#include <math.h>
#include <string.h>

enum { MODE_UNDEFINED = -1, MODE_VALUES = 0, MODE_BOTH = 2 };

/* An iteration of slow routines, or a gradient by differences, may take many times the TIME LIMIT.
 * Calls that end after it may take so many seconds in all, and then no more are made. Quick
 * routines never use that up, so their runs end in good order. */
static const double GRACE = 0.4;

static struct {
    double *z;
    int nwcore, last_state;
    double deadline, overtime; /* the first is 0 for none */
    bool has_refused;
    uint64_t objective_at, rows_at; /* digests of the latest X of each routine */
} calls;

bool minos_have_calcfg(void)
{
    return minos_user.calcfg || minos_user.funobj;
}

bool minos_have_calcon(void)
{
    return minos_user.calcon || minos_user.funcon;
}

const char *minos_objective_routine(void)
{
    return uses_funobj() ? "FUNOBJ" : "CALCFG";
}

const char *minos_rows_routine(void)
{
    return uses_funcon() ? "FUNCON" : "CALCON";
}

void minos_enter_user(const char *routine)
{
    if (minos_user.before_call)
        minos_user.before_call();
    if (minos_user.shares_units && minos_units_to_lend)
        minos_lend_units();
    minos_user.has_run = true;
    minos_user.running = routine;
    minos_to_user();
}

void minos_leave_user(void)
{
    minos_from_user();
    if (minos_user.after_return)
        minos_user.after_return();
    minos_user.has_run = true;
    minos_user.running = NULL;
}

void minos_begin_calls(const Workspace *z)
{
    const int all = z->maxz < INT_MAX ? (int)z->maxz : INT_MAX;
    const int own = minos_options.nwcore > 0 ? minos_options.nwcore : all;
    calls.z = minos_user.z ? minos_user.z : z->z;
    calls.nwcore = minos_user.z ? minos_user.nwcore : own;
    calls.objective_at = calls.rows_at = 0;
    calls.deadline = job_deadline();
    calls.overtime = 0.0;
    calls.has_refused = false;
}

bool minos_end_timed_calls(void)
{
    calls.deadline = calls.overtime = 0.0;
    return calls.has_refused;
}

/* False if the call is not to be made. The first always is, since it may set up what a report will
 * need. */
static bool begin_timed_call(double *begun)
{
    const bool is_refused = calls.overtime > GRACE && solncm_.nstate == NSTATE_NORMAL;
    calls.has_refused |= is_refused;
    *begun = calls.deadline > 0.0 ? fmax(clock_seconds(), calls.deadline) : 0.0;
    return !is_refused;
}

static void end_timed_call(double begun)
{
    if (calls.deadline > 0.0)
        calls.overtime += fmax(clock_seconds() - begun, 0.0);
}

void minos_begin_last_calls(const struct Problem *pb)
{
    calls.last_state = minos_user.last_state ? minos_user.last_state(pb) : NSTATE_LAST;
}

/* MINOS 5's last call asks for no derivatives, and tells how the run has ended. */
static void mark_last_call(int *mode, int *nstate)
{
    if (*nstate != NSTATE_LAST)
        return;
    *mode = MODE_VALUES;
    *nstate = calls.last_state;
}

static uint64_t digest(int n, const double *x)
{
    uint64_t sum = 1;
    for (int j = 0; j < n; j++) {
        uint64_t bits;
        memcpy(&bits, x + j, sizeof bits);
        bits = (bits ^ bits >> 32) * 0xD6E8FEB86659FD93U;
        sum = sum * 0x9E3779B97F4A7C15U + (bits ^ bits >> 32);
    }
    return sum;
}

bool minos_calcfg_was_at(int n, const double *x)
{
    return digest(n, x) == calls.objective_at;
}

bool minos_calcon_was_at(int n, const double *x)
{
    return digest(n, x) == calls.rows_at;
}

/* False if MODE, as the routine left it, ends the run. Later versions of MINOS 5 changed the
 * meaning of -1, and nothing in a routine shows which it was written for. */
static bool obey_mode(int mode, const char *routine, int m, double *f)
{
    if (mode == MODE_UNDEFINED && minos_options.undefined_points) {
        for (int i = 0; i < m; i++)
            f[i] = NAN;
        return true;
    }
    if (mode == MODE_UNDEFINED && routine[0] == 'F' && solncm_.nstate != NSTATE_LAST)
        minos_caution("%s HAS SET MODE = -1, WHICH ENDS THE RUN.  IF IT MEANS THAT F HAS NO VALUE "
                      "AT X, GIVE THE SPECS CARD  UNDEFINED POINTS YES",
                      routine);
    return mode >= 0;
}

/* The scalars are copies: old routines assign to their arguments freely. */
static bool call_objective(int mode, int n, double *x, double *f, double *g)
{
    Calcfg *calcfg = minos_user.calcfg ? minos_user.calcfg : minos_user.default_calcfg;
    int nstate = solncm_.nstate, nprob = fxcom_.nprob, nwcore = calls.nwcore;
    double begun;
    if (!begin_timed_call(&begun))
        return false;
    calls.objective_at = digest(n, x);
    if (uses_funobj())
        mark_last_call(&mode, &nstate);
    minos_enter_user(minos_objective_routine());
    if (uses_funobj())
        minos_user.funobj(&mode, &n, x, f, g, &nstate, &nprob, calls.z, &nwcore);
    else
        calcfg(&mode, &n, x, f, g, &nstate, &nprob);
    minos_leave_user();
    end_timed_call(begun);
    return obey_mode(mode, minos_objective_routine(), 1, f);
}

static bool call_rows(int mode, int m, int n, int njac, double *x, double *f, double *g)
{
    Calcon *calcon = minos_user.calcon ? minos_user.calcon : minos_user.default_calcon;
    int rows = m, nstate = solncm_.nstate, nprob = fxcom_.nprob, nwcore = calls.nwcore;
    double begun;
    if (!begin_timed_call(&begun))
        return false;
    calls.rows_at = digest(n, x);
    if (uses_funcon())
        mark_last_call(&mode, &nstate);
    minos_enter_user(minos_rows_routine());
    if (uses_funcon())
        minos_user.funcon(&mode, &rows, &n, &njac, x, f, g, &nstate, &nprob, calls.z, &nwcore);
    else
        calcon(&mode, &rows, &n, &njac, x, f, g, &nstate, &nprob);
    minos_leave_user();
    end_timed_call(begun);
    return obey_mode(mode, minos_rows_routine(), m, f);
}

bool minos_call_calcfg(int n, double *x, double *f, double *g)
{
    return call_objective(MODE_BOTH, n, x, f, g);
}

bool minos_call_calcon(int m, int n, int njac, double *x, double *f, double *g)
{
    return call_rows(MODE_BOTH, m, n, njac, x, f, g);
}

bool minos_call_calcfg_for_f(int n, double *x, double *f, double *g)
{
    return call_objective(MODE_VALUES, n, x, f, g);
}

bool minos_call_calcon_for_f(int m, int n, int njac, double *x, double *f, double *g)
{
    return call_rows(MODE_VALUES, m, n, njac, x, f, g);
}
