/* Names as a caller would have found them. The loader binds ours to whatever came first. */
#ifndef MINOS_CALLERS_H
#define MINOS_CALLERS_H

/* The name as it is defined by the shared object that holds the address, or by those which that one
 * needs. NULL if it is not, or if the address is in the executable. */
void *minos_symbol_of_caller(const void *address, const char *name);

#endif
