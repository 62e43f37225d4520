#!/bin/sh
# Kinds of model that real applications bring, each with a known optimum and a bound on the effort.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/nl.sh
. "$ROOT/tests/support/nl.sh"

steps_at_most() { [ "$(result iterations)" -le "$1" ]; }
factors_at_most() {
    sed -n 's/.* \([0-9]*\) ELEMENTS IN THE FACTORS.*/\1/p' out.lst |
        awk -v most="$1" '$1 > most { over = 1 } END { exit over || NR == 0 }'
}

# GAMS writes min f(x) as min t with t = f(x). Here f = 1e4 ((x - 300)^2 + (y + x)^2) + 7.
nl named '3 1 1' '1 0' '2 0 0' '3 1' <<END
C0; o2; n1e4; o0; o5; o0; v0; n-300; n2; o5; o0; v0; v1; n2; O0 0; n0
r; 4 -7; b; 3; 3; 3; k2; 1; 2; J0 3; 0 0; 1 0; 2 -1; G0 1; 2 1
END
solve named.nl
if grep -q 'built without the AMPL' out.err; then
    echo "skip hard models (needs libamplsolver-dev)"
    exit 0
fi
check "an objective that a variable names has its optimum" optimal 7 1e-6
check "it takes no more steps than Newton's method on the objective itself" steps_at_most 3

# The largest sum of n variables whose norm is at most 2 is 2 sqrt(n).
awk -v n=2500 'BEGIN {
    print "C0; o39; o54;", n
    for (j = 0; j < n; j++) print "o5; v" j "; n2"
    print "O0 1; n0; x" n
    for (j = 0; j < n; j++) print j, 0.01 * (1 + j % 3)
    print "r; 1 2; b"
    for (j = 0; j < n; j++) print 3
    print "k" n - 1
    for (j = 1; j < n; j++) print j
    print "J0", n
    for (j = 0; j < n; j++) print j, 0
    print "G0", n
    for (j = 0; j < n; j++) print j, 1 }' | nl norm '2500 1 1' '1 0' '2500 0 0' '2500 2500'
solve norm.nl --save norm.map
check "a norm of 2,500 variables is solved" optimal 100 1e-8
check "its dense Hessian stays out of the factors" factors_at_most 20000
solve norm.nl --restart norm.map
check "a restart from its optimum is optimal" optimal 100 1e-8
check "that restart takes no iteration" steps_at_most 0

# Decay y' = -k y by Euler's rule, in units of 1e5, with k fitted to end at a tenth of the start. The
# rate's column is dense, and its elements dwarf the others in every row.
awk -v n=400 'BEGIN {
    for (i = 0; i < n; i++) print "C" i "; o2; n" 1 / n "; o2; v" n + 1 "; v" i
    print "O0 0; o5; o0; v" n "; n-1e4; n2; x" n + 2
    for (j = 0; j <= n + 1; j++) print j, j <= n ? 1e5 : 1
    print "r"
    for (i = 0; i < n; i++) print "4 0"
    print "b; 4 1e5"
    for (j = 1; j <= n; j++) print 3
    print "2 0; k" n + 1
    for (j = 0; j <= n; j++) print j < n ? 2 * j + 1 : 2 * n
    for (i = 0; i < n; i++) print "J" i " 3;", i, "-1;", i + 1, "1;", n + 1, 0
    print "G0 1;", n, 0 }' | nl decay '402 400 1' '400 1' '402 402 402' '1200 1'
solve decay.nl
check "a rate is fitted exactly" optimal 0 1e-6
check "the rate's column does not fill the factors" factors_at_most 12000

# The largest x with x^2 at least 5.
nl outside '1 1 1' '1 0' '1 0 0' '1 1' <<END
C0; o5; v0; n2; O0 1; n0; x1; 0 1; r; 2 5; b; 3; k0; J0 1; 0 0; G0 1; 0 1
END
solve outside.nl -s 'ITERATIONS 100'
check "a ray beyond a nonlinear row is found within 100 iterations" ended 2

# Second differences with one end left free. Any solution will do, but eliminating from that end
# multiplies errors by nearly four at each point.
awk -v n=60 'BEGIN {
    print "NAME MARCH\nROWS\n N COST"
    for (i = 1; i < n; i++) print " E R" i
    print "COLUMNS"
    for (i = 0; i < n; i++) {
        if (i > 0) print " X" i, "R" i, 4
        if (i > 1) print " X" i, "R" i - 1, -1
        if (i < n - 1) print " X" i, "R" i + 1, -1
    }
    print "RHS"
    for (i = 1; i < n; i++) print " B R" i, sin(i)
    print "BOUNDS"
    for (i = 0; i < n; i++) print " FR D X" i
    print "ENDATA" }' >march.mps
solve march.mps
check "an LP of second differences is solved" optimal 0 1e-8
needs_no_remedy() { grep -q 'OPTIMAL SOLUTION' out.lst && ! grep -q 'NOT YET GOOD ENOUGH' out.lst; }
check "presolve does not march along them, so the first answer stands" needs_no_remedy

# The nearest point, in a weighted norm, that is outside the unit ball. The first weight is the least.
keep_out() {
    awk -v n=300 'BEGIN {
        print "C0; o54;", n
        for (j = 0; j < n; j++) print "o5; v" j "; n2"
        print "O0 0; o54;", n
        for (j = 0; j < n; j++) print "o2; n" 1 + j / n "; o5; v" j "; n2"
        print "x" n
        for (j = 0; j < n; j++) print j, 0.01
        print "r; 2 1; b"
        for (j = 0; j < n; j++) print 3
        print "k" n - 1
        for (j = 1; j < n; j++) print j
        for (k = 0; k < 2; k++) {
            print k ? "G0" : "J0", n
            for (j = 0; j < n; j++) print j, 0
        } }'
}
keep_out | nl keep_out '300 1 1' '1 1' '300 300 300' '300 300'
solve keep_out.nl
check "a point outside a ball is solved" optimal 1 1e-8
check "second-order corrections keep the steps along the ball long" steps_at_most 50

# The free energy of one mole of a compound A2B, and of five traces that it could break into.
awk 'BEGIN {
    split("-60 -5 -5 -8 0 0", energy)
    print "C0; n0; C1; n0; O0 0; o54; 6"
    for (j = 0; j < 6; j++) print "o2; v" j "; o0; n" energy[j + 1] "; o43; v" j
    print "x6"
    for (j = 0; j < 6; j++) print j, 0.1
    print "r; 4 2; 4 1; b"
    for (j = 0; j < 6; j++) print "2 1e-30"
    print "k5; 2; 3; 4; 6; 7; J0 4; 0 2; 1 2; 3 1; 4 1; J1 4; 0 1; 2 2; 3 1; 5 1; G0 6"
    for (j = 0; j < 6; j++) print j, 0 }' | nl traces '6 2 1' '0 1' '0 6 0' '8 6'
solve traces.nl --save traces.map
check "an equilibrium with trace species is solved" optimal -60 1e-8
solve traces.nl --restart traces.map
check "a restart from it is optimal" optimal -60 1e-8
check "that restart takes at most five iterations" steps_at_most 5

# (y - 1)^2 + 1e-9 sum x(j)^2, where y^2 + sum x(j) = 1. No x(j) is a stable pivot before the row.
awk -v n=150 'BEGIN {
    print "C0; o5; v0; n2; O0 0; o54;", n + 1, "; o5; o0; v0; n-1; n2"
    for (j = 1; j <= n; j++) print "o2; n1e-9; o5; v" j "; n2"
    print "x1; 0 3; r; 4 1; b"
    for (j = 0; j <= n; j++) print 3
    print "k" n
    for (j = 1; j <= n; j++) print j
    print "J0", n + 1
    for (j = 0; j <= n; j++) print j, (j > 0)
    print "G0", n + 1
    for (j = 0; j <= n; j++) print j, 0 }' | nl delays '151 1 1' '1 1' '1 151 1' '151 151'
solve delays.nl
check "delayed pivots lead to the optimum" optimal 0
check "with ample core their threshold stays" test "$(grep -c 'PIVOT THRESHOLD' out.lst)" -eq 0
solve delays.nl --core "$(awk '/WORDS OF Z NEEDED/ { print int($NF / 2) }' out.lst)"
check "with half the core, the log says once that the threshold is lowered" \
    test "$(grep -c 'PIVOT THRESHOLD IS LOWERED TO .*NEED MORE CORE' out.lst)" -eq 1
check "the lower threshold leads to the same optimum" optimal 0

# The sum of (exp(x(j)) - t(j))^2 + exp(x(j))^2 for t = 1e40 and 1e39, which is level to 39 digits at 0.
term() { echo "o5; o0; o44; v$1; n-$2; n2; o5; o44; v$1; n2;"; }
nl plateau '2 0 1' '0 1' '0 2 0' '0 2' <<END
O0 0; o54; 4; $(term 0 1e40) $(term 1 1e39) b; 3; 3; k1; 0; G0 2; 0 0; 1 0
END
solve plateau.nl
check "each column crosses a plateau whose curvature is known" optimal 5.05e79

# Presolve would take X for a singleton that makes its row tight, but may not substitute it.
cat >declined.mps <<'END'
NAME DECLINED
ROWS
 N C
 L R0
 G R2
 G R3
 E R4
COLUMNS
 X C 0.147 R0 5.2e-5
 X R3 1
 Y R0 -2.15e-7
 Z R2 -40300 R3 -374000
 Z R4 6.6
RHS
 B R2 32.4 R3 440
BOUNDS
 UP D X 50
 LO D Z -0.001
ENDATA
END
solve declined.mps -q
check "presolve does not go round for ever on a substitution that it declines" ended 1 'row.* R4 >= 0'
