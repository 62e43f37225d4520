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
