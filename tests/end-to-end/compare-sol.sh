#!/bin/sh
# minos compare on .sol files.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/comparing.sh
. "$ROOT/tests/support/comparing.sh"
for form in gams 1977; do cp "$ROOT/tests/end-to-end/printouts/diet-$form.lst" $form; done
cp "$ROOT/tests/end-to-end/printouts/diet.json" json

# sol MESSAGE LINES: a semicolon ends a line.
sol() { printf '%b\n\n' "$1" && echo "Options;$2" | tr ';' '\n'; }
found='MINOS 5.51: optimal solution found.\n4 iterations, objective 92.5'
duals='0.05625;0;0' values='4;0;0;4.5;2;0'
sol "$found" "3;1;1;0;3;3;6;6;$duals;$values;objno 0 0" >diet
against=json

check "a .sol file agrees with JSON" compared 0 '^AGREE: status, objective, 9 values of 18' diet json
check "a .sol file agrees with a listing" compared 0 '^AGREE.* 9 values of 18' 1977 diet
check "a changed value has the other side's name" \
    altered diet 's/^4.5$/4.6/' 1 'MILK +column activity +4.6 +4.5'
check "a changed dual is a difference" altered diet 's/^0.05625/0.06/' 1 'ENERGY +dual +0.06'
check "the result code gives the status" altered diet 's/^objno 0 0/objno 0 400/' 1 'iteration limit'
check "with no code, the message gives the status" \
    altered diet '/^objno/d; s/optimal solution found/unbounded problem/' 1 'status +unbounded'
check "a .sol file is not paired with GAMS's names" compared 2 '^UNDECIDED.*has no names' diet gams
sed '/ EGGS /d' 1977 >holed
check "a listing with a line lost is not paired by position" compared 2 'has no names' diet holed
against=diet
check "two .sol files differ by position" altered diet 's/^4.5$/7/' 1 '#4 +column activity +7 +4.5'
check "a value may start as carriage control would" altered diet 's/^4.5$/1e-3/' 1 'activity +0.001 '
check "a file that is cut short is refused" \
    altered diet '/^4.5$/,/^objno/d' 2 'changed, line 18: unfinished .sol file'
check "a damaged value is refused" altered diet 's/^4.5$/4,5/' 2 'line 19: damaged .sol file'
check "a value too many is refused" altered diet 's/^4.5$/&\n1/' 2 'line 22: .*no more values'
check "a file without counts is refused" altered diet '/^Options/d' 2 'expected a line Options'
sol "$found" "3;1;1;0;3;3;7;7;$duals;$values;0;objno 0 0" >longer
check "another count of columns is a difference" compared 1 '^DIFFER: the number of rows' longer diet
sol "$found" "5;1;3;0;3;3;6;6;1e-8;$duals;$values" >tolerant
check "a tolerance among the options is no value" compared 0 '^AGREE.* 9 values$' tolerant diet
sol '\nIpopt 3.14.4: Optimal Solution Found' \
    "3;1;1;0;3;0;6;6;$values;objno 0 0;suffix 4 2 13 0 0;ipopt_zL_out;1 12.5;2 4e0" >ipopt
check "a file with suffixes, no duals and no objective is read" \
    compared 0 '^AGREE: status, 6 values of 9, no objective' ipopt diet
{ cat diet && echo 'suffix 0 2 8 9 1;sstatus;1 bas x;0 1;3 1' | tr ';' '\n'; } >states
check "states come from sstatus" compared 0 'not the same for 1 variable' states json
sol 'Ipopt 3.14.4: Invalid number in NLP function' '3;1;1;0;0;0;2;2;0;0;objno 0 550' >failed
check "a failed solver's starting point never agrees" compared 2 'no solution' failed failed

cp "$ROOT/tests/end-to-end/clients/binary.nl" .
if ! "$MINOS" --version | grep -q AMPL; then
    echo "skip binary .sol files (needs libamplsolver-dev)"
    exit 0
fi
"$MINOS" binary -AMPL >message
solve binary.nl
check "our binary .sol file agrees with our listing" \
    compared 0 '^AGREE: status, objective, 6 values of 12' binary.sol out.lst
check "its states are those of the listing" never_says 'state is not'
head -c 200 binary.sol >short.sol
check "a binary file that is cut short is refused" compared 2 'short.sol: damaged' short.sol out.lst
