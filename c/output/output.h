/* The log, the solution, the closing check and JSON. */
#ifndef MINOS_OUTPUT_H
#define MINOS_OUTPUT_H

#include "core/problem.h"

#include <stdio.h>

/* ITEROP: every KLOG iterations, one line of the log from /ITNLG1/, /ITNLG2/, /FXCOM/ and NPHS,
 * with KL-1 and KU-1 as the sizes of L and U. Calls the job's after_iteration every time. */
void minos_iterop(int nn, int ns);

/* STATE: the 12 characters that describe a finished run, or one that is proceeding. */
const char *minos_state(bool proceeding);

/* The IERROR of the MINOS entry, for the present IERR. */
int minos_ierror(void);

/* The JSON status, for the present IERR. */
const char *minos_status_word(void);

/* One line of JSON for the problem, also when it failed before it had a solution. */
void minos_write_json(const Problem *pb, FILE *out);

#endif
