#!/bin/sh
# Decks and MPS files as people really have them give the answer of a clean one.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/keeping.sh"

cat >clean.mps <<'END'
NAME          CLEAN
ROWS
 N  COST
 L  LIMIT
 G  NEED
COLUMNS
    X         COST               -2.   LIMIT               1.
    X         NEED                1.
    Y         COST               -1.   LIMIT               1.
RHS
    B         LIMIT               4.   NEED                1.
BOUNDS
 UP BND       X                  2.5
ENDATA
END
{ printf 'BEGIN\n   MINIMIZE\n   ITERATIONS   99\nEND\n' && cat clean.mps; } >clean.spc

cr() { tr '\n' '\r'; }
unended() { printf '%s' "$(cat)"; }
marked() { printf '\357\273\277' && cat; }
utf16() { printf '\377\376' && sed 's/./&\x00/g; $!s/^/\x00/; 1s/^\x00//; $s/^/\x00/' && printf '\0'; }
latin1() { printf '* Co\373t\n' && LC_ALL=C sed "s/NEED/N$(printf '\311')ED/"; }
utf8() { printf '* Co\303\273t\n' && LC_ALL=C sed "s/NEED/N$(printf '\303\211')ED/"; }
tape() { numbered | records | ebcdic; }
tabs() { sed 's/  */\t/g'; }
spaced() { sed G; }
lower() { tr '[:upper:]' '[:lower:]'; }
titled() { printf '//JOB1 JOB\nRUN OF 3 MAY 1978\n//GO.SYSIN DD *\n' && cat && printf '/*\n//\n'; }

for clean in clean.mps clean.spc; do
    for form in cat dos cr unended marked utf16 latin1 utf8 ebcdic records numbered tape tabs \
        spaced lower titled; do
        $form <$clean >"kept.${clean#*.}"
        solve "kept.${clean#*.}"
        check "$clean is read when kept as $form" optimal -6.5
    done
    solve <$clean
    check "$clean is read from standard input" optimal -6.5
    gzip <$clean >$clean.gz
    solve $clean.gz
    if ended 40 ZLIB; then
        echo "skip $clean.gz (needs zlib)"
        continue
    fi
    check "$clean.gz is read" optimal -6.5
    head -c 100 $clean.gz >cut.mps.gz
    solve cut.mps.gz
    check "$clean.gz is refused when cut short" ended 40 cut.mps.gz
done
latin1 <clean.mps >kept.mps
solve kept.mps
check "names come out as UTF-8" near "$(item "N$(printf '\303\211')ED" activity)" 2.5 0

sed 's/2\.5/2,5/' clean.spc | cat - clean.spc >two.spc
solve two.spc
check "a broken card is named, with its file and cause" \
    ended 40 'two.spc, CARD 17: .2,5. .*DECIMAL COMMA'
check "the problem after a broken card still runs" \
    test "$(result status | tr '\n' ' ')" = 'error optimal '

{ sed '$d' clean.mps && printf 'QUADOBJ\n    Y         Y                   2.\nENDATA\n'; } >last.qps
for settings in --period --modern; do
    FC=false solve $settings last.qps
    check "a quadratic in the last column is solved with no compiler $settings" optimal -5.25
    solve $settings last.qps -s 'NONLINEAR VARIABLES 1' "$ROOT/tests/end-to-end/routines/square.f"
    check "a quadratic is added to CALCFG's objective $settings" optimal -1.25
done

# A sanitizer needs more address space than these limits leave.
if sanitized; then
    echo "skip files beyond the limits (under a sanitizer)"
    exit 0
fi
limited() {
    # shellcheck disable=SC3045 # every sh that is in use has these
    (ulimit -v 300000 && ulimit -t 10 && exec "$MINOS" "$@") >out.lst 2>out.err
    ran $?
}
limited clean.mps
check "a small model runs under ulimit -v" ended 0 'EXIT -- OPTIMAL'
limited /dev/zero
check "an endless file is refused" ended 40 /dev/zero
dd if=/dev/null of=huge.mps bs=1000000 seek=2001 2>/dev/null
limited huge.mps
check "a file beyond the limit is refused" ended 40 'huge.mps.*LIMIT'
