#!/bin/sh
# Nonlinear constraints with a Fortran CALCON.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

deck() {
    name=$1
    shift
    solve "$ROOT/decks/$name/$name.spc" "$ROOT/decks/$name"/*.f "$@"
}
restarted() { optimal "$1" 1e-6 && [ "$(result iterations)" -le 5 ]; }

for case in hs71:17.0140173 colville2:32.34867897 growth:2.671463; do
    problem=${case%:*} optimum=${case#*:}
    deck "$problem" --save map --punch punch --dump dump
    check "$problem is solved" optimal "$optimum" 1e-6
    for form in map punch dump; do
        deck "$problem" --restart $form
        check "$problem restarts from its $form" restarted "$optimum"
    done
    deck "$problem" --modern
    check "$problem is solved with modern settings" optimal "$optimum" 1e-6
    for limit in 0 1 3 7; do
        deck "$problem" -s "ITERATIONS $limit" --save map
        check "$problem stops after $limit" ended 3
        deck "$problem" --restart map
        check "$problem goes on after $limit" optimal "$optimum" 1e-6
    done
done
deck hs71
check "a nonlinear row has the right activity" near "$(item PRODUCT activity)" 25 1e-8
check "a nonlinear row has the right dual" near "$(item PRODUCT dual)" 0.55229366 1e-6
deck hs71 --save map
deck hs71 --restart map -s 'UPPER BOUND 4.5'
check "a restart after the bounds have changed is optimal" ended 0 'OPTIMAL SOLUTION'
check "a restart keeps within the changed bounds" near "$(item X2 value)" 4.5 1e-9

awk -v periods=50 -f "$ROOT/decks/growth/periods.awk" >growth.spc
solve growth.spc "$ROOT"/decks/growth/*.f
check "growth over 50 periods is solved" optimal 8.532412 1e-6
solve growth.spc "$ROOT"/decks/growth/*.f -s 'HESSIAN DIMENSION 10'
check "growth over 50 periods is solved with conjugate gradients" optimal 8.532412 1e-6
solve "$ROOT/decks/hs71/hs71.spc" "$ROOT/decks/hs71/calcfg.f"
check "nonlinear rows with no CALCON are refused" ended 40 'THERE IS NO CALCON'
deck hs71 -s 'NONLINEAR JACOBIAN VARIABLES 0'
check "nonlinear rows with no Jacobian variables are refused" ended 40 'NO NONLINEAR JACOBIAN'
deck hs71 --core 400
check "too small a Z for nonlinear rows is reported" ended 4 'NOT ENOUGH CORE'

# The disc x1^2 + x2^2 <= 2, with PROBLEM NUMBER choosing a way for CALCON to go wrong.
calcon disc.f90 <<'END'
f(1) = x(1)**2 + x(2)**2
g(1, 1:2) = 2 * x(1:2)
if (nstate /= 0) write (6, *) 'NSTATE', nstate
if (nprob == 1) g(1, 2) = 3 * x(2)
if (nprob == 2) f(1) = sqrt(x(1) - 9)
if (nprob == 3 .and. x(1) > 0.9) mode = -1
if (nprob == 4 .and. x(1) > 1.05) f(1) = sqrt(-x(1))
if (nprob == 5) f(1) = real(f(1), 4)
x = 99
END
# disc TYPE RHS [BOUND]: the objective is -x1 - x2.
disc() { printf '%s\n' "$1 0 0 = $2" 'N -1 -1' 'FR X1' 'FR X2' "${3:-}" | model disc.mps; }
run() { solve disc.mps disc.f90 -s 'NONLINEAR CONSTRAINTS 1' -s 'NONLINEAR VARIABLES 2' "$@"; }

disc L 2
run -s 'CALL FUNCTION WHEN OPTIMAL'
check "a linear objective needs no CALCFG" optimal -2 1e-9
check "NSTATE is 1 once and 2 once" test "$(sed -n 's/ *NSTATE *//p' out.lst | tr -d '\n')" = 12
run -s 'PROBLEM NUMBER 1'
check "a Jacobian that is right only at the start is named" ended 4 'ROW R1 +COLUMN X2 +G ='
run -s 'PROBLEM NUMBER 2'
check "a row with no value at the first point is named" ended 4 'F\(1\) = -?NAN.*ROW R1'
run -s 'PROBLEM NUMBER 3'
check "CALCON can ask to stop" ended 4 "USER'S REQUEST"
run -s 'PROBLEM NUMBER 4'
check "a row with no value at a trial point shortens the step" optimal -2 1e-8
run -s 'PROBLEM NUMBER 5'
check "rows computed in single precision are solved" optimal -2 1e-5
disc E 2
run
check "an equality is solved from a point where its gradient is zero" optimal -2 1e-9
disc L -1
run
check "an infeasible nonlinear row is reported as locally infeasible" ended 1 'INFEASIBLE LOCALLY'
check "an infeasible nonlinear row is violated by the least amount" \
    near "$(result primal_infeasibility)" 1 1e-6
disc G 2
run
check "an unbounded problem with a nonlinear row is reported" ended 2
disc L 2 'G 1 1 = 3'
run
check "a nonlinear row that conflicts with a linear one is locally infeasible" \
    ended 1 'INFEASIBLE LOCALLY'
printf '%s\n' 'L 0 0 = 2' 'G 1 1 = 3' 'L 1 1 = 1' | model disc.mps
run
check "linear rows that conflict are infeasible everywhere" ended 1 'INFEASIBLE$'

# x1 x2 + 3 x3 >= 7, with an entry missing or not. CALCON leaves the constant 3 alone.
calcon sparse.f90 <<'END'
f(1) = x(1) * x(2) + 3 * x(3)
g(1, 1) = x(2)
if (njac == 3) g(1, 2) = x(1)
END
sparse() {
    printf '%s\n' NAME ROWS ' G C' ' N COST' COLUMNS ' X1 COST 1 C 0' " X2 COST 1 $1" \
        ' X3 COST 9 C 3' RHS ' B C 7' BOUNDS ' FX INITIAL X1 1' ' FX INITIAL X2 1' ENDATA >sparse.mps
    solve sparse.mps sparse.f90 -s 'NONLINEAR CONSTRAINTS 1' -s 'NONLINEAR VARIABLES 3' -s 'JACOBIAN SPARSE' \
        -s 'METHOD GRG' # another method finds the other local minimum
}
sparse 'C 0'
check "constant elements of the Jacobian come from the MPS file" optimal 5.291502622 1e-8
sparse ''
check "an entry missing from a sparse Jacobian is named" ended 4 'COLUMN X2.*NO MPS ENTRY'

# A chain of 60 links, of length 2 in all, across a gap of 1. Its energy is near the catenary's.
awk 'BEGIN {
    print "NAME CHAIN\nROWS"
    for (i = 1; i <= 60; i++) print " E L" i
    print " N ENERGY\nCOLUMNS"
    for (i = 1; i < 60; i++) print " X" i, "ENERGY 0\n Y" i, "ENERGY", 1 / 30
    print "RHS"
    for (i = 1; i <= 60; i++) print " B L" i, 1
    print "BOUNDS"
    for (i = 1; i < 60; i++) print " FR B X" i "\n FR B Y" i
    for (i = 1; i < 60; i++) print " FX INITIAL X" i, i / 60 "\n FX INITIAL Y" i, -i * (60 - i) / 3600
    print "ENDATA" }' >chain.mps
calcon chain.f90 <<'END'
dimension p(2, 0:m), d(2)
p = reshape([0d0, 0d0, x, 1d0, 0d0], [2, m + 1])
do i = 1, m
  d = 30 * (p(:, i) - p(:, i - 1))
  f(i) = sum(d**2)
  if (i < m) g(i, 2 * i - 1:2 * i) = 60 * d
  if (i > 1) g(i, 2 * i - 3:2 * i - 2) = -60 * d
end do
END
solve chain.mps chain.f90 -s 'NONLINEAR CONSTRAINTS 60' -s 'NONLINEAR VARIABLES 118'
check "a hanging chain is solved" optimal -0.91121 2e-4
