#!/bin/sh
# Old programs broke rules that an optimizer relies on. Each liberty gives the value that it gave
# then, and with any gfortran that will do.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"
. "$ROOT/tests/support/routines.sh"
unset FFLAGS

objective calls.f <<'CARDS'
      IF (NSTATE .EQ. 1) CALL TRY
      C = 3
CARDS
cat >>calls.f <<'CARDS'
      SUBROUTINE TRY
      COMMON /POOL/ W(9) /BOTH/ U(9) /LOOP/ I /TALLY/ CALLS
      DIMENSION V(99)
      LOGICAL COUNTS
      CHARACTER*9 TEXT
      W(3) = 3
      CALL LAST( 3 )
      CALL SHIFT( 2,3 )
      CALL SHOW( 'COPY',W(2) )
      CALL JOINED( 3 )
      CALL NEIGHB( 3,0 )
      CALL TWICE( V,V,S,S )
      CALL SHARED( U )
      V(1) = 7
      CALL MOVE( V,V(2),98 )
      CALL SHOW( 'SPREAD',V(99) )
      CALL SHOW( 'CALLS',REAL(NEXT(1) + NEXT(1)) )
      IF (S .EQ. 0 .AND. COUNTS(1.)) STOP
      CALL SHOW( 'EFFECT',CALLS )
      WRITE (TEXT, '(3F3.0)') (W(J), J = 1, 3)
      CALL SHOW( 'IMPLIED',REAL(J) )
      TRIPS = 0
      DO 10 I = 1, 10
         TRIPS = TRIPS + 1
   10 CALL SKIP
      CALL SHOW( 'TRIPS',TRIPS )
      CALL ARITH( 2147483647,0.,1E10 )
      END
CARDS
cat >called.f <<'CARDS'
      SUBROUTINE SHOW( NAME,VALUE )
      CHARACTER*(*) NAME
      WRITE (6, '(1X, A, I9)') NAME, NINT(VALUE)
      END
      SUBROUTINE LAST( I )
      COMMON /POOL/ W(1)
      W(1) = 1
      CALL SHOW( 'LAST',(W(I)) )
      END
      SUBROUTINE SHIFT( I,J )
      COMMON /POOL/ W(1)
      W(I) = W(J)
      END
      SUBROUTINE JOINED( I )
      COMMON /POOL/ A
      DIMENSION W(1)
      EQUIVALENCE (A,W(1))
      A = 1
      CALL SHOW( 'JOINED',(W(I)) )
      END
      SUBROUTINE NEIGHB( I,J )
      COMMON /ROW/ BEFORE,A(2),AFTER
      BEFORE = 1
      AFTER = 1
      A(I) = 7
      A(J) = 5
      CALL SHOW( 'MEMBERS',10*BEFORE + AFTER )
      END
      SUBROUTINE TWICE( A,B,S,T )
      DIMENSION A(1),B(1)
      A(2) = 1
      B(2) = 7
      S = 1
      T = 5
      CALL SHOW( 'TWICE',10*S + A(2) )
      END
      SUBROUTINE SHARED( A )
      COMMON /BOTH/ W(9)
      DIMENSION A(9)
      W(2) = 1
      A(2) = 7
      CALL SHOW( 'SHARED',(W(2)) )
      END
      SUBROUTINE MOVE( A,B,N )
      DIMENSION A(N),B(N)
      DO 10 I = 1, N
   10 B(I) = A(I)
      END
      FUNCTION NEXT( K )
      N = N + K
      NEXT = N
      END
      LOGICAL FUNCTION COUNTS( X )
      COMMON /TALLY/ CALLS
      CALLS = CALLS + X
      COUNTS = .TRUE.
      END
      SUBROUTINE SKIP
      COMMON /LOOP/ I
      I = I + 1
      END
      SUBROUTINE ARITH( K,ZERO,BIG )
      IF (K + 1 .LT. K) CALL SHOW( 'WRAPS',1. )
      CALL SHOW( 'SIGN',SIGN(7., -ZERO) )
      CALL SHOW( 'ORDER',BIG + 1 - BIG )
      END
CARDS
cat calls.f called.f >whole.f
for files in 'calls.f called.f' whole.f; do
    # shellcheck disable=SC2086 # a list of files
    solve job.spc $files
    while read -r name value liberty; do
        check "$files: $liberty" printed "$name $value"
    done <<'END'
LAST 3 W(1) at the end of COMMON has the length that another unit gives it
COPY 3 one element of such an array is copied to another
JOINED 3 W(1) is equivalenced to a scalar in COMMON
MEMBERS 57 a subscript leads to the members on either side
TWICE 57 an array and a scalar are each passed twice
SHARED 7 an argument is also in COMMON
SPREAD 7 an overlapping copy spreads the first element
CALLS 3 a function that is written twice is called twice
EFFECT 1 a function is called although its value is not needed
IMPLIED 4 an implied DO sets its variable
TRIPS 5 a DO variable is changed through COMMON
WRAPS 1 an integer wraps round
SIGN 7 SIGN knows no negative zero
ORDER 0 a sum is taken in the order written
END
done

echo 'real*8 function free(zero); real*8 zero; free = sign(2d0, -zero); end' >free.f90
echo '      C = FREE(0D0)' | objective zero.f
solve job.spc zero.f free.f90
check "free form keeps its negative zero" optimal -2

objective long.f <<'CARDS'
      COMMON /P/ K,P(900) /Q/ Q(900) // B(900)
      C = K + Q(1) + B(1)
      DO 10 I = 2, 4
         P(I) = 1
         Q(I) = 2
   10 B(I) = 4
      DO 20 I = 2, 4
   20 C = C + P(I) + Q(I) + B(I)
CARDS
cat >short.f <<'CARDS'
      BLOCK DATA
      IMPLICIT REAL*8 (A-H,O-Z)
      COMMON /P/ K,P(1) /Q/ Q(1) // B(1)
      EQUIVALENCE (Q(1),FIRST)
      DATA K /1/, FIRST /2D0/, B /4D0/
      END
CARDS
solve job.spc long.f short.f
check "DATA in a file that declares its blocks short does not cut them" quietly_optimal 28

# unoptimized TITLE ARGUMENT...: the listing and the JSON are those of -O0, but for the times.
outcome() { sed 's/"seconds":[^,]*//' out.json out.lst; }
unoptimized() {
    title=$1
    shift
    FFLAGS=-O0 solve "$@"
    outcome >plain
    solve "$@"
    outcome >ours
    check "$title gives the same results at -O0" sh -c 'grep -q "\"optimal\"" ours && cmp plain ours'
}
unoptimized "the job of liberties" job.spc whole.f
for name in chemical colville1 colville2 colville7 control dispatch growth hs71 weapons; do
    unoptimized $name "$ROOT/decks/$name/$name.spc" "$ROOT/decks/$name"/*.f
done
unoptimized transport "$ROOT"/decks/transport/*
if have_data "ETA-MACRO at -O0"; then
    unoptimized etamacro "$ROOT"/decks/etamacro/*.spc "$ROOT"/decks/etamacro/*.f \
        "$DATA/netlib/etamacro.mps.gz"
fi
cp "$ROOT"/tests/end-to-end/routines/* .
printf '  1.0\n  2.0\n' | tee centre.dat >pair.dat
echo '30 12' | cat job.spc - >data.spc
printf '\tIMPLICIT REAL*8 (A-H,O-Z)\n' >types.inc
echo '       2.0       1.0' | cat job.spc - >old.spc
unoptimized OLD.FOR old.spc OLD.FOR
unoptimized IBM.FOR job.spc IBM.FOR -u 7=punch
unoptimized CDC.FOR --single job.spc CDC.FOR -u 3=centre.dat -u 4=/dev/null
unoptimized B6700.FOR job.spc B6700.FOR -u 3=centre.dat
unoptimized UNIVAC.FOR job.spc UNIVAC.FOR -u 3=centre.dat
unoptimized VAX.FOR data.spc VAX.FOR
unoptimized main.f job.spc main.f square.f

# This compiler has the version in its name, and the flags and the survey of gfortran 9.
cat >gfortran-9 <<'END'
#!/bin/sh
echo run >>runs
case " $* " in
*' -dumpversion '*) echo "${0##*-}.5.0" ;;
*' -fdec-char-conversions '* | *' -fallow-invalid-boz '*) exit 1 ;;
*) gfortran "$@" >said && sed 's/ INTRINSIC-PROC//' said ;;
esac
END
chmod +x gfortran-9
cp gfortran-9 gfortran-8
echo '      C = GAMMA(1D0)' | objective own.f
constant GAMMA 5 >gamma.f
(
    export XDG_CACHE_HOME="$PWD/cache" FC="$PWD/gfortran-9"
    solve job.spc own.f gamma.f
    check "gfortran 9 compiles a job, whose own GAMMA is called" quietly_optimal 5
    rm -f runs
    solve job.spc own.f gamma.f
    check "a cached run does not ask for the version" test "$status" -eq 0 -a ! -e runs
    solve --fflags
    check "--fflags leaves out what gfortran 9 lacks" \
        sh -c 'grep -q legacy out.lst && ! grep -E "conversions|boz" out.lst'
    echo '      C = (' | objective broken.f
    solve job.spc broken.f
    check "an error from gfortran 9 comes with its limits" ended 64 'name gfortran 10 or later'
    FC=$PWD/gfortran-8 solve job.spc own.f gamma.f
    check "an older compiler is told the least version" ended 64 'version 8, and gfortran 9 or later'
    FC=$PWD/absent solve --fflags
    check "--fflags needs no compiler" ended 0 '^-O0 .* -fallow-invalid-boz$'
)

echo "      INCLUDE './self.f'" >self.f
echo "      INCLUDE 'VMS.FOR/NOLIST'" >'vms.for;2'
echo "      INCLUDE 'a.inc'" | tee b.inc >circle.f
echo "      INCLUDE 'b.inc'" >a.inc
echo "include 'self.f90'" >self.f90
while read -r file message; do
    solve job.spc "$file"
    check "$file is said to include itself, and no more" \
        test "$status $(sed 's/[.] Delete .*//' out.err)" = "64 minos: $message"
done <<'END'
self.f self.f, card 1: self.f includes itself
self.f90 self.f90, card 1: self.f90 includes itself
vms.for;2 vms.for;2, card 1: vms.for;2 includes itself
circle.f b.inc, card 1: a.inc includes itself, by way of b.inc
END
echo '      C = C + 2' >step.inc
printf "      C = 0\n      INCLUDE 'step.inc'\n      INCLUDE 'step.inc'\n" | objective again.f
solve job.spc again.f
check "a file may be included twice" quietly_optimal 4

while read -r condition; do
    objective guard.f <<CARDS
      INTEGER*2 SHORT
      DIMENSION IP(1)
      DATA IP /2000000000/, SHORT /5/
      TWICE(Y) = 2*Y
      C = 3
      IF (N .GT. 0 .AND. TWICE(1D0) .LT. 0) C = 5
      IF (NPROB .NE. 0 .AND. $condition .GT. 1) C = 4
CARDS
    solve job.spc guard.f
    check "$condition is not evaluated if the first part of a condition guards it" optimal 3
done <<'END'
(N + 1)/NPROB
SHORT/NPROB
INT(X(1))/NPROB
MOD(N,NPROB)
N/NPROB**2
X(IP(1))
END
objective half.f <<'CARDS'
      CHARACTER*40 TEXT
      DIMENSION IP(1)
      DATA IP /1/
      IF (X(IP(1)) .GT. 99 .AND. N .GT. 1) C = 0
      WRITE (TEXT, '(2F9.1)') (X(I), I = 1, 2)
      C = I
      IF (N/2 .GT. 5 .AND. MOD(N,2) .EQ. 1) C = 0
CARDS
solve job.spc half.f
check "a first operand or a constant divisor needs no guard, and an implied DO keeps its variable" optimal 3
objective hidden.f <<'CARDS'
      COMMON /TALLY/ C
      LATER(J) = NEXT(J) + 1
      C = 2
      IF (N .EQ. 0 .AND. LATER(N) .GT. 1) C = 0
      IF (N .NE. 0 .AND. 9/N .GT. 99) C = 0
CARDS
printf '      FUNCTION NEXT(J)\n      COMMON /TALLY/ C\n      REAL*8 C\n      C = 3\n      NEXT = J\n      END\n' >next.f
solve job.spc hidden.f next.f
check "a function is called from within a statement function too" optimal 3
