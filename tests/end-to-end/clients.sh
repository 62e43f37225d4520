#!/bin/sh
# What a modelling language expects beyond the answer: suffixes, keywords, a log and warm starts.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/nl.sh
. "$ROOT/tests/support/nl.sh"

if ! "$BUILD/minos" --version | grep -q AMPL; then
    echo "skip what clients expect (needs libamplsolver-dev)"
    exit 0
fi
listed() { grep -Eq -- "$1" out.lst; }
has() { [ "$(suffix_of "$1")" = "$2" ]; }
rows_have() { [ "$(suffix_of "$1" rows)" = "$2" ]; }

# Maximize 3x + 2y - z + 5w, with x + y + z + w <= 7, x, y and z from 0 to 4, and w fixed at 1.
nl plan '4 1 1' '0 0' '0 0 0' '4 4' <<END
C0; n0; O0 1; n0; r; 1 7; b; 0 0 4; 0 0 4; 0 0 4; 4 1; k3; 1; 2; 3
J0 4; 0 1; 1 1; 2 1; 3 1; G0 4; 0 3; 1 2; 2 -1; 3 5
END
sed 's/^O0 1$/O0 0/; /^G0/,$s/^\([0-3]\) /\1 -/; s/--//' plan.nl >least.nl

# ---- Suffixes ----
ask plan
check "rc has every column, a basic one too" has rc '0:1 1:0 2:-3 3:3'
check "a maximum's lower bounds have duals of at most 0" has lower_bound_duals '0:0 1:0 2:-3 3:0'
check "and its upper bounds have the rest" has upper_bound_duals '0:1 1:0 2:0 3:3'
check "ranges are sent only when asked for" has up ''
for settings in modern period; do
    ask least settings=$settings
    check "$settings: a minimum's lower bounds have duals of at least 0" \
        has lower_bound_duals '0:0 1:0 2:3 3:0'
    check "$settings: and its upper bounds have the rest" has upper_bound_duals '0:-1 1:0 2:0 3:-3'
done
for keyword in sensitivity solnsens=1 'ranging 1'; do
    ask plan "$keyword"
    check "$keyword gives the least of each cost" has down '0:2 1:0 2:-1e+20 3:-1e+20'
done
check "and the greatest" has up '0:1e+20 1:3 2:2 3:1e+20'
check "and the costs themselves" has current '0:3 1:2 2:-1 3:5'
check "and the range of a row's limit" \
    [ "$(suffix_of down rows) $(suffix_of current rows) $(suffix_of up rows)" = '0:5 0:7 0:9' ]
check "and the same under Gurobi's names" [ "$(suffix_of sensobjlo) $(suffix_of sensrhshi rows)" = \
    "$(suffix_of down) 0:9" ]
cp plan.sol ranged.sol
solve plan.nl
"$MINOS" compare ranged.sol out.json >out.lst 2>out.err
ran $?
check "compare reads a .sol file with all of those" ended 0 AGREE

sed 's/^1 7$/2 14/' plan.nl >much.nl
for keyword in iisfind=0 iisfind=1; do
    ask much $keyword
    check "$keyword: iis has the upper bounds of a conflict" has iis '0:3 1:3 2:3 3:3'
    check "$keyword: and its row's lower limit" rows_have iis 0:1
done
check "the message says that the conflict is irreducible" answered 200 '^irreducible conflict'
check "no line of the suffixes is empty" [ "$(sed -n '/^objno/,$p' much.sol | grep -c '^$')" = 0 ]
check "an infeasible model has no reduced costs" has rc ''
sed 's/^4 1$/0 2 1/' plan.nl >crossed.nl
ask crossed
check "crossed bounds are both in iis" has iis 3:2

# Minimize exp(x) + (y - 2)^2 + y^4, with x >= 1 and y <= 0.5.
nl curved '2 0 1' '0 1' '0 2 0' '0 2' <<END
O0 0; o54; 3; o44; v0; o5; o0; v1; n-2; n2; o5; v1; n4; b; 2 1; 1 0.5; k1; 0; G0 2; 0 0; 1 0
END
ask curved sensitivity=1
check "a nonlinear model's bounds have their duals" \
    [ "$(suffix_of lower_bound_duals) $(suffix_of upper_bound_duals)" = '0:2.718282 1:0 0:0 1:-2.5' ]
check "it has no ranges, and the message says so" answered 0 'RANGING DOES NOT APPLY'

# ---- Keywords ----
is_disowned() {
    answered 0 "KEYWORD $1 HAS NO EFFECT" && [ "$(grep -Ec "KEYWORD $1 HAS NO EFFECT" out.err)" = 1 ]
}
is_quiet() { answered "$@" && [ ! -s out.err ]; }
for keyword in scale_nonsense=banana major_feasibility_tolerance=1e-12 lu_factor_tolerance=5 \
    timing feasible_point meminc=1000 rows=9 print_level=5 derivative_level=0 dialect=1977 \
    cycle_limit=2 partial_price=2 log_frequency=1 save_frequency=5 wantsol=2 summary_file=9 7=unused \
    search=golden row_tolerance=1e-3; do
    ask plan $keyword $keyword
    check "$keyword is said to have no effect, once" is_disowned "${keyword%=*}(=unused)?"
done
ask plan settings=period presolve=0
check "presolve is said to have no effect with period settings" is_disowned presolve
ask plan settings=period partial_price=2 outlev=1 log_frequency=1 wantsol=1 print_file=-1
check "nothing is said of keywords that work" is_quiet 0
ask plan timing outlev=1 scale max_iter=0
check "a keyword with no value does not swallow the next" answered 400
# shellcheck disable=SC2046 # one word each
ask plan $(seq -f 'scale_%g=1' 100 | tr 0-9 a-j | sed 's/=b$/=1/')
check "the message has room for every such keyword" [ "$(grep -c 'NO EFFECT' plan.sol)" = 100 ]

ask plan max_iter=0
check "max_iter is the iteration limit" is_quiet 400 'iteration limit'
ask plan tol=3e-7 max_cpu_time=50 outlev=1
check "tol is the optimality tolerance" listed 'DJ TOLERANCE\.+ +3.00E-07'
check "max_cpu_time is the time limit" listed 'TIME LIMIT\.+ +5.00E\+01'
ask plan time_limit=1e-9 new_basis_file=3 3=late.map
check "a time limit gives result 400, and is named" answered 400 'time limit reached'
solve plan.nl --restart late.map
check "and the basis is saved, in the file that 3=FILE names" optimal 21
export minos_options='3=first.map punch_file=3'
ask plan 3=second.map 'print_file 9' "9='the listing'"
unset minos_options
is_bound() { is_quiet 0 && [ -s second.map ] && [ ! -e first.map ]; }
check "the last file given to a unit is the one used" is_bound
check "print_file takes the listing" grep -q 'OPTIMAL SOLUTION' 'the listing'
ask plan new_basis_file=3 3=plan.nl
check "the model is not overwritten by way of a unit" refused 40 'it is the model'
ask plan 0=file
check "a unit that cannot be is refused" refused 64 'N=FILE'
ask plan version iterations=77 iterations=? 'max_iter ?' settings=? presolve=0 presolve=? \
    objno=? time_limit=? optimality_tolerance=?
check "version and KEYWORD=? are answered, and the model is solved" answered 0
check "with the values in force" [ "$(sed 1d out.lst | xargs)" = "iterations=77 max_iter=77 \
settings=modern presolve=no objno=1 time_limit=default optimality_tolerance=default" ]
check "and the version" listed '^minos [0-9]+\.[0-9]+'
ask plan nonsense=?
check "a question about no keyword is refused" refused 64 "unknown keyword 'nonsense'"

# ---- The log, and warm starts ----
# growth FIRST_CAPITAL: over 30 years, maximize the sum of 0.95^t log c(t), with
# c(t) + k(t+1) <= k(t)^0.3 + 0.9 k(t) and c(t) <= 1.2. The columns are
# k(0) to k(29), c(0) to c(29), and k(30).
growth() {
    awk -v first="$1" 'BEGIN {
        n = 30
        for (t = 0; t < n; t++) print "C" t "; o16; o5; v" t "; n0.3"
        print "O0 1; o54; " n
        for (t = 0; t < n; t++) print "o2; n" 0.95 ^ t "; o43; v" n + t
        print "x" 2 * n; for (j = 0; j < 2 * n; j++) print j, 1
        print "r"; for (t = 0; t < n; t++) print "1 0"
        print "b; 4 " first; for (j = 1; j <= 2 * n; j++) print (j < n ? "2 0.01" : j < 2 * n ? "0 0.01 1.2" : "2 2")
        print "k" 2 * n; for (j = 0; j < 2 * n; j++) print (count += j > 0 && j < n ? 2 : 1)
        for (t = 0; t < n; t++) {
            print "J" t " 3; " t " -0.9"
            print (t < n - 1 ? t + 1 " 1; " n + t " 1" : n + t " 1; " 2 * n " 1")
        }
        print "G0 " n; for (t = 0; t < n; t++) print n + t, 0
    }' | nl growth '61 30 1' '30 1' '30 60 0' '90 30'
}
iterations() { sed -n 's/^\([0-9]*\) iteration.*/\1/p' "$stub.sol"; }
objective() { sed -n 's/.*, objective //p' "$stub.sol"; }

growth 6
ask growth outlev=1
cold=$(iterations)
logged=$(sed -n '/^1ITERATIONS/,/^0EXIT/s/^  *\([0-9][0-9]*\) .*/\1/p' out.lst | xargs)
check "outlev=1 shows every iteration of a nonlinear run" [ "$logged" = "$(seq "${cold:-0}" | xargs)" ]
cp growth.sol first.sol
"$MINOS" growth -AMPL outlev=1 time_limit=1e-9 >out.lst 2>&1
ran $? out.lst
check "and no line waits in a buffer" \
    [ "$(grep -Eo '^0EXIT|^minos: THE TIME' out.lst | xargs)" = '0EXIT minos: THE TIME' ]

resend() { awk -v send="$1" -f "$ROOT/tests/support/resend.awk" first.sol "$2" >again.nl; }
is_quick() { answered 0 && near "$(objective)" "$1" 1e-8 && [ "$(iterations)" -le "$2" ]; }
growth 6.1
ask growth
wanted=$(objective)
check "a cold start takes more than 4 iterations" [ "$(iterations)" -gt 4 ]
for send in sstatus duals values; do
    resend $send growth.nl
    ask again
    check "after a change, a start from the $send takes at most 4" is_quick "$wanted" 4
done
sed 's/^1 0$/1 0.02/' growth.nl >eased.nl
ask eased
wanted=$(objective)
resend values eased.nl
ask again
check "rows whose limits have been eased are found again from the values" is_quick "$wanted" 4
ask growth outlev=1
is_cold() { answered 0 && ! listed 'GIVEN A BASIS'; }
check "a mere guess is given no basis" is_cold
ask growth linesearch_tolerance=0.5
check "a keyword for GRG is not disowned outright" answered 0 'NO EFFECT UNLESS GRG TAKES OVER'

# Maximize xyz, with x + y + z <= 3 and all at least 0. The origin is stationary.
nl volume '3 1 1' '0 1' '0 3 0' '3 3' <<END
C0; n0; O0 1; o2; v0; o2; v1; v2; d1; 0 1; r; 1 3; b; 2 0; 2 0; 2 0; k2; 1; 2
J0 3; 0 1; 1 1; 2 1; G0 3; 0 0; 1 0; 2 0
END
ask volume outlev=1
check "duals with no values do not make the default start an answer" is_cold

# A degenerate LP: minimize x + 2y + 4z, with x + y + z >= 1, x <= y and x <= y + z.
nl vertex '3 3 1' '0 0' '0 0 0' '8 3' <<END
C0; n0; C1; n0; C2; n0; O0 0; n0; r; 2 1; 1 0; 1 0; b; 2 0; 2 0; 2 0; k2; 3; 6
J0 3; 0 1; 1 1; 2 1; J1 2; 0 1; 1 -1; J2 3; 0 1; 1 -1; 2 -1; G0 3; 0 1; 1 2; 2 4
END
ask vertex
cp vertex.sol first.sol
sed 's/^2 1$/2 2/' vertex.nl >moved.nl
resend duals moved.nl
ask again
check "an LP's values and duals give its basis back" is_quick 3 0
