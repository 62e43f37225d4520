#!/bin/sh
# Nonlinear objectives that are awkward in some way, or wrong, with both settings.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

# One routine serves, chosen by PROBLEM NUMBER.
calcfg f.f90 <<'END'
real*4 single
integer, save :: calls = 0
calls = calls + 1
if (nstate == 2) write (6, *) 'LAST CALL', calls
if ((nstate == 1) .neqv. (calls == 1)) stop 'NSTATE'
f = sum((x - 1)**2)
g = 2*(x - 1)
select case (nprob)
case (1)
    f = 100*(x(2) - x(1)**2)**2 + (1 - x(1))**2
    g(1) = -400*x(1)*(x(2) - x(1)**2) - 2*(1 - x(1))
    g(2) = 200*(x(2) - x(1)**2)
case (2)
    f = -x(1) + (x(2) - 1)**2
    g(1) = -1
case (3)
    if (any(x < 0)) stop 'OUTSIDE THE BOUNDS'
    f = sum(x*log(x))
    g = 1 + log(x)
case (4)
    g(2) = 1.5*g(2)
case (5)
    g(2) = g(2) + 0.1*x(2)
case (6)
    if (calls == 6) mode = -1
    f = sum(exp(x) - 3*x)
    g = exp(x) - 3
case (7)
    g(2) = sqrt(x(2) - 1)
case (8)
    single = sum(exp(x) - 3*x) + 1000
    f = single
    g = exp(x) - 3
case (9)
    f = sum(x - log(3 - x) - 3*x)
    g = 1/(3 - x) - 2
case (10)
    f = 1d-12*sum((x - 1d9)**2)
    g = 2d-12*(x - 1d9)
end select
END
model free.mps <<'END'
N 0 0
FR X1
FR X2
INITIAL:FX X1 -1.2
INITIAL:FX X2 1
END
model positive.mps <<'END'
N 0 0
END
model simplex.mps <<'END'
N 0 0
E 1 1 = 1
INITIAL:FX X1 0.99
END
model outside.mps <<'END'
N 0 0 1
G 1 1 1 = 5
UP X1 1.2
INITIAL:FX X1 7
INITIAL:FX X2 -3
END
model infeasible.mps <<'END'
N 0 0
L 1 1 = -1
END

run() {
    problem=$1
    shift
    solve "$settings" -s 'NONLINEAR VARIABLES 2' -s "PROBLEM NUMBER $problem" f.f90 "$@"
}

for settings in --period --modern; do
    run 1 free.mps
    check "Rosenbrock is solved with no constraints $settings" optimal 0 1e-12
    for method in 1 2 3 4 5; do
        run 1 free.mps -s 'HESSIAN DIMENSION 1' -s "CONJUGATE GRADIENT $method"
        check "conjugate-gradient method $method solves beyond the HESSIAN DIMENSION $settings" \
            optimal 0 1e-10
    done
    run 2 positive.mps
    check "an unbounded nonlinear objective is reported $settings" ended 2 UNBOUNDED
    run 0 positive.mps -s MAXIMIZE -s 'UPPER BOUND 1E30' -s 'LOWER BOUND 2'
    check "an unbounded maximum is reported $settings" ended 2 UNBOUNDED
    run 10 positive.mps
    check "a distant minimum is not unbounded $settings" near "$(item X1 value)" 1e9 1e-3
    run 3 simplex.mps
    check "NaN at a bound shortens the step $settings" optimal -0.69314718055994
    run 9 positive.mps
    check "NaN beyond a pole shortens the step $settings" optimal -8.61370563888011
    run 7 positive.mps
    check "NaN at the first point names the element $settings" ended 4 'G\(2\) = -?NAN.*X2'
    run 4 positive.mps
    check "a wrong gradient is named $settings" ended 4 'COLUMN X2 +G\(2\)'
    check "a right element of the gradient is not named $settings" \
        test "$(grep -c 'COLUMN X1 .*G(1)' out.lst)" -eq 0
    run 5 positive.mps
    check "a gradient that is right only at the start is named $settings" \
        ended 4 'COLUMN X2 +G\(2\)'
    run 8 positive.mps
    check "an objective in single precision is solved $settings" \
        near "$(item X1 value)" 1.0986122887 1e-5
    check "single precision is not taken for a wrong gradient $settings" test "$status" -eq 0
    run 6 positive.mps
    check "MODE < 0 ends the run $settings" test "$status $(result ierr)" = '4 8'
    run 0 outside.mps -s 'CALL FUNCTION WHEN OPTIMAL'
    check "INITIAL values may be outside the bounds $settings" optimal 2.59
    check "the last call is made, and the calls are counted $settings" \
        ended 0 "LAST CALL +$(result evaluations)\$"
    run 0 infeasible.mps
    check "CALCFG is not called while infeasible $settings" \
        test "$status $(result evaluations)" = '1 0'
done

run 0 positive.mps -s 'SUPERBASICS LIMIT 1'
check "modern settings need no SUPERBASICS LIMIT" optimal 0
settings=--period
run 0 positive.mps -s 'SUPERBASICS LIMIT 1'
check "period settings keep to the SUPERBASICS LIMIT" test "$status $(result ierr)" = '4 5'
