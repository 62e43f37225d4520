#!/bin/sh
# An LP with modern settings saves its basis as often as the card asks.
. "$ROOT/tests/support/checks.sh"

awk -v kind=staircase -v rows=1000 -f "$ROOT/tests/benchmark/generate.awk" >stairs.mps

# Interior-point steps have no basis to save.
saves_every() {
    skipped=$(awk -v k="$1" '/-- INTERIOR-POINT/ { n -= int($2 / k) }
        /-- CROSSOVER/ { n += int($2 / k) } END { print n + 0 }' out.lst)
    iterations=$(awk '/NO. OF ITERATIONS/ { print $4 }' out.lst)
    ended 0 && [ "$iterations" -gt $((10 * $1)) ] &&
        [ "$(grep -c 'BASIS MAP SAVED' out.lst)" -eq $((iterations / $1 + 1 - skipped)) ]
}
solve stairs.mps -s 'SAVE FREQUENCY 7' -s 'SOLUTION NO' --save k.map
check "SAVE FREQUENCY is obeyed while the presolved model is solved" saves_every 7
