# shellcheck shell=sh
# Sourced by the end-to-end tests, which start in an empty folder with ROOT, BUILD and DATA set.
MINOS=${STUB:-$BUILD/minos}
XDG_CACHE_HOME=$BUILD/test-cache
UNSOUND=$PWD.unsound # while this file exists, it says what was wrong with the last run
export XDG_CACHE_HOME UNSOUND
excuse_once='' excuse_always=''

# check WHAT COMMAND...: one result, from the command's exit status. Whatever the command finds, the
# check fails if the last run of minos crashed or said nothing.
check() {
    check_title=$1 check_excuse=${excuse_once:-$excuse_always} excuse_once=''
    shift
    if [ $# -eq 0 ] || ! "$@"; then
        printf 'FAIL %s: %s\n' "$check_title" "$*"
    elif [ -e "$UNSOUND" ]; then
        printf 'FAIL %s: %s\n' "$check_title" "$(cat "$UNSOUND")"
    else
        printf 'ok %s%s\n' "$check_title" "${check_excuse:+ # excused: $check_excuse}"
    fi
}

# excuse REASON: why the next check may pass when the command does not work (make stubs).
# excuse_all REASON: the same for every check from here on, until excuse_all ''.
excuse() { excuse_once=$1; }
excuse_all() { excuse_always=$1; }

# excuse_script REASON: for a script that never runs $MINOS, which make stubs then does not run.
excuse_script() {
    [ -n "${STUB:-}" ] || return 0
    echo "ok all # excused: $1"
    exit 0
}

# sanitized: true under ASan or UBSan, which cannot run under a small ulimit -v.
sanitized() { [ "${SANITIZE#*-fsanitize}" != "$SANITIZE" ]; }

# ran STATUS [FILE...]: for a run that a test starts in its own way. Sets $status, and fails the
# checks that follow if the run crashed, or left nothing in any FILE (by default out.lst, out.err).
ran() {
    status=$1
    shift
    [ $# -gt 0 ] || set -- out.lst out.err
    if [ "$status" -gt 123 ]; then
        echo "the run crashed or hung, with status $status" >"$UNSOUND"
    elif [ -n "$SANITIZE" ] && grep -Eqs 'ERROR: [A-Za-z]+Sanitizer|[0-9]: runtime error: ' "$@"; then
        echo "a sanitizer reported a fault" >"$UNSOUND"
    else
        for run_output; do
            [ -s "$run_output" ] || continue
            [ ! -e "$UNSOUND" ] || rm "$UNSOUND"
            return 0
        done
        echo "the run wrote nothing" >"$UNSOUND"
    fi
}

# have_data WHAT: true if the reference models are at hand, else reports WHAT as skipped.
have_data() {
    [ -d "$DATA/netlib" ] && return 0
    echo "skip $1 (needs DATA)"
    return 1
}

# solve ARGUMENT...: runs minos, leaving out.lst, out.err, out.json, and the exit status in $status.
solve() {
    rm -f out.json
    solve_status=0
    "$MINOS" --json out.json "$@" >out.lst 2>out.err || solve_status=$?
    ran "$solve_status" out.lst out.err out.json
}

# result KEY: the value of a top-level key, a line for each problem in out.json.
result() {
    sed -n 's/"columns".*//; s/.*"'"$1"'": *"\{0,1\}\([^,"}]*\).*/\1/p' out.json
}

# item NAME KEY: the value of KEY for the row or column called NAME.
item() {
    tr '{' '\n' <out.json | grep -F "\"name\":\"$1\",\"state\"" |
        sed -n 's/.*"'"$2"'":"\{0,1\}\([^,"}]*\).*/\1/p'
}

# near GOT WANTED TOLERANCE: relative to max(1, |WANTED|). Both must be finite numbers.
near() {
    awk -v got="$1" -v wanted="$2" -v tolerance="$3" 'BEGIN {
        scale = wanted < 0 ? -wanted : wanted; if (scale < 1) scale = 1
        error = got - wanted; if (error < 0) error = -error
        number = "^ *[-+]?([0-9]+[.]?[0-9]*|[.][0-9]+)([eE][-+]?[0-9]+)? *$"
        exit !(got ~ number && wanted ~ number && error <= tolerance * scale) }'
}

# optimal WANTED [TOLERANCE]: the last solve was optimal with this objective.
optimal() {
    [ "$status" -eq 0 ] && [ "$(result status)" = optimal ] &&
        near "$(result objective)" "$1" "${2:-1e-9}"
}

# ended STATUS [PATTERN]: the last solve had this exit status, and its output matches the pattern.
ended() {
    [ "$status" -eq "$1" ] && cat out.lst out.err | grep -Eq -- "${2:-.}"
}
