/* minos verify: was the old answer right, for this model?
 *
 *   verify.c    the arguments, and one printout or a folder of them
 *   trial.c     runs the job in a process of its own
 *   audit.c     there, gathers the evidence on each problem
 *   lines.c     are the rows and columns the model's?
 *   primal.c, dual.c   does each printed figure follow from the model and the other figures?
 *   spread.c    how far the nonlinear functions can move within the printed digits
 *   sharp.c     does it follow from the printed basis, solved in full precision?
 *   suspect.c   which datum may have changed
 *   tally.c     the count of each test, and its worst cases
 *   ruling.c    the verdict
 *   report.c, record.c, sha256.c   the text or page, the JSON, and the checksums in both
 *
 * compat/validating.md states each test and its allowance. */
#ifndef MINOS_VERIFY_H
#define MINOS_VERIFY_H

/* argv[0] is the word "verify". Returns 0 for CONFIRMED, 1 for MISMATCH or SUBOPTIMAL, and 2 for
 * UNDECIDED. */
int minos_verify_command(int argc, char **argv);

#endif
