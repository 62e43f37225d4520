#!/bin/sh
# Conn's penalty method, and the searches and directions of Mangasarian's survey.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

at() { near "$(item X value)" "$1" 1e-12 && near "$(item Y value)" "$2" 1e-12; }
solve "$ROOT/decks/conn/conn.spc" -s 'ITERATIONS 1'
check "Conn's first step passes one constraint, to (1/6, -1/6)" at 0.1666666666666667 -0.1666666666666667
solve "$ROOT/decks/conn/conn.spc"
check "Conn's second step ends at (0, 0)" at 0 0
check "Conn's example is optimal after two steps" test "$status $(result iterations)" = '0 2'

printf '%s\n' 'N -300 -100' 'L 1 1 = 4' 'L 1 0 = 3' | model lp.mps
solve lp.mps -s 'METHOD PENALTY'
check "the penalty method solves an LP whose costs outweigh the penalties" optimal -1000
check "the penalty method cuts mu tenfold at a time" \
    test "$(sed -n 's/.*MU REDUCED TO *//p' out.lst | xargs)" = '1.0E-01 1.0E-02 1.0E-03'
check "the penalty method's duals are those of the LP" near "$(item R3 dual)" -200 1e-12
printf '%s\n' 'N -1 0' 'G 1 -1 = 1' | model lp.mps
solve lp.mps -s 'METHOD PENALTY'
check "the penalty method finds an LP unbounded" ended 2
printf '%s\n' 'N -1 0' 'G 0 1 = 2' 'L 0 1 = 1' | model lp.mps
solve lp.mps -s 'METHOD PENALTY'
check "the penalty method finds an LP infeasible, though its objective has a ray" ended 1
if have_data "the penalty method on Netlib"; then
    for name in afiro bore3d brandy etamacro; do
        solve "$DATA/netlib/$name.mps.gz" -s 'METHOD PENALTY'
        check "$name is solved by the penalty method" optimal \
            "$(awk -v name=$name '$1 == name { print $NF }' "$DATA/netlib/optima.tsv")" 1e-7
    done
fi

for case in colville1:-32.34867897 colville7:244.8996975 weapons:-1735.5695799; do
    name=${case%:*} counts=
    for card in 'SEARCH CUBIC' 'SEARCH GOLDEN' 'SEARCH FIBONACCI' 'SEARCH SECANT' \
        'DIRECTION STEEPEST' 'DIRECTION NEWTON' 'DIRECTION DFP'; do
        solve "$ROOT/decks/$name/$name.spc" "$ROOT/decks/$name/calcfg.f" -s "$card"
        check "$name is solved with $card" optimal "${case#*:}" 1e-7
        counts="$counts $(result iterations)/$(result evaluations)"
    done
done
check "each of the survey's variants takes its own path:$counts" \
    test "$(echo "$counts" | xargs -n 1 | sort -u | wc -l)" -eq 7

for program in built_in penalty feasible_directions gradient_projection cutting_planes; do
    "$BUILD/survey/$program" >table
    check "the example $program runs" test $? -eq 0
    check "the example $program reaches the optimum of Rosen and Suzuki" \
        near "$(awk -F '\t' '$2 ~ /^Rosen/ { print $4; exit }' table)" -44 1e-6
done

# On a quadratic in 3 variables Newton needs a step or two, and DFP three.
printf '%s\n' 'N 0 0 0' 'FR X1' 'FR X2' 'FR X3' 'INITIAL:FX X1 1' 'INITIAL:FX X2 2' 'INITIAL:FX X3 3' | model free.mps
calcfg bowl.f90 <<'END'
g = [4 * x(1) + x(2), x(1) + 30 * x(2) + x(3), x(2) + 2 * x(3)]
f = dot_product(x, g) / 2
END
for case in NEWTON:2 DFP:3; do
    solve free.mps bowl.f90 -s 'NONLINEAR VARIABLES 3' -s "DIRECTION ${case%:*}" -s "ITERATIONS ${case#*:}" \
        -s 'LINESEARCH TOLERANCE 1E-6' -s 'CRASH OPTION 0'
    check "${case%:*} ends a quadratic in ${case#*:} steps" near "$(result objective)" 0 1e-12
done
