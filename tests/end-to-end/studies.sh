#!/bin/sh
# The worked study of the manual, and what --ranging, --conflict and --csv write.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"
. "$ROOT/tests/support/nl.sh"
diet=$ROOT/decks/diet/diet.spc

mkdir bin && ln -s "$MINOS" bin/minos && ln -s "$ROOT/decks" decks
awk '/^```/ { on = /console/; next } on { print >(sub(/^\$ /, "") ? "study.sh" : "wanted") }' decks/studies.md
PATH=$PWD/bin:$PATH sh study.sh 2>&1 | tr -d '\r' | sed 's/ *$//' >got
ran 0 energy.html
check "the commands of the study print what the manual shows" diff wanted got
check "its page draws the objective and five foods, and marks the infeasible case" \
    test "$(grep -c '<svg' energy.html) $(grep -c 'l6 6m0' energy.html) $(grep -c '<td>infeasible' energy.html)" = '6 6 1'

# The members of the last conflict, as NAME:side.
members() { sed 's/.*"conflict"://' out.json | tr '{' '\n' | sed -n 's/^"name":"\([^"]*\)".*"side":"\([a-z]*\)".*/\1:\2/p' | xargs; }
quiet() { ! grep -q "$1" "$2"; }

# Two clashes that share nothing, and a row that has no part in either.
model two.mps <<'END'
N 1 1 1 1
G 1 1 0 0 = 9
L 1 1 0 0 = 5
G 0 0 1 1 = 30
L 1 0 1 0 = 1000
UP X3 4
UP X4 6
END
for settings in --period --modern; do
    solve two.mps $settings
    check "$settings: the conflict of the certificate has both clashes" \
        test "$status $(members)" = '1 R2:lower R3:upper R4:lower X3:upper X4:upper'
    check "standard error names it" grep -Fqx 'minos: conflict: rows R2 >= 9, R3 <= 5, R4 >= 30; bounds X3 <= 4, X4 <= 6' out.err
    check "the listing and the warnings do not" test "$(grep -ci 'conflict\|STUDY' out.lst) $(grep -c '"warnings":\[\]' out.json)" = '0 1'
    solve two.mps $settings --conflict
    check "--conflict leaves the more severe" test "$(members)" = 'R4:lower X3:upper X4:upper'
    check "the listing shows its progress, and its table" \
        test "$(grep -c 'REDUCING THE CONFLICT.*MEMBERS  *5$\|^ COLUMN  X4  *UPPER  *6  *-1$' out.lst)" = 2
done
cp out.lst conflict.lst
solve two.mps -q --set 'LOWER X3 5' --set 'UPPER X4 -1'
check "crossed bounds are conflicts" test "$(members)" = 'X3:lower X3:upper X4:lower X4:upper'
solve two.mps -q --set 'LOWER X3 5' --set 'UPPER X4 -1' --conflict
check "one pair of them is irreducible" test "$(members)" = 'X3:lower X3:upper'
awk 'BEGIN { print "N 1"; for (k = 1; k <= 30; k++) print "G 0 = " k }' | model many.mps
solve many.mps -q
check "a long conflict is cut short on standard error" ended 1 'R9 >= 8 and 22 more\. --json'
check "and is whole in the JSON" test "$(members | wc -w)" -eq 30

# chain ROWS: each column is at least 1 more than twice the last, so the multipliers span 2**ROWS.
chain() {
    awk -v n="$1" 'BEGIN {
        for (i = 0; i <= n; i++) {
            printf "%s", i ? "G" : "N"
            for (j = 0; j <= n; j++) printf " %d", i ? (j == i) - 2 * (j == i - 1) : j == n
            print i ? " = 1" : ""
        } }' | model chain.mps
}
chain 60
for settings in --period --modern; do
    solve chain.mps -q $settings --set 'UPPER X61 1.5' --conflict
    check "$settings: a member is kept however small its multiplier" \
        test "$(members | wc -w) $(members | grep -c X61:upper) $(wc -l <out.err)" = '62 1 1'
done
chain 40
solve chain.mps --ranging
check "a slow variable ends a range, beside those that move 1e12 times as fast" grep -Eq '^ R2 .* LOW +0 .* COLUMN X2$' out.lst
model far.mps <<'END'
N 1
L 1 = 1e13
LO X1 0.3
END
solve far.mps --ranging
check "a far limit may come down to the activity" grep -Eq '^ R2 .* LOW +0.3 ' out.lst

# A disc that a line misses. R3 is a nonlinear row that holds.
printf 'BEGIN\n NONLINEAR CONSTRAINTS 2\n NONLINEAR JACOBIAN VARIABLES 2\n LOWER BOUND -10\nEND\n' >disc.spc
model disc.mps <<'END'
L 0 0 = 1
L 0 0 = 50
G 1 1 = 3
N 1 2
L 1 -1 = 8
END
calcon disc.f90 <<'END'
f = [x(1)**2 + x(2)**2, x(1)**4]
g = reshape([2*x(1), 4*x(1)**3, 2*x(2), 0d0], [2, 2])
END
for settings in --period --modern; do
    solve disc.spc disc.mps disc.f90 $settings --conflict
    check "$settings: nonlinear rows have a conflict" test "$status $(members)" = '1 R1:upper R3:lower'
    check "which is said everywhere to be local" \
        test "$(cat out.err out.lst out.json | grep -c 'local conflict\|CONFLICT IS LOCAL\|"conflict_is_local":true')" = 3
    solve disc.spc disc.mps disc.f90 $settings --conflict --set 'RHS R5 -40' --set 'UPPER X2 20'
    check "one among the linear rows is not" \
        test "$(members) $(grep -c '"conflict_is_local":false' out.json)" = 'R5:upper X1:lower X2:upper 1'
done
for settings in --period --modern; do
    solve disc.spc disc.mps disc.f90 -q $settings --conflict --set 'LOWER X2 2' --set 'RHS R3 -5'
    check "$settings: a derivative that is all but zero spoils no reduction" ended 1 'irreducible local conflict.*: row R1 <= 1; bound X2 >= 2$'
done
solve disc.spc disc.mps disc.f90 -q --ranging --set 'RHS R3 1'
check "ranging says that it does not apply to them" ended 0 'RANGING DOES NOT APPLY TO A NONLINEAR PROBLEM'
check "and gives no range" quiet cost_low out.json
solve two.mps -q --ranging
check "nor are there ranges without an optimum" ended 1 'THERE ARE NO RANGES'

solve "$diet" --ranging -s 'DUAL SIGNS 1977'
cp out.lst ranges.lst
tr '}' '\n' <out.json >items
check "a column's JSON has each end, with its objective and what enters" grep -Fq \
    '"cost":19,"cost_low":14.625,"objective_low":92.5,"entering_low":{"name":"PORKBEAN","kind":"column"' items
check "a row's has its side, and what leaves" grep -Fq \
    '"limit":55,"limit_side":"lower","limit_low":null,"objective_low":92.5,"leaving_low":null,"limit_high":60,' items
cp out.json ranges.json
solve "$diet" -s 'DUAL SIGNS 1977'
check "ranging only adds to the listing" test "$(sed '/^1STUDY/,$d' ranges.lst | cksum)" = "$(cksum <out.lst)"
for old in ranges.lst ranges.json; do
    "$MINOS" compare $old out.lst >report
    ran $? report
    check "compare reads $old whole" test "$status $(head -n 1 report)" = '0 AGREE: status, objective, 20 values'
done
"$MINOS" verify conflict.lst two.mps >report 2>&1
ran $? report
check "verify reads a listing with a conflict, and adds none" test "$status $(grep -c 'conflict' report | tr -d 1)" = '0 '
solve "$diet" -q --restart ranges.lst
check "a listing with ranges is a restart" test "$(result iterations) $(wc -c <out.err)" = '0 0'

cat >odd.mps <<'END'
NAME -A
ROWS
 N @SUM
 G a,"b
COLUMNS
 =1+1 @SUM 1 a,"b 3
 'é @SUM 1 a,"b 1
RHS
 RHS a,"b 1
ENDATA
END
solve odd.mps -q --csv odd.csv
printf '\357\273\277' >wanted
sed 's/$/\r/' >>wanted <<'END'
problem,case,kind,name,state,value,lower,upper,cost,dual
'-A,,row,'@SUM,BS,0.3333333333333333,,,,-1
'-A,,row,"a,""b",LL,1,1,,,0.3333333333333333
'-A,,column,'=1+1,BS,0.3333333333333333,0,,1,0
'-A,,column,''é,LL,0,0,,1,0.6666666666666667
END
check "the CSV has every digit, and no formula" cmp wanted odd.csv
solve two.mps -q --csv two.csv
check "a CSV of ASCII has no byte order mark" test "$(head -c 8 two.csv)" = problem,
check "an infeasible point is marked as one" test "$(grep -c '^SMALL,infeasible,' two.csv)" = 9
check "and its states are text" grep -Eq ",'(--|\+\+)," two.csv
solve two.mps -q --csv two.mps
check "the CSV cannot overwrite the model" ended 64 'will not overwrite two.mps'
solve "$diet" -q --csv new.csv -s 'PUNCH FILE 4' -u 4=new.csv
check "or share a file with a unit" ended 64 'will not overwrite new.csv'
solve "$diet" -q --csv /dev/full
check "a CSV that cannot be written is a failure" ended 4 'cannot write /dev/full'
solve "$diet" -q --co 100000 --r ranges.lst
check "the abbreviations of earlier releases stand" optimal 92.5

if "$MINOS" --version | grep -q AMPL; then
    nl short '1 1 1' '0 0' '0 0 0' '1 1' <<'END'
C0; n0; O0 0; n0; r; 2 5; b; 0 0 3; k0; J0 1; 0 1; G0 1; 0 1
END
    ask short
    check "the message of a .sol file names the conflict" answered 200 '^conflict: row R1 >= 5; bound C1 <= 3$'
else
    echo "skip the conflict in a .sol file (needs the AMPL solver library)"
fi

have_data "Chinneck's models" || exit 0
for file in "$DATA"/infeasible/*.mps.gz; do
    solve "$file" -q --conflict
    check "the conflict of $(basename "$file") is reduced" ended 1 '^minos: irreducible conflict'
done
