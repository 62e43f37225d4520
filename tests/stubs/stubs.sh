#!/bin/sh
# stubs.sh SCRIPT...: the checks of these tests that pass although the command does not work.
set -u
here=$(cd "$(dirname "$0")" && pwd)
logs=$(mktemp -d) || exit 1
trap 'rm -rf "$logs"' EXIT
# shellcheck disable=SC3045 # every sh that is in use has it
ulimit -c 0

# A test may wait for a run to reach some point, which a stub never does.
for stub in idle crash; do
    STUB=$here/$stub LOGS=$logs/$stub TIME_LIMIT=${TIME_LIMIT:-120} sh "$here/../run.sh" "$@" >/dev/null
done

cd "$logs" || exit 1
awk '
    FNR == 1 { split(FILENAME, path, "/"); test = path[2]; gsub(/^end-to-end-|[.]log$/, "", test) }
    /^FAIL .*: out of time$/ { print test ": out of time with the stub " path[1] ", so not all was tried" }
    /^FAIL / { failed++ }
    /^ok / && match($0, / # excused: /) { excused[test ": " substr($0, RSTART + RLENGTH)]++; next }
    /^ok / {
        key = test ": " substr($0, 4)
        if (!(key in stubs))
            order[++hollow] = key
        if (!seen[key, path[1]]++)
            stubs[key] = stubs[key] " " path[1]
    }
    END {
        for (key in excused)
            print "excused " key " (" excused[key] " passes)" | "sort"
        close("sort")
        for (k = 1; k <= hollow; k++)
            print "PASSES " order[k] " (with" stubs[order[k]] ")"
        print failed + 0 " results fail as they should; " hollow + 0 " checks pass with no excuse"
        exit hollow > 0 || failed == 0
    }' idle/*.log crash/*.log
