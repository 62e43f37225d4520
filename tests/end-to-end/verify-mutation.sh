#!/bin/sh
# minos verify never confirms a listing for a model with one datum changed by 1%, if that would move
# a printed figure. Whether it would is found apart from verify, by printing the old basis again.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/models.sh
. "$ROOT/tests/support/models.sh"
# shellcheck source=tests/support/comparing.sh
. "$ROOT/tests/support/comparing.sh"
# shellcheck source=tests/support/verifying.sh
. "$ROOT/tests/support/verifying.sh"

# Park and Miller's generator, since each awk has its own rand.
random='function random() { seed = (seed * 16807) % 2147483647; return seed / 2147483647 }
    BEGIN { seed = seed * 7919 + 1; random(); random() }'

# A feasible and bounded LP, whose data range over five powers of ten.
random_model() {
    awk -v seed="$1" "$random"'
        function datum() { return sprintf("%.4g", (random() - 0.3) * 10 ^ int(5 * random() - 3)) }
        BEGIN {
            for (j = 1; j <= 14; j++) x[j] = random()
            for (i = 1; i <= 10; i++) {
                line = i == 1 ? "N" : i % 3 ? "L" : "E"
                sum = i % 3 ? random() : 0
                for (j = 1; j <= 14; j++) {
                    a = i == 1 || random() < 0.4 ? datum() : 0
                    line = line " " a
                    sum += a * x[j]
                }
                printf "%s = %.6g\n", line, sum
            }
            for (j = 1; j <= 14; j++) printf "UP X%d %.3g\n", j, 1 + 20 * random()
        }' | model "$2"
}

# mutate SEED FIXED FROM TO: multiplies one number that is not zero by 1.01.
mutate() {
    awk -v seed="$1" -v fixed="$2" "$random"'
        { sub(/\r$/, ""); card[NR] = $0 }
        /^[A-Z]/ { data = $1 ~ /^(COLUMNS|RHS|RANGES|BOUNDS)$/; next }
        data && !/^\*/ {
            if (!fixed && $NF + 0 != 0) { line[++count] = NR; at[count] = length($0) - length($NF) + 1 }
            for (first = 25; fixed && first <= 50; first += 25)
                if (substr($0, first, 12) + 0 != 0) { line[++count] = NR; at[count] = first }
        }
        END {
            k = 1 + int(count * random())
            old = card[line[k]]
            card[line[k]] = substr(old, 1, at[k] - 1) sprintf("%12.6g", 1.01 * substr(old, at[k], 12)) \
                substr(old, at[k] + 12)
            for (i = 1; i <= NR; i++) print card[i]
        }' "$3" >"$4"
}

figures() { # MODEL
    "$MINOS" "$1" --period --restart old.map -s 'ITERATIONS 0' 2>/dev/null |
        sed -n '/^1NAME/,$p' | sed '$d; s/-0\.00000 / 0.00000 /g'
}

# trial SEED FIXED LISTING: counts a change that moves a figure, and fails if that is confirmed.
moved=0
trial() {
    mutate "$1" "$2" model.mps changed.mps
    figures changed.mps | cmp -s - old.figures && return 0
    moved=$((moved + 1))
    verified 1 '^MISMATCH' "$3" changed.mps -q && return 0
    diff model.mps changed.mps
    return 1
}

trials() { # COUNT FIXED LISTING
    "$MINOS" model.mps --period --restart "$3" -s 'ITERATIONS 0' --save old.map -q >/dev/null 2>&1
    figures model.mps >old.figures
    [ -s old.figures ] || return 1
    for seed in $(seq "$1"); do trial $((seed + moved)) "$2" "$3" || return 1; done
}

for problem in 1 2 3 4 5 6 7 8; do
    random_model $problem model.mps
    solve model.mps --period -s 'DJ TOLERANCE 1e-9'
    check "random LP $problem is confirmed" verified 0 '^CONFIRMED' out.lst model.mps
    check "and never with a datum changed" trials "${TRIALS:-12}" 0 out.lst
done
check "most of those changes moved a figure" test $moved -gt $((4 * ${TRIALS:-12}))

have_data "the listings of MINOS 5.51" || exit 0
tar xf "$DATA/printouts/minos551-netlib.tar.xz"
for listing in $(tar tf "$DATA/printouts/minos551-netlib.tar.xz"); do
    name=$(basename "$listing" .lst)
    gzip -dc "$DATA/netlib/$name.mps.gz" >model.mps
    printed=$(awk '/OBJECTIVE VALUE/ { print $NF }' "$listing")
    optimum=$(awk -v name="$name" '$1 == name { print $NF }' "$DATA/netlib/optima.tsv")
    if near "$printed" "$optimum" 1e-5; then
        check "$name is confirmed" verified 0 '^CONFIRMED' "$listing" model.mps
    else
        check "$name stopped short" verified 1 '^SUBOPTIMAL' "$listing" model.mps
        check "of the optimum" near "$(sed -n '1s/.* //p' report)" "$optimum" 1e-9
    fi
    check "$name is a mismatch with a datum changed" trials "${NETLIB_TRIALS:-2}" 1 "$listing"
done
