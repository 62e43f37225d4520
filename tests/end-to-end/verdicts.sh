#!/bin/sh
# What the closing check accepts, withdraws and cautions about, and how the methods get past it.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

cautioned() { [ "$status" -eq "$1" ] && grep -Eq "$2" out.err && grep -Eq "$2" out.json; }
quietly() { optimal "$@" && ! grep -q 'minos: ' out.err; }

# quadratic 'X1 X1 2'...: adds Q to m.mps.
quadratic() {
    { grep -v ENDATA m.mps && echo QUADOBJ && printf ' %s\n' "$@" && echo ENDATA; } >q.mps
}

printf '%s\n' 'N -1e-7 -2e-7' 'L 1 1 = 1e7' 'L 1 3 = 2e7' | model m.mps
solve m.mps --period
check "period settings stop at tiny costs, and say so" cautioned 0 'MAY NOT BE OPTIMAL'
solve m.mps
check "modern settings go on past tiny costs" quietly -1.5
printf '%s\n' 'N -1e-8 0' 'L 1 -1 = 1' 'G 0 1 = 0' | model m.mps
solve m.mps --period
check "a tiny cost on a ray is unbounded" ended 2
printf '%s\n' 'N 1' 'G 1 = 1e-6' | model m.mps
solve m.mps --period -s 'CRASH OPTION 0'
check "a row that is all within the tolerance draws a caution" cautioned 0 'MUCH FOR ITS SIZE'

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
