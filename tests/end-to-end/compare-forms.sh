#!/bin/sh
# minos compare on the printouts of GAMS, AMPL and MPSX. None of these is a historical document: each
# was typed in that program's layout, with the diet problem's solution or a made-up one.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/comparing.sh
. "$ROOT/tests/support/comparing.sh"
for form in gams ampl mpsx 1977; do cp "$ROOT/tests/end-to-end/printouts/diet-$form.lst" $form; done
cp "$ROOT/tests/end-to-end/printouts/diet.json" json
against=json

check "a GAMS listing agrees with JSON" compared 0 '^AGREE: status, objective, 18 values$' gams json
check "GAMS subscripts are matched with our names" says 'BUY\[MILK\] +MILK +the subscript'
check "the iterations of a GAMS listing are read" says 'iterations +4 +5'
check "GAMS as the newer side agrees with a listing" compared 0 '^AGREE.* 18 values$' 1977 gams
check "GAMS agrees with itself" compared 0 '^AGREE.* 22 values$' gams gams
check "GAMS: a changed level is a difference" \
    altered gams 's/4\.500/7.500/' 1 'BUY\[MILK\] +column activity +7.5 +4.5'
check "GAMS: a changed marginal is a difference" altered gams 's/0\.056/0.058/' 1 'ENERGY +dual'
check "GAMS: a dot is exactly zero" altered gams 's/^EGGS  *\.  *\. /EGGS . 1.0000E-4 /' 1 'EGGS'
check "GAMS: a changed objective is a difference" \
    altered gams 's/92\.5000/92.6000/' 1 '^DIFFER: objective'
check "GAMS: a changed objective variable is a difference" \
    altered gams 's/92\.500 /92.600 /' 1 'TOTAL +column'
check "GAMS: a display that contradicts the report is undecided" \
    altered gams 's/MILK    4.500/MILK 7.500/' 2 'another value'
check "GAMS: a local optimum counts as optimal" \
    altered gams 's/1 OPTIMAL/2 Locally Optimal/' 0 '^AGREE: status'
check "GAMS: an infeasible model differs in status" \
    altered gams 's/1 OPTIMAL/4 INFEASIBLE/' 1 'status +infeasible'
check "GAMS: an intermediate point counts as an error" \
    altered gams 's/1 OPTIMAL/7 INTERMEDIATE NONOPTIMAL/' 1 'status +error'
check "GAMS: an iteration interrupt counts as the iteration limit" \
    altered gams 's/1 NORMAL C.*/2 ITERATION INTERRUPT/' 1 'status +iteration limit'
check "GAMS: a NOPT flag is passed over" altered gams '/^PIE/s/$/ NOPT/' 0 '18 values$'
check "GAMS: slacks are not taken for levels" \
    altered gams '/^     *LOWER/s/LEVEL/SLACK/; s/1334.500/534.500/' 0 '15 values of 18'
check "GAMS: values may be on the line after a long name" \
    altered gams 's/^---- EQU ENERGY/&\n/' 0 '18 values$'
check "GAMS: a missing line is a difference" altered gams '/^PIE/d; s/,    PIE.*//' 1 'PIE +column'
check "GAMS: --partial allows a missing line" \
    altered gams '/^PIE/d; s/,    PIE.*//' 0 '16 values of 18' --partial
check "GAMS: a scan is repaired" \
    altered gams 's/2000.000  2000/2OOO.OOO  2O00/; s/MODEL ST/M0DEL 5T/; s/-3.6/−3.6/' 0 '6 repairs'
check "GAMS: a lost value is undecided" \
    altered gams '/^PIE/s/ 2.000 / /' 2 'not a label and four values'
check "GAMS: a scalar's lost value is undecided" altered gams '/EQU ENERGY/s/ 0.056//' 2 'lost some'
check "GAMS: split values are joined" \
    altered gams 's/ 2000.000  /20 00.000  /; s/12.469/12. 469/' 0 '2 repairs'
check "GAMS: a value too many is undecided" \
    altered gams '/EQU ENERGY/s/ 0.056/ 0.0 5.6/' 2 'more than four'
check "GAMS: a damaged value is undecided" \
    altered gams '/^PIE/s/3.625/3.6Z5/' 2 'cannot read "-3.6Z5"'
check "GAMS: a lost heading is undecided" altered gams '/^---- VAR BUY/d' 2 'no heading says'
check "GAMS: a lost label is undecided" \
    altered gams 's/OBJECTIVE VALUE/OB~~CTIVE VALUE/' 2 'no label'
unreported='/^ EXIT/,/UNBOUNDED/d'
check "GAMS: displays alone agree, though they leave out zeros" \
    altered gams "$unreported" 0 '^AGREE.* 3 values of 18'
check "GAMS: a nonzero that a display leaves out is a difference" \
    altered gams "$unreported; s/,    PIE.*//" 1 'PIE +column'
cat gams gams >twice
cat json json >twice.json
check "GAMS: two solves are two problems" \
    compared 0 '^AGREE: 2 of 2 problems, 2 objectives, 36 values' twice twice.json
grep '^---- [EV].. [A-Z]*  .*INF' gams | cat 1977 - >mixed
check "GAMS lines in a listing of MINOS are undecided" \
    compared 2 'not in the form of the rest' mixed json

check "an AMPL display agrees with JSON" \
    compared 0 '^AGREE: status, objective, 15 values of 18$' ampl json
check "AMPL agrees with itself" compared 0 '^AGREE.* 16 values$' ampl ampl
sed '/^Need/,/^;/d' ampl >buying
check "AMPL agrees with GAMS" compared 0 '^AGREE.* 12 values' buying gams
check "AMPL: a value has six digits, whatever it shows" \
    altered ampl 's/ 4\.5 / 4.6 /; s/^PIE  *0  *2/&.001/' 1 '2 values'
sed 's/:92.5,"it/:92.54,"it/' json >nearby
check "AMPL: the objective has ten digits, whatever it shows" \
    compared 1 '^DIFFER: objective' ampl nearby
check "AMPL: a rounded display has only the digits that it shows" \
    altered ampl 's/12.4688/12.47/; s/ 4\.5 / 4.50 /' 0 '15 values'
check "AMPL: a changed dual is a difference" altered ampl 's/0.05625/0.05/' 1 'Need\[ENERGY\] +dual'
check "AMPL: a constraint's body is its activity" \
    altered ampl 's/^Need /Need.body /; s/0.05625/2000/' 1 'Need\[PROTEIN\] +row activity'
check "AMPL: a missing member is a difference" altered ampl '/^PIE/d' 1 'PIE +column'
check "AMPL: an unknown parameter is undecided" \
    altered ampl 's/^Total_Cost = .*/budget = 3/' 2 'budget +not known'
check "AMPL: a scalar is compared" altered ampl '/^: /,/^Total/c\
MILK = 4.5' 0 '^AGREE.* 1 value of 18'
check "AMPL: an infeasible problem differs in status" \
    altered ampl 's/optimal solution found/infeasible problem/' 1 'status +infeasible'
check "AMPL: too many iterations count as the iteration limit" \
    altered ampl 's/optimal solution found/too many iterations/' 1 'status +iteration l'
check "AMPL: the objective is read on a line of its own" \
    altered ampl 's/, objective 92.5/\nObjective = 93/' 1 'objective +93'
check "AMPL: a scan is repaired" \
    altered ampl 's/objective 92.5/0bjective 92. 5/; s/0.05625/O.O5625/' 0 '3 repairs'
check "AMPL: a split value and a misread subscript are repaired" \
    altered ampl 's/12.4688/12 .4688/; s/PIE/P1E/' 0 'P1E. +PIE'
check "AMPL: a damaged objective is undecided" \
    altered ampl 's/objective 92.5/objective 9Z.5/' 2 'cannot read "9Z.5"'
check "AMPL: a lost label is undecided" altered ampl 's/objective 92.5/ob~~ctive 93.5/' 2 'no label'
check "AMPL: a damaged value is undecided" altered ampl 's/4\.375/4.37S/' 2 'cannot read "4.37S"'
check "AMPL: a lost value is undecided" altered ampl 's/ENERGY  0.05625/ENERGY/' 2 'does not fit'
check "AMPL: the user's own printf is undecided" altered ampl '/^: /,/^;/c\
MILK 7.5' 2 'in no known form'
cat ampl ampl >twice
check "AMPL: two solves are two problems" compared 0 '^AGREE: 2 of 2 problems' twice twice.json

# One table of shipments, in each of the ways in which it may be displayed.
{
    echo '{"status":"optimal","objective":7,"columns":['
    printf '{"name":"%s","value":%s,"reduced_gradient":%s},' "ship['a','p']" 1 0 'SHIP(A,Q)' 0 5 ship_b_p 3 0
    echo '{"name":"shipbq","value":4,"reduced_gradient":0}]}'
} >ships
against=ships
# shown WHAT VALUES TEXT: the display agrees in so many values, and differs once its 3 is changed.
shown() {
    printf '%s\n%b\n' "$head" "$3" >display
    check "shipments shown as $1 agree" \
        compared 0 "^AGREE: status, objective, $2 value" display ships
    check "shipments shown as $1 differ once a value is changed" \
        altered display 's/ 3/ 6/' 1 '\[b,p.* activity +6 +3'
}
head='MINOS 5.51: optimal solution found.
2 iterations, objective 7'
shown "a list" 4 'ship :=\na p 1\na q 0\nb p 3\nb q 4;'
shown "a grid" 4 "ship [*,*]\n: p q :=\n'a' 1 0\nb 3 4\n;"
shown "a transposed grid in two parts" 3 'ship [*,*] (tr)\n: a :=\np 1\nq .\n\n: b :=\np 3\nq 4\n;'
shown "slices" 4 'ship [a,*] :=\np 1 q 0\n\n [b,*] :=\np 3 q 4\n;'
# shellcheck disable=SC2016 # AMPL's own dollars
shown "short headings" 8 '# $2 = ship.rc\n: ship $2 :=\na p 1 0\na q 0 5\nb p 3 0\nb q 4 0\n;'
shown "generic names" 3 ": _varname _var :=\n1 \"ship['a','p']\" 1\n3 \"ship['b','p']\" 3\n4 'ship[b,q]' 4\n;"
check "a nonzero member that generic names leave out is a difference" \
    altered display '/^4/d' 1 'shipbq +column'
printf '%s\n' "$head" 'ship :=' 'a p 1' 'b p 3;' >display
sed 's/shipbq/ship[b,q]/' ships >bracketed
check "a nonzero member that a list leaves out is a difference" \
    compared 1 'ship\[b,q\] +column' display bracketed
shown "members" 3 "ship['a','p'] = 1\nship['b','p'] = 3\nship['b','q'].val = 4"
head='**** MODEL STATUS 1 Optimal
**** OBJECTIVE VALUE 7.0000'
shown "a report with two subscripts" 8 '---- VAR ship\n LOWER LEVEL UPPER MARGINAL
a .p . 1.000 +INF .\na .q . . +INF 5.000\nb .p . 3.000 +INF .\nb .q . 4.000 +INF .'
shown "a displayed list" 3 '---- 9 VARIABLE ship.L\na.p 1.000,  b.p 3.000\nb.q 4.000'
shown "slices" 3 '---- 9 VARIABLE ship.L\nINDEX 1 = a\np 1.000\nINDEX 1 = b\np 3.000, q 4.000'
shown "a table in two parts" 3 '---- 9 VARIABLE ship.L\n       p\na  1.000\nb  3.000\n+      q\nb  4.000'
shown "tables with blanks" 8 '---- 9 VARIABLE ship.L\n       p      q\na  1.000\nb  3.000  4.000
---- 9 VARIABLE ship.M\n       p      q\na         5.000'
check "GAMS: a table that has lost its spacing is undecided" \
    altered display 's/   */ /' 2 'under no label'
against=json

check "an MPSX solution agrees with JSON" \
    compared 0 '^AGREE: status, objective, 20 values$' mpsx json
check "MPSX: the signs of the marginals are turned" says 'OLD has the signs of MPSX'
check "MPSX agrees with a listing" compared 0 '^AGREE.* 20 values$' mpsx 1977
check "MPSX: a trailing sign is read" \
    altered mpsx 's/3.62500-/3.62500/' 1 'PIE +reduced gradient +3.625'
check "MPSX: a dual of the other sign is a difference" \
    altered mpsx 's/\.05625-/.05625/' 1 'ENERGY +dual +-0.05625'
check "MPSX: a negative objective is read" \
    altered mpsx '/FUNCTIONAL/s/92.50000/&-/' 1 'objective +-92.5'
check "MPSX: a solution that is not optimal counts as an error" \
    altered mpsx 's/(OPTIMAL)/(NONOPTIMAL)/' 1 'status +error'
check "MPSX: an infeasible solution differs in status" \
    altered mpsx 's/(OPTIMAL)/(INFEASIBLE)/' 1 'status +infeasible'
check "MPSX: a solution without its head agrees" \
    altered mpsx '1,/SECTION 1/d' 0 '^AGREE: 20 values, no objective'
check "MPSX: a scan is repaired" \
    altered mpsx 's/\.05625-/. 05625-/; s/ 12.46875/ l2.468 75/; s/75[0]-/750 -/' 0 '20 values$'
# With a scale of -1, the objective row has the other sign, and so has every marginal.
check "MPSX: an objective scaled by -1 agrees" \
    altered mpsx '/ \(BS\|LL\|UL\) .*[1-9].*/{s/\([0-9]\)$/\1+/; s/-$//; s/+$/-/;}' 0 '20 values$'
cat mpsx mpsx >twice
check "MPSX: two solutions are two problems" compared 0 '^AGREE: 2 of 2 problems' twice twice.json
