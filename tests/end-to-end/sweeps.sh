#!/bin/sh
# --set: each change is what an edit of the model would be, and each case of a sweep its own solve.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"
. "$ROOT/tests/support/nl.sh"
diet=$ROOT/decks/diet/diet.spc

# objectives WANTED...: those of the last sweep, to 1e-6, with the status of any that is not optimal.
objectives() {
    result status >statuses
    for got in $(result objective | paste statuses - | awk '{ print $1 == "optimal" ? $2 : $1 }'); do
        [ $# -gt 0 ] && { [ "$got" = "$1" ] || near "$got" "$1" 1e-6; } || return 1
        shift
    done
    [ $# -eq 0 ]
}
values() { sed -n 's/.*, with //p' out.lst | awk '{ print $NF }' | xargs; }
solution() { sed -n '/^1ITERATIONS/,$p' "$1" | grep -v 'WORDS OF Z\|CORE REQD'; }

while IFS='|' read -r change edit; do
    sed "$edit" "$diet" >edited.spc
    for settings in --period --ibm370; do
        solve edited.spc $settings
        solution out.lst >wanted
        solve "$diet" $settings --set "$change"
        check "$settings --set '$change' gives the listing of the edited deck" test "$(solution out.lst)" = "$(cat wanted)"
    done
done <<'END'
RHS ENERGY 2100.1|s/2000.0/2100.1/
cost MILK 1.21D1|s/ 9.0 /12.1 /
UPPER MILK 3|/UP.*MILK/s/8.0/3.0/
UPPER OATMEAL inf|/UP.*OATMEAL/d
LOWER EGGS -3|s/^ENDATA/ LO SERVINGS  EGGS              -3.0\n&/
END

# X2 has no cost, R3 no right-hand side, and R2 a range.
model lacks.mps <<'END'
N -1 0
L 1 1 = 10
L 1 -1
N 1 0
END
sed -i 's/^BOUNDS/RANGES\n RNG R2 4\n&/; /X2 R1/d' lacks.mps
for settings in --period --modern; do
    set -- lacks.mps -q $settings
    solve "$@" --set 'COST X2 0,-3,3' --set 'RHS R3 0,2'
    check "$settings: a grid on a cost and a right-hand side that the cards lack" objectives -5 -6 -30 -30 6 2
    solve "$@" --set 'COST X1 1' --set 'COST X2 1' --set 'RHS R2 10,20,5'
    check "the RHS of a ranged row moves both limits" objectives 6 16 1
    solve "$@" --set 'COST X1 1' --set 'COST X2 1' --set 'LOWER R2 7,11,-inf' --set 'RHS R1 -100'
    check "LOWER moves one, an infeasible case is passed, and the objective's RHS is a constant" objectives 107 infeasible 100
    check "the exit status is the first that is not 0" test "$status" -eq 1
    solve "$@" --set 'UPPER R2 inf,8' --set 'UPPER R4 inf,1'
    check "a free row gains a limit, after an unbounded case" objectives unbounded -1 -4 -1
    solve "$@" --set 'UPPER X1 2,inf,1' --set 'LOWER X2 -inf'
    check "a column that is on a bound may lose it" objectives -2 -5 -1
done
model level.mps <<'END'
N 1
E 1 = 0.3
END
solve level.mps -q --set 'LOWER R2 0.9' --set 'UPPER R2 0.9'
check "rounding does not make the limits of a row cross" optimal 0.9
echo old | tee old.csv >old.html
solve level.mps -q --set 'RHS R3 1,2' --csv old.csv --html old.html
check "a mistyped name leaves the old CSV and page" test "$status $(cat old.csv old.html | xargs)" = '40 old old'
solve level.mps -o level.lst --set 'RHS R2 2'
"$MINOS" verify level.lst level.mps --set 'RHS R2 2' --json record >report
ran $? report
check "verify makes a change, and says so" test "$status $(cat report record | grep -c 'Changed by --set: RHS R2 2\|,"set":\["RHS R2 2"\],')" = '0 2'
solve "$diet" -q --set 'RHS ENERGY 2000:2500:100'
check "each case starts from the last basis" test "$(result iterations | xargs)" = '3 0 0 0 0 0'
check "its JSON says what was set" grep -Fq '"case":6,"set":[{"datum":"RHS","name":"ENERGY","value":2500}]}' out.json

while IFS='|' read -r text wanted; do
    solve "$diet" -q --set "COST PIE $text"
    check "the values of $text" test "$(values)" = "$wanted"
done <<'END'
-0.3:0.3:0.1|-0.3 -0.2 -0.1 0 0.1 0.2 0.3
30:10:10|30 20 10
30:10:-15|30 15
1, 2 ,5 : 7 : 1,1e-3|1 2 5 6 7 0.001
END
while IFS='|' read -r text wanted pattern; do
    solve "$diet" -q --set "$text"
    check "--set '$text' is refused" ended "$wanted" "$pattern"
done <<'END'
|64|must start with RHS
RHS 5|64|needs a name and a value
RANGE ENERGY 5|64|must start with RHS
RHS ENERGY five|64|'five' is not a number
RHS ENERGY nan|64|'nan' is not a number
RHS ENERGY 1,,2|64|'' is not a number
RHS ENERGY 1:2|64|FIRST:LAST:STEP
RHS ENERGY 1500:100:2500|64|longer than the range
RHS ENERGY 1:2:0|64|does not lead
RHS ENERGY 1:2:-1|64|does not lead
RHS ENERGY 0:1e18:1e-300|64|at most 100000 cases
RHS ENERGY 1e30|64|can be infinite
DPARM 10 1|64|1 to 9
RHS energy 1|40|NO ROW OF THAT NAME.  THE NEAREST IS ENERGY
COST ENERGY 1|40|NO COLUMN OF THAT NAME, BUT A ROW
UPPER PROKBEAN 1|40|THE NEAREST IS PORKBEAN
UPPER COST 90|40|THE OBJECTIVE ROW CANNOT HAVE LIMITS
END
solve "$diet" -q --set 'RHS ENERGY 1:1000:1' --set 'COST PIE 0:100:1'
check "so is too large a grid" ended 64 'at most 100000 cases'
solve "$diet" -q --set 'RHS ENERGY 1' --set 'rhs ENERGY 2'
check "and a datum that is set twice" ended 64 'set twice'
solve lacks.mps -q --set 'RHS R4 1'
check "and the RHS of a free row" ended 40 'THE ROW IS FREE'
solve "$diet" -q --html page.html
check "and a page with no sweep" ended 64 'draws a sweep'

sed 's/PORKBEAN/<b> \& co/' "$diet" >blank.spc
cat blank.spc "$diet" blank.spc >three.spc
sed 's/ 19.0 /  5.0 /' "$diet" >cheap.spc
solve cheap.spc -q
cheap=$(result objective)
solve three.spc -o three.lst --set 'COST <b> & co 5,19' --html page.html
check "each problem of a deck that has the name is swept" objectives "$cheap" 92.5 error "$cheap" 92.5
check "the result lines are printed if the listing is elsewhere" test "$(values)" = '5 19 5 19'
check "the page has each problem, with their names as text" \
    test "$(grep -c '<h1' page.html) $(grep -c '<b>' page.html) $(grep -c '>COST &lt;b&gt; &amp; co</text' page.html | tr -d 1-9)" = '3 0 '
solve "$diet" --set 'RHS ENERGY 1500,5000,2500' --ranging --conflict --save last.map
"$MINOS" compare out.lst out.json >report
ran $? report
check "compare reads a sweep's listing case by case" grep -q '^AGREE: 3 of 3 problems' report
solve "$diet" -q --set 'RHS ENERGY 2500,2000' --restart last.map
check "the basis that is saved is the last case's, and starts the first" test "$(result iterations | xargs)" = '0 0'

# The least of w (x - a)**2 + s with x at most 4. The routine reads w and s, and works out a, only once.
model one.mps <<'END'
N 0
UP X1 4
END
{ printf 'BEGIN\n NONLINEAR VARIABLES 1\nEND\n' && cat one.mps && echo 2.0; } >one.spc
printf '10\n20\n' >fort.9
calcfg reads.f90 <<'END'
common /parmcm/ dparm(9), iparm(9)
save w, s, a
if (nstate == 1) then
  read (5, *) w
  read (9, *) s
  a = 2*dparm(2)
  if (dparm(1) > 0) call kill(getpid(), 15)
  if (dparm(3) > 0) dparm(3) = 0
  if (dparm(4) > 0) stop
end if
f = w*(x(1) - a)**2 + s
g(1) = 2*w*(x(1) - a)
END
cat one.spc one.spc | sed '$s/2.0/3.0/' >twice.spc
for settings in --period --modern; do
    solve twice.spc reads.f90 -q $settings --set 'DPARM 2 1,3,4'
    check "$settings: each case of a DPARM reads its problem's data again" objectives 10 18 42 20 32 68
    check "with no warning" test ! -s out.err
done
sed 's/^  read (5, \*) w/  if (w == 0) read (5, *) w; read (5, *) w/' reads.f90 >fewer.f90
echo 3.0 | cat one.spc - >fewer.spc
solve fewer.spc fewer.f90 -q --set 'DPARM 2 1,3'
check "a later case that reads fewer cards draws a warning" ended 0 "UNIT 5 WAS PUT BACK.* 1 TIMES TO THE FIRST CASE'S 2"
# The nearest of several minima is at pi.
calcfg waves.f90 <<'END'
f = cos(x(1)) + x(1)**2 / 1d9 - min(x(1), 1d0)
g(1) = -sin(x(1)) + x(1) / 5d8 - merge(1, 0, x(1) < 1)
END
sed '$d' one.spc >waves.spc
for settings in --period --modern; do
    solve waves.spc waves.f90 -q $settings --set 'UPPER X1 3,1e5'
    check "$settings: a nonlinear column does not leap with its bound" near "$(item X1 value | tail -n 1)" 3.14159 1e-4
done
solve one.spc reads.f90 -q --set 'DPARM 3 1'
check "a routine that changes a DPARM draws a warning" ended 0 'DPARM 3 WAS SET TO 1, BUT YOUR ROUTINES HAVE MADE IT 0'
solve "$diet" -q --set 'DPARM 1 1,2'
check "so does a DPARM that no routine has, in each case's JSON" test "$(grep -c 'DPARM 1 HAS NO EFFECT' out.json)" = 2
for parameter in 1 4; do
    if [ $parameter = 1 ] && sh -c 'kill -15 $$' 2>/dev/null; then
        echo "skip a signal in a sweep (whatever started the tests ignores it)"
        continue
    fi
    rm -f kept.*
    solve one.spc reads.f90 -q --set "DPARM $parameter 0,1" --set 'DPARM 2 3,4' --csv kept.csv --html kept.html
    check "a sweep that is ended by a signal or a STOP says so" ended 4 'ended early, with 1 case not solved'
    check "and keeps its JSON" test "$(result objective | xargs | cut -d ' ' -f 1,2) $(wc -l <out.json)" = '18 42 3'
    check "its CSV and its page" test "$(grep -c 'DPARM . 0, DPARM 2 .",column' kept.csv) $(grep -c 'ended early, in case 3' kept.html)" = '2 1'
done

set -- "$ROOT/decks/hs71/hs71.spc" "$ROOT/decks/hs71/calcfg.f" "$ROOT/decks/hs71/calcon.f" -q
solve "$@" --set 'RHS SQUARES 41'
alone=$(result objective)
for settings in --period --modern; do
    solve "$@" $settings --set 'RHS SQUARES 2,40,200,41'
    check "$settings: nonlinear rows are swept, past infeasible cases" objectives infeasible 17.0140173 infeasible "$alone"
done

cat >caller.f90 <<'END'
subroutine go(z, nwcore)
end
END
solve caller.f90 -q --set 'RHS A 1' </dev/null
check "a change that meets no problem is a failure" ended 4 'has had no effect'

if ! "$MINOS" --version | grep -q AMPL; then
    echo "skip --set on .nl models (needs the AMPL solver library)"
    exit 0
fi
# The least of exp(x) - 2 x + sqrt(y), with 1 <= x + y <= 5 and y fixed at 1.
nl curved '2 1 1' '0 1' '0 2 0' '2 2' <<'END'
C0; n0; O0 0; o0; o44; v0; o39; v1; r; 0 1 5; b; 3; 4 1; k1; 1; J0 2; 0 1; 1 1; G0 2; 0 -2; 1 0
END
solve curved.nl -q --set 'COST C1 -1,-2,3'
check "a cost of a .nl model takes the place of its linear term" objectives 2 1.6137056389 2
solve curved.nl -q --set 'LOWER C2 0' --set 'UPPER C2 0' --set 'COST C1 0,-1'
check "a column that --set fixes needs no derivative" objectives 2.7182818285 1.7182818285
solve curved.nl -q --set 'RHS R1 2'
check "the RHS of a row with two limits is a guess" ended 0 'R1 HAS TWO LIMITS.  1 IS TAKEN AS ITS RHS'
# The least of (x - 3)**2 + 2 x.
nl square '1 0 1' '0 1' '0 1 0' '0 1' <<'END'
O0 0; o5; o0; v0; n-3; n2; b; 3; k0; G0 1; 0 2
END
solve square.nl -q --set 'COST C1 2,0,4'
check "a new cost leaves a square whole" objectives 5 0 8
# The most of a piecewise-linear term of slope 1 up to 2, and 3 beyond, with x at most 1.
nl pieces '1 0 1' '0 1' '0 1 0' '0 1' <<'END'
O0 1; o64; 2; n1; n2; n3; v0; b; 0 0 1; k0; G0 1; 0 0
END
solve pieces.nl -q --set 'UPPER C1 1,4'
check "a piece beyond the model's own bound is there when that moves" objectives 1 8
