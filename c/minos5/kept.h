/* The options that last from one call, or one cycle, to the next. They are kept as SPECS2 left
 * them, so a program may set any number of them without using more memory or time. */
#ifndef MINOS_KEPT_H
#define MINOS_KEPT_H

/* Keeps the options that are in force; puts those that were kept in force, or else the defaults. */
void minos_keep_options(void);
void minos_recall_options(void);

/* Calls work with the kept options in force, and keeps what it makes of them. A solve that is under
 * way goes on as it was. */
void minos_edit_options(void (*work)(void *), void *argument);

#endif
