#!/bin/sh
# Every operator, segment and form of a .nl file is solved, or refused by name.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/nl.sh
. "$ROOT/tests/support/nl.sh"
needs_nl 'the .nl format'

# gives OBJECTIVE: m.nl has this optimum under both settings, and for a modelling language.
gives() {
    solve m.nl --period && optimal "$1" 1e-7 && solve m.nl && optimal "$1" 1e-7 && ask m && answered 0
}
is_refused() { solve m.nl --period && ended 40 "$1" && ask m && refused 40 "$1"; }

# at_point EXPRESSION: the objective of m.nl, with v0 fixed at 0.5 and v1 at 2.
at_point() {
    echo "O0 0; $1; b; 4 0.5; 4 2; k1; 0; G0 2; 0 0; 1 0" | nl m '2 0 1' '0 1' '0 2 0' '0 2'
}
tried=' '
while read -r value expression; do
    at_point "$expression"
    check "$expression is $value" gives "$value"
    tried="$tried${expression%%;*} "
done <<END
2.5 o0;v0;v1
3.5 o0;v0;n0x1.8p1
-1.5 o1;v0;v1
1 o2;v0;v1
0.25 o3;v0;v1
0.5 o4;v1;n0.75
0.25 o5;v0;v1
1.5 o6;v1;v0
0.5 o11;2;v1;v0
2 o12;3;v0;v1;n1
0 o13;v0
1 o14;v0
1.5 o15;o1;v0;v1
-2 o16;v1
1 o20;n0;v0
0 o21;v0;n0
1 o22;v0;v1
1 o23;v1;n2
0 o24;v0;v1
0 o28;v0;v1
1 o29;v1;v0
1 o30;v0;v1
0 o34;v0
7 o35;o22;v1;v0;v1;n7
0.462117157 o37;v0
0.546302490 o38;v0
1.414213562 o39;v1
0.521095305 o40;v0
0.479425539 o41;v0
0.301029996 o42;v1
0.693147181 o43;v1
1.648721271 o44;v0
1.127625965 o45;v0
0.877582562 o46;v0
0.549306144 o47;v0
0.244978663 o48;v0;v1
0.463647609 o49;v0
0.481211825 o50;v0
0.523598776 o51;v0
1.316957897 o52;v1
1.047197551 o53;v0
5.5 o54;3;v0;v1;n3
2.5 o54;2;v0;v1
2 o54;1;v1
0 o54;0
2 o55;v1;n0.75
670 o56;o3;v1;n0.003;n2
666.67 o57;o3;v1;n0.003;n2
666.66 o58;o3;v1;n0.003;n2
2 o59;3;v0;n0;v1
1 o60;3;v1;v0;n2
1 o62;n1;v1
0 o63;n1;v1
4 o64;2;s1;l1;n3;v1
1 o66;n2;v1
0 o67;n1;v1
1 o68;n1;v1
0 o69;n2;v1
0 o70;2;v0;n0
1 o70;0
1 o71;2;n0;v0
0 o72;v0;n0;n1
1 o73;v0;v1
1 o74;2;v0;v1
0 o75;2;v0;v1
0.125 o76;v0;n3
4 o77;v1
2 o78;n4;v0
-6 o2;s-3;v1
35000 o2;l70000;v0
20 o2;v1;n0.$(printf '%0100d' 1)e101
END
at_point 'o61; 2; h1:a; h1:b'
check "numberof, of strings, is refused by name" is_refused 'OPERATOR numberof'
at_point 'o65; v0; h1:a; h1:b'
check "if, of strings, is refused by name" is_refused 'OPERATOR if'
others_are_refused() {
    for opcode in -1 $(seq 0 60) 62 63 64 $(seq 66 83) 4294967296; do
        case $tried in *" o$opcode "*) continue ;; esac
        at_point "o$opcode; v0; v1"
        is_refused "OPERATOR o$opcode, WHICH" || return 1
    done
}
check "every other opcode is refused by its number" others_are_refused
while IFS='|' read -r expression cause; do
    at_point "$expression"
    check "$expression is damage" is_refused "DAMAGED.*$cause"
done <<END
n1,5|LINE 12, 'n1,5'
v2|2 IS NOT THE NUMBER OF A VARIABLE
o11;0|NO OPERANDS
o54;2000000000;v0|CANNOT HOLD
o64;2;n1;v0;n3;v1|A BREAKPOINT
o16;h1:a|A STRING
o16;h1:ab|LONGER THAN IT SAYS
o64;3;n1;n2;n2;n1;n3;v1|OUT OF ORDER
f0 1;v0|A FUNCTION
END

awk 'BEGIN { print "O0 0"; for (k = 0; k < 500000; k++) print "o16"; print "v0; b; 0 3 4" }' |
    nl m '1 0 1' '0 1' '0 1 0' '0 0'
solve m.nl
check "an expression may be half a million deep" optimal 3

workshop lp
while IFS='|' read -r title script; do
    sed "$script" lp.nl >m.nl
    check "$title is read" gives 21
done <<'END'
a header with no options|1s/.*/g/
a header with a tolerance|1s/.*/g3 1 3 0 1e-5/
an old header, with few counts|2s/.*/2 2 1/; 5s/.*/0 0/; 7s/.*/0 0/
a model with network rows|4s/.*/0 2/; 6s/.*/2 0 0 1/
a K segment|s/^k1/K1/
a file with no k segment|/^k1/,+1d
a file with guesses|s/^r$/d2\n0 1\n1 2\nx1\n1 1\nx0\nr/
an infinite bound in words|s/^2 0$/0 0 Infinity/
a file with CR LF|s/$/\r/
a file with comments|s/$/\t# caf\xe9/; 12s/^/# a line of its own\n/
a file with blank lines|G
a file with tabs and indented lines|s/ /\t/g; 2,$s/^/  /
a file with a byte order mark|1s/^/\xef\xbb\xbf/
a file that ends with Ctrl-Z|$s/$/\n\x1a/
END
for kind in 0 1 2 3 4 5 6 7; do
    sed "s/^C0/S$kind 1 priority\n0 1.0\nS$kind 1 sstatus\n0 1\nS$kind 0 none\nC0/" lp.nl >m.nl
    check "suffixes of kind $kind are read" gives 21
done
tr '\n' '\r' <lp.nl >m.nl
check "a file with CR alone is read" gives 21
iconv -t UTF-16 lp.nl >m.nl
check "a file in UTF-16 is read" gives 21
{ cat lp.nl && printf '\n \n'; } >m.nl
check "trailing blank lines are read" gives 21
check "trailing blank lines bring no warning" [ ! -s out.err ]
head -c -1 lp.nl >m.nl
check "a file with no last newline is read" gives 21
check "its last number is said to be in doubt" answered 0 'NO NEWLINE AT ITS END'
printf ' # whole' >>m.nl
check "so is one that ends in a comment" gives 21
check "a comment leaves no doubt about the last number" [ ! -s out.err ]
sed '8s/.*/2 0/; /^J1/,$d' lp.nl >m.nl
printf '%s\n' 'J1 0' 'G0 0' >>m.nl
check "segments may have no terms" gives 10
while IFS='|' read -r title script cause; do
    sed "$script" lp.nl >m.nl
    check "$title is refused by name" is_refused "$cause"
done <<'END'
an unknown segment|$aQ1|NO SEGMENT STARTS WITH 'Q'
a logical constraint that the header leaves out|$aL0\nn1|LOGICAL CONSTRAINT
complementarity that the header leaves out|s/^1 9$/5 1 2/|COMPLEMENTARITY CONSTRAINT
a segment that is repeated|$aG0 1\n0 1|'G0 1', THE SEGMENT COMES A SECOND TIME
a segment that is missing|/^C1/,+1d|SEGMENT C1 IS MISSING
a suffix for a row that is not there|$aS1 1 sstatus\n2 1|AN ITEM OF THE SUFFIX
a variable with no definition|10s/.*/1 0 0 0 0/; s/^n10/v2/|v2 IS NOT DEFINED
a header with too many rows|2s/.*/2 2000000000 1/|MORE THAN THE FILE CAN HOLD
a binary file from a Cray|1s/g/b/; 6s/.*/0 0 5 1/|NOT IEEE
END

echo 'C0; n1; O0 0; n7; r; 1 5' | nl m '0 1 1' '0 0' '0 0 0' '0 0'
check "a model with no variables is solved" gives 7
echo 'O0 0; o43; n-1' | nl m '0 0 1' '0 1' '0 0 0' '0 0'
check "one whose objective has no value is not called damaged" is_refused 'HAS NO VARIABLES'
echo 'b; 4 1; 0 2 2; k1; 0' | nl m '2 0 0' '0 0' '0 0 0' '0 0'
check "a model with nothing but variables is solved" gives 0
check "its variables are within their bounds" are values 1 2
echo 'C0; o5; v0; n2; O0 1; n0; r; 1 4; b; 0 0 9; k0; J0 1; 0 0; G0 1; 0 1' |
    nl network '1 1 1' '0 0' '1 0 0' '1 1'
sed '4s/.*/1 0/' network.nl >m.nl
check "a nonlinear network row is solved" gives 2

# bytes COUNT VALUE: in the order that $arithmetic names. real TOP: a double, from its top 16 bits.
bytes() {
    for place in $(if [ "$arithmetic" = 1 ]; then seq 0 $(($1 - 1)); else seq $(($1 - 1)) -1 0; fi); do
        printf '%b' "\\0$(printf %o $((($2 >> 8 * place) & 255)))"
    done
}
integers() { for integer; do bytes "$width" "$integer"; done; }
real() { bytes 8 $(($1 << 48)); }

# Minimize -3x + 70000, with 0 <= x <= 2, from its basis.
for form in b:4:4 z:4:2 h:8:2; do
    for arithmetic in 1 2; do
        width=$(echo $form | cut -d: -f2)
        nl header '1 0 1' '0 1' '0 1 0' '0 1' </dev/null
        {
            sed "1s/g/${form%%:*}/; 6s/.*/ 0 0 $arithmetic 1/" header.nl
            printf S && integers 0 1 && bytes 4 7 && printf sstatus && integers 0 4
            printf O && integers 0 0 && printf o && bytes "${form##*:}" 0 && printf l && bytes 4 70000
            printf o && bytes "${form##*:}" 2 && printf s && bytes 2 -3 && printf v && integers 0
            printf b0 && real 0 && real 0x4000 && printf k && integers 0
            printf G && integers 0 1 0 && real 0
        } >m.nl
        solve m.nl
        check "the binary form ${form%%:*} is read, in byte order $arithmetic" optimal 69994
    done
done
mv m.nl whole.nl
every_cut_is_refused() {
    for size in $(seq 0 $(($(wc -c <whole.nl) - 1))); do
        head -c "$size" whole.nl >m.nl
        solve -q m.nl
        ended 40 'CUT SHORT' || return 1
    done
}
check "a binary file that is cut at any byte is refused" every_cut_is_refused

cat >functions.c <<'END'
#include "funcadd.h"
#include <string.h>
static real scaled(arglist *al)
{
    const real factor = (real)strlen(al->sa[-al->at[0] - 1]);
    if (al->derivs)
        al->derivs[0] = factor;
    return factor * al->ra[al->at[1]];
}
static real answer(arglist *al)
{
    if (al->n > 0)
        al->Errmsg = "\033[2Jno";
    return 42;
}
void funcadd(AmplExports *ae)
{
    addfunc("scaled", scaled, FUNCADD_STRING_ARGS, 2, 0);
    addfunc("answer", answer, 0, -1, 0);
}
END
calling() {
    echo "F0 1 2 scaled; F1 0 -1 answer; O0 0; $1; b; 0 2 3" | nl calls '1 0 1' '0 1' '0 1 0' '0 0'
    sed '6s/.*/0 2 0 1/; s/@/\n\n/' calls.nl >m.nl
}
if gcc -shared -fPIC -I/usr/include/ampl-netlib-solvers -I/usr/local/include/ampl-netlib-solvers \
    functions.c -o functions.so; then
    export AMPLFUNC="$PWD/functions.so"
    calling 'f0 2; h5:a@#b; v0'
    check "a string argument may hold line ends, and second derivatives may be lacking" gives 10
    for length in 4 5; do
        calling "f0 2; h$length:café; v0"
        check "the length of a string may be in characters or bytes: $length" gives 10
    done
    calling 'o2; f1 0; v0'
    check "a function may have no arguments" gives 84
    calling 'f0 1; v0'
    check "a call with too few arguments is refused" is_refused 'scaled WITH 1 ARGUMENT, BUT IT TAKES 2'
    calling 'f1 1; h1:a'
    check "a string for a function of numbers is refused" is_refused 'answer WITH A STRING'
    calling 'f1 1; v0'
    solve m.nl
    check "a function's complaint has its control characters masked" ended 4 '\?\[2Jno'
else
    echo "skip imported functions (needs funcadd.h)"
fi

sanitized && echo "skip .nl models under a limit on memory (sanitized)" && exit 0
awk -v n=20000 'BEGIN {
    print "O0 0"; for (j = 1; j < n; j++) print "o0"; for (j = 0; j < n; j++) print "o44; v" j
    print "b"; for (j = 0; j < n; j++) print "0 0 1" }' | nl m '20000 0 1' '0 1' '0 20000 0' '0 0'
seq 20000 | sed 's/.*/a_variable_with_a_long_name[&]/' >m.col

# starved ARGUMENT...: from the least memory in which minos starts, until the run reaches its limit on
# iterations, each run must say that memory is short.
starved() {
    shortages=0
    for kilobytes in $(seq 8000 1500 400000); do
        # shellcheck disable=SC3045 # dash and bash both have it
        limited() { (ulimit -v "$kilobytes" && exec "$MINOS" "$@") >out.lst 2>out.err; }
        limited --version 2>/dev/null || continue
        rm -f m.sol
        limited "$@"
        ran $? out.lst out.err m.sol
        if grep -Eqs 'iteration.limit|optimal' out.lst m.sol; then break; fi
        [ "$status" -ne 1 ] && [ ! -e "$UNSOUND" ] && grep -Eq 'MEMORY|CORE|memory' out.err || return 1
        shortages=$((shortages + 1))
    done
    [ "$shortages" -gt 0 ] && [ "$kilobytes" -lt 390000 ]
}
check "a shortage of memory is called that" starved m.nl -q -s 'ITERATIONS 0' --json m.json -o m.lst
check "so it is for a modelling language" starved m -AMPL iterations=0
