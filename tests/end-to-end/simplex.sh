#!/bin/sh
# Linear programs that are awkward in some way, with both settings; then the period options.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

model ray.mps <<'END'
N -1 -1
L 1 -1 = 1
END
model ray-infeasible.mps <<'END'
N -1 0 0
L 0 1 1 = 1
G 0 1 1 = 2
END
model small-pivot.mps <<'END'
N -1
L 1e-9 = 1
END
model bounds-only.mps <<'END'
N 2 -3 0
LO X1 -1
UP X2 4
FR X3
END
model empty.mps <<'END'
N 1 0 2
E 0 0 0 = 0
G 1 0 1 = 3
L 0 0 0 = 5
END
model empty-infeasible.mps <<'END'
N 1
G 0 = 1
END
model crossed.mps <<'END'
N 1 1
G 1 1 = 1
LO X2 3
UP X2 2
END
model beale.mps <<'END'
N -0.75 150 -0.02 6
L 0.25 -60 -0.04 9 = 0
L 0.5 -90 -0.02 3 = 0
L 0 0 1 0 = 1
END
# Hall and McKinnon (2004): this cycles even when the largest pivot is taken, as Harris does.
model cycle.mps <<'END'
N -2.3 -2.15 13.55 0.4
L 0.4 0.2 -1.4 -0.2 = 0
L -7.8 -1.4 7.8 0.4 = 0
L 1 1 1 1 = 1
END
model twins.mps <<'END'
N 1 2 4
G 1 1 0 = 2
G 2 2 1 = 6
END
printf 'NAME\n BS X1\n BS X2\n BS R1\nENDATA\n' >twins.load

for settings in --period --modern; do
    solve $settings ray.mps
    check "an unbounded LP is reported $settings" ended 2 'EXIT -- THE PROBLEM IS UNBOUNDED'
    solve $settings ray-infeasible.mps
    check "a ray with no feasible point is infeasible $settings" ended 1 INFEASIBLE
    solve $settings small-pivot.mps
    check "a small element still blocks $settings" optimal -1e9
    solve $settings bounds-only.mps
    check "an LP with no constraints is solved $settings" optimal -14
    solve $settings empty.mps
    check "an LP with empty rows and columns is solved $settings" optimal 3
    solve $settings empty-infeasible.mps
    check "an empty row that cannot hold is infeasible $settings" ended 1 INFEASIBLE
    solve $settings crossed.mps
    check "crossed bounds are named $settings" ended 1 'X2 HAS CROSSED BOUNDS'
    solve $settings -s 'CRASH OPTION 0' beale.mps
    check "Beale's cycling example is solved $settings" optimal -0.05
    solve $settings -s 'CRASH OPTION 0' cycle.mps
    check "Hall and McKinnon's cycling example is solved $settings" optimal -0.875
    solve $settings --restart twins.load twins.mps
    check "a singular starting basis is repaired $settings" optimal 3
done

solve --period -s 'CRASH OPTION 0' cycle.mps
check "the way out of cycling acts after a stall" ended 0 STALLED
# Each column that CRASH takes multiplies the next by 50.
awk 'BEGIN { n = 30; printf "N"; for (j = 1; j <= n; j++) printf " 1"
    for (i = 1; i <= n; i++) {
        printf "\nG"; for (j = 1; j <= n; j++) printf " %d", j == i ? 1 : j == i + 1 ? 50 : 0
        printf " = 1" }
    print "" }' | model growth.mps
solve --period -s 'FEASIBILITY TOLERANCE 1E-9' growth.mps
check "an ill-conditioned CRASH basis is dropped" ended 0 'STARTING FROM THE SLACKS'
solve --period --restart twins.load twins.mps
check "the column rejected from a singular basis is named" \
    ended 0 'COLUMN X[12] IS REPLACED BY A SLACK'
solve --period -s 'ITERATIONS 1' -s 'CRASH OPTION 0' beale.mps
check "the iteration limit stops the simplex method" ended 3 'TOO MANY ITERATIONS'

# Too small a Z ends clearly at every size, and the advice leads to a Z that is large enough.
core_exits_are_clear() {
    for words in $(seq 50 53 3500); do
        solve --core "$words" "$ROOT/decks/diet/diet.spc" "$1"
        [ "$status" -eq 0 ] || ended 30 'WORDS' || ended 4 'NOT ENOUGH CORE|TWICE' || return 1
    done
}
check "too small a Z ends clearly with period settings" core_exits_are_clear --period
check "too small a Z ends clearly with modern settings" core_exits_are_clear --modern

have_data "period options on Netlib" || exit 0
solves_with() {
    for name in adlittle boeing1 bore3d vtpbase; do
        solve --period -s 'DJ TOLERANCE 1.0E-10' -s 'SOLUTION NO' "$@" "$DATA/netlib/$name.mps.gz"
        optimal "$(awk -v name=$name '$1 == name { print $5 }' "$DATA/netlib/optima.tsv")" 1e-6 ||
            return 1
    done
}
for card in 'CRASH OPTION 0' 'CRASH OPTION 2' 'PARTIAL PRICE 7' 'MULTIPLE PRICE 5' 'IMBED NO' \
    'WEIGHT ON OBJECTIVE 0.01' 'WEIGHT ON OBJECTIVE 100' 'TARGET 0' 'TARGET -1E9' \
    'FACTORIZE FREQUENCY 1' 'FACTORIZE FREQUENCY 500' 'LU MOD TOLERANCE 0' 'LU ROW TOLERANCE 1'; do
    check "Netlib models are solved with $card" solves_with -s "$card"
done
solve --period -s 'I1FREQ 1' "$DATA/netlib/share2b.mps.gz"
check "I1FREQ draws the spikes" ended 0 '^ +1  [.0-9*]*[0-9]\*'
check "the INVERT statistics are listed" ended 0 'LU BUMPS +[1-9][0-9]* +SPIKES +[1-9].*F ELEMS'
check "no line of the listing passes 132 columns" test -z "$(awk 'length > 132' out.lst)"
