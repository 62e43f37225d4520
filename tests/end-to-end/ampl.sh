#!/bin/sh
# Models in .nl files, from the command line and as a modelling language sends them.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/nl.sh
. "$ROOT/tests/support/nl.sh"

# Maximize 3x + 2y + 10, with x + y + 1 <= 5, x + 3y <= 9, 0 <= x <= 3 and y >= 0.
nl lp '2 2 1' '0 0' '0 0 0' '4 2' <<END
C0; n1; C1; n0; O0 1; n10; r; 1 5; 1 9; b; 0 0 3; 2 0; k1; 2
J0 2; 0 1; 1 1; J1 2; 0 1; 1 3; G0 2; 0 3; 1 2
END
solve lp.nl
if grep -q 'built without the AMPL' out.err; then
    check "without the library, the package is named" ended 64 libamplsolver-dev
    echo "skip .nl models (needs libamplsolver-dev)"
    exit 0
fi
listed() { grep -Eq -- "$1" out.lst; }
unlisted() { ! listed "$1"; }

check "an LP with constants in a row and in the objective is solved" optimal 21
check "modern settings are the default" listed 'SETTINGS MODERN'
check "a linear .nl model needs no evaluations" [ "$(result evaluations)" = 0 ]
excuse 'the run is checked above'
check "no .sol file is written without -AMPL" [ ! -e lp.sol ]
printf '%s\r\n' labour 'wood[oak]' profit >lp.row
printf '%s\n' chairs "$(printf '%0300d' 7)" >lp.col
solve lp.nl --period --save lp.map
check "names come from .row and .col" [ "$(item labour dual) $(item chairs value)" = '2 3' ]
check "the objective's name comes from the .row file" listed '^.OBJECTIVE +profit'
solve lp.nl --restart lp.map
check "a restart takes no iteration" [ "$(result objective) $(result iterations)" = '21 0' ]
cp lp.nl UPPER.NL
solve UPPER.NL
check "the suffix may be in upper case" optimal 21
printf '%s\n' BEGIN ' ITERATIONS 0' END BEGIN END >two.spc
solve two.spc lp.nl
check "a deck gives its SPECS to the model" [ "$(result status | xargs)" = 'iteration_limit optimal' ]
solve lp.nl -s MINIMIZE
check "a card cannot turn the objective round" ended 40 'MODEL SAYS maximize'
solve lp.nl -s 'UPPER BOUND 1'
check "cards for an MPS file are said to have no effect" ended 0 'HAS ITS OWN BOUNDS'
solve lp.nl -o lp.nl
check "the model is not overwritten" ended 64 'it is the model'
solve lp.nl "$ROOT/decks/hs71/calcfg.f"
check "routines cannot be added" ended 64 'has its own functions'

ask lp
check "STUB -AMPL answers" answered 0 'optimal solution found'
check "the .sol file has the values" are values 3 1
check "duals are the objective's rates of change" are duals 2 0
check "sstatus is written" [ "$(suffix_of sstatus) $(suffix_of sstatus rows)" = '0:4 1:1 0:4 1:1' ]
check "there is no listing" unlisted ITERATIONS
ask lp.nl outlev=1 settings=period Feasibility_Tolerance = 1e-8 verify no scale=yes timing maximize
check "keywords are read in each of AMPL's forms" listed 'FEASIBILITY TOLERANCE\.+ +1.00E-08'
check "settings=period chooses period settings" listed 'SETTINGS PERIOD'
export minos_options="iterations=0 objective='profit'"
ask lp
check "minos_options is read" answered 400 'iteration limit'
ask lp iterations=50
check "the arguments override minos_options" answered 0
unset minos_options
for case in "mu_init=5:unknown keyword 'mu_init'" "iter=5:unknown keyword 'iter'" \
    "iterations_typo=5:unknown keyword" "settings=old:cannot be 'old'" "iterations:needs a value" \
    "outlev=x:whole number"; do
    echo stale >lp.sol
    ask lp "${case%%:*}"
    check "${case%%:*} is refused" refused 64 "${case#*:}"
done
for method in dual_simplex primal_simplex interior_point active_set; do
    card=$(echo "$method" | tr a-z_ 'A-Z ')
    ask lp outlev=1 method=$method
    check "method=$method is the card METHOD $card" listed "METHOD\.+ *${card% *}"
done
ask lp outlev=1 "method='primal simplex'"
check "a choice of two words may be in quotes" listed 'METHOD\.+ *PRIMAL'
for value in 0 no; do
    ask lp outlev=1 presolve=$value
    check "presolve=$value is the card PRESOLVE NO" listed 'PRESOLVE\.+ *NO'
done
ask lp outlev=1 presolve=0 presolve=1
has_presolve() { listed 'OPTIMAL SOLUTION' && unlisted 'PRESOLVE\.+ *NO'; }
check "presolve=1 turns presolve on again" has_presolve
ask lp method=dual_point
check "a method that does not exist is refused" refused 64 "cannot be 'dual_point'"
ask lp iterations=many
check "a bad number is refused" refused 40 'ITERATIONS'
"$MINOS" -v >out.lst 2>out.err
ran $?
check "-v prints the version" listed '^minos [0-9]+\.[0-9]+'
"$MINOS" -= >out.lst 2>out.err
ran $?
keywords=$(awk '$1 !~ /^(minimize|objective=|.*_file=)/ { sub(/=[NX]$/, "=1", $1); print $1 }' out.lst)
check "-= lists the keywords" listed '^feasibility_tolerance=X'
# shellcheck disable=SC2086 # one word each
ask lp $keywords
check "each keyword that -= lists is accepted" answered '[0-9]*'

{ sed '/^C0/,$d' lp.nl && printf '%s\n' 'S0 2 sstatus' '0 4' '1 1' 'S1 2 sstatus' '0 4' '1 1' &&
    sed -n '/^C0/,$p' lp.nl; } >warm.nl
ask warm
check "sstatus gives the starting basis" answered 0 '^0 iterations, objective 21$'
sed '7s/.*/ 0 1 0 0 0/' lp.nl >integer.nl
ask integer
check "integers are relaxed, and the message says so" answered 0 '1 INTEGER VARIABLE IS RELAXED'
sed 's/^C0$/S4 2 sosno\n0 1\n1 1\nC0/' lp.nl >sos.nl
ask sos
check "special ordered sets are ignored, and the message says so" \
    answered 0 'ORDERED SETS ARE IGNORED'
sed 's/^1 9$/2 20/' lp.nl >infeasible.nl
ask infeasible
check "an infeasible model gets result 200" answered 200
sed 's/^1 [59]$/2 0/' lp.nl >unbounded.nl
ask unbounded
check "an unbounded model gets result 300" answered 300
ask lp objno=0
check "objno=0 seeks a feasible point" answered 0 'objective 0$'
ask lp objno=2
check "an objno beyond the last objective is refused" refused 40 'HAS ONLY 1'
ask lp objective=loss
check "an OBJECTIVE card that names no objective is refused" refused 40 "NO OBJECTIVE NAMED 'loss'"

# (x - 1)^2 + (x + y - 3)^2 + y^2, with no rows.
nl qp '2 0 1' '0 1' '0 2 0' '0 2' <<END
O0 0; o54; 3; o5; o0; v0; n-1; n2; o5; o54; 3; v0; v1; n-3; n2; o2; v1; v1
b; 0 -5 5; 0 0 1; k1; 0; G0 2; 0 0; 1 0
END
solve qp.nl
check "a QP in an .nl file is solved" optimal 1.33333333333
check "a quadratic objective is passed as Q, with no nonlinear variables" \
    listed 'NONLINEAR VARIABLES\.+ +0 '
nl sine '2 0 1' '0 1' '0 2 0' '0 2' <<END
O0 1; o5; o41; o0; v0; v1; n2; x1; 0 1; b; 0 0 2; 4 0; k1; 0; G0 2; 0 0; 1 0
END
solve sine.nl
check "sin(x + y)^2 is no quadratic" optimal 1
# x^2 + d, with d = (3x - 2)^2 defined.
nl square '1 0 1' '0 1' '0 1 0' '0 1' '0 0 0 0 1' <<END
V1 0 1; o5; o0; o2; n3; v0; n-2; n2; O0 0; o0; o5; v0; n2; v1; b; 3; k0; G0 1; 0 0
END
solve square.nl
check "a quadratic with a defined variable is solved" optimal 0.4
# With a = x^2, b = ay and c = b + a^2: 2c + by at (1, 1), where the gradient is (14, 4).
nl chain '2 0 1' '0 1' '0 2 0' '0 2' '0 0 0 0 3' <<END
V2 0 1; o2; v0; v0; V3 0 1; o2; v1; v2; V4 0 1; o0; v3; o5; v2; n2
O0 0; o0; o2; n2; v4; o2; v3; v1; b; 0 1 2; 0 1 2; k1; 0; G0 2; 0 0; 1 0
END
solve chain.nl
check "the gradient of nested defined variables is right" \
    [ "$(item C1 reduced_gradient) $(item C2 reduced_gradient)" = '14 4' ]
# (d - 3)^2, with d = x^3 defined, which the file wrongly says only the row uses.
nl mislabelled '1 1 1' '1 1' '1 1 1' '1 1' '0 1 0 0 0' <<END
V1 0 0; o5; v0; n3; C0; o2; v1; v0; O0 0; o5; o0; v1; n-3; n2; x1; 0 1
r; 1 100; b; 0 1 2; k0; J0 1; 0 0; G0 1; 0 0
END
solve mislabelled.nl --period
check "a shared defined variable serves every function" optimal 0
nl wells '1 0 1' '0 1' '0 1 0' '0 1' <<END
O0 0; o5; o0; o5; v0; n2; n-4; n2; x1; 0 -1.5; b; 3; k0; G0 1; 0 0
END
ask wells
check "the initial guess chooses the well" are values -2

# Minimize exp(d) + z, with d = x + 2y defined, x^2 + y^2 - z <= 0, and z + w = 3 for w in [0, 2].
nl mixed '4 2 1' '1 1' '2 2 2' '5 3' '0 0 1 0 0' <<END
V4 2 0; 0 1; 1 2; n0; C0; o0; o5; v0; n2; o5; v1; n2; C1; n0; O0 0; o44; v4
r; 1 0; 4 3; b; 3; 3; 3; 0 0 2; k3; 1; 2; 4
J0 3; 0 0; 1 0; 2 -1; J1 2; 2 1; 3 1; G0 3; 0 0; 1 0; 2 1
END
for settings in modern period; do
    solve mixed.nl --$settings
    check "a model with a defined variable and a nonlinear row is solved, $settings" \
        optimal 1.1068779257 1e-6
done
check "only what is nonlinear counts as such" listed 'CONSTRAINTS\.+ +1 +JACOBIAN VARIABLES\.+ +2 .*SPARSE'
check "exact derivatives are not checked" unlisted 'SEEM TO BE OK'
solve mixed.nl -s 'VERIFY YES'
check "VERIFY YES checks exact derivatives" listed 'SEEM TO BE OK'
ask mixed
{ sed '/^V4/,$d' mixed.nl && sol_numbers values | awk '{ print "x4"; for (j = 0; j < 4; j++) print j, $(j + 1) }' &&
    awk '/^suffix/ { print "S" $2, $3, "sstatus"; on = 1 } on && /^[0-9]/' mixed.sol &&
    sed -n '/^V4/,$p' mixed.nl; } >again.nl
ask again
check "a nonlinear model starts from its last answer" answered 0 '^[01] iteration'

nl root '1 1 0' '1 0' '1 0 0' '1 0' <<END
C0; o5; v0; n3; x1; 0 1; r; 4 8; b; 3; k0; J0 1; 0 0
END
ask root
check "a model with no objective gets a feasible point" are values 2
nl two '2 0 2' '0 2' '0 2 0' '0 2' <<END
O0 0; o5; o0; v0; n-1; n4; O1 1; o16; o5; o0; v1; n-2; n2; b; 0 2 3; 0 0 5; k1; 0; G0 1; 0 0; G1 1; 1 0
END
ask two
check "the first of two objectives is used by default" answered 0 'THE FIRST IS USED'
ask two objno=2
check "the second of two objectives can be chosen" are values 2 2

# x - log x from far away, where a long step leaves the domain.
nl log '1 0 1' '0 1' '0 1 0' '0 1' <<END
O0 0; o16; o43; v0; x1; 0 30; b; 3; k0; G0 1; 0 1
END
nl power '2 1 1' '1 1' '2 2 2' '2 2' <<END
C0; o0; o5; v0; n1.5; o5; v1; n1.5; O0 0; o0; o5; v0; n1.5; o5; v1; n1.5
r; 1 100; b; 2 0; 2 0; k1; 1; J0 2; 0 0; 1 0; G0 2; 0 -3; 1 1
END
for settings in modern period; do
    ask log settings=$settings
    check "an evaluation error shortens the step, $settings" answered 0 'objective 1(\.0{8}[0-9]*)?$'
    solve power.nl --$settings
    check "x^1.5 has a gradient at 0, $settings" optimal -4 1e-7
done
sed 's/^3$/0 -2 -1/' log.nl >nowhere.nl
ask nowhere
check "a function with no value anywhere is a failure" answered '5[0-9][0-9]' 'log\(-'

nl pole '2 1 0' '1 0' '2 0 0' '2 0' <<END
C0; o3; v0; o13; v1; r; 4 1; b; 0 1 2; 0 0.2 0.8; k1; 1; J0 2; 0 0; 1 0
END
echo ratio >pole.row
ask pole
check "a failure names the row and the cause" answered '5[0-9][0-9]' 'constraint ratio: .* [0-9.]+/0'

# sqrt(x) + sqrt(xy) + (y - 2)^2 + 1, with x fixed at 0.
nl fixed '2 0 1' '0 1' '0 2 0' '0 2' <<END
O0 0; o54; 4; o39; v0; o39; o2; v0; v1; o5; o0; v1; n-2; n2; n1
b; 4 0; 0 0 5; k1; 0; G0 2; 0 0; 1 0
END
# The same, with x free to move.
sed 's/^4 0$/0 0 1/' fixed.nl >movable.nl
for settings in modern period; do
    solve fixed.nl --$settings
    check "a fixed variable needs no derivative, $settings" optimal 1
done
solve movable.nl --period
check "a variable that can move needs its derivative" ended 4 "sqrt'\(0\)"

# 100,000 times exp(x), as a chain of additions; and sin applied as often.
nest() {
    awk -v head="$1" -v tail="$2" 'BEGIN {
        print "O0 0"
        for (k = 1; k < 100000; k++) print head
        for (k = 1; k < 100000; k++) print tail
        print "o44; v0; b; 0 0 1; k0; G0 1; 0 0" }' | nl deep '1 0 1' '0 1' '0 1 0' '0 1'
}
nest o0 'o44; v0'
solve deep.nl
check "a sum that is nested 100,000 deep is solved" optimal 100000
nest o41 ''
solve deep.nl
check "so is a function that is nested as deep" optimal 0.00547696985406 1e-6

# From d = x, each step is d = (d + d)/2, and has a row d^2 <= 4. Maximize the last d.
awk -v n=20000 'BEGIN {
    for (k = 1; k <= n; k++) print "V" k " 0 0; o3; o0; v" k - 1 "; v" k - 1 "; n2"
    for (k = 1; k <= n; k++) print "C" k - 1 "; o5; v" k "; n2"
    print "O0 1; v" n "; x1; 0 1; r"
    for (k = 1; k <= n; k++) print "1 4"
    print "b; 3; k0"
    for (k = 0; k < n; k++) print "J" k " 1; 0 0"
    print "G0 1; 0 0" }' | nl steps '1 20000 1' '20000 1' '1 1 1' '20000 1' '20000 0 0 0 0'
solve steps.nl
check "a recurrence of 20,000 defined variables is solved" optimal 2 1e-6

# Over 10,000 variables in [0, 1], whose dense Hessian would have 50 million elements.
over_all() {
    awk -v objective="$1" -v cost="$2" -v n=10000 'BEGIN {
        print "O0 0"
        for (k = split(objective, part, "@"); i++ < k;) {
            if (i % 2) { print part[i]; continue }
            print "o54; " n
            for (j = 0; j < n; j++) { term = part[i]; sub(/J/, j, term); print term }
        }
        print "b"; for (j = 0; j < n; j++) print "0 0 1"
        print "k" n - 1; for (j = 1; j < n; j++) print 0
        print "G0 " n; for (j = 0; j < n; j++) print j, cost }' |
        nl long '10000 0 1' '0 1' '0 10000 0' '0 10000'
}
over_all 'o39; o0; n7500; @o5; vJ; n2@' -0.005
solve long.nl -s 'ITERATIONS 50'
check "the norm of a long vector is minimized in few iterations" optimal 75 1e-6
over_all 'o0; o5; @vJ@; n2; @o5; vJ; n2@' -2.0002
solve long.nl -s 'ITERATIONS 50'
check "so is the square of a long sum" optimal -1.0001 1e-6

solve "$ROOT/tests/end-to-end/clients/binary.nl"
check "a binary .nl file is solved" optimal 1.1068779257 1e-6

sed '3s/.*/ 0 0 1 0 0 0/; s/^1 9$/5 1 2/' lp.nl >complementary.nl
ask complementary
check "complementarity is refused" refused 40 '1 COMPLEMENTARITY CONSTRAINT'
sed '2s/$/ 1/; s/^O0 1$/L0\no22\nv0\nv1\nO0 1/' lp.nl >logical.nl
ask logical
check "a logical constraint is refused" refused 40 '1 LOGICAL CONSTRAINT'
sed '3s/.*/ 0 0/' mixed.nl >understated.nl
ask understated
check "a header that hides nonlinear rows is refused" refused 40 'DAMAGED'
sed 's/^2 -1$/99999999 -1/' mixed.nl >wild.nl
solve wild.nl
check "a file on which the library crashes is refused" ended 40 'wild.nl IS CUT SHORT, DAMAGED'
check "the JSON reports a file on which the library crashes" [ "$(result status)" = error ]
sed '6s/.*/ 0 1 0 1/; s/^O0 0$/F0 0 1 bessel\nO0 0/; s/^o43$/f0 1/' log.nl >imported.nl
ask imported
check "a function that is not there is named" refused 40 'bessel'
cat >bowl.c <<'END'
#include "funcadd.h"
static real bowl(arglist *al)
{
    if (al->derivs)
        al->derivs[0] = 2 * (al->ra[0] - 3);
    if (al->hes)
        al->Errmsg = "no second derivative";
    if (al->ra[0] < 0)
        al->Errmsg = "below the rim";
    return (al->ra[0] - 3) * (al->ra[0] - 3) + 5;
}
static real first_square(arglist *al)
{
    if (al->derivs)
        al->derivs[0] = 2 * al->ra[0];
    if (al->hes)
        al->hes[0] = 2;
    return al->ra[0] * al->ra[0];
}
void funcadd(AmplExports *ae)
{
    addfunc("bowl", bowl, 0, 1, 0);
    addfunc("first_square", first_square, 0, 2, 0);
}
END
sed 's/bessel/bowl/; /^o16$/d' imported.nl >bowl.nl
if gcc -shared -fPIC -I/usr/include/ampl-netlib-solvers -I/usr/local/include/ampl-netlib-solvers \
    bowl.c -o bowl.so; then
    export AMPLFUNC="$PWD/bowl.so"
    solve bowl.nl
    check "an imported function need have no second derivatives" optimal 7.75 1e-6
    sed 's/^3$/0 -2 -1/' bowl.nl >rim.nl
    ask rim
    check "an imported function's complaint is passed on" answered '5[0-9][0-9]' 'bowl.*below the rim'
    sed '6s/.*/ 0 1 0 1/; s/^O0 0$/F0 0 2 first_square\nO0 0\no0\nf0 2\nv0\nv1/' qp.nl >sparse.nl
    solve sparse.nl
    check "an imported function may leave its zero derivatives unset" optimal 3 1e-6
    unset AMPLFUNC
else
    echo "skip imported functions (needs funcadd.h)"
fi

# A model in x and y, from its objective, its bounds and start, and perhaps a definition of v2.
pair() {
    echo "${3:+V2 0 0; $3; }O0 0; $1; b; $2; k1; 0; G0 2; 0 0; 1 0" |
        nl pair '2 0 1' '0 1' '0 2 0' '0 2' "0 0 $(($# - 2)) 0 0"
}
pair 'o64; 2; n1; n5; n-1; v0' '0 0 5; 4 0; x1; 0 5'
solve pair.nl --period
check "a piece beyond the upper bound is not used" optimal 0
pair 'o64; 2; n1; n-5; n-1; v0' '0 -5 0; 4 0; x1; 0 -5'
solve pair.nl --period
check "a piece beyond the lower bound is not used" optimal 0
pair 'o0; o64; 2; n-1; n5; n3; v0; o64; 2; n-2; n-5; n4; v1' '0 0 5; 0 -5 0'
solve pair.nl
check "a breakpoint at a bound may be the optimum" optimal -25
pair 'o0; o13; v2; v2' '4 49; 4 0' 'o3; v0; n49'
solve pair.nl
check "a shared quotient is exact" optimal 2
pair 'o0; o43; v2; v2' '4 1; 4 0' 'o0; o1; n1; v0; n1e-20'
solve pair.nl
check "a shared sum keeps its guard" optimal -46.0517018599
far='o0; o5; o1; v0; n400; n2; o5; v1; n4'
pair "o35; o22; v0; n10; o2; v1; o5; o44; v0; n2; $far" '0 20 1000; 3; x2; 0 390; 1 1'
solve pair.nl
check "overflow in a branch that is not taken does no harm" optimal 0 1e-6
pair "o35; o22; v0; n10; o2; v2; v2; $far" '0 20 1000; 3; x2; 0 390; 1 1' 'o2; v1; o5; o44; v0; n2'
solve pair.nl -s 'METHOD INTERIOR POINT'
check "nor does overflow in a defined variable of that branch" optimal 0 1e-6
two='o59; 3; o22; v0; n9; o22; v0; n0; o22; v1; n9'
for case in "2:$two" '2:o60; 4; v0; n3; v1; n3' "1:o62; n1; $two" "0:o63; n1; $two" \
    "1:o66; n2; $two" "0:o67; n2; $two" "1:o68; n1; $two" "0:o69; n2; $two" \
    '1:o74; 3; v0; v1; n5' '0:o74; 3; v0; v1; n3' '1:o75; 3; v0; v1; n3'; do
    pair "${case#*:}" '4 3; 4 4'
    solve pair.nl
    check "the count $(echo "$case" | cut -c 3-12) is ${case%%:*}" optimal "${case%%:*}"
done
pair 'o61; 3; v0; v0; v1' '3; 3'
ask pair
check "an operator that cannot be evaluated is named" refused 40 'OPERATOR numberof'

# With T the sum of 8,000 variables and each S the sum of 40 others, T plus the sum of S^2/T.
awk -v n=8000 'BEGIN {
    print "V" 2 * n " 0 0; o54; " n; for (j = 0; j < n; j++) print "v" j
    print "O0 0; o54; " n / 40 + 1 "; v" 2 * n
    for (j = n; j < 2 * n; j++)
        print (j % 40 ? "" : "o3; o5; o54; 40; ") "v" j (j % 40 < 39 ? "" : "; n2; v" 2 * n)
    print "b"; for (j = 0; j < 2 * n; j++) print "0 1 2"
    print "k" 2 * n - 1; for (j = 1; j < 2 * n; j++) print 0
    print "G0 " 2 * n; for (j = 0; j < 2 * n; j++) print j, 0 }' |
    nl ratios '16000 0 1' '0 1' '0 16000 0' '0 16000' '0 0 1 0 0'
solve ratios.nl -s 'METHOD INTERIOR POINT'
check "many long sums may share a longer divisor" optimal 8040 1e-6
nl circular '1 0 1' '0 1' '0 1 0' '0 1' '0 0 2 0 0' <<END
V1 0 0; o41; v2; V2 0 0; o41; v1; O0 0; o2; v0; v2; b; 3; k0; G0 1; 0 0
END
ask circular
check "variables that define each other are refused" refused 40 'DAMAGED'
nl nested '2 0 1' '0 1' '0 2 0' '0 2' '0 0 2 0 0' <<END
V2 0 0; o2; v0; v1; V3 1 0; 2 2; n0; O0 0; o2; v3; v0; b; 0 1 2; 0 3 4; k1; 0; G0 2; 0 0; 1 0
END
ask nested
check "a defined variable may be a linear term of another" answered 0 'objective 6$'
echo stale >absent.sol
ask absent
check "a missing .nl file is refused" refused 64 'cannot read absent.nl'

every_cut_is_refused() {
    for lines in $(seq 0 $(($(wc -l <mixed.nl) - 1))); do
        head -n "$lines" mixed.nl >cut.nl
        echo stale >cut.sol
        ask cut
        refused 40 'cut.nl IS CUT SHORT' || return 1
    done
}
check "a file cut after any line is refused" every_cut_is_refused
head -c -3 mixed.nl >cut.nl
solve cut.nl
check "a file cut inside its last line is refused" ended 40 'CUT SHORT'
head -n 4 mixed.nl >cut.nl
solve cut.nl
check "the JSON gives a cut file the status error" [ "$(result status)" = error ]

# Double wells in very different units, from their common maximum. Each is worth -2.5e-5.
well() { echo "o2; n1e-4; o1; o5; o2; n$2; v$1; n4; o5; o2; n$2; v$1; n2"; }
nl wells '4 0 1' '0 1' '0 4 0' '0 4' <<END
O0 0; o54; 4; $(well 0 1e4); $(well 1 10); $(well 2 0.1); $(well 3 1e-4)
b; 0 -9e-4 9e-4; 0 -0.9 0.9; 0 -90 90; 0 -9e4 9e4; k3; 0; 0; 0; G0 4; 0 0; 1 0; 2 0; 3 0
END
solve wells.nl -s 'METHOD INTERIOR POINT'
check "wells in very different units are all found" optimal -1e-4 1e-12
nl fenced '2 1 1' '1 1' '2 2 2' '1 2' <<END
C0; o5; v0; n2; O0 0; o0; $(well 0 1e3); $(well 1 1e-3); r; 1 1e6
b; 0 -9e-3 9e-3; 0 -9e3 9e3; k1; 1; J0 1; 0 0; G0 2; 0 0; 1 0
END
solve fenced.nl
check "so are those of a model with a nonlinear row" optimal -5e-5 1e-12

nl kink '1 0 1' '0 1' '0 1 0' '0 1' <<END
O0 0; o15; v0; b; 3; k0; G0 1; 0 0
END
ask kink
check "a doubt of the closing check reaches the .sol message" answered 507 'NOT SMOOTH'
