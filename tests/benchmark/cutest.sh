# shellcheck shell=sh disable=SC2154 # bench.sh and running.sh set the variables
# The parts that run CUTEst's problems. The answers are weighed, and Ipopt is run, by nl_judge.c,
# which comes with the data. Its last line is: claim, objective, violation, optimality error, evaluations.

# build_judge PROGRAM LIBRARY-FOLDER FLAG...
build_judge() {
    program=$1 library=$2
    shift 2
    # shellcheck disable=SC2086 # several flags
    $CC -O2 -w -I"$library/include" $JUDGE_FLAGS "$DATA/../judge/nl_judge.c" -o "$program" \
        -L"$library" -Wl,-rpath,"$library" -lminos "$@" -lamplsolver -lm -ldl ||
        needs "the AMPL solver library and Ipopt's"
}

# A run that crashed or was killed has no such line.
last_verdict() {
    awk -F '\t' '{ line = NF == 5 ? $0 : "" } END { print line ? line : "stopped\tnan\tnan\tnan\t0" }' out
}

# through_sol COMMAND LIMIT [KEYWORD=VALUE]: the command as a modelling language runs it.
through_sol() {
    rm -f "$name.sol"
    timed "$2" "$1" "$name.nl" -AMPL ${3:+"$3"}
    ./judge sol "$name.nl" >out 2>&1
    calls=$(sed -n '2 { s/.* \([0-9]*\) evaluation.*/\1/p; q; }' "$name.sol" 2>/dev/null)
    verdict=$(last_verdict)
    verdict="${verdict%	*}	${calls:-1}"
}

# attempt SOLVER LIMIT: sets cpu, kilobytes and verdict.
attempt() {
    case $1 in
    minos) through_sol "$minos" "$2" && return ;;
    period) through_sol "$minos" "$2" settings=period && return ;;
    gradients) timed "$2" ./judge modern "$name.nl" ;;
    before)
        [ -x before ] || { through_sol "$BEFORE/minos" "$2" && return; }
        timed "$2" ./before modern "$name.nl"
        ;;
    ipopt-exact) timed "$2" ./judge ipopt-exact "$name.nl" ;;
    ipopt-limited) timed "$2" ./judge ipopt "$name.nl" ;;
    esac
    verdict=$(last_verdict)
}

# cutest SET LIMIT SOLVER...: an older build runs in the same way as the first solver.
cutest() {
    size=$1 most=$2
    shift 2
    [ -f "$DATA/cutest/$size.tsv" ] || needs "DATA=folder, with cutest in it"
    [ -f "$DATA/../judge/nl_judge.c" ] || needs "the folder judge, beside DATA"
    build_judge judge "$BUILD" -lipopt
    [ -z "${BEFORE:-}" ] || [ "$1" = minos ] || build_judge before "$BEFORE" -lipopt
    tar -xf "$DATA/cutest/$size.tar.xz"
    export MOST_RUNS=3
    sed 1d "$DATA/cutest/$size.tsv" | while read -r name class _ _ bounded best; do
        chosen "$name" || continue
        for who in $(entrants "$@"); do
            kept "$name" "$who" && continue
            attempt "$who" "$most"
            printf '%s\t' "$name" "$who" "$cpu" "$kilobytes" "$verdict" "$class" "$bounded"
            echo "$best"
        done
    done >"$results"
}
