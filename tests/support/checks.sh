# shellcheck shell=sh
# Sourced by the end-to-end tests, which start in an empty folder with ROOT, BUILD and DATA set.
MINOS=$BUILD/minos
XDG_CACHE_HOME=$BUILD/test-cache
export XDG_CACHE_HOME

# check WHAT COMMAND...: one result, from the command's exit status.
check() {
    what=$1
    shift
    if "$@"; then echo "ok $what"; else echo "FAIL $what: $*"; fi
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
    status=0
    "$MINOS" --json out.json "$@" >out.lst 2>out.err || status=$?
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

# near GOT WANTED TOLERANCE: relative to max(1, |WANTED|).
near() {
    awk -v got="$1" -v wanted="$2" -v tolerance="$3" 'BEGIN {
        scale = wanted < 0 ? -wanted : wanted; if (scale < 1) scale = 1
        error = got - wanted; if (error < 0) error = -error
        exit !(got ~ /^[-+0-9.]/ && error <= tolerance * scale) }'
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
