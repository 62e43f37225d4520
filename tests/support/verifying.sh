# shellcheck shell=sh disable=SC2154 # ran sets the status
# For the tests of minos verify. Source checks.sh and comparing.sh first.

# verified STATUS PATTERN ARGUMENT...: minos verify exits so, and its first line matches the pattern.
# The rest is in the report, for says.
verified() {
    wanted=$1 pattern=$2
    shift 2
    "$MINOS" verify "$@" >report 2>errors
    ran $? report errors
    [ "$status" -eq "$wanted" ] && head -n 1 report | grep -Eq -- "$pattern" && return 0
    echo "exit status $status"
    cat report errors
    return 1
}

# edited FILE SCRIPT NEW: writes the file as sed changes it, and fails the next check if it does not.
edited() {
    sed "$2" "$1" >"$3"
    cmp -s "$1" "$3" && echo "FAIL the script $2 changes nothing"
    return 0
}
