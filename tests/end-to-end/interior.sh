#!/bin/sh
# The interior-point method by the command: its routes, restarts, saves, limits and a small Z.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"

control() {
    awk -v periods="$1" -f "$ROOT/decks/control/periods.awk" >control.spc
    shift
    solve control.spc "$ROOT"/decks/control/*.f "$@"
}
interior() { control "$@" --modern -s 'METHOD INTERIOR POINT'; }
optimal_by() { [ "$(result method)" = "$1" ] && optimal "$2" "$3"; }
steps_at_most() { [ "$(result iterations)" -le "$1" ]; }

control 20 --modern -s 'METHOD GRG'
check "METHOD GRG keeps Drud's method for nonlinear rows" optimal_by grg 5.6002245855 1e-7
interior 20
check "the interior-point method reaches GRG's optimum" optimal_by interior_point 5.6002245855 1e-8
check "the log gives the source of the Hessian and the size of the factors" \
    ended 0 'HESSIAN FROM [0-9]+ DIFFERENCES.  [0-9]+ ELEMENTS IN THE FACTORS'
interior 1000 --save k.map
check "the interior-point method solves 1000 periods" optimal_by interior_point 7.0480372008 1e-8
check "1000 periods take at most 40 iterations" steps_at_most 40
check "1000 periods take at most 300 evaluations" test "$(result evaluations)" -le 300
interior 1000 --restart k.map
check "a restart from the closing basis is optimal" optimal_by interior_point 7.0480372008 1e-8
check "a restart from the closing basis takes no iteration" steps_at_most 0
control 1000 --period --restart k.map
check "period settings find the closing basis optimal" optimal 7.0480372008 1e-8
check "period settings take no iteration from the closing basis" steps_at_most 0

interior 100 -s 'ITERATIONS 4' -s 'SAVE FREQUENCY 2' --save k.map
check "the iteration limit stops the interior-point method" ended 3 'TOO MANY ITERATIONS'
check "the interior-point method saves on the way" test "$(grep -c 'BASIS MAP SAVED' out.lst)" -ge 2
interior 100 --restart k.map
check "a run that was stopped goes on from its file" optimal_by interior_point 6.76259189 1e-8

refused=0 by_grg=0 by_interior=0 wrong=0
for words in $(seq 2000 2000 30000); do
    interior 20 --core "$words"
    if optimal_by interior_point 5.6002245855 1e-7; then
        by_interior=$((by_interior + 1))
    elif optimal_by grg 5.6002245855 1e-7; then
        by_grg=$((by_grg + 1))
    elif ended 4 'NOT ENOUGH CORE' || ended 30; then
        refused=$((refused + 1))
    else
        wrong=$((wrong + 1))
    fi
done
check "any Z gives the optimum, or says that it is too small" test $wrong -eq 0
check "the smallest Z is refused" test $refused -gt 0
check "a Z too small for the interior-point method is left to GRG" test $by_grg -gt 0
check "the largest Z is enough for the interior-point method" test $by_interior -gt 0

# The least of sum (x(j) - t(j))^2 / 2 over concave x, for a convex t, is t's regression line. Every
# row holds there, and the rows' condition grows as n^2.
fit() {
    awk -v n="$1" -v sign="$2" 'BEGIN {
        print "NAME FIT\nROWS\n N COST"
        for (i = 1; i <= n - 2; i++) print " L R" i
        print "COLUMNS"
        for (j = 1; j <= n; j++) {
            printf " X%d COST %.17g\n", j, -sign * ((j - (n + 1) / 2) / n) ^ 2
            for (i = j - 2; i <= j; i++) if (i >= 1 && i <= n - 2) print " X" j, "R" i, i == j - 1 ? -2 : 1
        }
        print "BOUNDS"
        for (j = 1; j <= n; j++) print " FR B X" j
        print "QUADOBJ"
        for (j = 1; j <= n; j++) print " X" j, "X" j, 1
        print "ENDATA" }' >fit.mps
    solve fit.mps -s 'METHOD INTERIOR POINT'
}
fit 3000 1
check "a QP with ill-conditioned rows is solved" \
    optimal "$(awk 'BEGIN { n = 3000; printf "%.12g", -n / 2 * ((n * n - 1) / 12 / n / n) ^ 2 }')" 1e-7
check "a convex QP is begun by Mehrotra's method" ended 0 'THE QP IS CONVEX: MEHROTRA'
fit 3000 -1
check "the interior-point method solves a QP in which no row is active" optimal_by interior_point \
    "$(awk 'BEGIN { n = 3000
    for (j = 1; j <= n; j++) sum -= ((j - (n + 1) / 2) / n) ^ 4 / 2; printf "%.12g", sum }')" 1e-8

# Minimize sum j x(j)^2 on the unit sphere, from its centre, where the violation is at a maximum.
cat >sphere.f90 <<'END'
subroutine calcfg(mode, n, x, f, g, nstate, nprob)
  double precision x(n), f, g(n)
  g = [(2 * j * x(j), j = 1, n)]
  f = dot_product(g, x) / 2
end
subroutine calcon(mode, m, n, njac, x, f, g, nstate, nprob)
  double precision x(n), f(m), g(n)
  g = 2 * x
  f = sum(x**2)
end
END
sphere() {
    awk -v n="$1" -v square="$2" 'BEGIN {
        print "BEGIN\n NONLINEAR CONSTRAINTS 1\n NONLINEAR VARIABLES " n "\nEND"
        print "NAME SPHERE\nROWS\n E R\nCOLUMNS"
        for (j = 1; j <= n; j++) print " X" j, "R 0"
        print "RHS\n B R", square, "\nBOUNDS"
        for (j = 1; j <= n; j++) print " FR B X" j
        print "ENDATA" }' >sphere.spc
    solve sphere.spc sphere.f90 --modern
}
sphere 2 1
check "a circle is reached from its centre, by a second start" optimal_by interior_point 1 1e-7
sphere 2 -1
check "a circle with no points is infeasible for GRG too" test "$status $(result method)" = '1 grg'
check "the log says why GRG takes over" ended 1 'STATIONARY.  ANOTHER METHOD IS TO TRY'
sphere 150 -1
check "GRG has a try at a small model with many nonlinear columns" test "$status $(result method)" = '1 grg'
sphere 600 1
check "a large sphere is reached from its centre, by a second start" optimal_by interior_point 1 1e-7
sphere 600 -1
check "a large sphere with no points gets a second start" ended 1 'STARTING AGAIN NEARBY'
check "a large sphere with no points is not left to GRG" test "$(result method)" = interior_point
sed 's/^  f = sum(x\*\*2)/& + 0 * sqrt(1d-5 - maxval(x**2))/' sphere.f90 >narrow.f90
solve sphere.spc narrow.f90 --modern
check "a second start comes nearer until the functions have values" \
    test "$status $(result method)" = '1 interior_point'

# Each x(j) is at a minimum until the one before has moved, and then at a saddle.
cat >chain.f90 <<'END'
subroutine calcfg(mode, n, x, f, g, nstate, nprob)
  double precision x(n), f, g(n), before(n)
  before = eoshift(x, -1, 1d0)
  f = sum(x**2 * (1 - 2 * before**2))
  g = 2 * x * (1 - 2 * before**2) - 4 * x * eoshift(x, 1)**2
end
END
chain() {
    awk -v n="$1" 'BEGIN {
        print "BEGIN\n NONLINEAR VARIABLES " n "\n UPPER BOUND 1\nEND\nNAME CHAIN\nROWS\n N COST\nCOLUMNS"
        for (j = 1; j <= n; j++) print " X" j, "COST 0"
        print "ENDATA" }' >chain.spc
    solve chain.spc chain.f90 --modern
}
chain 40 # Each descent passes two of them.
check "a chain of 40 saddles is followed to its end" optimal -40
check "a chain of 40 saddles draws no caution" test ! -s out.err
chain 160
check "a run that has used all its descents says so" ended 0 'BETTER POINT 80 TIMES'

# x^2 / 1000 - y^2 + y^4 from y = 0, where no Newton step has a part along y.
cat >ridge.f90 <<'END'
subroutine calcfg(mode, n, x, f, g, nstate, nprob)
  double precision x(n), f, g(n)
  f = x(1)**2 / 1000 - x(2)**2 + x(2)**4
  g = [x(1) / 500, 4 * x(2)**3 - 2 * x(2)]
end
END
printf '%s\n' BEGIN ' NONLINEAR VARIABLES 2' END 'NAME RIDGE' ROWS ' N COST' COLUMNS ' X COST 0' ' Y COST 0' \
    BOUNDS ' FR B X' ' FR B Y' ' FX INITIAL X 5' ENDATA >ridge.spc
solve ridge.spc ridge.f90 --modern -s 'METHOD INTERIOR POINT'
check "the interior-point method leaves a ridge for the minimum" optimal_by interior_point -0.25 1e-9
check "a ridge is left within 100 iterations" steps_at_most 100
