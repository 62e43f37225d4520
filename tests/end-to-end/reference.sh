#!/bin/sh
# Period listings do not change. These jobs use only + - * / and square roots, so their listings are
# the same with any compiler flags and any library. After a deliberate change, run with RENEW=1.
. "$ROOT/tests/support/checks.sh"

awk 'BEGIN {
    m = 24; n = 40; seed = 1977
    print "NAME MIXED\nROWS\n N COST"
    for (i = 1; i <= m; i++) print " " substr("LGE", i % 3 + 1, 1) " R" i
    print "COLUMNS"
    for (j = 1; j <= n; j++)
        for (i = 0; i <= m; i++) {
            seed = (seed * 75 + 74) % 65537
            if (i > 0 && seed % 6) continue
            print " X" j, i ? "R" i : "COST", (seed % 41 - 15) / 4
            b[i] += (seed % 41 - 15) / 4
        }
    print "RHS"
    for (i = 1; i <= m; i++) print " B R" i, b[i] + 0
    print "BOUNDS"
    for (j = 1; j <= n; j++) print " UP U X" j, 2 + j % 3
}' >common
{ cat common && echo ENDATA; } >lp.mps
{ cat common && awk 'BEGIN { print "QUADOBJ"
    for (j = 1; j < 20; j++) print " X" j " X" j, 4 "\n X" j " X" j + 1, j < 19 ? 1 : 0
    print "ENDATA" }'; } >qp.mps

pinned() {
    reference=$ROOT/tests/end-to-end/reference/$1.lst
    shift
    solve --period "$@"
    [ -z "${RENEW:-}" ] || cp out.lst "$reference"
    check "the listing agrees with the stored ${reference##*/}" diff "$reference" out.lst
}

pinned colville7 "$ROOT/decks/colville7/colville7.spc" "$ROOT/decks/colville7/calcfg.f"
pinned lp lp.mps -s 'I1FREQ 1' -s 'FACTORIZE FREQUENCY 20' -s 'PARTIAL PRICE 2'
pinned qp qp.mps -s 'SOLUTION NO' -s 'MULTIPLE PRICE 2' -s 'HESSIAN DIMENSION 3'
