#!/bin/sh
# Runs each test program or script in an empty folder of its own, JOBS at a time, and adds up the
# lines that start with "ok", "FAIL" and "skip". A test that exits badly, or says nothing, fails.
# LOGS=folder keeps what each test printed, and its CPU time. TIME_LIMIT=seconds ends one that hangs.
set -u
ROOT=$(cd "$(dirname "$0")/.." && pwd)
export ROOT BUILD DATA SANITIZE

if [ "${1:-}" = --one ]; then
    name=$(basename "$(dirname "$2")")-$(basename "$2" .sh)
    log=$RESULTS/$name.log
    mkdir "$RESULTS/$name" && cd "$RESULTS/$name" || exit 1
    case $2 in *.sh) set -- sh "$2" ;; *) set -- "$2" ;; esac
    [ -z "${TIME_LIMIT:-}" ] || set -- timeout -k 5 "$TIME_LIMIT" "$@"
    "$@" >"$log" 2>&1 </dev/null
    case $? in
    0) ;;
    124) echo "FAIL $name: out of time" ;;
    *) echo "FAIL $name: exit status $?" ;;
    esac >>"$log"
    times >"$RESULTS/$name.time"
    grep -aEq '^(ok|FAIL|skip) ' "$log" || echo "FAIL $name: no result" >>"$log"
    if grep -aq '^FAIL ' "$log"; then
        grep -av '^ok ' "$log" | sed "s/^/$name: /"
    else
        sed -n "s/^skip /$name: skipped /p" "$log"
    fi
    exit 0
fi

[ $# -gt 0 ] || { echo "no test was chosen" && exit 1; }
RESULTS=$(mktemp -d) || exit 1
export RESULTS
trap 'chmod -R u+rwx "$RESULTS"; rm -rf "$RESULTS"' EXIT
printf '%s\0' "$@" | xargs -0 -n 1 -P "${JOBS:-2}" sh "$ROOT/tests/run.sh" --one
[ -z "${LOGS:-}" ] || { mkdir -p "$LOGS" && cp "$RESULTS"/*.log "$RESULTS"/*.time "$LOGS"; }
count() { cat "$RESULTS"/*.log | grep -ac "^$1 "; }
skipped=$(count skip)
[ "$skipped" -eq 0 ] || echo "$skipped skipped"
echo "$(count ok) passed, $(count FAIL) failed"
[ "$(count FAIL)" -eq 0 ] && [ "$(count ok)" -gt 0 ]
