#!/bin/sh
# minos verify: each verdict, on each form of printout.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/models.sh
. "$ROOT/tests/support/models.sh"
# shellcheck source=tests/support/comparing.sh
. "$ROOT/tests/support/comparing.sh"
# shellcheck source=tests/support/verifying.sh
. "$ROOT/tests/support/verifying.sh"

# Maximize 3 X1 + 5 X2 - 10: the optimum is 26, at (2, 6).
model mill.mps <<'END'
N 3 5 = 10
L 1 0 = 4
L 0 2 = 12
L 3 2 = 18
UP X1 7
END
set -- -s MAXIMIZE
solve mill.mps "$@" --period -s 'SOLUTION FILE 11' -u 11=mill.solution
cp out.lst mill.lst
cp out.json mill.json
for old in mill.lst mill.solution mill.json; do
    check "$old is confirmed" verified 0 '^CONFIRMED: optimal, objective 26;' $old mill.mps "$@"
    edited mill.mps 's/RHS R4 18/RHS R4 18.18/' other.mps
    check "$old: a changed limit is named" verified 1 '^MISMATCH.* row R4' $old other.mps "$@"
    edited mill.mps 's/X2 R3 2/X2 R3 2.02/' other.mps
    check "$old: a changed element shows in its row and its column" \
        verified 1 '^MISMATCH.*row R3.*column X2' $old other.mps "$@"
    check "$old: and its old value is found" says 'column X2 in row R3 is 2.02. The printout suits about 2\.'
    edited mill.mps 's/X1 R1 3/X1 R1 3.03/' other.mps
    check "$old: a changed cost is named" verified 1 '^MISMATCH.*column X1' $old other.mps "$@"
    edited mill.mps 's/RHS R1 10/RHS R1 10.1/' other.mps
    check "$old: a changed constant shows" verified 1 '^MISMATCH.*objective' $old other.mps "$@"
    edited mill.mps 's/^RHS$/ X3 R1 -1\n&/' other.mps
    check "$old: a further column shows" verified 1 '^MISMATCH: column X3 is not in the printout' $old other.mps "$@"
done
check "the other direction is a mismatch" verified 1 '^MISMATCH.*is maximized' mill.lst mill.mps
edited mill.mps 's/X1 7/X1 8/' other.mps
check "so is a bound that is not active" verified 1 'upper limit of column X1 is 8, not 7' mill.lst other.mps "$@"
edited mill.mps 's/X2/Y/' other.mps
check "and another name" verified 1 '^MISMATCH: column X2 is not in the model' mill.lst other.mps "$@"
solve mill.mps "$@" --period -s 'DUAL SIGNS 1977'
check "the signs of 1977 are allowed for" verified 0 '^CONFIRMED' out.lst mill.mps "$@"

for script in '/ X2 /s/6\.00000/6.00002/' '/ R3 /s/1\.50000/1.50002/' '/ R2 /s/2\.00000/2.00002/2' \
    '/ R2 /s/BS/UL/' '/ R3 /s/UL/BS/' 's/2\.6000000000E+01/2.6000010000E+01/'; do
    edited mill.lst "$script" wrong.lst
    check "a wrong figure is a mismatch: $script" verified 1 '^MISMATCH' wrong.lst mill.mps "$@"
done
edited mill.lst '/ X2 /s/6\.00000/6.OOO0O/; s/STATUS/5TATUS/' scan.lst
check "a scan is mended" verified 0 '^CONFIRMED' scan.lst mill.mps "$@"
check "and the repairs are listed" says '6\.OOO0O +6\.00000'
edited mill.lst '/ X2 /s/6\.00000/6.0X000/' scan.lst
check "a line that cannot be read leaves it undecided" verified 2 '^UNDECIDED: 1 line' scan.lst mill.mps "$@" --partial
edited mill.lst '/ X2 /d' part.lst
check "so does a lost line" verified 2 '^UNDECIDED.*lacks 1 .*column X2' part.lst mill.mps "$@"
check "unless that is expected" verified 0 '^CONFIRMED.* 5 rows and columns of 6' part.lst mill.mps "$@" --partial
edited part.lst '/ X1 /s/2\.00000/3.00000/' wrong.lst
check "what is left must still be right" verified 1 '^MISMATCH.*row R2' wrong.lst mill.mps "$@" --partial
edited mill.lst "/^1NAME/,\$d" bare.lst
check "an objective alone shows too little" verified 2 '^UNDECIDED: the objective is today' bare.lst mill.mps "$@"
edited mill.mps 's/RHS R4 18/RHS R4 19/' other.mps
check "but can be wrong" verified 1 '^SUBOPTIMAL: objective 26, if it is of this model, can be improved to 27$' bare.lst other.mps "$@"
for cut in 3 12 26; do
    sed '$d' mill.lst | head -c -$cut >cut.lst
    check "a file cut $cut bytes into a line is undecided" verified 2 '^UNDECIDED' cut.lst mill.mps "$@"
done
cat mill.lst mill.lst >twice.lst
check "a second solve of the same problem is checked too" verified 0 '^CONFIRMED: 2 problems' twice.lst mill.mps "$@"

# Either end of an edge is optimal.
printf 'N -1 -1\nL 1 1 = 4\n' | model tie.mps
for bound in X1 X2; do
    printf 'NAME\n XL %s R2\nENDATA\n' $bound >start
    solve tie.mps --period --restart start
    cp out.lst $bound.lst
    check "the optimum with $bound basic is confirmed" verified 0 '^CONFIRMED' $bound.lst tie.mps
done
check "although the two differ" compared 1 '^DIFFER' X1.lst X2.lst

# Period settings test the reduced cost -0.1 beside a dual of 1e6.
printf 'N 1e6 -0.1\nG 1 0 = 1\nUP X2 1e6\n' | model short.mps
solve short.mps --period
check "a run that stopped short gets the better value" \
    verified 1 '^SUBOPTIMAL: objective 1000000 can be improved to 900000$' out.lst short.mps
check "the tolerance says how short" verified 0 '^CONFIRMED' out.lst short.mps --tolerance 0.2
edited short.mps '/^ UP/d' open.mps
solve open.mps --period
edited out.lst 's/THE PROBLEM IS UNBOUNDED/OPTIMAL SOLUTION FOUND/; s/UNBOUNDED  /OPTIMAL SOLN/' open.lst
check "an unbounded problem is confirmed" verified 0 '^CONFIRMED: unbounded' out.lst open.mps
check "and refutes an optimum" verified 1 '^SUBOPTIMAL: the model is unbounded' open.lst open.mps

printf 'N 1 1\nG 1 1 = 4\nL 1 1 = 3\n' | model clash.mps
solve clash.mps --period
check "infeasibility is confirmed" verified 0 '^CONFIRMED: infeasible' out.lst clash.mps
solve clash.mps --period -s 'SOLUTION NO'
edited clash.mps 's/RHS R3 3/RHS R3 5/' fine.mps
check "also with no solution printed" verified 0 '^CONFIRMED: infeasible' out.lst clash.mps
echo ' EXIT -- THE PROBLEM IS INFEASIBLE' >anonymous.lst
check "unless nothing ties it to the model" verified 2 '^UNDECIDED.*nothing shows' anonymous.lst clash.mps
check "but not for a feasible model" verified 1 '^MISMATCH: status.* optimum, of 4' out.lst fine.mps
printf 'N 1\nE 1 = 0.333333\nE 3 = 1\n' | model third.mps
solve third.mps --period
check "data that clash within the tolerance of 1977 are not refused" verified 0 '^CONFIRMED' out.lst third.mps
solve fine.mps --period -s 'ITERATIONS 0' -s 'CRASH OPTION 0'
check "a run that stopped before it was feasible has no answer" verified 2 '^UNDECIDED: the old run stopped' out.lst fine.mps
solve mill.mps "$@" --period -s 'ITERATIONS 1' -s 'CRASH OPTION 0'
check "one that stopped later is suboptimal, whatever the job's limit" \
    verified 1 '^SUBOPTIMAL.* to 26$' out.lst mill.mps "$@" -s 'ITERATIONS 1' -s 'TIME LIMIT 1E-9'

# Both columns are basic at the optimum, so no nonbasic column shows a wrong dual.
printf 'N 2 3\nG 1 1 = 3\nG 1 2 = 4\n' | model square.mps
solve square.mps --period
edited out.lst 's/OPTIMAL SOLUTION FOUND/TOO MANY ITERATIONS/; s/OPTIMAL SOLN/EXCESS ITNS /' stopped.lst
check "one that stopped at the optimum is confirmed" verified 0 '^CONFIRMED: optimal, objective 7;' stopped.lst square.mps
edited stopped.lst '/ R2  *LL/s/ 1\.00000\( *[0-9]*\)$/77.00000\1/' wrong.lst
check "but not with a wrong dual" verified 2 '^UNDECIDED: the dual of row R2 ' wrong.lst square.mps

diet=$ROOT/decks/diet/diet.spc
edited "$diet" '/^ *PIE .*COST/s/20\.0/20.2/' dear.spc
for form in -1977.lst -gams.lst -ampl.lst -mpsx.lst .json; do
    old=$ROOT/tests/end-to-end/printouts/diet$form
    check "diet$form is confirmed" verified 0 '^CONFIRMED: optimal, objective 92.5;' "$old" "$diet"
    check "diet$form does not suit a dearer pie" verified 1 '^MISMATCH' "$old" dear.spc
done

printouts=$ROOT/tests/end-to-end/printouts
edited "$diet" '/^ *EGGS .*ENERGY/s/160\.0/161.6/' eggs.spc
check "the three decimals of GAMS hide no change" verified 1 '^MISMATCH.*EGGS' "$printouts/diet-gams.lst" eggs.spc
edited "$printouts/diet-ampl.lst" '/^MILK/d' part.lst
check "a display that has lost a line is undecided" verified 2 '^UNDECIDED.*MILK' part.lst "$diet"
head -n 9 "$printouts/diet-ampl.lst" >part.lst
check "and so is one that is cut" verified 2 '^UNDECIDED: 1 line' part.lst "$diet"

printf 'N 1234.567 1\nG 1 0 = 7654.321\n' | model ibm.mps
solve ibm.mps --ibm370 --period
check "data in REAL*4 are other data" verified 1 '^MISMATCH' out.lst ibm.mps
check "and the report says what to try" says 'try --ibm370'
check "which confirms it" verified 0 '^CONFIRMED' out.lst ibm.mps --ibm370

for deck in weapons chemical hs71 dispatch; do
    for settings in period modern; do
        solve "$ROOT/decks/$deck"/*.spc "$ROOT/decks/$deck"/*.f --$settings
        check "$deck is confirmed after $settings settings" \
            verified 0 '^CONFIRMED: a local optimum' out.lst "$ROOT/decks/$deck"/*.spc "$ROOT/decks/$deck"/*.f
    done
done

printf 'N 0 0\nL 1 1 = 2\n' | model bowl.mps
bowl() { # FILE CENTRE STATEMENT
    calcfg "$1" <<END
f = (x(1) - $2)**2 + (x(2) - 2)**2
g = 2*(x - [$2, 2d0])
$3
END
}
set -- bowl.mps -s 'NONLINEAR VARIABLES 2'
bowl bowl.f90 1d0 'print *, "hello"'
solve "$@" bowl.f90 --period
check "what a routine prints does not come before the verdict" verified 0 '^CONFIRMED' out.lst "$@" bowl.f90
edited out.lst 's/OPTIMAL SOLUTION FOUND/THE OBJECTIVE CANNOT BE IMPROVED/; s/OPTIMAL SOLN/ERROR CONDN /' failed.lst
check "a run that failed at an optimum is confirmed" verified 0 '^CONFIRMED' failed.lst "$@" bowl.f90
edited failed.lst '/ R2 /s/-1\.00000/-3.00000/' wrong.lst
check "but not with a wrong dual" verified 2 '^UNDECIDED.*dual of row R2' wrong.lst "$@" bowl.f90
bowl other.f90 1d0 'do while (f > 0); f = f + sin(f)**2; end do'
check "a routine that never returns is given up" verified 2 '^UNDECIDED.*time-limit' out.lst "$@" other.f90 --time-limit 1
bowl other.f90 1.01d0 ''
check "another routine is a mismatch" verified 1 '^MISMATCH: objective gradient of column X1' out.lst "$@" other.f90
bowl other.f90 1d0 'f = f + 0.005d0'
check "even with the same gradient" verified 1 '^MISMATCH: objective is 0.505' out.lst "$@" other.f90
bowl other.f90 1d0 'stop'
check "a routine that stops leaves it undecided" verified 2 '^UNDECIDED: the job failed.*STOP IN CALCFG' out.lst "$@" other.f90
check "so does one that is left out" verified 2 '^UNDECIDED: the job failed.*NO CALCFG' out.lst "$@"
check "and a missing model" verified 2 '^UNDECIDED.*cannot read none.mps' out.lst none.mps
check "and a missing printout" verified 2 '^UNDECIDED: none.lst' none.lst bowl.mps
check "and a file that is no printout" verified 2 '^UNDECIDED.*nothing to verify' bowl.mps bowl.mps

deck() { printf 'BEGIN\n%s\nEND\n' "$2" && sed "s/SMALL/$3/" "$1"; }
{ deck mill.mps MAXIMIZE FIRST && deck tie.mps 'NEW BASIS FILE 12' SECOND; } >two.spc
solve two.spc
cp out.lst two.lst
echo precious >fort.12
check "each problem of a deck is checked" verified 0 '^CONFIRMED: 2 problems' two.lst two.spc
check "and none writes its files" grep -qx precious fort.12
edited two.spc 's/RHS R2 4$/RHS R2 5/' other.spc
check "the one that differs is named" verified 1 '^MISMATCH: problem 1 of 2' two.lst other.spc
check "a problem that the printout lacks is missed" verified 2 '^UNDECIDED: the job has 1 problem' X1.lst two.spc
check "and the other finds its own" verified 0 '^CONFIRMED' X1.lst two.spc --partial

{ deck tie.mps '' SMALL && deck tie.mps '' BAD | sed '/^ROWS/d'; } >bad.spc
check "so is one that cannot be read" verified 2 '^UNDECIDED: the job has 1 problem' X1.lst bad.spc
printf 'BEGIN\nMPS FILE 10\nEND\n' >unit.spc
cp tie.mps fort.10
check "a model that is found by its unit is kept from a report" verified 2 . X1.lst unit.spc --html fort.10
check "and has its checksum" says "fort.10 +$(sha256sum <tie.mps | cut -d' ' -f1)"
check "and is whole" cmp -s tie.mps fort.10

set -- mill.mps -s MAXIMIZE
cp mill.lst 'a<b>.lst'
check "the evidence is written" verified 0 '^CONFIRMED' 'a<b>.lst' "$@" --html page.html --json page.json -q
check "and -q leaves one line" test "$(wc -l <report)" -eq 1
check "the page escapes names" grep -q 'a&lt;b&gt;.lst' page.html
check "it has the version and each margin" grep -Eq "minos [0-9.]+\. " page.html
check "the JSON has each test" grep -q '"verdict":"CONFIRMED".*"test":"duals from the basis","made":6,"failed":0' page.json
for size in 0 55 56 63 64 1000; do
    head -c $size mill.lst >part
    "$MINOS" verify part mill.mps --json page.json >report 2>errors
    ran $? report
    check "the checksum of $size bytes is right" grep -q "\"sha256\":\"$(sha256sum <part | cut -d' ' -f1)\"" page.json
done
check "a report never replaces an input" verified 2 '^UNDECIDED.*overwrite' mill.lst "$@" --html mill.mps
check "which is whole" grep -q ENDATA mill.mps

mkdir old jobs jobs/bowl
cp X1.lst old/tie.lst && cp tie.mps jobs/TIE.MPS
cp two.lst old/two.out && cp two.spc jobs/ && cp two.lst jobs/
deck bowl.mps 'NONLINEAR VARIABLES 2' BOWL >jobs/bowl/deck
cp bowl.f90 jobs/bowl/
solve jobs/bowl/deck bowl.f90
cp out.lst old/bowl.lst
check "a folder of printouts is confirmed" verified 0 'CONFIRMED' old jobs
check "with a count" says '3 CONFIRMED'
cp X1.lst old/short.lst && cp short.mps jobs/
echo rubbish >old/clash.lst && cp clash.mps jobs/
cp X1.lst old/lonely.lst
check "one bad file does not stop the rest" verified 1 . old jobs --html index.html --json index.json
check "each pair has its line" says 'short.*MISMATCH'
check "what has no partner is listed" says 'lonely'
check "the JSON has a line for each" test "$(grep -c '"verdict":"CONFIRMED"' index.json) $(wc -l <index.json)" = '3 6'
check "the index holds every report" test "$(grep -c SHA-256 index.html)" -eq 5
