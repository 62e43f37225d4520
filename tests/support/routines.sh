# shellcheck shell=sh
# For tests of how the user's routines are compiled. Needs checks.sh and models.sh.

# job.spc has two nonlinear variables, and a row that does not bind.
echo 'L 1 1 = 10' | model job.mps
printf 'BEGIN\n NONLINEAR VARIABLES 2\nEND\n' | cat - job.mps >job.spc

# objective FILE: a CALCFG in fixed form, whose least value is the C that standard input sets.
objective() {
    {
        echo '      SUBROUTINE CALCFG( MODE,N,X,F,G,NSTATE,NPROB )'
        echo '      IMPLICIT REAL*8 (A-H,O-Z)'
        echo '      DIMENSION X(N),G(N)'
        cat
        echo '      F = (X(1) - 1)**2 + (X(2) - 2)**2 + C'
        echo '      G(1) = 2*(X(1) - 1)'
        echo '      G(2) = 2*(X(2) - 2)'
        echo '      END'
    } >"$1"
}

# constant NAME VALUE: prints a function of one argument.
constant() {
    printf '      REAL*8 FUNCTION %s( X )\n      REAL*8 X\n      %s = %s\n      END\n' "$1" "$1" "$2"
}

# printed LINE: the listing has this line, but for its spacing.
printed() { tr -s ' ' <out.lst | sed 's/^ //; s/ $//' | grep -Fqx -- "$1"; }

# cautioned PATTERN: the warning is on standard error and in the JSON.
cautioned() { grep -Eq -- "^minos: .*$1" out.err && grep -Eq -- "$1" out.json; }

# quietly_optimal WANTED: with no warning.
quietly_optimal() { optimal "$1" && [ ! -s out.err ]; }
