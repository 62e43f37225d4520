/* An old routine may store into an argument that is a constant, as its machine let it. */
#ifndef MINOS_CONSTANTS_H
#define MINOS_CONSTANTS_H

/* Lets such a store go through. Any other bad address goes to the handler that is now in place. */
void minos_allow_stores_in_constants(void *library);

/* Cautions, once, if there has been one. */
void minos_report_stores_in_constants(void);

#endif
