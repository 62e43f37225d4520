/* Ends the process where a model cannot be refused by returning, with the reports complete. */
#ifndef MINOS_AMPL_ABANDON_H
#define MINOS_AMPL_ABANDON_H

/* The reason must have been given. */
_Noreturn void minos_abandon_model(int ierr);

_Noreturn void minos_abandon_for_memory(void);

#endif
