#!/bin/sh
# FUNOBJ and FUNCON, derivatives by differences, and what is said of routines and cards that go unused.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

warned() { grep -Eq -- "$1" out.err && grep -Eq -- "\"warnings\":.*$1" out.json; }
quiet() { [ "$status" -eq 0 ] && [ ! -s out.err ]; }

# One pair of routines serves, chosen by PROBLEM NUMBER. They stop the run at any breach of MINOS 5's
# conventions, and the last call reports how many there were with MODE 2 and with MODE 0.
cat >five.f90 <<'END'
subroutine funobj(mode, n, x, f, g, nstate, nprob, z, nwcore)
implicit real*8 (a-h, o-z)
dimension x(n), g(n), z(nwcore)
common /shared/ seen(40)
integer, save :: calls(0:2) = 0
if ((nstate == 1) .neqv. (sum(calls) == 0)) stop 'NSTATE'
calls(mode) = calls(mode) + 1
if (nstate == 2) write (6, *) 'OBJECTIVE CALLS', calls(2), calls(0)
f = sum(exp(x) - 3*x)
select case (nprob)
case (1) ! only the first element
    if (mode == 2) g(1) = exp(x(1)) - 3
case (2) ! one that is wrong
    g(1) = exp(x(1)) - 2
case (3) ! the minimum is at one bound, and very near another
    if (x(1) < 1d-12 .or. x(2) > 1 .or. x(3) /= 2) stop 'OUTSIDE THE BOUNDS'
    f = x(1)*(log(x(1)) + 12) + (x(2) - 2)**2 + x(3)
case (4) ! in small units
    f = sum(exp(1d5*x) - 3d5*x)
case (5) ! no value beyond the minimum, at 1
    f = sum((x - 1)**2)
    if (any(x > 1.00001d0)) mode = -1
case (6) ! data in Z
    if (nstate == 1) z(1:nwcore:97) = 7
    if (any(z(1:nwcore:97) /= 7) .or. nwcore < 5000) stop 'Z IS SPOILT'
    g = exp(x) - 3
case (7) ! stops among the differences
    if (mode == 0) mode = -2
case (10:) ! with nonlinear rows
    if (any(seen(1:n) /= x)) stop 'FUNCON WAS ELSEWHERE'
    f = sum((x - 3)**2)
    g = 2*(x - 3)
end select
end

! Row i is x(i)**2 + 2 x(i+1), so the sparse Jacobian has two diagonals, and one is constant.
subroutine funcon(mode, m, n, njac, x, f, g, nstate, nprob, z, nwcore)
implicit real*8 (a-h, o-z)
dimension x(n), f(m), g(njac), z(nwcore)
common /shared/ seen(40)
integer, save :: calls(0:2) = 0
calls(mode) = calls(mode) + 1
if (nstate == 2) write (6, *) 'CALLS FOR EACH JACOBIAN', calls(0)/calls(2)
seen(1:n) = x
f = x(1:m)**2 + 2*x(2:m + 1)
if (nprob == 11 .and. mode == 2) g(1:njac:2) = 2*x(1:m)
end
END
sed '/^! Row i/,$d' five.f90 >funobj.f90
model plain.mps <<'END'
N 0 0 0
END
model bounded.mps <<'END'
N 0 0 0
LO X1 1E-12
UP X2 1
FX X3 2
END
# chain ROWS [GAP]: the Jacobian's pattern, without the constant element of row GAP.
chain() {
    awk -v m="$1" -v gap="${2:-0}" 'BEGIN {
        print "BEGIN\n NONLINEAR CONSTRAINTS", m, "\n NONLINEAR VARIABLES", m + 1
        print " JACOBIAN SPARSE\nEND\nNAME CHAIN\nROWS"
        for (i = 1; i <= m; i++) print " L R" i
        print "COLUMNS"
        for (j = 1; j <= m + 1; j++) {
            if (j > 1 && j - 1 != gap) print " X" j, "R" j - 1, 2
            if (j <= m) print " X" j, "R" j, 0
        }
        print "RHS"
        for (i = 1; i <= m; i++) print " LAGRANGE R" i, -1, "\n B R" i, 3
        print "ENDATA" }'
}
chain 30 >chain.spc
chain 30 15 >gap.spc

run() {
    problem=$1 level=$2
    shift 2
    solve "$settings" -s 'NONLINEAR VARIABLES 3' -s "PROBLEM NUMBER $problem" \
        -s "DERIVATIVE LEVEL $level" funobj.f90 "$@"
}
rows() {
    problem=$1 level=$2
    shift 2
    solve "$settings" -s "PROBLEM NUMBER $problem" -s "DERIVATIVE LEVEL $level" five.f90 "$@"
}

# The least of exp(x) - 3x is at log 3.
least=-0.887510598012987 log3=1.09861228866811
for settings in --period --modern; do
    run 0 0 plain.mps
    check "a problem with no gradient is solved $settings" optimal $least 1e-12
    check "central differences find X, as forward ones cannot $settings" near "$(item X1 value)" $log3 2e-8
    check "central differences take over from forward ones $settings" \
        ended 0 'ITN +[1-9][0-9]* -- CENTRAL DIFFERENCES TAKE'
    run 1 2 plain.mps
    check "a problem with part of a gradient is solved $settings" optimal $least 1e-12
    run 2 0 plain.mps
    check "the part of a gradient that is given is checked $settings" \
        ended 4 'FROM FUNOBJ IS WRONG IN 1 OF 3'
    run 3 0 bounded.mps
    check "differences keep within the bounds $settings" optimal 2.99999773967059 1e-11
    check "a fixed column that differences cannot move is named $settings" ended 0 'XXX .*BEING X3'
    run 4 0 plain.mps
    check "the difference step suits small variables $settings" optimal $least 1e-10
    run 5 0 plain.mps -s 'UNDEFINED POINTS YES'
    check "differences turn away from points with no value $settings" optimal 0 1e-12
    run 0 3 plain.mps -s 'VERIFY NO'
    check "no gradient at level 3 is refused $settings" \
        ended 4 'SETS NO ELEMENT.*DERIVATIVE LEVEL 0'

    rows 11 3 chain.spc
    exact=$(result objective)
    check "FUNCON leaves constants to the MPS file $settings" near "$(item R1 activity)" 3 1e-6
    rows 10 1 chain.spc
    check "a problem with no Jacobian is solved $settings" optimal "$exact" 1e-8
    rows 11 1 chain.spc -s 'OBJECTIVE = FUNOBJ'
    check "a problem with half a Jacobian is solved $settings" optimal "$exact" 1e-8
    check "31 columns of the Jacobian share a few calls $settings" ended 0 'EACH JACOBIAN +[1-9]$'
done

rows 10 1 chain.spc -s 'JACOBIAN DENSE'
check "a dense Jacobian is found by differences" optimal "$exact" 1e-8
rows 10 1 gap.spc
check "an element that the Jacobian's pattern lacks is named" \
    ended 4 'R15 +COLUMN X16 .*NO MPS ENTRY'
rows 10 3 chain.spc
check "no Jacobian at level 3 is refused" ended 4 'FUNCON SETS NO ELEMENT.*DERIVATIVE LEVEL 1'

settings=--period
run 6 3 plain.mps -s 'WORKSPACE (USER) 5000'
check "WORKSPACE (USER) is the routine's own" optimal $least
check "at level 3 MODE is 2 in all but the last call" ended 0 "CALLS +$(($(result evaluations) - 1)) +1\$"
run 6 3 plain.mps -s 'WORKSPACE (TOTAL) 5000'
check "Z beyond WORKSPACE (TOTAL) is the routine's own" optimal $least
run 7 0 plain.mps
check "MODE < 0 among the differences ends the run" test "$(result ierr) $(result evaluations)" = '8 2'
run 5 0 plain.mps
check "MODE = -1 ends the run, and the warning names UNDEFINED POINTS" \
    ended 4 'minos: .*UNDEFINED POINTS YES'

solve five.f90 plain.mps
check "a FUNOBJ that goes unused draws a warning" \
    warned 'FUNOBJ IS NEVER CALLED.*NONLINEAR VARIABLES'
check "a FUNCON that goes unused draws a warning" \
    warned 'FUNCON IS NEVER CALLED.*NONLINEAR CONSTRAINTS'

cat >single.f90 <<'END'
subroutine calcfg(mode, n, x, f, g, nstate, nprob)
dimension x(n), g(n)
f = sum((x - 1)**2)
end
END
run 0 0 plain.mps single.f90
check "a REAL F is never optimal" ended 4 'CALCFG SEEMS .* --single'
run 0 0 plain.mps single.f90 -s 'OBJECTIVE = FUNOBJ'
check "OBJECTIVE = FUNOBJ chooses between two routines" optimal $least
check "a CALCFG beside a FUNOBJ draws a warning" warned 'BOTH A CALCFG AND A FUNOBJ'

# Cards that follow the problem in the reader.
printf 'BEGIN\nEND\n' | cat - bounded.mps >lp.spc
solve lp.spc --save lp.map --punch lp.pun --dump lp.dmp
for form in map pun dmp; do
    solve lp.spc lp.$form
    check "a basis among the cards draws a warning ($form)" warned 'HOLD A BASIS.*--restart'
done
solve plain.mps lp.map
check "a basis in place of the deck is refused" ended 40 'NO BEGIN CARD.*--restart'
solve lp.spc lp.map -s 'OLD BASIS FILE 5'
check "a basis among the cards draws no warning if the SPECS ask for it" quiet
cp plain.mps second
solve lp.spc second
check "a model with no SPECS draws a warning" warned 'MPS DATA THAT NO SPECS ASK FOR'
printf '/*\n//\n\nENDRUN\n' >control
solve lp.spc control lp.spc
check "job control before a second problem draws no warning" quiet
echo ' 1.5 2.5' >data
solve lp.spc data
check "data with no routine to read it draws a warning" \
    warned '1 CARD FROM CARD [0-9]+ ON IS NOT USED'
run 0 0 lp.spc data
check "data that the routine does not read draws a warning" ended 0 'minos: .*NO ROUTINE READS THEM'
cat >go.f90 <<'END'
subroutine go(z, nwcore)
real*8 z(nwcore)
call minos(z, nwcore, 5, 8, 1, ierror, m, n, lxs, lxl, lpi, lhs, lfree, nfree)
read (5, *) a, b
end
END
solve go.f90 lp.spc data
check "data that GO reads draws no warning" quiet
solve go.f90 lp.spc data lp.spc
check "a problem that GO never reaches draws a warning" ended 0 'minos: .*IS NOT SOLVED'
