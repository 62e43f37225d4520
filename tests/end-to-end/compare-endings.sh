#!/bin/sh
# minos compare on runs that failed, ran again, had a constant, or had no marginals.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/comparing.sh
. "$ROOT/tests/support/comparing.sh"
for form in gams mpsx 1977; do cp "$ROOT/tests/end-to-end/printouts/diet-$form.lst" $form; done
cp "$ROOT/tests/end-to-end/printouts/diet.json" json

# ending SOLVER MODEL OBJECTIVE [LINES]: a GAMS solve.
ending() {
    printf '**** SOLVER STATUS %s\n**** MODEL STATUS %s\n**** OBJECTIVE VALUE %s\n%b\n' "$@" >run
}
never_agrees() {
    check "$1 never agrees" compared 2 '^UNDECIDED: nothing to compare: .* no solution' run run
}
shown='---- 9 VARIABLE x.L = 3.000'
for model in '9 Intermediate Non-Integer' '10 Integer Infeasible' '11 Licensing Problem' \
    '12 Error Unknown' '13 Error No Solution' '14 No Solution Returned' \
    '18 Unbounded - No Solution' '19 Infeasible - No Solution'; do
    ending '1 Normal Completion' "$model" 5.0000 "$shown"
    never_agrees "GAMS: $model"
done
for solver in '6 Capability Problems' '7 Licensing Problems' '9 Setup Failure' '10 Solver Failure' \
    '11 Internal Solver Failure' '12 Solve Processing Skipped' '13 System Failure'; do
    ending "$solver" '7 Intermediate Nonoptimal' 5.0000 "$shown"
    never_agrees "GAMS: $solver"
done
for model in '3 Unbounded' '4 Infeasible' '5 Locally Infeasible' '6 Intermediate Infeasible'; do
    ending '1 Normal Completion' "$model" 5.0000
    never_agrees "GAMS: $model with no values"
done
check "a failed run differs from an optimum in its status alone" compared 1 '^DIFFER: status$' run json
cat gams run >both
check "a good solve does not excuse a failed one" compared 2 'no solution' both both
printf '%s\n' '**** SOLVE from line 8 ABORTED, EXECERROR = 1' "$shown" >run
never_agrees "GAMS: an aborted solve"
ending '3 Resource Interrupt' '7 Feasible Solution' 5.0000
check "GAMS: a feasible point at the time limit has an objective" \
    compared 0 'status +iteration limit' run run

for message in 'MINOS 5.5: infeasible problem.\n3 iterations, objective 7' \
    'MINOS 5.5: not enough storage.\n0 iterations, objective 7\nx [*] :=\na 0\n;' \
    'Ipopt 3.12.4: Restoration Phase Failed.\nx [*] :=\na 0\n;' \
    'presolve: constraint c cannot hold:\nx [*] :=\na 0\n;' \
    'Sorry, a demo license is limited to 300 variables\nx [*] :=\na 0\n;' \
    'solve_result = failure\nx [*] :=\na 0\n;'; do
    printf '%b\n' "$message" >run
    never_agrees "AMPL: $(head -n 1 run)"
done
printf '%s\n' 'MINOS 5.5: the objective has not changed.' '9 iterations, objective 7' >run
check "AMPL: a stalled run has an objective" compared 0 '^AGREE: status, objective' run run
for message in 'the problem is infeasible' 'too many iterations' 'the basis is singular'; do
    printf ' EXIT -- %s\n No. of iterations 0   Objective value 0.0000000000E+00\n' "$message" >run
    never_agrees "MINOS: $message, with no values,"
done

square='---- VAR x\n LOWER LEVEL UPPER\na    .    4.000    +INF\n---- VAR y   -INF   2.000   +INF'
printf '**** MODEL STATUS 16 Solved\n%b\n' "$square" >square
echo '{"status":"optimal","columns":[{"name":"xa","value":4},{"name":"y","value":2}]}' >square.json
against=square.json
check "GAMS: a report without marginals is read" compared 0 '^AGREE: status, 2 values' square $against
check "GAMS: a changed level in it is a difference" altered square 's/4.000/4.100/' 1 'x\[a\] .* 4.1 +4'
check "GAMS: a marginal with no heading is undecided" altered square '/^a/s/$/  1.000/' 2 'three values'
against=1977
check "GAMS: a changed limit is a difference" \
    altered gams '/^MILK  *\./s/8.000/9.000/' 1 'MILK. +upper limit +9 +8'

# tie A B MARGINAL: two variables of which either may carry the load.
tie() {
    ending '1 Normal' '1 Optimal' 3.0000 \
        "---- VAR x\n LOWER LEVEL UPPER MARGINAL\na  .  $1  +INF  .\nb  .  $2  +INF  $3"
}
tie . 3.000 . && mv run first
tie 3.000 . EPS
check "GAMS: an alternative optimum is seen without states" compared 1 'alternative optimum' first run
check "an alternative optimum points to minos verify" says 'minos verify OLD'
tie 3.000 . 2.000
check "GAMS: a move that has a price is a plain difference" compared 1 '^DIFFER: 3 values$' first run

{
    cat 1977
    printf '%s\n' ' Scaling' ' After 0    1.00000E+00   3.00000E+00   3.00000  1.00000 2.00000' \
        ' Itn      0 -- feasible solution.  Objective =   9.250000000E+01'
    sed -n '/EXIT --/,$p' 1977
} | sed '/ RHS  *EQ/d' >warm
cat json json >warm.json
check "a second, warm solve is a second problem" \
    compared 0 '^AGREE: 2 of 2 problems, 2 objectives, 40 values' warm warm.json

cat >constant.mps <<'END'
NAME          RENT
ROWS
 N  COST
 N  USED
 G  NEED
COLUMNS
    X         COST               3.0   NEED               1.0
    X         USED               2.0
RHS
    RHS       COST              -7.0   NEED               5.0
    RHS       USED               4.0
ENDATA
END
solve constant.mps
cat >minos5 <<'END'
 NAME           RENT                  OBJECTIVE VALUE       2.2000000000E+01
 STATUS         OPTIMAL SOLN          ITERATION      1    SUPERBASICS      0
       2  COST        BS        15.00000       -15.00000        None        None       -1.0        1
       3  USED        BS        10.00000       -10.00000        None        None         .         2
       4  NEED        LL         5.00000          .          5.00000        None        3.00000    3
       1  X           BS         5.00000         3.00000         .          None         .         4
END
against=out.lst
check "a free row's slack may leave out its constant" \
    compared 0 '^AGREE: status, objective, 8 values$' minos5 out.lst
check "a wrong slack of the objective is a difference" \
    altered minos5 's/-15.00000/-16.00000/' 1 'COST +slack activity +-16'
check "another constant is a difference" altered minos5 's/2.2000/2.3000/' 1 '^DIFFER: objective$'
sed 's/"objective":92.5/"objective":99.5/' json >constant.json
against=constant.json
check "MPSX may count the constant in the objective row" \
    altered mpsx 's/92.50000/99.50000/g' 0 '^AGREE: status, objective'

# named LETTER: forty thousand columns, each of which is one letter from one of the other side.
named() {
    awk -v letter="$1" 'BEGIN {
        printf "{\"status\":\"optimal\",\"columns\":[{\"name\":\"%sAB\"}", letter
        for (k = 0; k < 40000; k++) printf ",{\"name\":\"%s%d\",\"value\":1}", letter, k
        print "]}" }' >"$1.json"
}
named X
named Y
# shellcheck disable=SC3045 # every shell in use has it
promptly() { (ulimit -t 10 && "$MINOS" compare "$@" >report; [ $? -eq 1 ]); }
check "a huge --top is quick" promptly --top 1000000 X.json Y.json
check "each name is shown with the one that is near it" \
    [ "$(grep -Ec '^  [XY]([0-9AB]+) +column +[XY]\1$' report)" -eq 80002 ]
columns() { printf '{"status":"optimal","columns":[' && printf '{"name":"%s"},' "$@" && echo '{"name":"Z"}]}'; }
columns BEAM PLANKS DOOR >first
columns BEAMS PLANK DOOM POOR >second
check "a name with a letter more is near" compared 1 'BEAM +column +BEAMS' first second
check "a name with a letter less is near" says 'PLANKS +column +PLANK$'
check "two near names are several" says 'DOOR +column +several'
