# shellcheck shell=sh disable=SC2154,SC2034 # the other files set and read the variables
# The parts that study a model beyond one solve: its conflict, and a sweep of its data.

# our_conflict [OPTION]: as solve, but the objective is the number of members.
our_conflict() {
    rm -f result.json
    solve minos "$most" model.mps --json result.json "$@"
    [ "$claim" = infeasible ] || return 0
    objective=$(grep -o '"multiplier":' result.json | wc -l)
    ! grep -q '"conflict_is_irreducible":true' result.json || claim=irreducible
}

# highs_conflict SEARCH: the same for HiGHS, which is given time to stop by its own clock.
highs_conflict() {
    solve "$1" $((2 * most)) model.mps
    grep '^conflict ' out >found || return 0
    read -r _ claim objective <found
}

# Records the runs that report_conflicts.py names.
conflicts() {
    open_mps_set infeasible 20
    for name in $names; do
        unpack_mps
        enter highs-iis highs_conflict
        enter highs-elastic-iis highs_conflict
        if [ "$PEERS" = only ] || ! is_ready minos; then continue; fi
        our_conflict
        record unreduced
        our_conflict --conflict
        record minos
        has_peer highs-simplex || continue
        claim=$("$python" "$here/confirm_conflict.py" model.mps result.json)
        cpu=nan kilobytes=nan iterations=0
        record check
    done >"$results"
}

# Each line of the results is a case, as sweep.awk describes. No run is repeated.
sweep() {
    open_mps_set netlib 60
    name=25fv47
    chosen $name || { echo 'No model of this part fits MODELS.' && return; }
    unpack_mps
    export MOST_RUNS=1
    solve minos "$most" model.mps --json result.json
    "$PYTHON" "$here/sweep_cases.py" model.mps result.json >cases || return
    while read -r row values; do
        timed "$most" "$minos" -q model.mps --set "RHS $row $values"
        sweep_cpu=$cpu
        grep -v '^minos: ' out >swept
        place=0
        for value in $(echo "$values" | tr , ' '); do
            solve minos "$most" model.mps --set "RHS $row $value"
            place=$((place + 1))
            warm=$(sed -n "$place s/, with RHS .*//p" swept | awk -f "$here/answer.awk")
            echo "$row $value $cpu $claim $objective $iterations $sweep_cpu $warm"
        done
    done <cases | tr ' ' '\t' >"$results"
    awk -f "$here/sweep.awk" "$results"
}
