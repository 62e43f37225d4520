#!/bin/sh
# The sample files of other solvers, and the files that they write, give those solvers' optima.
. "$ROOT/tests/support/checks.sh"

for tool in glpsol clp lp_solve; do
    command -v $tool >/dev/null || { echo "skip the files of other solvers (needs $tool)" && exit 0; }
done

glpk_optimum() {
    glpsol --nomip "$@" -w glpk.sol >glpk.log &&
        awk '$1 == "s" && $5 $6 == "ff" { print $7 }' glpk.sol
}
clp_optimum() { clp "$1" -dualsimplex | awk '/^Optimal objective/ { print $3 }'; }

# agrees FILE: with either solver, since they differ on the sign of the objective's constant.
agrees() {
    solve "$1"
    ended 40 'IS NOT SUPPORTED' || optimal "$(clp_optimum "$1")" 1e-7 ||
        optimal "$(glpk_optimum --mps "$1")" 1e-7 || optimal "$(glpk_optimum --freemps "$1")" 1e-7 ||
        { ended 1 && clp "$1" -dualsimplex | grep -q infeasible; } ||
        { ended 2 && clp "$1" -dualsimplex | grep -q 'Dual infeasible\|unbounded'; }
}

for file in /usr/share/coin/Data/Sample/*.mps /usr/share/doc/glpk-utils/examples/*.mps*; do
    [ ! -f "$file" ] || check "${file##*/} gets the answer of Clp or GLPK" agrees "$file"
done

cat >model.mps <<'END'
NAME MODEL
ROWS
 N cost
 L capacity
 G need
 E balance
COLUMNS
 make cost -3.25 capacity 1
 make need 1 balance 1
 buy cost 0.5 need 1
 store cost 1e-3 balance -1
 debt cost 2 capacity -1
RHS
 b capacity 10 need 12.5
RANGES
 r balance 2 need 4
BOUNDS
 UP u make 11
 MI u store
 UP u store 20
 LO u debt -1.5
ENDATA
END
optimum=$(glpk_optimum --freemps model.mps)
glpsol --freemps model.mps --check --wmps glpk-fixed.mps --wfreemps glpk-free.mps >glpk.log
clp model.mps -presolve off -export clp.mps >clp.log
lp_solve -fmps model.mps -wmps lp_solve-fixed.mps -wfmps lp_solve-free.mps >lp_solve.log
for file in glpk-fixed glpk-free clp lp_solve-fixed lp_solve-free; do
    solve $file.mps
    check "a model written by a peer is solved: $file" optimal "$optimum"
done
