# shellcheck shell=sh disable=SC2154,SC2034 # bench.sh sets, and the parts read, the variables
# What the parts share: running a solver, and choosing the models.

needs() { echo "bench: $part needs $1" >&2 && exit 2; }

# timed LIMIT COMMAND...: sets wall, cpu and kilobytes, and leaves the output in out.
timed() {
    seconds=$1
    shift
    read -r wall cpu kilobytes <<END
$("$tools/measure" "$seconds" out "$@")
END
    [ "$CLOCK" != cpu ] || wall=$cpu
}

# solve SOLVER LIMIT ARGUMENT...: also sets answer, to the objective, "infeasible" or "none".
solve() {
    solver=$1 limit=$2
    shift 2
    case $solver in
    minos) timed "$limit" "$minos" -q "$@" ;;
    before) timed "$limit" "$BEFORE/minos" -q "$@" ;;
    period) timed "$limit" "$minos" -q --period -s 'DJ TOLERANCE 1.0E-10' "$@" ;;
    clp-dual) timed "$limit" clp "$@" -dualsimplex ;;
    clp-primal) timed "$limit" clp "$@" -primalsimplex ;;
    clp-barrier) timed "$limit" clp "$@" -barrier ;;
    clp-no-presolve) timed "$limit" clp "$@" -presolve off -dualsimplex ;;
    highs)
        timed "$limit" "$PYTHON" "$here/highs.py" "$@"
        wall=$(awk -v wall="$wall" '/^highs seconds/ { wall = $3 } END { print wall }' out)
        ;;
    glpk) timed "$limit" glpsol --mps "$@" ;;
    ipopt-*) timed "$limit" "$tools/$solver" "$@" ;;
    esac
    answer=$(awk '
        /: optimal, objective/ { answer = $(NF - 2); sub(/,/, "", answer) }
        /^(Optimal|highs) objective/ { answer = $3 }
        /obj = / { last = $0; sub(/.*obj = */, "", last); sub(/ .*/, "", last) }
        /^OPTIMAL (LP )?SOLUTION FOUND/ { answer = last }
        /^ipopt / { answer = $3 ($2 == 0 || $2 == 1 ? "" : "(unfinished)") }
        /: infeasible|^highs infeasible|^Primal infeasible|^PrimalInfeasible|NO (PRIMAL )?FEASIBLE SOLUTION/ { answer = "infeasible" }
        END { print answer == "" ? "none" : answer }' out)
}

# chosen NAME: true unless MODELS has patterns, none of which fits the name.
chosen() (
    set -f
    for pattern in ${MODELS:-*}; do
        # shellcheck disable=SC2254 # it is a pattern
        case $1 in $pattern) return 0 ;; esac
    done
    return 1
)

# entrants OURS PEER...: those that are to run, with the older build if there is one.
entrants() {
    echo "$1" ${BEFORE:+before}
    shift
    [ "${PEERS:-}" = none ] || echo "$@"
}

# kept NAME SOLVER: repeats the solver's line of the last run instead of running it. PEERS=kept asks
# that for the peers, and KEEP=1 for the older build.
kept() {
    case $2 in
    minos | period | gradients) return 1 ;;
    before) [ -n "${KEEP:-}" ] ;;
    *) [ "${PEERS:-}" = kept ] ;;
    esac && grep -s "^$1	$2	" "$results.last"
}

# summarize SCRIPT [-v NAME=VALUE]...: the tables for the part's results.
summarize() {
    script=$1
    shift
    [ -s "$results" ] || needs "a model that fits MODELS"
    [ "${PEERS:-}" != none ] || set -- "$@" -v peer="${BEFORE:+before}" -v alone=1
    awk "$@" -f "$here/figures.awk" -f "$here/$script" "$results"
}
