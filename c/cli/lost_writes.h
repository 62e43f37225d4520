/* Output of the user's code that never reached its file. */
#ifndef MINOS_LOST_WRITES_H
#define MINOS_LOST_WRITES_H

/* From now on, a write that fails sets the job's output_lost. */
void minos_watch_for_lost_writes(void);

/* Names the first file that was not written, if any, and ends the watch. */
void minos_report_lost_writes(void);

#endif
