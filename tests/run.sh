#!/bin/sh
# Runs each test program or script in an empty folder of its own, two at a time, and adds up the
# lines that start with "ok", "FAIL" and "skip". A test that exits badly, or says nothing, fails.
set -u
ROOT=$(cd "$(dirname "$0")/.." && pwd)
export ROOT BUILD DATA SANITIZE

if [ "${1:-}" = --one ]; then
    name=$(basename "$(dirname "$2")")-$(basename "$2" .sh)
    mkdir "$RESULTS/$name" && cd "$RESULTS/$name" || exit 1
    case $2 in *.sh) sh "$2" ;; *) "$2" ;; esac >"../$name.log" 2>&1 </dev/null ||
        echo "FAIL $name: exit status $?" >>"../$name.log"
    grep -Eq '^(ok|FAIL|skip) ' "../$name.log" || echo "FAIL $name: no result" >>"../$name.log"
    if grep -q '^FAIL ' "../$name.log"; then
        grep -v '^ok ' "../$name.log" | sed "s/^/$name: /"
    else
        sed -n "s/^skip /$name: skipped /p" "../$name.log"
    fi
    exit 0
fi

RESULTS=$(mktemp -d) || exit 1
export RESULTS
trap 'chmod -R u+w "$RESULTS"; rm -rf "$RESULTS"' EXIT
printf '%s\0' "$@" | xargs -0 -n 1 -P 2 sh "$ROOT/tests/run.sh" --one
count() { cat "$RESULTS"/*.log | grep -c "^$1 "; }
skipped=$(count skip)
[ "$skipped" -eq 0 ] || echo "$skipped skipped"
echo "$(count ok) passed, $(count FAIL) failed"
[ "$(count FAIL)" -eq 0 ] && [ "$(count ok)" -gt 0 ]
