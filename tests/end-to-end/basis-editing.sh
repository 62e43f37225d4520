#!/bin/sh
# Basis files edited by hand, used on a changed model, or damaged.
# shellcheck source=tests/support/basis.sh
. "$ROOT/tests/support/basis.sh"

before_last typed.map '       6    5.00000000000000D-01' >edited
look edited
check 'a card added to a bit map makes a superbasic' at V 0.5 X 4.5
check 'the superbasic from an added card is listed' says 'CARD 4 MAKES COLUMN V SUPERBASIC'
restart edited
check 'a run goes on from an added superbasic' within 2
{ cat typed.map && echo '6 .25'; } >edited
look edited
check 'a card after the last of a bit map makes a superbasic' at V 0.25
before_last typed.map '2 6.5' >edited
look edited
check 'a superbasic in a bit map may be infeasible' at Y 6.5 X 2.5
restart edited
check 'an infeasible superbasic is brought back within its bounds' within 5
before_last typed.map '6 1.0E+30' >edited
look edited
check 'an infinite value in a bit map becomes zero' at V 0
before_last typed.map '6 1.00000000000000-120' >edited
look edited --save saved
check 'an exponent of three digits round-trips' grep -q '^       6    1.00000000000000-120$' saved
look saved --dump dumped
check 'a DUMP file has zero for a value whose exponent has three digits' \
    grep -q '^ SB V                    0.00000E+00$' dumped
before_last typed.map '6 .5' '6 .75' '2 0.' '1 9.' >edited
look edited
check 'the later of two cards wins, and a value on a bound is nonbasic there' at V 0.75 Y 0
check 'a card for a basic variable is skipped' says 'CARD 7 IGNORED -- VARIABLE 1 IS BASIC'
before_last typed.map '6 .5' '2 1.5' >edited
look edited -s 'SUPERBASICS LIMIT 1'
check 'beyond the SUPERBASICS LIMIT, a variable goes to its nearer bound' at V 0.5 Y 0
check 'a variable made nonbasic by the SUPERBASICS LIMIT is listed' \
    says 'COLUMN Y IS MADE NONBASIC: THE SUPERBASICS LIMIT IS 1'
sed 3s/3131003/3131013/ typed.map >edited
restart edited
check 'a nonbasic is taken off an infinite bound' repaired 'COLUMN V IS MOVED FROM AN INFINITE'

printf '%s\n' NAME ' BS U' ' UL Y' ENDATA >edited
restart edited
check 'a partial LOAD file is filled with logicals from the left' \
    repaired 'PARTIAL BASIS: 4 OF THE 5' 'ROW COST IS MADE BASIC' 'ROW SPARE IS MADE BASIC'
printf '%s\n' 'NAME MIX DUMP/LOAD' ' SB CAP 5' ' SB NEED 3' ' SB SPARE 1' ' SB BAND 4' ENDATA >edited
restart edited -s 'SUPERBASICS LIMIT 4'
check 'superbasic logicals fill the basis if nothing else can' repaired 'ROW CAP IS MADE BASIC'
before_last typed.dump ' BS V' ' BS Z' >edited
restart edited
check 'basics beyond M are skipped' repaired 'CARD 9 IGNORED -- TOO MANY BASICS' 'CARDS IGNORED 2'
sed 's/BS COST /BS V    /' typed.dump >edited
restart edited
check 'the objective row is made basic' repaired 'COST IS MADE BASIC IN PLACE OF ROW SPARE'
sed 's/BS U /BS V /' typed.dump >edited
restart edited
check 'a singular basis is repaired' repaired 'SINGULAR|REJECTED|REPLACED'
before_last typed.dump ' SB V -2.' >edited
look edited
check 'a superbasic in a LOAD file is moved inside its bounds' at V 0 X 5
for form in punch dump; do
    before_last "typed.$form" ' UL NOSUCH' ' QQ X' ' SB X' >edited
    restart edited
    check "cards of no use in a $form file are listed" repaired 'NAME NOSUCH NOT FOUND' \
        'THE KEY IS NOT' 'ALREADY BASIC: SB X' 'CARDS IGNORED 3'
    check "the usable cards of a $form file are used" within 0
done
before_last typed.punch ' XL X SPARE' ' XL V CAP' >edited
restart edited -s 'ERROR MESSAGE LIMIT 1'
check 'exchanges that would not leave M basics are ignored' \
    repaired 'INCOMING VARIABLE IS ALREADY BASIC' 'CARDS IGNORED 2' '1 MORE MESSAGES'
printf '%s\n' 'NAME OTHER' ' XL A B' ENDATA >edited
restart edited
check "another problem's names are pointed out" repaired 'EVERY CARD WAS IGNORED'
sed '$d' typed.dump >edited
restart edited
check 'a full LOAD file may just end' repaired 'NO ENDATA'
head -n 3 typed.dump >edited
restart edited
check 'a partial LOAD file may end without ENDATA' repaired 'PARTIAL BASIS'
check 'a partial LOAD file without ENDATA draws a warning on standard error' \
    grep -q 'edited ENDS AT CARD 3 WITH NO ENDATA' out.err
before_last typed.dump ' LL U' ' BS V' >edited
look edited
check 'LL takes a variable out of the basis in a LOAD file' says 'CARDS IGNORED 0 NO. OF BASICS SPECIFIED 5'
check 'LL in a LOAD file puts a basic variable on its bound' at U 0
before_last typed.dump ' SB V .5' ' SB Z -2.5' >edited
look edited -s 'SUPERBASICS LIMIT 1'
check 'beyond the SUPERBASICS LIMIT, an SB card leaves its variable where it was' at V 0.5 Z 0

changed() {
    sed "$3" mix.mps >changed.mps
    for form in punch dump; do
        solve --period changed.mps --restart "typed.$form"
        check "a $form file restarts the model after $1" within 4 "$2"
    done
}
changed 'a row is added' -14 's/^ L  BAND/&\n L  NEW/; s/^    Y  /    X         NEW                 1.\n&/
    s/^RANGES/    B         NEW                 4.\n&/'
changed 'a row is dropped' -18.5 '/^ L  BAND/d; /^    R *BAND/d; s/   BAND .*//'
changed 'a column is added' -18 's/^COLUMNS/&\n    NEW       COST               -2.   CAP                 1./'
changed 'a column is dropped' -9.5 '/^    Y /d; /BND       Y/d'
changed 'a bound is removed' -23 '/BND       Y/d'

# Each would be saved over itself, if the run went on.
damaged() {
    what=$1
    shift
    cp damaged before
    restart damaged --save damaged
    check "a damaged basis file is refused: $what" \
        refused 'BASIS FILE damaged' 'THE PROBLEM HAS M = 5, N = 13' "$@"
    check "a damaged basis file is left alone: $what" cmp -s damaged before
}
: >damaged
damaged 'an empty file' EMPTY
cp mix.mps damaged
damaged 'an MPS file' 'NOT A BIT MAP'
for cards in 1 2 3; do
    head -n $cards typed.map >damaged
    damaged "a bit map cut after card $cards" TRUNCATED
    head -n $cards typed.punch >damaged
    damaged "a PUNCH file cut after card $cards" TRUNCATED ENDATA
done
sed 's/N=     13/N=     14/' typed.map >damaged
damaged "another problem's bit map" 'DO NOT MATCH' 'BIT MAP HAS M = 5, N = 14'
sed 3s/^31/33/ typed.map >damaged
damaged 'a bit map with too many basics' '6 VARIABLES ARE BASIC' 'BIT MAP HAS M = 5, N = 13'
sed 3s/^31/01/ typed.map >damaged
damaged 'a bit map with too few' '4 VARIABLES ARE BASIC'
sed 3s/^31/32/ typed.map >damaged
damaged 'a superbasic with no value' 'COLUMN Y IS SUPERBASIC'
sed 3s/^31/37/ typed.map >damaged
damaged 'a digit that is no state' 'CARD 3: COLUMN 2 IS NOT A STATE'
sed 3s/^31310030/01310033/ typed.map >damaged
damaged 'a basic RHS' 'IS THE RHS'
before_last typed.map '14 1.' >damaged
damaged 'a column number beyond N' 'CARD 4: THERE IS NO VARIABLE 14'
before_last typed.map '6 0,5' >damaged
damaged 'a bad value in a bit map' 'CARD 4' '0,5'
before_last typed.dump ' SB V 0,5' >damaged
damaged 'a bad value in a LOAD file' 'CARD 9' 'DECIMAL COMMA'

# No prefix of a file may pass for the whole.
before_last typed.map '       6    5.00000000000000D-01' >whole
size=$(wc -c <whole) accepted=
for length in $(seq 150 3 $((size - 2))); do
    head -c "$length" whole >damaged
    look damaged
    refused . || accepted="$accepted $length"
done
check 'a bit map cut at any byte is refused' [ -z "$accepted" ]

solve --period mix.mps -s 'OLD BASIS FILE 10'
check 'a missing file stops the run' refused 'fort\.10'
