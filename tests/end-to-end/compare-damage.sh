#!/bin/sh
# minos compare agrees only on what it has read: scans, missing pages, and the signs of 1977.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/comparing.sh
. "$ROOT/tests/support/comparing.sh"
cp "$ROOT/tests/end-to-end/printouts/diet-1977.lst" old
cp "$ROOT/tests/end-to-end/printouts/diet.json" json
against=old
everything='^AGREE: status, objective, 20 values$'

check "a status alone leaves the comparison undecided" \
    altered old '/EXIT/!d' 2 '^UNDECIDED: nothing to compare'
check "a status alone may still differ" \
    altered old '/EXIT/!d; s/OPTIMAL.*/UNBOUNDED/' 1 '^DIFFER: status'
{ cat json && echo '{"name":"B","status":"optimal"}'; } >two
check "a second problem with only a status is undecided" compared 2 'B, undecided' two two
sed '2s/optimal/error/' two >failed
check "a problem that failed on both sides is undecided" compared 2 'B, undecided' failed failed

# mended WHAT SCRIPT PRINTED READ: all is compared, and the repair is listed.
mended() {
    check "a scan is repaired: $1" altered old "$2" 0 "$everything"
    check "the repair is listed: $1" says "OLD +[0-9]+ +$3 +$4\$"
}
mended "O for 0" 's/1334.50000/1334.5O000/' 1334.5O000 1334.50000
mended "l for 1" 's/12.46875/l2.46875/' l2.46875 12.46875
mended "a split number" 's/ 1334.50000/13 34.50000/' '13 34.50000' 1334.50000
mended "a split objective" 's/9.2500000000D/9. 2500000000D/' '9. 2500000000D 01' '9.2500000000D.01'
mended "a Unicode minus" 's/-3.625/−3.625/' 'a Unicode dash' -
mended "a zero byte" 's/4.37500/4.3\x007500/' 'zero bytes' nothing
mended "a state" '/MILK/s/BS/8S/' 8S BS
mended "a state with two readings" '/MILK/s/BS/EL/' EL 'a state'
mended "NONE" '/ENERGY/s/NONE/NCNE/' NCNE NONE
mended "a heading" 's/^1SECTION 2/lSECT1ON 2/' SECT1ON SECTION
mended "a split label" 's/OBJECTIVE VALUE/OBJEC TIVE VALUE/' 'OBJEC TIVE' OBJECTIVE
mended "a status" 's/OPTIMAL/0PTIMAI/' 0PTIMAI OPTIMAL
mended "a split line number" 's/  10  PROTEIN/ 1 0  PROTEIN/' '1 0' 10
check "a repair does not lean to the other side" altered old 's/ 4.50000/ l.5OOOO/' 1 'MILK .* 1.5 +4.5'
check "the joining of a split number does not lean to the other side" \
    altered old 's/9.2500000000D/9. 3500000000D/' 1 'objective +93.5'

# doubted WHAT SCRIPT PATTERN: the line is shown, with or without --partial.
doubted() {
    check "damage leaves the comparison undecided: $1" \
        altered old "$2" 2 "changed, line [0-9]+: .*$3"
    check "damage leaves the comparison undecided with --partial: $1" \
        altered old "$2" 2 '^UNDECIDED: [0-9]+ lines? of results' --partial
}
doubted "an S in a number" '/MILK/s/4.50000/4.S0000/' 'cannot read "4.S0000"'
doubted "a D that is no exponent" '/MILK/s/4.50000/4.50D00/' 'cannot read'
doubted "a lost value" '/PIE/s/ 20.00000//; /PIE/s/ 9$//' 'lost some'
doubted "a lost value on the first line" '/COST  *BS/s/NONE.*//' 'a line above'
doubted "a lost state" '/MILK/s/BS//' 'not a number, a name, a state'
doubted "a damaged objective" '/^1PROBLEM/s/9.25000/9.2?000/' 'cannot read'
doubted "an objective that is cut off" '/^1PROBLEM/s/ 9.25.*//' 'missing'
doubted "a lost label" '/^1PROBLEM/s/OBJECTIVE VALUE/OB~~CTIVE VA~~E/' 'no label'
doubted "two verdicts" 's/OPTIMAL SOLN/UNBOUNDED/; /^0STATUS/{s/$/\n0STATUS OPTIMAL SOLN/;}' 'EXIT line'
doubted "an unknown status" '/EXIT/d; s/OPTIMAL SOLN/~~TIMAL/' 'status is not known'
doubted "folded lines" '/ \(BS\|LL\|UL\|EQ\) /s/.\{72\}/&\n/' 'rest of the line'
doubted "values in another form" '/SECTION 1/,/ RHS  *EQ/c\
 MILK = 7.5' 'in no known form'
check "a difference is reported in spite of a damaged line" \
    altered old 's/ 4.50000/ 4.S0000/; s/12.46875/13.46875/' 1 'not understood \(1 of 1\)'
check "the first few damaged lines are shown" \
    altered old '/ \(LL\|UL\|BS\) /s/\./,/' 2 'understood \(5 of 10\)' --html page.html
check "the HTML page counts the damaged lines" \
    grep -q 'class="undecided">UNDECIDED: 10 lines' page.html
check "the user's own report is no result" altered old 's/^0ENDRUN/ 4 MILK 4.50000 1.00000 2.00000 3.00000 4.00000/' 0 "$everything"
check "a message is not read as a result" \
    altered old 's/^0STATUS/ XXX 4 MILK BS 7.50000 OBJECTIVE VALUE 1.0000000000E+00\n&/' 0 "$everything"
check "an objective row called VALUE is not read as a result" \
    altered old 's/^0OBJECTIVE  *COST/0OBJECTIVE VALUE/' 0 "$everything"

check "the first of two printed objectives is compared" \
    altered old '/^0NO. OF/s/9.25/9.35/' 1 'objective +93.5 +92.5'
check "a changed limit is a difference" \
    altered old '/MILK/s/8.00000/7.00000/' 1 'MILK +upper limit +7 +8'
check "a changed cost is a difference" \
    altered old '/MILK/s/9.00000/7.00000/' 1 'MILK +objective gradient'
check "a changed slack is a difference" altered old 's/-534.50000/-535.50000/' 1 'CALCIUM +slack'
check "an infinite limit agrees, however it is written" \
    altered old '/ENERGY/s/NONE/1.000000E+20/' 0 "$everything"

check "a misread name is matched" \
    altered old 's/OATMEAL/0ATMEAL/' 0 '0ATMEAL +OATMEAL +a misread letter'
check "a misread name has its values compared" \
    altered old 's/OATMEAL/0ATMEAL/; s/-3.18750/-3.28750/' 1 '0ATMEAL +reduced'
check "a name with another letter is pointed out, and not matched" \
    altered old 's/EGGS/EGCS/' 1 'EGCS +column +EGGS'
check "a name with another letter is not matched even with --partial" \
    altered old 's/EGGS/EGCS/' 1 'EGCS +column +EGGS' --partial
sed 's/OATMEAL/0ATMEAL/' json >renamed
check "JSON is never misread" compared 1 '2 names on one side only' renamed json

last_page='/JOB 4711/,/ENDRUN/d'
check "a missing page is a difference" altered old "$last_page" 1 'pages missing, --partial'
check "--partial allows a missing page" \
    altered old "$last_page" 0 '^AGREE: status, objective, 14 values of 20$' --partial
check "the report says how much --partial left out" says '3 of the 11 rows and columns in NEW'
check "--partial allows a missing page in NEW" compared 0 '14 values of 20' --partial json changed
check "with --partial, what is there must agree" \
    altered old "$last_page; s/12.46875/12.56875/" 1 CHICKEN --partial
check "--partial allows a lost heading between the sections" \
    altered old '/CALCIUM/,/ M+J/d; /COLUMN/d' 0 '18 values of 20' --partial
sed "$last_page" old >first
check "--partial allows a lost line" altered old '/CHICKEN/d' 0 '18 values of 20' --partial
check "two sides that each lack something may be other models" compared 1 'on one side only' --partial changed first
check "a printout with no columns is undecided" \
    altered old '/SECTION 2/,/ENDRUN/d' 2 'stops before its columns'
check "--partial allows a printout with no columns" \
    altered old '/SECTION 2/,/ENDRUN/d' 0 '8 values of 20' --partial
sed 's/"columns":\[/&{"name":"TOFU","value":1},/' json >larger
check "--partial does not excuse a name that a whole solution lacks" \
    compared 1 'TOFU' --partial old larger
check "--partial does not excuse a name that JSON lacks" compared 1 'TOFU' --partial json larger
sed 's/DIET/FAST/' json | cat - json >two
check "--partial allows a whole problem to be missing" \
    compared 0 '^AGREE: 1 of 2 problems' --partial old two

printf '%s\n' BEGIN MAXIMIZE END 'NAME MOST' ROWS ' N GAIN' ' L CAP' COLUMNS ' X GAIN 3 CAP 1' \
    ' Y GAIN 1 CAP 1' RHS ' B CAP 4' ENDATA >most.spc
solve most.spc
mv out.lst current
solve most.spc -s 'DUAL SIGNS 1977' -s 'SOLUTION FILE 9'
for file in out.lst out.json fort.9; do
    check "the signs of 1977 are recognized in $file" \
        compared 0 'OLD has the signs of 1977' $file current
done
against=current
unmarked='s/(INDEP.*//; s/DUAL SIGNS.*//'
check "the signs of 1977 are recognized by the objective row" \
    altered out.lst "$unmarked" 0 'signs of 1977'
check "the signs of 1977 are recognized by the banner" \
    altered out.lst "$unmarked; /GAIN  *BS/d" 0 'signs of 1977' --partial
check "one wrong sign is a difference" altered out.lst '/CAP  *UL/s/-3.00000/3.00000/' 1 'CAP +dual'
check "reversed signs are a difference if our listing does not declare them" \
    altered out.lst 's/DUAL SIGNS.*//' 1 'CAP +dual'
