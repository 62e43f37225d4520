# shellcheck shell=sh disable=SC2154 # bench.sh and running.sh set the variables
# Which models and solvers run, and the record of each run.

# chosen NAME: true unless MODELS has patterns, none of which fits the name.
chosen() (
    set -f
    for pattern in ${MODELS:-*}; do
        # shellcheck disable=SC2254 # it is a pattern
        case $1 in $pattern) return 0 ;; esac
    done
    return 1
)

# record LABEL: one line of the results, in the order of Run in results.py.
record() {
    printf '%s\t' "$name" "$1" "$version" "$cpu" "$kilobytes" "$claim" "$objective" "$violation" \
        "$stationarity" "$iterations"
    echo "$evaluations"
}

# enter SOLVER FUNCTION ARGUMENT...: records FUNCTION SOLVER ARGUMENT... for the model in name, as
# PEERS and KEEP allow. Each record has a file, so that a run of a few models loses no others.
enter() {
    entrant=$1 attempt=$2 kept=$tools/kept/$part/$1/$name
    shift 2
    case $entrant:$PEERS in
    minos:only | period:only) return ;;
    minos:* | period:*) reuse= ;;
    before:*) if [ -n "$BEFORE" ]; then reuse=$KEEP; else return 0; fi ;;
    *:none) return ;;
    *:kept) reuse=yes ;;
    *) reuse= ;;
    esac
    if [ -n "$reuse" ] && [ -s "$kept" ]; then
        echo "The figures of \`$entrant\` are kept from an earlier run." >>notes
        cat "$kept"
    elif is_ready "$entrant"; then
        "$attempt" "$entrant" "$@"
        mkdir -p "${kept%/*}"
        record "$entrant" | tee "$kept"
    fi
}

# report KIND OPTION...: the tables for the set that has just been run.
report() {
    if [ -s "$results" ]; then
        "$PYTHON" "$here/report.py" "$results" "$set_path" "$most" "$@"
    elif [ "$PEERS" = only ]; then
        echo 'No peer ran in this part.' >>notes
    else
        echo 'No model of this part fits MODELS.' >>notes
    fi
}
