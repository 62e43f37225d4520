#!/bin/sh
# Each deck reaches its optimum with both settings, and the published results are reproduced.
. "$ROOT/tests/support/checks.sh"

# deck NAME OPTIMUM TOLERANCE SUPERBASICS [ARGUMENT...]: leaves the results of the period run.
deck() {
    name=$1 optimum=$2 tolerance=$3 superbasics=$4
    shift 4
    for settings in --modern --period; do
        solve $settings "$ROOT/decks/$name/$name.spc" "$ROOT/decks/$name/calcfg.f" "$@"
        check "$name is solved $settings" optimal "$optimum" "$tolerance"
        check "$name has its number of superbasics $settings" \
            test "$(result superbasics)" -eq "$superbasics"
    done
}

deck colville1 -32.34867897 1e-7 1
deck colville7 244.8996975 1e-7 3
deck chemical -1910.366310488 1e-7 10
deck weapons -1735.5695799 1e-7 18
check "weapons keeps within its iterations and evaluations" \
    test "$(result iterations)" -le 210 -a "$(result evaluations)" -le 530
solve "$ROOT/decks/diet/diet.spc"
check "diet is solved" optimal 92.5
solve "$ROOT/decks/chemical/chemical.spc" "$ROOT/decks/chemical/calcfg.f" -s 'LOWER BOUND 1E-3'
check "chemical is infeasible with a bound that is too high" ended 1 INFEASIBLE
for settings in --modern --period; do
    for level in 0 3; do
        solve $settings "$ROOT"/decks/dispatch/* -s "DERIVATIVE LEVEL $level"
        check "dispatch is solved $settings, at derivative level $level" optimal 19374.461013 1e-8
        check "dispatch reports from its last call $settings, at derivative level $level" \
            ended 0 'LOST IN THE LINES +35.35'
    done
done
if have_data ETA-MACRO; then
    deck etamacro 1337.7252259 1e-6 28 "$DATA/netlib/etamacro.mps.gz"
    check "etamacro keeps within its iterations" test "$(result iterations)" -le 1650
fi

DATA='' sh "$ROOT/decks/validate/validate.sh" "$MINOS" validate >validate.txt
validated=$?
check "make validate passes" test $validated -eq 0
check "make validate meets all seven objectives of Table 3, twice" \
    test "$(grep -c '^  1e-.*-1910.*pass$' validate.txt)" -eq 14
check "the page of make validate has Figure 1" \
    test "$validated $(grep -c '<polyline' validate/validate.html)" = '0 4'

if script -qec true /dev/null >/dev/null 2>&1; then
    sed 's/^      RETURN/      IF (NSTATE .EQ. 1) CALL SLEEP(2)\n&/' "$ROOT/decks/colville1/calcfg.f" >slow.f
    script -qec "'$MINOS' '$ROOT/decks/colville1/colville1.spc' slow.f -o slow.lst" /dev/null >terminal
    check "a long run shows its progress on a terminal" grep -q 'COLVILL1: iteration [0-9]' terminal
else
    echo "skip the progress line (needs script)"
fi
