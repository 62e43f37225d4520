#!/bin/sh
# Steps of the System Manual's section 10, and the models that need a departure from them.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

model max.mps <<'END'
N 3 2 1
L 1 1 1 = 4
END
cat >go.f <<'CARDS'
      SUBROUTINE GO( Z,NW )
      IMPLICIT REAL*8 (C-G,O-Z)
      DIMENSION Z(NW),ID(2)
      COMMON /CONVCM/ ETASH,ETARG,ICONV(4),LVLTOL,NXTPHS,NFAIL
      COMMON /TOLS  / TOLX,TOLPIV,TRPIV1,TRPIV2,TOLROW,XNORM
      COMMON /MINE  / XLAST,LAST
      CALL MINOS( Z,NW,5,8,1,IE,M,N,LXS,LXL,LPI,LHS,LFREE,NFREE )
      READ (8,'(2A4)') (ID, K=1,M+N+1)
      PRINT '(6H NAME ,2A4,3H PI,F5.1,7H LVLTOL,I2,6H XNORM,F5.1)',
     1   ID,Z(LPI+1),LVLTOL,XNORM
      PRINT '(5H LAST,I2,L2)', LAST,XLAST.EQ.Z(LXS)
      END
      SUBROUTINE CALCFG( MODE,N,X,F,G,NSTATE,NPROB )
      IMPLICIT REAL*8 (C-G,O-Z)
      DIMENSION X(N),G(N)
      COMMON /MINE  / XLAST,LAST
      XLAST = X(1)
      LAST = NSTATE
      F = (X(1) - 2)**2
      G(1) = 2*(X(1) - 2)
      IF (NPROB .EQ. 1) G(1) = G(1) + 0.5
      IF (NPROB .EQ. 2) F = -4*X(1)
      IF (NPROB .EQ. 2) G(1) = -4
      IF (NPROB .EQ. 3) F = -X(1) + 1D-12*MAX(X(1) - 1D11, 0D0)**2
      IF (NPROB .EQ. 3) G(1) = -1 + 2D-12*MAX(X(1) - 1D11, 0D0)
      END
CARDS
# job MODEL CARD...: solves the model under that GO.
job() {
    mps=$1
    shift
    printf '%s\n' BEGIN "$@" END | cat - "$mps" >job.spc
    solve job.spc go.f
}

job max.mps MAXIMIZE 'SOLUTION FILE 9'
check 'SOLN lists the RHS column' ended 0 '^ +4  RHS +EQ +-1\.00000 +0\.00000 +-1\.00000 +-1\.00000 +-12\.00000 +6$'
check 'the SOLUTION file has the RHS column' grep -Eq '^ +4  RHS +EQ +-1\.000000E\+00' fort.9
check 'the name of the RHS ends the scratch file, and the tolerances end tight' \
    ended 0 'NAME RHS +PI +3\.0 LVLTOL 3 XNORM +4\.0'
job max.mps MAXIMIZE 'DUAL SIGNS 1977'
check 'DUAL SIGNS 1977 gives the PI of the minimized objective' ended 0 'NAME RHS +PI +-3\.0'
check 'DUAL SIGNS 1977 gives the reduced gradients of the minimized objective' \
    near "$(item X2 reduced_gradient)" 1 1e-12
job max.mps 'CRASH OPTION 0' 'DUAL SIGNS 1977' 'DEBUG LEVEL 1' 'I2FREQ 1'
check 'XNORM is zero for a basis of logicals, which passes the row check' ended 0 'LVLTOL 3 XNORM +0?\.0'
check 'IDEBUG lists the figures of SETX' ended 0 'ROW CHECK +RMAX.*DXNORM.*CONDITION OF B'
check 'I2FREQ draws the spikes' ended 0 'SPIKES AFTER FACTOR'

echo 'N 0' | model one.mps
job one.mps 'NONLINEAR VARIABLES 1'
check 'the last call to CALCFG is at the solution' ended 0 'LAST 0 T'
job one.mps 'NONLINEAR VARIABLES 1' 'CALL FUNCTION WHEN OPTIMAL'
check 'the last call to CALCFG has NSTATE 2 if that is wanted' ended 0 'LAST 2 T'
job one.mps 'NONLINEAR VARIABLES 1' 'CALL FUNCTION WHEN OPTIMAL' 'PROBLEM NUMBER 1'
check 'the last call to CALCFG is made even if the optimum is withdrawn' ended 4 'LAST 2 T'
check 'a failed linesearch names the last superbasic and its gradient' ended 4 'LAST SB = +1 +-3\.50E\+00'
job one.mps 'NONLINEAR VARIABLES 1' 'PROBLEM NUMBER 2'
check 'SEARCH says unbounded' ended 2 'THE PROBLEM IS UNBOUNDED'
check 'SEARCH says unbounded at an ALPHA of 1.0E+8' near "$(item X1 value)" 4e8 1e-12
job one.mps 'NONLINEAR VARIABLES 1' 'PROBLEM NUMBER 3'
check 'SEARCH goes on if a minimum lies beyond an ALPHA of 1.0E+8' optimal -3.5e11
printf 'N -1\nL 1e-6 = 1e12\n' | model far.mps
solve --period -s 'CRASH OPTION 0' far.mps
check 'LPITN does not say unbounded for a THETA of 1.0E+18' optimal -1e18

# X1 is fixed. X2's pivot is small beside its cost. X3 meets a marked row, but a pivoted one too.
model crash.mps <<'END'
N 0 1000 1 0
L 1 0 0 0 = 1
L 0 1 0 0 = 9
L 1 0 1 0 = 9
FX X1 1
END
solve --period -s 'ITERATIONS 0' crash.mps
check 'CRASH takes a fixed column, and counts the objective row as pivoted' \
    test "$(item X1 state) $(item X2 state) $(item X3 state)" = 'BS LL LL'

# The sum of infeasibilities is least at X1 = 1000, where the pivot is a thousandth of the other.
printf 'N 0\nG 1 = 1\nG 0.001 = 1\n' | model rarick.mps
solve --period -s 'CRASH OPTION 0' rarick.mps
check 'CHUZR goes all the way, whatever the pivot' ended 0 'NO. OF ITERATIONS +1 '
printf 'N -1000 -900 -1\nL 1 2 3 = 1\n' | model list.mps
solve --period -s 'CRASH OPTION 0' -s 'MULTIPLE PRICE 3' -s 'ITERATIONS 1' list.mps
check 'PRICE drops small entries from its list' test "$(item X2 state) $(item X3 state)" = 'SBS LL'
printf 'N -1 0\nL 1 1 = 4\nINITIAL:FX X2 1\n' | model held.mps
solve --period -s 'CRASH OPTION 0' held.mps
check "ITEROP's short line is for phase 2, superbasics or not" ended 0 '^ +1  2 .*E\+00 +[0-9]+ +[0-9]+ +[0-9]+$'
check "ITEROP's long line is for phase 4" ended 0 '^ +2  4 .* [TF]{4}$'

# Each value is a column's activity and both its limits, so that the wide ones have neighbours.
wide='123456789.25 999999999.99999 -99999999.99999 999999999.999996 -123456789.25 1234567890.25 -1e15'
{ echo 'N 0 0 0 0 0 0 0' && echo "$wide" | xargs -n 1 | awk '{ print "FX X" NR, $1 }'; } | model wide.mps
solve --period wide.mps
printed() { awk '$2 ~ /^X/ && NF == 9 && $4 "" == $6 && $4 "" == $7 { print $4 }' out.lst | sed -n "$1p" | xargs; }
check 'SOLPRT keeps F16.5 while the field has a blank' \
    test "$(printed 1,3)" = '123456789.25000 999999999.99999 -99999999.99999'
check 'SOLPRT leaves F16.5 when a carry, a sign or a digit fills the field' \
    test "$(printed 4,7)" = '1.000000E+09 -1.234568E+08 1.234568E+09 -1.000000E+15'
check 'compare reads the widest numbers of SOLPRT' sh -c "'$MINOS' compare out.lst out.json | grep -q '^AGREE'"

# second_step Q22: X2 joins X1, where R is 1, z'v is Q22 and sigma is Q22 - 4. The step to the minimum
# is 1 if ADDCOL has kept the curvature, and 1 / Q22 after the unit vector.
second_step() {
    printf 'N -1 1\nUP X1 9\nUP X2 9\n' | model pair.mps
    { sed '$d' pair.mps && printf '%s\n' QUADOBJ ' X1 X1 1' ' X1 X2 -2' " X2 X2 $1" ENDATA; } >curved.mps
    solve --period -s 'ITERATIONS 2' curved.mps
}
second_step 5
check 'ADDCOL makes R exact on a quadratic' near "$(item X1 value)" 3 1e-4
second_step 4.00005
check 'ADDCOL takes the unit vector if the new diagonal is tiny' ended 3 '^ +2  3 .* 2\.5E-01 '
second_step 2
check "ADDCOL takes the root of z'v if sigma is negative" ended 3 '^ +2  3 .* 1\.0E\+00 '

# A superbasic X1 makes this an iteration of RGITN, in which R2's pivot is below TOLPIV.
printf 'N -1\nL 1e-9 = 1\nINITIAL:FX X1 1\n' | model slight.mps
solve --period slight.mps
check 'RGITN looks at small pivots before it says unbounded' optimal -1e9
check 'and it is RGITN that takes that step' ended 0 '^ +1  4 .* [TF]{4}$'

{ printf 'N -9 -8 -7\nL 1 1 1 = 99\n' | model qp.mps && sed '$d' qp.mps &&
    printf '%s\n' QUADOBJ ' X1 X1 1' ' X2 X2 1' ' X3 X3 1' ENDATA; } >three.mps
solve --period -s 'CRASH OPTION 0' -s 'SUPERBASICS LIMIT 2' three.mps
check 'RGITN stops at the SUPERBASICS LIMIT' ended 4 'TOO MANY SUPERBASICS'

# chain N: rows that each multiply PI by 100. X = 0 but for the last column satisfies them.
chain() {
    awk -v n="$1" 'BEGIN { for (i = 0; i <= n + 1; i++) {
        printf "%s", (i == 0 ? "N" : i < n ? "E" : i == n ? "G" : "L")
        for (j = 1; j <= n; j++)
            printf " %s", (i > 0 && i < n ? (j == i ? -0.01 : j == i + 1 && j < n) : j == n || (i == n && j == 1))
        print (i < n ? "" : i == n ? " = 1" : " = 5") } }' | model chain.mps
    { echo NAME && seq -f ' BS X%g' "$1" && printf ' BS R%s\n' 1 2 && echo ENDATA; } >chain.load
}
for length in 5 8 20 90; do
    chain $length
    solve --period chain.mps
    check "a chain of $length rows is feasible from CRASH" optimal 1
    solve --period chain.mps --restart chain.load
    check "and from an ill-conditioned file" ended 0 'OPTIMAL SOLUTION'
done

# runaway SEED RIDGE: a convex QP whose Q and rows vanish along d, where the costs fall. A ridge on
# the diagonal of Q gives it a minimum far out.
runaway() {
    awk -v seed="$1" -v ridge="$2" '
        function draw() { seed = (seed * 75 + 74) % 65537; return seed % 9 - 4 }
        function across(v, product,   j) {
            v[1] = product
            for (j = 2; j <= n; j++) { v[j] = draw(); v[1] -= v[j] * d[j] }
        }
        BEGIN {
            n = 4 + seed % 9; m = seed % 3; d[1] = 1
            for (j = 2; j <= n; j++) d[j] = draw()
            across(c, -0.01)
            for (k = 1; k < n; k++) {
                across(f, 0)
                for (i = 1; i <= n; i++) for (j = 1; j <= n; j++) q[i, j] += f[i] * f[j]
            }
            print "NAME RUNAWAY\nROWS\n N COST"
            for (i = 1; i <= m; i++) {
                print " L R" i
                across(f, 0)
                for (j = 1; j <= n; j++) a[i, j] = f[j]
            }
            print "COLUMNS"
            for (j = 1; j <= n; j++) {
                printf " X%d COST %.17g\n", j, c[j]
                for (i = 1; i <= m; i++) if (a[i, j]) print " X" j, "R" i, a[i, j]
            }
            print "BOUNDS"
            for (j = 1; j <= n; j++) print (d[j] < 0 ? " FR B X" j : " LO B X" j " -1")
            print "QUADOBJ"
            for (j = 1; j <= n; j++)
                for (i = j; i <= n; i++) printf " X%d X%d %.17g\n", j, i, q[i, j] + (i == j) * ridge
            print "ENDATA"
        }' >runaway.mps
    solve --period -s 'SOLUTION NO' runaway.mps
}
missed='' false=''
for seed in $(seq 101 130); do
    runaway "$seed" 0
    ended 2 'THE PROBLEM IS UNBOUNDED' || missed="$missed $seed"
    runaway "$seed" 1e-7
    ended 0 'OPTIMAL SOLUTION' || ended 4 'CANNOT BE IMPROVED' || false="$false $seed"
done
check 'quadratic programs with a ray are unbounded' test -z "$missed"
check 'quadratic programs with a ridge are not unbounded' test -z "$false"

# A dense basis. Each size of Z gives the optimum or asks for more.
awk 'BEGIN { seed = 77; for (i = 0; i <= 30; i++) {
    printf "%s", i ? "E" : "N"; b = 0
    for (j = 1; j <= 30; j++) { seed = (seed * 75 + 74) % 65537; b += a = i ? seed % 19 - 9 : 1; printf " %d", a }
    print i ? " = " b : "" } }' | model dense.mps
solve --period dense.mps --dump dense.load
unclear='' exits=''
for words in $(seq 2200 200 4600); do
    for start in --period --restart=dense.load; do
        solve --period "$start" --core "$words" dense.mps
        exits="$exits $(result ierr)"
        optimal 30 1e-6 || ended 30 WORDS || ended 4 'NOT ENOUGH CORE|TWICE' || unclear="$unclear $words"
    done
done
check 'a Z too small for LOADN or P4 ends clearly' test -z "$unclear"
check 'the sizes of Z tried for LOADN and P4 run from too small to enough' \
    test -n "$(echo "$exits" | grep -E ' 10 .* 0$')"

# Each basic column multiplies the next by 10^8, until the values overflow.
awk 'BEGIN { for (i = 0; i <= 45; i++) {
    printf "%s", i ? "G" : "N"
    for (j = 1; j <= 45; j++) printf " %s", (!i || j == i ? 1 : j == i + 1 ? 1e8 : 0)
    print i ? " = 1" : "" } }' | model overflow.mps
{ echo NAME && seq -f ' BS X%g' 45 && printf '%s\n' ' BS R1' ' SB' ENDATA; } >overflow.load
solve --period overflow.mps --restart overflow.load
check 'a basis file that fails the row check gives way to the slacks' ended 0 'minos: .*STARTING BASIS IS ILL-CONDITIONED'
