/* MINOS from C. */
#ifndef MINOS_H
#define MINOS_H

#define MINOS_VERSION "1.0.0"

#endif
