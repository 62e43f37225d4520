# shellcheck shell=sh disable=SC2154 # bench.sh and running.sh set the variables
# The parts that run our own decks, and the companion methods.

evaluations() { "$minos" -q --json result.json "$@" >out && sed 's/.*"evaluations":\([0-9]*\).*/\1/' result.json; }

paper() {
    open_mps_set netlib 60
    echo '| Problem | Modern, ms | Objective | Evaluations, modern | period |'
    echo '|---|--:|--:|--:|--:|'
    for name in colville1 colville7 chemical weapons etamacro; do
        set -- "$decks/$name/$name.spc" "$decks/$name"/*.f
        [ $name != etamacro ] || { unpack_mps && set -- "$@" model.mps; }
        counts="$(evaluations --modern "$@") $(evaluations --period "$@")"
        solve minos 60 --modern "$@"
        echo "$name $cpu $answer $counts" |
            awk '{ printf "| %s | %.1f | %s | %d | %d |\n", $1, 1000 * $2, $3, $4, $5 }'
    done
}

conn() {
    open_mps_set netlib 60
    awk 'NR > 1 && $2 <= 1000 { print $1, $NF }' "$set_path/optima.tsv" | while read -r name wanted; do
        chosen "$name" || continue
        for method in SIMPLEX PENALTY; do
            solve period 60 -s "METHOD $method" "$set_path/$name.mps.gz"
            printf '%s\t' "$name" $method "$wanted" "$answer"
            echo "$iterations"
        done
    done >"$results"
    [ -s "$results" ] || { echo 'No model of this part fits MODELS.' && return; }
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
        echo "$periods $cpu $kilobytes $answer $iterations"
        [ "$claim" = optimal ] || break
    done >"$results"
    awk -f "$here/control.awk" "$results"
}
