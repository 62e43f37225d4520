# shellcheck shell=sh disable=SC2154 # ran sets the status
# For the tests of minos compare. Source checks.sh first.

# compared STATUS PATTERN ARGUMENT...: minos compare exits so, and what it says matches the pattern.
compared() {
    wanted=$1 pattern=$2
    shift 2
    "$MINOS" compare "$@" >report 2>&1
    ran $? report
    [ "$status" -eq "$wanted" ] && says "$pattern" && return 0
    echo "exit status $status"
    cat report
    return 1
}

says() { grep -Eq -- "$1" report; }
never_says() { ! says "$1"; }

# altered FILE SCRIPT STATUS PATTERN [OPTION...]: the same for the file as sed changes it, against
# the file that $against names.
altered() {
    sed "$2" "$1" >changed
    cmp -s "$1" changed && echo "the script changes nothing" && return 1
    shift 2
    compared "$@" changed "$against"
}
