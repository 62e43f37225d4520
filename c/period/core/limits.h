/* What ends a run that has no verdict yet: ITERATIONS, TIME LIMIT, or a signal. */
#ifndef MINOS_LIMITS_H
#define MINOS_LIMITS_H

#include "base/interrupt.h"
#include "period/core/common.h"
#include "period/core/job.h"
#include "period/core/options.h"

/* By clock_seconds; 0 if there is no TIME LIMIT. */
static inline double job_deadline(void)
{
    return minos_options.time_limit > 0.0 ? minos_job.started + minos_options.time_limit : 0.0;
}

static inline bool is_out_of_time(void)
{
    return is_interrupted((Interrupt){.deadline = job_deadline()});
}

static inline bool has_reached_limit(void)
{
    return intcom_.itn >= intcom_.itnlim || is_out_of_time();
}

/* Both limits give IERR 3. */
static inline bool is_limited_by_time(void)
{
    return intcom_.itn < intcom_.itnlim && is_out_of_time();
}

static inline Interrupt job_interrupt(void)
{
    return (Interrupt){&minos_job.stop, job_deadline()};
}

#endif
