#!/bin/sh
# Sparse Newton steps by the command: when they are chosen, restarts, saves, limits and small Z.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"

control() {
    awk -v periods="$1" -f "$ROOT/decks/control/periods.awk" >control.spc
    shift
    solve control.spc "$ROOT"/decks/control/*.f "$@"
}
steps_at_most() { [ "$(result iterations)" -le "$1" ]; }
without_newton() { optimal "$1" 1e-7 && ! grep -q 'SPARSE NEWTON' out.lst; }

control 20 --modern -s 'METHOD GRG'
check "METHOD GRG keeps Drud's method" without_newton 5.6002245855

if ! "$BUILD/minos" --version | grep -q SuiteSparse; then
    control 600 --modern -s 'ITERATIONS 1'
    check "a large model names the package that would help" ended 3 'minos: .*libsuitesparse-dev'
    echo "skip sparse Newton steps (needs SuiteSparse)"
    exit 0
fi

control 20 --modern
check "Newton's steps reach GRG's optimum" optimal 5.6002245855 1e-8
control 1000 --modern --save k.map
check "1000 periods" optimal 7.0480372008 1e-8
check "take few steps" steps_at_most 40
check "and their Hessian few evaluations" test "$(result evaluations)" -le 300
for settings in --modern --period; do
    control 1000 $settings --restart k.map
    check "a restart with $settings is optimal" optimal 7.0480372008 1e-8
    check "at once" steps_at_most 0
done

control 100 --modern -s 'ITERATIONS 4' -s 'SAVE FREQUENCY 2' --save k.map
check "the iteration limit stops it" ended 3 'TOO MANY ITERATIONS'
check "after saves on the way" test "$(grep -c 'BASIS MAP SAVED' out.lst)" -ge 2
control 100 --modern --restart k.map
check "and the run goes on from its file" optimal 6.76259189 1e-8

right=0
for words in $(seq 4000 1500 22000); do
    control 20 --modern --core "$words"
    optimal 5.6002245855 1e-7 || ended 4 'NOT ENOUGH CORE' || right=1
done
check "any Z gives the optimum, or says that it is too small" test $right -eq 0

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
    solve fit.mps
}
fit 3000 1
check "an ill-conditioned QP" optimal "$(awk 'BEGIN { n = 3000; printf "%.12g", -n / 2 * ((n * n - 1) / 12 / n / n) ^ 2 }')" 1e-7
check "is begun by Newton's steps" ended 0 'SPARSE NEWTON STEPS, WITH EXACT'
fit 3000 -1
check "and one in which no row holds" optimal "$(awk 'BEGIN { n = 3000
    for (j = 1; j <= n; j++) sum -= ((j - (n + 1) / 2) / n) ^ 4 / 2; printf "%.12g", sum }')" 1e-8
