#!/bin/sh
# Jobs of several files, names that collide, and the cache.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"
. "$ROOT/tests/support/routines.sh"
XDG_CACHE_HOME=$PWD/cache

# Each routine of the user's gives a power of two, so the sum shows which were called.
echo '      IMPLICIT INTEGER (I-N)' >types.inc
objective own.f <<'CARDS'
      INTRINSIC TANH
      NAMELIST /LIST/ SCALE
      CHARACTER*20 TEXT
      TEXT = '&LIST SCALE=1 /'
      READ (TEXT, LIST)
      IF (N .GT. 0) THEN
         IF (N .GT. 2) GO TO 10
         CALL SRAND( R )
   10 END IF
      C = SCALE + GAMMA(1D0) + BESJ0(1D0) + BESJ1(1D0) + ERF(0D0) + R
     1   + HYPOT(0D0, 0D0) + FROM2(0D0) + ERFC(0D0) + TANH(0D0)
     2   + MODERN(0) + ASINH(0D0)
CARDS
{
    constant GAMMA 2 && constant BESJ0 4 && constant TANH 1D9 && constant SUM 1D9
    constant DGAMMA 16 && constant ASINH 512 | sed 's/( X )/( X,Y )/; s/512/1D9/'
    cat <<'CARDS'
      REAL*8 FUNCTION BESJ1( X )
      REAL*8 X,ERF
      BESJ1 = 8
      RETURN
      ENTRY ERF( X )
      ERF = 32
      END
      SUBROUTINE SRAND( R )
      REAL*8 R
      R = 64
      END
      SUBROUTINE SCALE( A )
      END
      REAL*8 FUNCTION FROM2( X )
      INCLUDE 'types.inc'
      REAL*8 X
      FROM2 = DGAMMA(1D0)
      END
CARDS
} >>own.f
echo 'double hypot_(double *x, double *y) { return 128; }' >hypot.c
constant ERFC 256 >erfc.f
gfortran -c erfc.f && ar rc erfc.a erfc.o
cat >modern.f90 <<'CARDS'
integer function modern(k); real*8 gamma, &
   v(3) ! no &
  v = 0; modern = sum(v) + 256*gamma(1d0)
end
CARDS
solve job.spc own.f hypot.c erfc.a modern.f90
check "the user's routines are called, and not intrinsics of their names" optimal 1023
check "a guess in free form is a caution" cautioned 'modern.f90: YOUR OWN GAMMA IS CALLED'
check "a routine that does not fit its calls is a caution" \
    cautioned "CALCFG GETS GFORTRAN'S OWN ASINH"

objective clash.f <<'CARDS'
      C = SCALE(1D0, 1D0, 1D0)
CARDS
cat >>clash.f <<'CARDS'
      REAL*8 FUNCTION SCALE( A,B,C )
      REAL*8 A,B,C
      SCALE = A + B + C
      END
      K = TIME(1.0)
      PRINT *, 'A TEST OF THE MODEL', K
      END
      FUNCTION TIME( A )
      TIME = 7
      END
CARDS
solve job.spc clash.f
check "the user's routines are called where no intrinsic would take their arguments" \
    printed 'A TEST OF THE MODEL 7'
check "a main program that never calls MINOS is no success" ended 4 'MAIN PROGRAM NEVER CALLED MINOS'

echo '      C = THREE(0D0)' | objective caller.f
constant THREE 3 | sed 's/REAL.8 FUNCTION/FUNCTION/' >three.f
solve job.spc caller.f three.f
check "a function that has two types is named" cautioned 'CALCFG GIVES THE FUNCTION THREE A TYPE'

objective blocks.f <<'CARDS'
      COMMON /TOLS/ C,RTOL
      COMMON /FILES/ NIN,NOUT
      COMMON /DJCOM/ TOLDJ1,TOLDJ3
      COMMON /FXCOM/ FX,SINF
      COMMON /INTCOM/ IT(5)
      COMMON /M1FILE/ IREAD,IPRINT,ISUMM
      COMMON /M8DIFF/ DIFINT(2),GDUMMY,LDERIV
      COMMON /M5TOLS/ TOLDJ5
      DATA C /3D0/
      IF (NSTATE .EQ. 1) WRITE (IPRINT, *) 'LEVEL', LDERIV
CARDS
solve job.spc blocks.f
check "blocks of our names and other layouts are named, and no others" test \
    "$(sed -n 's/.*ADD --own-common //p' out.err | tr '\n' ' ')" = 'DJCOM FILES TOLS '
check "a block of MINOS 5 that is not kept is named" cautioned 'COMMON /M5TOLS/ IS A BLOCK OF MINOS 5'
solve job.spc blocks.f --own-common /Tols/ --own-common FILES,DJCOM --own-common M5TOLS
check "--own-common keeps the user's blocks apart from ours" quietly_optimal 3
check "MINOS 5's printer and derivative level are there" printed 'LEVEL 3'
gfortran -c blocks.f
solve job.spc blocks.o --own-common TOLZ
check "an object's blocks are told by their size" cautioned 'own-common TOLS'
check "a misspelt name is not passed over" cautioned 'TOLZ NAMES NO BLOCK'

objective single.f <<'CARDS'
      C = ALOG(EXP(0.1))
CARDS
sed -i '/IMPLICIT/d' single.f
solve job.spc single.f
check "a single-precision routine is recognized" \
    cautioned 'CALCFG DECLARES X, F, G AS REAL\*4.*--single'
solve job.spc single.f --single
check "--single runs a single-precision routine in double" quietly_optimal 0.1

objective binary.f77 <<'CARDS'
#include "unit.h"
      IF (NSTATE .EQ. 1) READ (UNIT) C
CARDS
echo '#define UNIT 3' >unit.h
printf '\0\0\0\10\100\24\0\0\0\0\0\0\0\0\0\10' >five.dat
printf '\0\0\0\10\100\30\0\0\0\0\0\0\0\0\0\10' >six.dat
FFLAGS=-fconvert=big-endian solve job.spc binary.f77 -u 3=five.dat -u 4=six.dat
check "-fconvert is heeded, and so is a directive in lower case" quietly_optimal 5
echo '#define UNIT 4' >unit.h
FFLAGS=-fconvert=big-endian solve job.spc binary.f77 -u 3=five.dat -u 4=six.dat
check "the cache sees a change to an #include" optimal 6

echo '      C = 1/(X(1) - X(1))' | objective trap.f
FFLAGS=-ffpe-trap=zero solve job.spc trap.f
check "-ffpe-trap is heeded" ended 4 'CALCFG .*SIGFPE'

objective absent.f <<'CARDS'
      EXTERNAL DRAW
      CALL CLOCK( T )
      CALL BUMP( 2D0,C )
      IF (NPROB .EQ. 1) WRITE (6, *) RANF(0)
      IF (NPROB .EQ. 2) CALL PLOTS( DRAW )
CARDS
cat >>absent.f <<'CARDS'
      SUBROUTINE BUMP( A,C )
      REAL*8 A,C
      IF (A .EQ. 2) A = 3
      C = A
      END
      SUBROUTINE SOLPRT
      END
      SUBROUTINE GO
      END
CARDS
solve job.spc absent.f
check "routines that are missing and not called do no harm" optimal 3
check "a store into a constant is let through, with a caution" cautioned 'ARGUMENT THAT IS A CONSTANT'
check "a routine that was to replace one of ours is named" cautioned 'YOUR SOLPRT IS NOT CALLED'
check "a GO that does nothing is named" cautioned 'YOUR GO HAS NO CALL TO MINOS'
solve job.spc absent.f -s 'PROBLEM NUMBER 1'
check "a missing routine that is called is named, even from within a WRITE" \
    ended 64 'CALLS RANF, WHICH IS IN NONE'
objective table.f <<'CARDS'
      INTEGER, PARAMETER :: LARGE(60000) = 1
      IF (NSTATE .EQ. 0) CALL HALVE( 6D0 )
      C = LARGE(N)
CARDS
printf '      SUBROUTINE HALVE( A )\n      REAL*8 A\n      A = A/2\n      END\n' >halve.f
solve job.spc table.f halve.f
check "a late store among many constants is cautioned about" cautioned 'ARGUMENT THAT IS A CONSTANT'
printf 'extern double data_;\ndouble get(void) { return data_; }\n' >data.c
solve job.spc data.c
check "missing data get no stand-in" ended 64 'need data_'

# module VALUE: the source of a module.
module() { printf 'module base\nreal*8, parameter :: least = %s\nend\n' "$1"; }
cat >user.f90 <<'CARDS'
module model
use base
contains
subroutine calcfg(mode, n, x, f, g, nstate, nprob)
real*8 x(n), f, g(n)
f = sum((x - 1)**2) + least
g = 2*(x - 1)
end subroutine
end
CARDS
for value in 5 7; do
    module $value >base.f90 && gfortran -c base.f90
    solve job.spc user.f90 base.o
    check "CALCFG in a module is called, with a module file that holds $value" \
        quietly_optimal $value
done
module 9 >base.f90
solve job.spc user.f90 base.f90
check "modules compile in any order, and not from an old module file" quietly_optimal 9
sed 's/x(n)/x(:)/' user.f90 >shaped.f90
solve job.spc shaped.f90
check "a CALCFG that cannot be called is named" cautioned 'CALCFG CANNOT BE CALLED'

mkdir near far lib
objective near/uses.f <<'CARDS'
      INCLUDE 'part.inc'
      C = C + DOT(0D0)
CARDS
for value in 10 20; do
    constant DOT $value >dot.f && gfortran -fPIC -c dot.f && ar rc lib/libdot.a dot.o
    echo '      C = 1' >far/part.inc
    FFLAGS=-Ifar solve job.spc near/uses.f -L lib -ldot
    check "the cache sees a library that holds $value" quietly_optimal $((value + 1))
done
echo '      C = 2' >near/part.inc
FFLAGS=-Ifar solve job.spc near/uses.f -L lib -ldot
check "the cache sees an included file that now comes first" optimal 22
if sanitized; then
    echo "skip a shared library with names of ours (ASan forbids the way that it is loaded)"
else
    constant DOT 30 >dot.f && gfortran -fPIC -shared dot.f -o lib/libdot.so
    FFLAGS=-Ifar solve job.spc near/uses.f -L lib -ldot
    check "the cache sees a shared library that now comes first, whose DOT is not ours" optimal 32
fi
echo '      C = 4' | objective whole.f
gfortran -fPIC -c whole.f && ar rc whole.a whole.o && gfortran -shared whole.o -o whole.so
for library in whole.a whole.so; do
    solve job.spc $library
    check "CALCFG is found in $library" quietly_optimal 4
done

solve job.spc whole.f
PATH=/nowhere "$MINOS" -q job.spc whole.f >out.lst 2>out.err
ran $?
check "cached routines need no compiler" ended 0 'objective 4,'
for entry in cache/minos/*; do truncate -s 3000 "$entry"; done
solve job.spc whole.f
check "a cache entry that is cut short is built again" quietly_optimal 4
if mkdir small && unshare -rm mount -t tmpfs -o size=4k none small 2>/dev/null; then
    # shellcheck disable=SC2016 # for the inner shell
    unshare -rm sh -c 'mount -t tmpfs -o size=4k none small &&
        XDG_CACHE_HOME=small "$0" -q job.spc whole.f && ls -A small/minos' "$MINOS" >out.lst 2>out.err
    ran $?
    check "a full cache folder is reported" ended 0 'cache folder small/minos: No space'
    check "with a full cache folder the job runs, and leaves nothing there" \
        test "$(cut -d, -f2 out.lst)" = ' objective 4'
else
    echo "skip a full cache folder (needs unshare)"
fi

printf "      INCLUDE 'a\033[1m'\n      END\n" >escape.f
solve escape.f </dev/null
is_masked() { ended 64 "INCLUDE 'a\?\[1m'" && ! grep -q "$(printf '\033')" out.err; }
check "the compiler's messages have no control characters" is_masked
