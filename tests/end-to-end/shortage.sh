#!/bin/sh
# Too little core, and rows that cannot be satisfied: each run recovers and is right, or says why not.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"

# Half full, so that the factors take more of Z than the reading of the file does.
awk 'BEGIN {
    m = 30; n = 45; seed = 31
    print "NAME FULL\nROWS\n N COST"
    for (i = 1; i <= m; i++) print " E R" i
    print "COLUMNS"
    for (j = 1; j <= n; j++)
        for (i = 0; i <= m; i++) {
            seed = (seed * 75 + 74) % 65537
            if (i > 0 && seed % 3) continue
            print " X" j, i ? "R" i : "COST", (seed % 41 - 19.5) / 4
            b[i] += (seed % 41 - 19.5) / 4
        }
    print "RHS"
    for (i = 1; i <= m; i++) print " B R" i, b[i]
    print "BOUNDS"
    for (j = 1; j <= n; j++) print " UP U X" j, 3
}' >common
{ cat common && echo ENDATA; } >lp.mps
{ cat common && echo QUADOBJ && seq 20 | sed 's/.*/ X& X& 4/' && echo ENDATA; } >qp.mps

# squeezed STEPS ARGUMENT...: solves with ample core, and then with ever more, from a fortieth of what
# that run used. Each run that stops must blame the core, and some must; the last must be right.
squeezed() {
    steps=$1
    shift
    solve "$@"
    optimum=$(result objective) needed=$(sed -n 's/^ WORDS OF Z NEEDED *//p' out.lst) stops=0
    ended 0 || return 1
    for words in $(seq $((needed / 40)) $((needed / steps + 1)) $((2 * needed))) $((9 * needed)); do
        solve -q --core "$words" "$@"
        [ "$status" -ne 0 ] || break
        stops=$((stops + 1))
        [ "$status" -eq 4 ] || [ "$status" -eq 30 ] && grep -Eq 'CORE|SIZE OF Z' out.err && continue
        echo "with $words words, status $status: $(cat out.err)"
        return 1
    done
    [ "$stops" -gt 0 ] && optimal "$optimum" 1e-7
}

check "too little core ends clearly for the period LP" squeezed 60 --period lp.mps
check "too little core ends clearly for the modern LP" squeezed 15 --modern lp.mps
check "too little core ends clearly for the period QP" squeezed 30 --period qp.mps
check "too little core ends clearly for the modern QP" squeezed 25 --modern qp.mps
check "too little core ends clearly for the penalty method" \
    squeezed 15 --period lp.mps -s 'METHOD PENALTY'
for settings in --period --modern; do
    check "too little core ends clearly for nonlinear constraints $settings" \
        squeezed 20 $settings "$ROOT"/decks/hs71/hs71.spc "$ROOT"/decks/hs71/*.f
done

# With many columns and one row, a basis file and the solution need more than the factors do.
awk 'BEGIN { for (row = 0; row < 2; row++) {
    printf row ? "L" : "N"
    for (j = 1; j <= 300; j++) printf " %d", row ? 1 : -j
    print row ? " = 2" : "" } }' | model wide.mps
solve --period wide.mps --punch wide.punch --dump wide.dump
for file in wide.punch wide.dump; do
    check "too little core ends clearly for a restart from $file" \
        squeezed 25 --period wide.mps --restart $file
done

solve --period qp.mps
optimum=$(result objective)
solve --period qp.mps -s 'DEBUG LEVEL 1' -s 'I2FREQ 1' -s 'CHECK FREQUENCY 5'
check "DEBUG LEVEL lists each row check" ended 0 'ROW CHECK +RMAX .*CONDITION OF B'
check "I2FREQ draws the spikes that FACTOR leaves" ended 0 'AFTER FACTOR'
check "DEBUG LEVEL and I2FREQ do not change the answer" optimal "$optimum"

# The same objective, by a routine that makes TOLROW impossible at its tenth call.
calcfg strict.f90 <<'END'
common /tols/ tolx, tolpiv, trpiv1, trpiv2, tolrow, xnorm
save calls
if (nstate == 1) calls = 0
calls = calls + 1
if (calls == 10) tolrow = -1
f = 2 * sum(x**2)
g = 4 * x
END
solve --period lp.mps strict.f90 -s 'NONLINEAR VARIABLES 20' -s 'CHECK FREQUENCY 1'
check "a row error brings a new factorization" ended 4 'XXX ROW ERROR +RMAX .*DXNORM'
check "a row error that stays ends the run" ended 4 'EXIT -- ROW ERROR'
solve --period lp.mps strict.f90 -s 'NONLINEAR VARIABLES 20' -s 'CHECK FREQUENCY 9999'
check "a row error is found at the end without the periodic check" ended 4 'EXIT -- ROW ERROR'

calcfg uphill.f90 <<'END'
f = sum((x - 1)**2)
g = -2 * (x - 1)
END
printf '%s\n' 'N 0 0' 'L 1 1 = 9' 'INITIAL:FX X1 3' 'INITIAL:FX X2 2' | model two.mps
solve --period two.mps uphill.f90 -s 'NONLINEAR VARIABLES 2'
check "a wrong gradient exhausts the recoveries" ended 4 'EXIT -- THE OBJECTIVE CANNOT BE IMPROVED'
check "the recoveries from a failed linesearch are listed" \
    [ "$(grep -c 'NO FUNCTION DECREASE' out.lst)" -ge 2 ]
