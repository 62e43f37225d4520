#!/bin/sh
# Objectives with a huge part, beside which the other columns' gains cannot be seen.
. "$ROOT/tests/support/checks.sh"

# job F GRADIENT ROW 'X Y Z' [ARGUMENT]...: minimizes F from that start, with z >= 0. ROW is the
# right-hand side of x + y + z, or "circle" for x^2 + y^2 + z^2 = 2, or empty.
job() {
    cat >m.f90 <<END
subroutine calcfg(mode, n, v, f, g, nstate, nprob)
  double precision v(n), f, g(n), x, y, z
  x = v(1); y = v(2); z = v(3)
  f = $1
  ${2:+g = [$2]}
end
END
    [ "$3" != circle ] || cat >>m.f90 <<END
subroutine calcon(mode, m, n, njac, v, f, g, nstate, nprob)
  double precision v(n), f(m), g(n)
  f = sum(v**2)
  g = 2 * v
end
END
    awk -v row="$3" -v start="$4" 'BEGIN {
        split("X Y Z", name); split(start, value)
        print "BEGIN\n NONLINEAR VARIABLES 3"
        if (row == "circle") print " NONLINEAR CONSTRAINTS 1"
        print "END\nNAME PLATEAU\nROWS\n", row == "" ? "N" : "E", "R\nCOLUMNS"
        for (j = 1; j <= 3; j++) print " " name[j], "R", row + 0 != 0
        if (row != "") print "RHS\n B R", row == "circle" ? 2 : row
        print "BOUNDS\n FR B X\n FR B Y"
        for (j = 1; j <= 3; j++) print " FX INITIAL", name[j], value[j]
        print "ENDATA" }' >m.spc
    shift 4
    solve m.spc m.f90 "$@"
}
quietly_at() {
    [ "$status" -eq 0 ] && [ ! -s out.err ] &&
        near "$(item X value)" "$1" 1e-2 && near "$(item Y value)" "$2" 1e-2
}
cautioned() { [ "$status" -eq 0 ] && grep -Eq "$1" out.err; }

VALLEY='100 * (y - x**2)**2 + (1 - x)**2'
SLOPES='-400 * x * (y - x**2) - 2 * (1 - x), 200 * (y - x**2)'
for method in 'ACTIVE SET' 'INTERIOR POINT'; do
    job "1d20 * exp(z) + $VALLEY" "$SLOPES, 1d20 * exp(z)" '' '-1.2 1 1' --modern -s "METHOD $method"
    check "$method follows a valley beside a huge term on its bound" quietly_at 1 1
done
job '1d40 * exp(z) + exp(x) + exp(y)' 'exp(x), exp(y), 1d40 * exp(z)' 2 '2 0 0' \
    --modern -s 'METHOD INTERIOR POINT'
check "a huge term that swamps the dual of a linear row hides no slope" quietly_at 1 1
job '1d20 * exp(z) + exp(x + y)' 'exp(x + y), exp(x + y), 1d20 * exp(z)' circle '1 0.5 1' --modern
check "nor does one that swamps the dual of a nonlinear row" quietly_at -1 -1

saddle() {
    job '1d20 + x**2 - y**2 + y**4 / 2 + z' '2 * x, 2 * y**3 - 2 * y, 1d0' '' '1 0 0' "$@"
}
saddle --modern -s 'METHOD ACTIVE SET'
check "a saddle under a huge constant is left" near "$(item Y value | tr -d -)" 1 1e-2
saddle --period
check "period settings say what the constant hides" \
    cautioned 'MOVING COLUMN Y GAINS .*HIDDEN BY THE SIZE OF THE OBJECTIVE'

for settings in --period --modern; do
    job "1d20 + $VALLEY + z" '' '' '-1.2 1 1' "$settings" -s 'DERIVATIVE LEVEL 0'
    check "differences that a huge constant blinds draw a caution with $settings" \
        cautioned 'DIFFERENCES SHOW ONLY THE ROUNDING OF AN OBJECTIVE OF 1.0E\+20'
    job '1d10 * (1 + (x - 1)**2 + (y - 2)**2 + z)' '' '' '0 0 1' "$settings" -s 'DERIVATIVE LEVEL 0'
    check "differences of an objective that is large throughout draw none with $settings" quietly_at 1 2
    job "1d20 + $VALLEY + z" "$SLOPES, 1d0" '' '-1.2 1 1' "$settings"
    check "a true optimum under a huge constant draws no caution with $settings" quietly_at 1 1
done
