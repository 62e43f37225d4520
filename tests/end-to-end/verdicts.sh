#!/bin/sh
# What the closing check accepts, withdraws and cautions about, and how the methods get past it.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

cautioned() {
    [ "$status" -eq "$1" ] && grep -Eq "$2" out.err && grep -Eq "$2" out.json &&
        sed -n 's/^ XXX //p' out.lst | tr '\n' ' ' | grep -Eq "$2"
}
quietly() { optimal "$@" && ! grep -q 'minos: ' out.err; }

# quadratic 'X1 X1 2'...: adds Q to m.mps.
quadratic() {
    { grep -v ENDATA m.mps && echo QUADOBJ && printf ' %s\n' "$@" && echo ENDATA; } >q.mps
}

printf '%s\n' 'N -1e-7 -2e-7' 'L 1 1 = 1e7' 'L 1 3 = 2e7' | model m.mps
solve m.mps --period
check "period settings stop at tiny costs, and say so" cautioned 0 'NOT (BE )?OPTIMAL'
solve m.mps
check "modern settings go on past tiny costs" quietly -1.5
printf '%s\n' 'N -1e-8 0' 'L 1 -1 = 1' 'G 0 1 = 0' | model m.mps
solve m.mps --period
check "a tiny cost on a ray is unbounded" ended 2
printf '%s\n' 'N 1' 'G 1 = 1e-6' | model m.mps
solve m.mps --period -s 'CRASH OPTION 0'
check "a row that is all within the tolerance draws a caution" cautioned 0 'MUCH FOR ITS SIZE'

printf '%s\n' 'N 1e6 -0.1' 'G 1 0 = 1' 'UP X2 1e6' | model m.mps
solve m.mps --period
check "a small cost on a long edge is weighed by the whole edge" \
    cautioned 0 'IMPROVES THE OBJECTIVE BY 1.00E\+05.*SETTINGS MODERN'
check "the duality gap is what that edge gains" near "$(result duality_gap)" 1e5 1e-9
solve m.mps
check "modern settings go to its end" quietly 900000
check "and list a gap of zero" ended 0 'DUALITY GAP +0.00E\+00'
printf '%s\n' 'N 1e6 -0.1' 'G 1 0 = 1' | model m.mps
solve m.mps --period
check "with no end to the edge, the problem is unbounded" ended 2
printf '%s\n' 'N 3 1' 'E 4.7e-9 1.9e-9 = 1000' 'E 2.3e-9 5.7e-9 = 1000' | model m.mps
solve m.mps --period
check "a run that cycles on tiny elements says so" cautioned 3 'CYCLING.*SETTINGS MODERN'
printf '%s\n' 'N -1' 'UP X1 1e25' | model m.mps
solve m.mps
check "a bound of 1e25 is said to be taken as infinite" cautioned 2 '1E\+25 WAS TAKEN AS INFINITE'
printf '%s\n' 'N 1' 'UP X1 1e25' | model m.mps
solve m.mps
check "but not if that makes no difference" quietly 0
printf '%s\n' 'N -1' 'L 1e-12 = 1e-9' | model m.mps
solve m.mps
check "modern settings keep a tiny element" quietly -1000
printf '%s\n' 'N 0 -1' 'E 3 1e-17 = -9' 'FX X1 -3' 'UP X2 2' | model m.mps
solve m.mps
check "but not one that is lost beside the rest of its row" quietly -2
printf '%s\n' 'N 0 -1' 'L 3 1e-17 = 9' | model m.mps
solve m.mps
check "which is said if the verdict could turn on it" cautioned 2 'TAKEN FOR ZERO'
printf '%s\n' 'N 1e8 -1e-8 0' 'L 1 1 -1 = 5' 'UP X3 1e8' | model m.mps
solve m.mps
check "a tiny cost beside a huge one is followed past its first edge" quietly -1.00000005
solve m.mps -s 'ITERATIONS 1'
check "an iteration limit that prevents that is named" cautioned 0 'ITERATION LIMIT HAS KEPT'
printf '%s\n' 'N -2 -1' 'L 1e-13 -1e-13' 'L 1000 1000 = 1e5' | model m.mps
solve m.mps
check "a row in tiny units is not lost beside its columns" quietly -150
printf '%s\n' 'N 1 -1' 'L 1 0 = -1e-13' 'L 1 1 = 10' | model m.mps
solve m.mps
check "rounding error in a right-hand side draws no caution" quietly -10
printf '%s\n' 'N 1 0' 'L 1 -100' 'LO X1 1e-8' 'FX X2 0' | model m.mps
solve m.mps
check "data that clash by less than the tolerance have an optimum, with a caution" \
    cautioned 0 'NO POINT MEETS'
printf '%s\n' 'N 1e12 1e12' 'G 2 -1 = 1e-13' 'G -1 2 = 1e-13' | model m.mps
solve m.mps
check "an LP whose right-hand sides are all tiny is solved" quietly 0.2
printf '%s\n' 'N 2' 'G 1 = 2' 'L 3 = 1e17' | model m.mps
solve m.mps
check "a row with a far limit has its activity" near "$(item R3 activity)" 6 1e-12

# Each cell of a plate is the mean of its neighbours. One side is open, so a basis can be a march
# from the side opposite, in which errors grow sixfold at each step.
awk -v n=25 'function put(i, j, a) { if (i >= 1 && i <= n && j >= 1 && j <= n) print " " name, "R" i "_" j, a }
    BEGIN {
        print "NAME PLATE\nROWS\n N COST"
        for (k = 0; k < n * n; k++) print " E R" int(k / n) + 1 "_" k % n + 1
        print "COLUMNS"
        for (i = 1; i <= n; i++) for (j = 1; j <= n + 1; j++) {
            name = "T" i "_" j
            put(i, j, 4); put(i - 1, j, -1); put(i + 1, j, -1); put(i, j - 1, -1); put(i, j + 1, -1)
            bounds = bounds " FR B " name "\n"
        }
        print "RHS"
        for (i = 1; i <= n; i++) print " B R" i "_1", i
        print "BOUNDS\n" bounds "ENDATA"
    }' >m.mps
solve m.mps
check "a plate is solved without a caution" quietly 0
check "and its rows hold" near "$(result primal_infeasibility)" 0 1e-9

printf '%s\n' 'N -1 1 0' 'E 1 -1 1 = 1' 'LO X1 -1e12' 'UP X1 1e12' 'LO X2 -1e12' 'UP X2 1e12' | model m.mps
solve m.mps --save b.map
check "an LP's answer keeps clear of far bounds that it does not need" quietly -1
check "so that a column stays at zero" near "$(item X2 value)" 0 1
solve m.mps --restart b.map
check "and does so after a restart" near "$(item X2 value)" 0 1
quadratic 'X1 X1 0.3' 'X1 X2 -0.3' 'X2 X2 0.3'
solve q.mps
check "so does a QP's" quietly -0.85
printf '%s\n' 'N -1 0' 'E 1 -1 = 1' 'UP X2 1e12' | model m.mps
solve m.mps
check "a far bound that is needed is used" quietly -1000000000001 1e-14

printf '%s\n' 'N 0 0' 'L 1 -1 = 0' 'UP X2 3' | model m.mps
quadratic 'X1 X1 -2'
solve q.mps
check "a saddle behind a degenerate row is left" optimal -9
check "the optimum of a Q that is not convex is called local" cautioned 0 'NOT CONVEX'
solve q.mps --period
check "period settings stay at a saddle, and say so" cautioned 0 'SADDLE'
printf '%s\n' 'N 0 0 0' 'UP X1 1' 'UP X2 1' 'UP X3 1' | model m.mps
quadratic 'X1 X1 1' 'X1 X2 2' 'X2 X2 1' 'X3 X3 1'
solve q.mps --period
check "negative curvature that the bounds forbid is no saddle" cautioned 0 'ONLY LOCAL'
quadratic 'X1 X1 1' 'X1 X2 0.9' 'X1 X3 0.9' 'X2 X2 1' 'X2 X3 0.9' 'X3 X3 1'
solve q.mps
check "a convex Q that is not diagonally dominant draws no caution" quietly 0

calcfg f.f90 <<'END'
g = 0
select case (nprob)
case (1); f = -log(x(1)); g(1) = -1 / x(1)
case (2); f = -1d-4 * x(1)**0.7d0; g(1) = 0.7d0 * f / x(1)
case (3); f = 1 / x(1); g(1) = -f * f
case (4); f = -product(x); g = -(/ x(2) * x(3), x(1) * x(3), x(1) * x(2) /)
case (5); f = -sum((/ 1, 2, 3 /) * log(x)); g = -(/ 1, 2, 3 /) / x
case (6); f = -1d32 * x(1) / (1 + x(1)); g(1) = -1d32 / (1 + x(1))**2
case (7); f = 100 * x(1)**4 - x(2)**4 + x(3)**2; g = (/ 400 * x(1)**3, -4 * x(2)**3, 2 * x(3) /)
case (8); f = 5 + x(1)**3; g(1) = 3 * x(1)**2
case (9); f = abs(x(1) - 0.3d0) + 0.1d0 * x(1); g(1) = sign(1d0, x(1) - 0.3d0) + 0.1d0
case (10); f = sum(((/ 1d3, 1d0, 1d-3 /) * x)**4 - ((/ 1d3, 1d0, 1d-3 /) * x)**2)
    g = (/ 1d3, 1d0, 1d-3 /) * (4 * ((/ 1d3, 1d0, 1d-3 /) * x)**3 - 2 * (/ 1d3, 1d0, 1d-3 /) * x)
case (11); f = 1d7 * x(1); g(1) = 1d7
end select
END
run() {
    number=$1
    shift
    solve m.mps f.f90 -s 'NONLINEAR VARIABLES 3' -s "PROBLEM NUMBER $number" "$@"
}
printf '%s\n' 'N 0 0 0' 'LO X1 1' | model m.mps
for settings in --period --modern; do
    run 1 $settings
    check "-log x is unbounded with $settings" ended 2
    run 2 $settings
    check "a fractional power is unbounded with $settings" ended 2
    run 3 $settings
    check "1/x is not unbounded with $settings" optimal 0 1e-3
done
run 6 --period
check "an objective that is huge, but levels off, is not called unbounded" ended 4 'NOT PROVED UNBOUNDED'
check "the reason for withdrawing a verdict reaches the JSON" cautioned 4 'NOT PROVED UNBOUNDED'
printf '%s\n' 'N 0 0 0' 'L 1 1 1 = 6' | model m.mps
run 4 --modern
check "a box grows from no size at all" quietly -8 1e-8
run 5 --modern
check "logarithms start inside their bounds" quietly -4.682131227 1e-8
printf '%s\n' 'N 0 0 0' 'E 1 1 1 = 6e7' 'LO X1 1' 'LO X2 1' 'LO X3 1' | model m.mps
run 5 --modern
check "modern settings solve a model with a large budget" quietly -101.3907051 1e-8
run 5 --period
check "period settings stop short on a large budget, and say so" cautioned 0 'NOT OPTIMAL'

box() {
    for column in X1 X2 X3; do printf '%s\n' "LO $column -$1" "UP $column $1"; done
    for column in X1 X2 X3; do echo "INITIAL:FX $column $2"; done
}
{ echo 'N 0 0 0' && box 1 0; } | model m.mps
run 7 --modern
check "a flat point is left, although most ways from it lead up" quietly -1
run 7 --period
check "period settings stay at a flat point, and say so" cautioned 0 'SADDLE'
{ echo 'N 0 0 0' && box 1 0.5; } | model m.mps
run 8 --modern
check "a point of inflection is passed" quietly 4
run 9 --modern
check "a stop at a kink says that the function is not smooth" cautioned 4 'NOT SMOOTH.*COLUMN X1'
{ echo 'N 0 0 0' && box 1e4 0; } | model m.mps
run 10 --modern
check "wells in units from 1e3 to 1e-3 are all found" quietly -0.75 1e-8

# A weak acid: the first three columns are H, OH and the anion, and the last is the acid itself.
calcon c.f90 <<'END'
f = x(1) * x(2:3)
g = 0
g(:, 1) = x(2:3); g(1, 2) = x(1); g(2, 3) = x(1)
END
{ printf '%s\n' 'E 0 0 0 0 = 1e-14' 'E 0 0 0 -6e-10' 'E 0 0 1 1 = 1e-3' 'E 1 -1 -1 0' 'N 0 0 0 0' &&
    printf 'INITIAL:FX X%s 1e-3\n' 1 2 3; } | model m.mps
run 11 c.f90 -s 'NONLINEAR CONSTRAINTS 2' --modern
check "rows whose terms are all tiny are made to hold" quietly 7.80729945 1e-7
check "by going on in other units" ended 0 'UNITS THAT SUIT'
iterations=$(sed -n 's/^0ITN *\([0-9]*\) -- THE ANSWER IS NOT YET.*/\1/p' out.lst | head -n 1)
run 11 c.f90 -s 'NONLINEAR CONSTRAINTS 2' --modern -s "ITERATIONS $((iterations + 1))"
check "an iteration limit that cuts that short is named" cautioned 3 'ITERATION LIMIT HAS KEPT'
check "and the run returns to the answer from before" ended 3 'MUCH FOR ITS SIZE'
run 11 c.f90 -s 'NONLINEAR CONSTRAINTS 2' --period
check "period settings leave such rows loose, and say so" cautioned 0 'MUCH FOR ITS SIZE'

{ printf '%s\n' 'E 0 0 0 0 -1' 'E 0 0 0 -6e-10 0' 'E 0 0 1 1 0 = 1e-3' 'E 1 -1 -1 0 0' 'N 0 0 0 0 0' 'FX X5 1e-14' &&
    printf 'INITIAL:FX X%s 1e-3\n' 1 2 3; } | model m.mps
run 11 c.f90 -s 'NONLINEAR CONSTRAINTS 2' --modern
check "a tiny constant that is written as a fixed column counts as data" quietly 7.80729945 1e-7

# The first row is x1^2 + x2^2 + x3^2.
calcon c.f90 <<'END'
f(1) = sum(x**2)
g(1, :) = 2 * x
END
printf '%s\n' 'L 0 0 0 = 3' 'N 0 0 0' | model m.mps
run 4 c.f90 -s 'NONLINEAR CONSTRAINTS 1' -s 'METHOD GRG'
check "GRG leaves a saddle" quietly -1 1e-7
run 5 c.f90 -s 'NONLINEAR CONSTRAINTS 1' -s 'METHOD GRG'
check "GRG leaves a point with no value" quietly -0.2616240719 1e-7
printf '%s\n' 'L 0 0 0 = -1' 'N 0 0 0' | model m.mps
run 4 c.f90 -s 'NONLINEAR CONSTRAINTS 1'
check "infeasible nonlinear rows draw a caution that the verdict is local" \
    cautioned 1 'ONLY LOCALLY'

# The decks, with the objective times 10^(NPROB - 8). Theirs is all in CALCFG.
calcfg scaled.f90 <<'END'
call plain(mode, n, x, f, g, nstate, nprob)
f = f * 10d0**(nprob - 8)
g = g * 10d0**(nprob - 8)
END
values() { sed 's/"rows".*//' out.json | tr ',' '\n' | sed -n 's/^"value"://p'; }
same_point() {
    [ "$status" -eq 0 ] && values | paste - plain.x | awk '
        { d = $1 - $2; if (d * d > 1e-8 * (1 + $2 * $2)) wrong = 1 } END { exit wrong || NR == 0 }'
}
for deck in chemical weapons; do
    sed 's/SUBROUTINE CALCFG/SUBROUTINE PLAIN/' "$ROOT/decks/$deck/calcfg.f" >plain.f
    for number in 8 0 16; do
        solve "$ROOT/decks/$deck/$deck.spc" plain.f scaled.f90 --modern -s "PROBLEM NUMBER $number"
        if [ $number = 8 ]; then values >plain.x; else
            check "$deck keeps its point with the objective times 1e$((number - 8))" same_point
        fi
    done
done
