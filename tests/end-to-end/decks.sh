#!/bin/sh
# Each deck reaches its optimum with both settings, and the published results are reproduced.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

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
check "make validate says that it skips Netlib's record without DATA" \
    test "$validated $(grep -A 3 "^Netlib's record" validate.txt | grep -c '^Not run.*LPs')" = '0 1'

# Made-up records of two small LPs. The optimum of near is -4. That of far is -1001, but its second
# reduced cost is too small for the DJ TOLERANCE, and period settings stop at -1000.
mkdir -p made/netlib made/printouts
printf 'N -1\nL 1 = 4\n' | model near.mps
printf 'N -1000 -1e-5\nL 1 0 = 1\nUP X2 1e5\n' | model far.mps
printf 'name\tobjective\n' | tee made/netlib/optima.tsv >made/printouts/netlib-minos-5.3.tsv
while read -r name file optimum record; do
    [ "$file" = none ] || gzip <"$file.mps" >"made/netlib/$name.mps.gz"
    printf '%s\t%s\n' "$name" "$optimum" >>made/netlib/optima.tsv
    printf '%s\t%s\n' "$name" "$record" >>made/printouts/netlib-minos-5.3.tsv
done <<'END'
same near -4 -4.0000000E+00
short near -4 -3.9999950E+00
below near -4 -4.0000050E+00
high near -4 -3.9990000E+00
low near -4 -4.0010000E+00
ours far -1001 -1.0010000E+03
other far -1002 -1.0020000E+03
absent none -4 -4.0000000E+00
END
printf '%s\t%s\t%s\t%s\n' name sense objective iterations same max 4.0000000E+00 1 \
    below min -4.0000000E+00 50 >made/printouts/netlib-minos-5.0.tsv
DATA=made sh "$ROOT/decks/validate/validate.sh" "$MINOS" made-report >made.txt
check "make validate fails on a difference that it cannot explain" \
    test "$? $(grep -c 'UNEXPLAINED  *FAIL$' made.txt)" = '1 4'
while read -r name cause; do
    [ "${cause#iterations}" = "$cause" ] || excuse "a run that fails is unexplained too"
    check "make validate says of the record called $name: $cause" grep -Eq "^  $name .* $cause\$" made.txt
done <<'END'
same same +pass
same negated +pass
short record short +pass
below record infeasible +pass
below iterations UNEXPLAINED +FAIL
high record UNEXPLAINED +FAIL
low record UNEXPLAINED +FAIL
ours ours short [(]1[)] +pass
other optimum UNEXPLAINED +FAIL
END
excuse "it is told from the folder, without a run"
check "make validate names the records that have no model" grep -q '^Skipped.*: absent\.$' made.txt

if script -qec true /dev/null >/dev/null 2>&1; then
    sed 's/^      RETURN/      IF (NSTATE .EQ. 1) CALL SLEEP(2)\n&/' "$ROOT/decks/colville1/calcfg.f" >slow.f
    script -qec "'$MINOS' '$ROOT/decks/colville1/colville1.spc' slow.f -o slow.lst" /dev/null >terminal
    check "a long run shows its progress on a terminal" grep -q 'COLVILL1: iteration [0-9]' terminal
else
    echo "skip the progress line (needs script)"
fi
