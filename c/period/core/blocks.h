/* The 24 COMMON blocks as a list: EACH_BLOCK(X) applies X to the type and the name of each. */
#ifndef MINOS_BLOCKS_H
#define MINOS_BLOCKS_H

/* clang-format off */
#define EACH_BLOCK(X)                                                                              \
    X(Bgcom, bgcom_)   X(Cgcom, cgcom_)   X(Convcm, convcm_) X(Core, core_)     X(Djcom, djcom_)   \
    X(Epscom, epscom_) X(Files, files_)   X(Freqs, freqs_)   X(Fxcom, fxcom_)   X(Intcom, intcom_) \
    X(Invcom, invcom_) X(Itnlg1, itnlg1_) X(Itnlg2, itnlg2_) X(Lpcom, lpcom_)   X(Lufile, lufile_) \
    X(Mpscom, mpscom_) X(Nlccom, nlccom_) X(Parmcm, parmcm_) X(Prccom, prccom_) X(Prccm2, prccm2_) \
    X(Rgtols, rgtols_) X(Solncm, solncm_) X(Tols, tols_)     X(Wordsz, wordsz_)
/* clang-format on */

/* To the linker the solver's /FILES/ is minos_files_block, since a host program may have a /FILES/
 * of its own. c/library/program_common.c keeps the two equal for a program that wants 3.3's. */
#define SOLVERS(name) __asm__("minos_" #name "block")

#endif
