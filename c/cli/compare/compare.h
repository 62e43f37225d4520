/* minos compare: two sets of results, side by side. */
#ifndef MINOS_COMPARE_H
#define MINOS_COMPARE_H

/* argv[0] is the word "compare". Returns 0 on agreement, 1 on a difference and 2 on trouble. */
int minos_compare_command(int argc, char **argv);

#endif
