/* Storage for the blocks that 3.3 did not have. */
#include "period/core/options.h"
#include "period/core/job.h"
#include "period/core/progress.h"
#include "period/core/user.h"

Options minos_options;
Job minos_job;
Run minos_run;
User minos_user;
