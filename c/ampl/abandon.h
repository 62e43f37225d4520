/* Ends the process where a model cannot be refused by returning, with the reports complete. */
#ifndef MINOS_AMPL_ABANDON_H
#define MINOS_AMPL_ABANDON_H

/* Sets aside the memory that those reports will need. */
void minos_reserve_for_reports(void);

_Noreturn void minos_abandon_for_memory(void);

#endif
