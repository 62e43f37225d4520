#!/bin/sh
# TIME LIMIT. No check needs a run to be quick: a limit is either past at once, or far off, or
# passed by a routine that sleeps.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"

is_timed_out() {
    ended 3 '^0EXIT -- TIME LIMIT REACHED' &&
        [ "$(result status)" = iteration_limit ] && grep -q 'TIME LIMIT OF .* REACHED' out.err
}

# stops_and_goes_on TITLE ARGUMENT...
stops_and_goes_on() {
    title=$1
    shift
    solve "$@" -s 'TIME LIMIT 1E6'
    wanted=$(result objective)
    rm -f late.map
    solve "$@" -s 'TIME LIMIT 1E-9' --save late.map
    check "$title: a time limit ends the run as the iteration limit does" is_timed_out
    solve "$@" --restart late.map
    check "$title: the basis is saved" optimal "$wanted" 1e-6
}

decks=$ROOT/decks
for card in 'SETTINGS PERIOD' 'METHOD PENALTY' 'METHOD DUAL SIMPLEX' 'METHOD INTERIOR POINT'; do
    stops_and_goes_on "an LP, $card" "$decks"/diet/diet.spc --modern -s "$card"
done
for card in 'SETTINGS PERIOD' 'METHOD ACTIVE SET' 'METHOD INTERIOR POINT'; do
    stops_and_goes_on "weapons, $card" "$decks"/weapons/weapons.spc "$decks"/weapons/calcfg.f \
        --modern -s "$card"
    stops_and_goes_on "nonlinear rows, $card" "$decks"/hs71/*.spc "$decks"/hs71/*.f --modern -s "$card"
done
solve "$decks"/diet/diet.spc -s 'TIME LIMIT 1E-9' -o late.lst
"$MINOS" compare late.lst out.json >out.lst 2>out.err
ran $?
check "compare reads the listing of such a run" ended 0 AGREE
solve "$decks"/diet/diet.spc -s 'TIME LIMIT 0'
check "TIME LIMIT 0 is none, as in SNOPT" ended 0 'OPTIMAL SOLUTION FOUND'
solve "$decks"/diet/diet.spc -s 'TIME LIMIT 1E6' -s 'ITERATIONS 0'
check "the iteration limit is not taken for the time limit" ended 3 'TOO MANY ITERATIONS$'
solve "$decks"/diet/diet.spc -s 'TIME LIMIT -5'
check "a negative limit is refused" ended 40 'TIME LIMIT MUST BE POSITIVE'

# The sum of (x - 1)^2 over 60 columns, by differences. Past its 80th call the routine is slow, so
# the second gradient would take four seconds.
cat >slow.c <<'END'
#include <unistd.h>
void calcfg_(int *mode, int *n, double *x, double *f, double *g, int *nstate, int *nprob)
{
    static int calls;
    *f = 0;
    for (int j = 0; j < *n; j++)
        *f += (1 + j) * (x[j] - 1) * (x[j] - 1);
    if (++calls > 80)
        usleep(100000);
}
END
{
    printf '%s\n' BEGIN 'NONLINEAR VARIABLES 60' 'DERIVATIVE LEVEL 0' 'VERIFY NO' 'TIME LIMIT 0.2' END
    printf '%s\n' NAME ROWS ' L  ALL' COLUMNS
    seq -f '    X%-7g  ALL       1' 60
    printf '%s\n' RHS '    B         ALL       1000' ENDATA
} >slow.spc
objective_at_point() {
    for j in $(seq 60); do item "X$j" value; done |
        awk '{ f += NR * ($1 - 1) ^ 2 } END { printf "%.12g", f }'
}
for settings in --period --modern; do
    rm -f slow.map
    solve slow.spc slow.c $settings --save slow.map
    check "$settings: the time limit ends a run with a slow routine" is_timed_out
    check "$settings: within a gradient by differences" [ "$(result evaluations)" -lt 100 ]
    check "$settings: the objective is that of the point" near "$(result objective)" "$(objective_at_point)" 1e-9
    check "$settings: and the basis is saved" [ -s slow.map ]
done

# The same sum with its gradient, and one slow call. Factors at every step have the period method
# evaluate its own point again, and that may be the call which is refused.
cat >once.c <<'END'
#include <stdlib.h>
#include <unistd.h>
void calcfg_(int *mode, int *n, double *x, double *f, double *g, int *nstate, int *nprob)
{
    static int calls;
    *f = 0;
    for (int j = 0; j < *n; j++) {
        *f += (1 + j) * (x[j] - 1) * (x[j] - 1);
        g[j] = 2 * (1 + j) * (x[j] - 1);
    }
    if (++calls == atoi(getenv("SLOW_CALL")))
        usleep(520000);
}
END
for SLOW_CALL in 1 2 3 4; do
    export SLOW_CALL
    solve slow.spc once.c -s 'DERIVATIVE LEVEL 3' -s 'FACTORIZE FREQUENCY 1' -s 'TIME LIMIT 0.1'
    check "a run that is cut off after call $SLOW_CALL has the objective of its point" \
        near "$(result objective)" "$(objective_at_point)" 1e-9
done
