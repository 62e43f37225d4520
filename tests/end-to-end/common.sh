#!/bin/sh
# Every member of the 24 COMMON blocks, set in C and read in Fortran, and the other way.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

# Section 4.2 of the System Manual. The implicit types are its own.
cat >blocks <<'END'
BGCOM TOLSWP NBUMP NSPIKE MSPK
CGCOM CGBETA ITNCG MSGCG MODCG RESTRT
CONVCM ETASH ETARG CONV(4) LVLTOL NXTPHS NFAIL
CORE KZ1 KZ2 KZ3
DJCOM TOLDJ1 TOLDJ2 TOLDJ3 TOLDJ
EPSCOM EPS EPS0 EPS1 EPS2 EPS3 EPS4 EPS5 PLINFY
FILES ISCR INPUT IOLDB INEWB INSRT IPNCH ILOAD IDUMP
FREQS KCHK KINV KSAV KLOG I1FREQ I2FREQ
FXCOM FX SINF WTOBJ MINIMZ NFX NINF IOBJ NPROB
INTCOM ITN ITNLIM NPHS KMODLU KMODPI
INVCOM INVRQ INVITN INVMOD NBELEM KHL KDL KHU KDU KFF
ITNLG1 DJQ THETA PIVOT COND NONOPT JP JQ KADD KSUB
ITNLG2 IHEAD JQ1 JQ2 JR1 JR2
LPCOM KRHS NS1 MAXR IERR IDEBUG
LUFILE IMBED NETAL NETAR NETAU KL KU LBGN JLBGN
MPSCOM AIJTOL BSTRUC(2) MINMAX MLST MER NAME(2) MOBJ(2) MRHS(2) MRNG(2) MBND(2)
NLCCOM NNLFCN LDERIV LPRINT
PARMCM DPARM(9) IPARM(9)
PRCCOM NPARPR NPRC JPRC KPRC MREJ NREJ JREJ(20)
PRCCM2 NMULPR NEWSB
RGTOLS XTOL(3) FTOL(3) GTOL(3) PINORM RGNORM TOLRG
SOLNCM ISOLN KSOLN MSOLN NSTATE LCHKGR
TOLS TOLX TOLPIV TRPIV1 TRPIV2 TOLROW XNORM
WORDSZ NWORDR NWORDI NWORDH
END

# Element k is set to k in C. Fortran checks that and negates it, and C checks that. The logicals
# are taken as integers, and so are the names, which C holds as characters.
awk '
    function fortran(text) { print "      " text >"members.f" }
    BEGIN {
        fortran("SUBROUTINE NEGATE( NWRONG )")
        fortran("IMPLICIT REAL*8 (C-G,O-Z)")
        fortran("INTEGER CONV, RESTRT")
    }
    {
        for (f = 2; f <= NF; f++) {
            fortran("COMMON /" $1 "/ " $f)
            split($f, part, /[()]/)
            member = tolower($1) "_." tolower(part[1])
            text = part[1] ~ /^(MINMAX|NAME|MOBJ|MRHS|MRNG|MBND)$/
            for (i = 1; i <= (part[2] ? part[2] : 1); i++) {
                there[++count] = part[1] (part[2] ? "(" i ")" : "")
                here[count] = text ? "((int *)" member ")[" i - 1 "]" : member (part[2] ? "[" i - 1 "]" : "")
            }
        }
    }
    END {
        print "#include \"period/core/common.h\"\n#include \"period/core/handover.h\"\n#include \"library/program_common.h\"\n#include <stdio.h>\nvoid negate_(int *wrong);"
        print "int main(void) { int wrong = 0;"
        for (k = 1; k <= count; k++) {
            print here[k] " = " k ";"
            fortran("IF (" there[k] " .NE. " k ") NWRONG = NWRONG + 1")
            fortran(there[k] " = -" k)
        }
        fortran("END")
        print "minos_share_common(); minos_to_user(); negate_(&wrong); minos_from_user();"
        for (k = 1; k <= count; k++) print "wrong += " here[k] " != -" k ";"
        print "printf(\"%d of " count "\\n\", wrong); }"
    }' blocks >members.c
gcc -fno-strict-aliasing -I"$ROOT/c" -c members.c
# shellcheck disable=SC2086 # a list of flags
gfortran -w members.f members.o "$BUILD/libminos.a" $SANITIZE -o members
excuse "it links the blocks alone, without the command"
check "every member of COMMON is where Fortran expects it" test "$(./members)" = '0 of 187'

# Through the command, each block is passed to the routine and back.
{
    echo '      SUBROUTINE CALCFG( MODE,N,X,F,G,ISTATE,IPROB )'
    sed -n '/IMPLICIT\|INTEGER\|COMMON/p' members.f
    cat <<'CARDS'
      DIMENSION X(N),G(N)
      F = DPARM(9) + (X(1) - 1)**4
      G(1) = 4*(X(1) - 1)**3
      IF (ISTATE .NE. 1) RETURN
      WRITE (6, 10) TOLSWP,MODCG,ETASH,KZ2,TOLDJ3,PLINFY,INPUT,KINV,
     1   NPROB,ITNLIM,INVMOD,COND,JR1,KRHS,IMBED,NAME,LDERIV,IPARM(1),
     2   NPARPR,NMULPR,XTOL(2),NSTATE,TOLX,NWORDH
   10 FORMAT(' LIVE', F5.2,I2,F5.2,I2,1P2E8.1,3I3,I6,I2,0PF4.1,3I2,1X,
     1   2A4,4I2,F4.1,I2,1PE8.1,I2)
      ITNLIM = 0
      DPARM(9) = 1
      END
CARDS
} >live.f
model one.mps <<'END'
N 0
END
printf 'BEGIN\n NONLINEAR VARIABLES 1\n PROBLEM NUMBER 77\n VERIFY NO\nEND\n' | cat - one.mps >live.spc
solve live.spc live.f
check "CALCFG sees a live value in each block" grep -Fq \
    'LIVE 0.99 1 0.01 0 1.0E-06 1.0E+30  5 50 77 10000 0 1.0 0 2 1 SMALL    3 1 1 0 0.1 1 1.0E-05 4' out.lst
check "what CALCFG sets in COMMON takes effect" ended 3 'TOO MANY ITERATIONS'
