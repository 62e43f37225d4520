/* Storage for the COMMON blocks. */
#include "core/common.h"

/* To the linker they are what Fortran's are, so that a user's BLOCK DATA may define one. gfortran
 * aligns a block to as much as 32 bytes, and may rely on it. */
#define COMMON __attribute__((common, aligned(32)))

COMMON Bgcom bgcom_;
COMMON Cgcom cgcom_;
COMMON Convcm convcm_;
COMMON Core core_;
COMMON Djcom djcom_;
COMMON Epscom epscom_;
COMMON Files files_;
COMMON Freqs freqs_;
COMMON Fxcom fxcom_;
COMMON Intcom intcom_;
COMMON Invcom invcom_;
COMMON Itnlg1 itnlg1_;
COMMON Itnlg2 itnlg2_;
COMMON Lpcom lpcom_;
COMMON Lufile lufile_;
COMMON Mpscom mpscom_;
COMMON Nlccom nlccom_;
COMMON Parmcm parmcm_;
COMMON Prccom prccom_;
COMMON Prccm2 prccm2_;
COMMON Rgtols rgtols_;
COMMON Solncm solncm_;
COMMON Tols tols_;
COMMON Wordsz wordsz_;
