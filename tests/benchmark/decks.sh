# shellcheck shell=sh disable=SC2154 # bench.sh and running.sh set the variables
# The parts that run our own decks, and the companion methods.

evaluations() { "$minos" -q --json result.json "$@" >out && sed 's/.*"evaluations":\([0-9]*\).*/\1/' result.json; }

paper() {
    echo '| Problem | Modern, ms | Ipopt, ms | Ratio | Objective | Ipopt | Evaluations, modern | period |'
    echo '|---|--:|--:|--:|--:|--:|--:|--:|'
    gzip -dc "$DATA/netlib/etamacro.mps.gz" >etamacro.mps
    for name in colville1 colville7 chemical weapons etamacro; do
        set -- "$decks/$name/$name.spc"
        [ $name != etamacro ] || set -- "$1" etamacro.mps
        solve "ipopt-$name" 60 "$@"
        theirs="$wall $answer"
        set -- "$@" "$decks/$name"/*.f
        counts="$(evaluations --modern "$@") $(evaluations --period "$@")"
        solve minos 60 --modern "$@"
        echo "$name $wall $answer $theirs $counts" | awk '{
            printf "| %s | %.1f | %.1f | %.2f | %.9g | %s | %d | %d |\n", $1, 1000 * $2, 1000 * $4,
                $2 / $4, $3, $5, $6, $7 }'
    done
}

growth() {
    echo '| Periods | GRG, seconds | Objective | Ipopt, seconds | Objective |'
    echo '|--:|--:|--:|--:|--:|'
    for periods in 50 200; do
        awk -v periods=$periods -f "$decks/growth/periods.awk" >growth.spc
        solve minos 60 growth.spc "$decks"/growth/*.f
        printf '| %d | %.3f | %s |' $periods "$wall" "$answer"
        solve ipopt-growth 60 growth.spc
        printf ' %.3f | %s |\n' "$wall" "$answer"
    done
}

conn() {
    awk 'NR > 1 && $2 <= 1000 { print $1, $NF }' "$DATA/netlib/optima.tsv" | while read -r name wanted; do
        for method in SIMPLEX PENALTY; do
            solve period 60 -s "METHOD $method" "$DATA/netlib/$name.mps.gz"
            printf '%s\t' "$name" $method "$wanted" "$answer"
            awk '{ print $(NF - 1) }' out
        done
    done >"$results"
    awk 'BEGIN { print "| Method | Right | Iterations in all | Geometric mean |\n|---|--:|--:|--:|" }
        { count[$2]++; total[$2] += $5; logs[$2] += log($5); right[$2] += ($4 - $3) ^ 2 <= 1e-12 * ($3 ^ 2 > 1 ? $3 ^ 2 : 1) }
        END { for (k = 1; k <= 2; k++) {
            m = k == 1 ? "SIMPLEX" : "PENALTY"
            printf "| %s | %d of %d | %d | %.0f |\n", m, right[m], count[m], total[m], exp(logs[m] / count[m]) } }' "$results"
}

control() {
    "$minos" -q "$decks/control/control.spc" "$decks"/control/*.f >out # fills the cache
    for periods in 1000 10000 100000; do
        awk -v periods=$periods -f "$decks/control/periods.awk" >model.spc
        solve minos 120 --modern model.spc "$decks"/control/*.f
        echo "$periods $wall $kilobytes $answer $(awk 'END { print $(NF - 1) + 0 }' out)"
        [ "$answer" != none ] || break
    done >"$results"
    summarize control.awk
}
