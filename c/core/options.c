/* Storage for the blocks that 3.3 did not have. */
#include "core/options.h"
#include "core/job.h"
#include "core/progress.h"
#include "core/user.h"

Options minos_options;
Job minos_job;
Run minos_run;
User minos_user;
