#!/bin/sh
# --restart from a printout, whole, partial or scanned.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/models.sh
. "$ROOT/tests/support/models.sh"

took() { optimal "$1" && [ "$(result iterations)" -le "$2" ]; }
took_quietly() { took "$@" && [ ! -s out.err ]; }

for deck in diet weapons chemical colville7 hs71 dispatch control; do
    set -- "$ROOT/decks/$deck"/*.spc
    for source in "$ROOT/decks/$deck"/*.f; do [ ! -f "$source" ] || set -- "$@" "$source"; done
    for settings in period modern; do
        solve "$@" --$settings --save old.map
        cp out.lst old.lst
        cp out.json old.json
        solve "$@" --$settings --restart old.map
        optimum=$(result objective) iterations=$(result iterations)
        for old in old.lst old.json; do
            solve "$@" --$settings --restart $old
            check "$deck, $settings: $old serves as well as the bit map" took_quietly "$optimum" "$iterations"
        done
    done
done

diet=$ROOT/decks/diet/diet.spc
printouts=$ROOT/tests/end-to-end/printouts
for settings in period modern; do
    for form in 1977 gams ampl mpsx; do
        solve "$diet" --$settings --restart "$printouts/diet-$form.lst"
        check "$settings: the diet's $form printout gives its basis" took_quietly 92.5 0
    done
done

solve "$diet" --save old.map
cp out.lst old.lst
sed '/^1NAME/,$s/\.00000/.OO0O0/g' old.lst >scan.lst
solve "$diet" --restart scan.lst
check "a scan gives the basis" took 92.5 0
check "and the repairs are counted" ended 0 'REPAIRS WERE MADE'
sed '/SECTION 2/,$d' old.lst >rows.lst
solve "$diet" --restart rows.lst
check "the duals alone show which columns were basic" took 92.5 0
check "and what is missing is said" grep -q 'rows.lst HAS NOTHING ON 6 ROWS AND COLUMNS' out.err
sed '1,/SECTION 2/d' old.lst >columns.lst
solve "$diet" --restart columns.lst
check "the columns alone show which rows were" took 92.5 0
sed 's/MILK /M?L? /' old.lst >misread.lst
solve "$diet" --restart misread.lst
check "a line whose name is lost is placed by its number" took 92.5 0
check "with a caution" grep -q 'NOT IN THE PROBLEM. THE FIRST IS column M?L?' out.err
for old in old.lst old.map; do
    # shellcheck disable=SC2002 # a pipe is the point
    cat $old | "$MINOS" "$diet" --restart /dev/stdin --json out.json >out.lst 2>out.err
    ran $?
    check "$old may come from a pipe" took_quietly 92.5 0
done

printf 'N 1 1\nG 1 2 = 4\n' | model other.mps
solve other.mps --restart old.lst
check "the printout of another problem is refused" ended 4 'PRINTOUT OF ANOTHER PROBLEM'
sed '/^1NAME/,$d' old.lst >bare.lst
solve "$diet" --restart bare.lst
check "so is one with no solution" ended 4 'LISTS NO SOLUTION'
cp old.lst kept.lst
solve "$diet" --restart old.lst --save old.lst
check "a basis may not replace the printout" ended 40 'OVERWRITE old.lst'
check "which is whole" cmp -s old.lst kept.lst

# The cards of a basis in the deck are no data for the next reader.
{ sed '1a OLD BASIS FILE 5' "$diet" | sed -n '1,/^ENDATA/p' && cat old.map "$diet"; } >stacked.spc
solve stacked.spc --restart old.lst
check "a basis in the deck is passed over" test "$status $(result iterations | tr '\n' ' ')" = '0 0 0 '
check "and is not left behind" test "$(grep -vc 'NOT USED' out.err)" -eq 0

have_data "restarts from the listings of MINOS 5.51" || exit 0
for name in afiro boeing1; do
    for form in listing solution; do
        solve "$DATA/netlib/$name.mps.gz" --period --restart "$DATA/other-solvers/$name.minos5.$form"
        check "$name starts at MINOS 5.51's $form" \
            took_quietly "$(awk -v name=$name '$1 == name { print $NF }' "$DATA/netlib/optima.tsv")" 0
    done
done
