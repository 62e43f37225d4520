/* Running a function that may recurse deeply. */
#ifndef MINOS_AMPL_DEEP_STACK_H
#define MINOS_AMPL_DEEP_STACK_H

/* The task may need so many bytes of stack. Only those that it uses take memory. */
void minos_run_on_deep_stack(double needed, void (*task)(void *context), void *context);

#endif
