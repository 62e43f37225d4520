/* An old routine may store into an argument that is a constant, as its machine let it. */
#ifndef MINOS_CONSTANTS_H
#define MINOS_CONSTANTS_H

/* Makes the routines' constants writable, and keeps a copy to compare them with. */
void minos_allow_stores_in_constants(void *library);

/* Cautions, once, if a constant has changed. */
void minos_report_stores_in_constants(void);

/* The same for every evaluation: the larger the constants, the fewer calls compare them. */
void minos_poll_stores_in_constants(void);

#endif
