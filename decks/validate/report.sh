# shellcheck shell=sh
# Running a deck, and writing the report. A report is lines of tab-separated fields, of which the
# first is one of: title, section, text, groups (span, label, ...), head, row, figure (title, axis
# labels, "log"), curve (label, "x y x y ...") and mark (an x for the last curve).
: "${decks:?}" "${minos:?}" # the caller sets these

put() { (IFS=$(printf '\t') && printf '%s\n' "$*"); }
text() { put text "$(printf '%s' "$*" | tr -s ' \n' '  ')"; }

# data FILE: its lines, without the comments and the heading.
data() { grep -v '^#' "$decks/$1" | sed 1d; }

# run DECK ARGUMENT...: solves it, and sets status, objective, iterations, evaluations, superbasics.
run() {
    folder=$decks/$1
    shift
    for file in "$folder/${folder##*/}.spc" "$folder"/*.f; do
        [ ! -f "$file" ] || set -- "$file" "$@"
    done
    rm -f run.json
    "$minos" "$@" --json run.json -o run.lst 2>run.err
    # shellcheck disable=SC2034 # for the caller
    status=$(key status) objective=$(key objective) iterations=$(key iterations) \
    evaluations=$(key evaluations) superbasics=$(key superbasics)
}

key() { sed -n 's/"columns".*//; s/.*"'"$1"'":"\{0,1\}\([^,"}]*\).*/\1/p' run.json; }

# column NAME KEY: from the last run.
column() {
    tr '{' '\n' <run.json | sed -n 's/^"name":"'"$1"'",.*"'"$2"'":"\{0,1\}\([^,"}]*\).*/\1/p'
}

calculate() { awk "BEGIN { printf \"$1\", $2 }"; }

# judge OBJECTIVE TOLERANCE [SUPERBASICS]: pass or FAIL, for the last run. The tolerance is absolute.
judge() {
    if [ "$status" = optimal ] && [ "${3:-$superbasics}" = "$superbasics" ] &&
        [ "$(calculate %d "($objective - ($1))^2 <= ($2)^2")" = 1 ]; then
        echo pass
    else
        echo FAIL
    fi
}

# ratio OURS PUBLISHED: with a * if it is above 1.5.
ratio() {
    case $2 in
    '?') echo - ;;
    '>'*) calculate '<%.2f' "$1 / ${2#>}" ;;
    *) calculate '%.2f%s' "$1 / $2, ($1 > 1.5 * $2 ? \"*\" : \"\")" ;;
    esac
}

# counts ITERATIONS EVALUATIONS: the six cells that set the last run beside these.
counts() {
    put "$1" "$iterations" "$(ratio "$iterations" "$1")" \
        "$2" "$evaluations" "$(ratio "$evaluations" "$2")"
}
