# shellcheck shell=sh
# Sourced by the tests of basis files: a model with every kind of bound, and its optimal basis in
# each form, written from the System Manual's description.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"

# The only optimum is X 5, Y 4, F 3, Z 0, W 1, V 0, U 3. CAP, NEED and BAND are ranged and active.
MIX_OPTIMUM=-15.5
cat >mix.mps <<'END'
NAME          MIX
ROWS
 N  COST
 L  CAP
 G  NEED
 L  SPARE
 L  BAND
COLUMNS
    X         COST               -1.   CAP                 1.
    X         NEED                1.   SPARE               1.
    Y         COST               -3.   CAP                 1.
    F         COST               -.5   NEED               -1.
    Z         COST               -1.   SPARE               1.
    W         CAP                 1.
    V         COST                1.   CAP                 1.
    U         COST                1.   BAND                1.
RHS
    B         CAP                10.   NEED                2.
    B         SPARE              20.   BAND                8.
RANGES
    R         CAP                 6.   NEED                3.
    R         BAND                5.
BOUNDS
 UP BND       Y                   4.
 FR BND       F
 LO BND       Z                  -3.
 UP BND       Z                   0.
 FX BND       W                   1.
ENDATA
END

cat >typed.map <<'END'
MIX       ITN       4    OPTIMAL SOLN  PHASE 2   OBJ  -1.550000000000E+01
OBJ=COST     RHS=B        RNG=R        BND=BND      M=      5 N=     13 SB=    0
3131003030131
       0
END

cat >typed.punch <<'END'
NAME          MIX       PUNCH/INSERT
 XL X         CAP        5.00000E+00
 UL Y                    4.00000E+00
 XU F         NEED       3.00000E+00
 XU U         BAND       3.00000E+00
ENDATA
END

cat >typed.dump <<'END'
NAME          MIX          DUMP/LOAD
 BS X                    5.00000E+00
 UL Y                    4.00000E+00
 BS F                    3.00000E+00
 BS U                    3.00000E+00
 BS COST                -1.55000E+01
 BS SPARE                5.00000E+00
 UL BAND                 3.00000E+00
ENDATA
END

# restart FILE [ARGUMENT...]: solves the model from the file.
restart() {
    solve --period mix.mps --restart "$@"
}

# look FILE [ARGUMENT...]: only computes the point that the file describes.
look() {
    restart "$@" -s 'ITERATIONS 0'
}

# within ITERATIONS [OBJECTIVE [TOLERANCE]]: the last solve was optimal after no more than that.
within() {
    optimal "${2:-$MIX_OPTIMUM}" "${3:-1e-9}" && [ "$(result iterations)" -le "$1" ]
}

# says PATTERN...: the listing, with its folded messages rejoined, matches each pattern.
says() {
    for pattern; do
        tr -d '\n' <out.lst | sed 's/ XXX//g' | tr -s ' ' | grep -Eq -- "$pattern" || return 1
    done
}

# repaired PATTERN...: the last solve reached the optimum, and listed these repairs.
repaired() {
    optimal "$MIX_OPTIMUM" && says "$@"
}

# refused PATTERN...: the basis file stopped the run, with these words on standard error.
refused() {
    for pattern; do
        ended 4 && [ "$(result ierr)" -eq 20 ] && grep -Eq -- "$pattern" out.err || return 1
    done
}

# at NAME VALUE...: each column named has that value.
at() {
    while [ $# -gt 0 ]; do
        near "$(item "$1" value)" "$2" 1e-12 || return 1
        shift 2
    done
}

# before_last FILE CARD...: the file, with the cards added before its last one.
before_last() {
    file=$1
    shift
    sed '$d' "$file"
    printf '%s\n' "$@"
    sed -n '$p' "$file"
}
