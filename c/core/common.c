/* Storage for the COMMON blocks. gfortran aligns a block to as much as 32 bytes, and may rely on
 * it. */
#include "core/common.h"

_Alignas(32) Bgcom bgcom_;
_Alignas(32) Cgcom cgcom_;
_Alignas(32) Convcm convcm_;
_Alignas(32) Core core_;
_Alignas(32) Djcom djcom_;
_Alignas(32) Epscom epscom_;
_Alignas(32) Files files_;
_Alignas(32) Freqs freqs_;
_Alignas(32) Fxcom fxcom_;
_Alignas(32) Intcom intcom_;
_Alignas(32) Invcom invcom_;
_Alignas(32) Itnlg1 itnlg1_;
_Alignas(32) Itnlg2 itnlg2_;
_Alignas(32) Lpcom lpcom_;
_Alignas(32) Lufile lufile_;
_Alignas(32) Mpscom mpscom_;
_Alignas(32) Nlccom nlccom_;
_Alignas(32) Parmcm parmcm_;
_Alignas(32) Prccom prccom_;
_Alignas(32) Prccm2 prccm2_;
_Alignas(32) Rgtols rgtols_;
_Alignas(32) Solncm solncm_;
_Alignas(32) Tols tols_;
_Alignas(32) Wordsz wordsz_;
