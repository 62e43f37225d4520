# shellcheck shell=sh disable=SC2154 # the other files set the variables
# The parts that restart from an optimal basis, on the same model and on a changed one.

# restarts MODEL CHANGED: records the runs that report_restart.py names.
restarts() {
    [ "$PEERS" != only ] && is_ready minos || return 0
    rm -f model.basis
    solve minos "$most" "$1" --save model.basis && record minos
    [ "$claim" = optimal ] || return 0
    solve minos "$most" "$1" --restart model.basis && record again
    ! cmp -s "$1" "$2" || return 0
    solve minos "$most" "$2" && record cold
    solve minos "$most" "$2" --restart model.basis && record warm
}

# Presolve would only slow Clp's restart.
restart_clp() {
    rm -f clp.basis
    timed "$most" clp model.mps -dualsimplex -basisOut clp.basis
    solve clp-dual "$most" changed.mps -basisIn clp.basis -presolve off
}

# restart_mps FOLDER LIMIT [clp]
restart_mps() {
    open_mps_set "$1" "$2"
    for name in $names; do
        unpack_mps
        # A carriage return must not count as a change.
        sed -i 's/\r$//' model.mps
        awk -f "$here/changed.awk" model.mps >changed.mps
        restarts model.mps changed.mps
        [ $# -lt 3 ] || enter clp restart_clp
    done >"$results"
}

# restart_nl STEM LIMIT [changed]: the changed model keeps its name, which the basis file holds.
restart_nl() {
    open_nl_set "$1" "$2"
    mkdir changed
    for name in $names; do
        [ $# -lt 3 ] || awk -f "$here/changed_nl.awk" "$name.nl" >"changed/$name.nl"
        restarts "$name.nl" "${3:+changed/}$name.nl"
    done >"$results"
}

# answer_client STUB: prints the iterations of an optimal run as a client's solver, and else "none".
answer_client() {
    "$minos" "$1" -AMPL time_limit="$most" >/dev/null 2>&1
    awk '/^[0-9]+ iteration/ && !found++ { count = $1 } /^objno [0-9]+ 0$/ { is_optimal = 1 }
        END { print is_optimal ? count : "none" }' "$1.sol"
}

# warm_start STEM LIMIT: a client's second solve, of a changed model, from what it may send.
warm_start() {
    open_nl_set "$1" "$2"
    for name in $names; do
        awk -f "$here/changed_nl.awk" "$name.nl" >changed.nl
        if cmp -s "$name.nl" changed.nl || [ "$(answer_client "$name")" = none ]; then continue; fi
        printf '%s %s' "$name" "$(answer_client changed)"
        for send in sstatus duals values; do
            awk -v send=$send -f "$here/../support/resend.awk" "$name.sol" changed.nl >again.nl
            printf ' %s' "$(answer_client again)"
        done
        echo
    done >"$results"
    awk -f "$here/warm_start.awk" "$results"
}
