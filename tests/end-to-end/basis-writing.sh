#!/bin/sh
# The files that we write: their layout, and that each gives back the basis it was made from.
# shellcheck source=tests/support/basis.sh
. "$ROOT/tests/support/basis.sh"

write_all() { solve "$@" --save our.map --punch our.punch --dump our.dump; }

# round_trips WHAT ARGUMENT...: an LP restarts from each form at its optimum.
round_trips() {
    model=$1
    shift
    write_all "$@"
    objective=$(result objective)
    check "$model is solved" ended 0
    for form in map punch dump; do
        solve "$@" --restart "our.$form"
        check "$model restarts from its $form file" within 0 "$objective" 1e-8
    done
}

for from in map punch dump; do
    write_all --period mix.mps --restart "typed.$from" -s 'ITERATIONS 0'
    sed '1s/ITN       0/ITN       4/' our.map >our.same && mv our.same our.map
    sed '/^ UL Z                    0.00000E+00$/d' our.punch >our.same && mv our.same our.punch
    for form in map punch dump; do
        check "a $from file converts to the typed $form file" cmp -s "our.$form" "typed.$form"
    done
done
solve --period mix.mps -s 'NEW BASIS FILE 11' -s 'PUNCH FILE 12' -s 'DUMP FILE 13' -u 13=bound
check 'the basis files go to their units' [ "$(cat fort.11 fort.12 bound | grep -c MIX)" -eq 3 ]
check 'the listing names the unit of each basis file' \
    says 'BASIS MAP SAVED ON FILE 11' 'PUNCHED ON FILE 12' 'DUMPED ON FILE 13'

before_last typed.map '6 .25' '10 3.' >superbasic.map
for form in map punch dump; do
    write_all --period mix.mps --restart superbasic.map -s 'ITERATIONS 0' -s 'SUPERBASICS LIMIT 2'
    look "our.$form" -s 'SUPERBASICS LIMIT 2'
    check "a superbasic column and row pass through a $form file" at V 0.25 X 1.75
done

renamed() {
    sed "$2" mix.mps >renamed.mps
    round_trips "a model with $1" --period renamed.mps
}
long=$(printf '%0200d' 7)
for settings in --period --modern; do round_trips "MIX $settings" $settings mix.mps; done
renamed 'blanks in its names' 's/^    X  /    X 1/; s/CAP  /C A P/; s/CAP$/C A P/; s/^    F  /    X 2/; s/  F$/  X 2/'
renamed 'long names' "s/ X / shipment[north,1] /; s/CAP/c$long/; s/MIX/A_LONG_TITLE/; s/ U / u$long /"
renamed 'names that end near column 72' "s/ Y / $(printf '%057d' 1) /; s/ F\b/ $(printf '%060d' 2)/"
renamed 'names like keys and numbers' 's/ X     / ENDATA/; s/NEED/1E05/; s/ U   / NAME/; s/CAP  /BS   /; s/CAP$/BS/'
renamed 'accented names' 's/^    X     /    é èàüö/; s/NEED/ÑÉÉD/'
renamed 'rows named like its columns' 's/BAND$/V/; s/BAND/V   /; s/SPARE$/X/; s/SPARE/X    /; s/COST$/W/; s/COST/W   /'
sed 's/CAP$/V/; s/CAP/V  /' mix.mps >renamed.mps
before_last typed.map '10 3.' >superbasic.map
write_all --period renamed.mps --restart superbasic.map -s 'ITERATIONS 0'
for form in punch dump; do
    solve --period renamed.mps --restart "our.$form" -s 'ITERATIONS 0'
    check "a superbasic row named like a column passes through a $form file" at V 0 X 2
done

for settings in --period --modern; do
    set -- $settings "$ROOT/decks/weapons/weapons.spc" "$ROOT/decks/weapons/calcfg.f"
    write_all "$@"
    for pair in map:5 punch:30 dump:30; do
        solve "$@" --restart "our.${pair%:*}"
        check "weapon assignment $settings restarts from its ${pair%:*} file" \
            within "${pair#*:}" -1735.5695799 1e-8
    done
done

have_data 'round trips on Netlib' || exit 0
for name in afiro blend boeing1 bore3d e226 etamacro forplan gfrd-pnc recipe seba stair vtpbase; do
    for settings in --modern --period; do
        round_trips "$name $settings" $settings "$DATA/netlib/$name.mps.gz"
    done
done

if ! command -v clp >/dev/null; then
    echo 'skip Clp reads our PUNCH files (needs clp)'
    exit 0
fi
for name in afiro blend bore3d e226 etamacro recipe stair vtpbase; do
    write_all "$DATA/netlib/$name.mps.gz"
    clp "$DATA/netlib/$name.mps.gz" -presolve off -basisIn our.punch -primalSimplex >clp.lst
    check "Clp restarts $name from our PUNCH file" grep -q '^Optimal objective .* - 0 iterations' clp.lst
done
