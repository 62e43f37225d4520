# shellcheck shell=sh disable=SC2154,SC2034 # bench.sh sets, and the parts read, the variables
# Timing one run of a solver, and reading what it says.

needs() { echo "bench: $part needs $1" >&2 && exit 2; }

# timed LIMIT COMMAND...: sets cpu and kilobytes, and leaves the output in out.
timed() {
    seconds=$1
    shift
    read -r cpu kilobytes <<END
$("$tools/measure" "$seconds" out "$@")
END
}

# idle COMMAND ARGUMENT: sets idle_cpu and idle_kilobytes, from a run that only loads the libraries.
idle() {
    record=$(echo "$1" | cksum | tr -d ' ').idle
    [ -f "$record" ] || MOST_RUNS=20 "$tools/measure" 10 /dev/null "$@" >"$record"
    read -r idle_cpu idle_kilobytes <"$record"
}

# less_loading COMMAND ARGUMENT: takes that run's time from cpu, but leaves a millisecond.
less_loading() {
    idle "$@"
    cpu=$(awk -v all="$cpu" -v idle="$idle_cpu" 'BEGIN { print (all - idle > 0.001 ? all - idle : 0.001) }')
}

# solve SOLVER LIMIT ARGUMENT...: also sets claim, objective and iterations, and answer, which is the
# objective or else the claim.
solve() {
    solver=$1 limit=$2
    shift 2
    case $solver in
    minos) timed "$limit" "$minos" -q "$@" ;;
    before) timed "$limit" "$BEFORE/minos" -q "$@" ;;
    period) timed "$limit" "$minos" -q --period -s 'DJ TOLERANCE 1.0E-10' "$@" ;;
    clp) timed "$limit" clp "$@" -solve && less_loading clp -quit ;;
    clp-dual) timed "$limit" clp "$@" -dualsimplex && less_loading clp -quit ;;
    *)
        # The script repeats and times the solve itself. Python has two more seconds to start in.
        kilobytes=$(MOST_RUNS=1 "$tools/measure" $((limit + 2)) out "$python" "$here/python_peer.py" "$solver" "$@")
        kilobytes=${kilobytes#* }
        cpu=$(awk -v cpu="$limit" '$1 == "seconds" { cpu = $2 } END { print cpu }' out)
        ;;
    esac
    read -r claim objective iterations <<END
$(awk -f "$here/answer.awk" out)
END
    violation=nan stationarity=nan evaluations=0 answer=$claim
    [ "$claim" != optimal ] || answer=$objective
}
