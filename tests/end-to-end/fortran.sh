#!/bin/sh
# Old Fortran, through the command and linked with the library.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/keeping.sh"
. "$ROOT/tests/support/models.sh"
routines=$ROOT/tests/end-to-end/routines

# The optimum of x^2 + 3y^2 about (a, b), with x + y <= 1, is 3(a + b - 1)^2/4.
model two.mps <<'END'
L 1 1 = 1
END
for centre in '       2.0       1.0' '       3.0       2.0'; do
    printf 'BEGIN\n NONLINEAR VARIABLES 2\n CALL FUNCTION WHEN OPTIMAL\nEND\n'
    cat two.mps
    echo "$centre"
done >job.spc
numbered <"$routines/OLD.FOR" | sed 's/$/\r/' >OLD.FOR

both_solved() {
    [ "$status" -eq 0 ] && near "$(result objective | sed 1q)" 3 1e-9 &&
        near "$(result objective | sed 1d)" 12 1e-9
}
in_order() {
    [ "$(sed -n 's/^.\(ITERATIONS$\|OLD CODE\|EXIT\|LAST CALL\|SECTION 1\).*/\1/p' "$1" | tr '\n' ,)" = \
        "$(printf 'ITERATIONS,OLD CODE,EXIT,LAST CALL,SECTION 1,%.0s' 1 2)" ]
}
solve job.spc OLD.FOR
check "FORTRAN IV reads its data, and the next problem is found" both_solved
check "FORTRAN IV locals start at zero" ended 0 'OLD CODE FIRST CALL   1$'
check "FORTRAN IV locals keep their values" \
    ended 0 "LAST CALL +$(result evaluations | sed 1q) +3.0000"
check "CALCFG's lines are in order in a file" in_order out.lst
{
    "$MINOS" OLD.FOR <job.spc
    echo $? >status
} | cat >piped.lst
ran "$(cat status)" piped.lst
check "a run into a pipe succeeds" test "$status" -eq 0
check "CALCFG's lines are in order in a pipe" cmp -s piped.lst out.lst
solve job.spc OLD.FOR -o named.lst
check "CALCFG's lines are in order with -o" cmp -s named.lst piped.lst
records <job.spc | ebcdic | solve OLD.FOR
check "CALCFG's data may come off tape, through a pipe" both_solved
if script -qec true /dev/null >/dev/null 2>&1; then
    script -qec "'$MINOS' job.spc OLD.FOR" /dev/null | tr -d '\r' >terminal.lst
    check "CALCFG's lines are in order on a terminal" in_order terminal.lst
else
    echo "skip the listing on a terminal (needs script)"
fi

calcfg unit.f90 <<'END'
real*8, save :: centre
if (nstate == 1) read (3, *) centre
if (nstate == 1) write (4, *) 'SEEN'
f = sum((x - centre)**2)
g = 2*(x - centre)
END
echo 1.5 >centre.dat
set -- two.mps -s 'NONLINEAR VARIABLES 2'
solve "$@" unit.f90 -u 3=centre.dat -u 4=notes
check "CALCFG reads a bound unit" optimal 2
check "CALCFG writes a bound unit" grep -q SEEN notes
solve "$@"
check "NONLINEAR VARIABLES with no CALCFG is refused" ended 40 'THERE IS NO CALCFG'

# The cache. This compiler counts its runs.
printf '#!/bin/sh\necho run >>%s/runs\nexec gfortran "$@"\n' "$PWD" >counting
chmod +x counting
calcfg cached.F90 <<'END'
f = sum((x - 1)**2) + 5
g = 2*(x - 1)
END
(
    export XDG_CACHE_HOME="$PWD/cache" FC="$PWD/counting"
    for k in 1 2 3; do "$MINOS" -q "$@" cached.F90 >race$k & done
    wait
    check "concurrent first runs all compile and solve" \
        test "$(cat race1 race2 race3 | grep -c 'objective 5.5,')" -eq 3
    rm runs
    cp cached.F90 copy.F90
    solve "$@" copy.F90
    check "the same text is not compiled again" test "$status" -eq 0 -a ! -e runs
    sed 's/+ 5/+ 6/' cached.F90 >copy.F90
    solve "$@" copy.F90
    check "changed text is compiled again" optimal 6.5
    FFLAGS=-fno-such-flag solve "$@" copy.F90
    check "FFLAGS reach the compiler" ended 64 no-such-flag
)
printf '      SUBROUTINE CALCFG(\n' >broken.f
solve "$@" broken.f
check "a compile error shows the compiler's message" ended 64 'broken\.f:1'

calcfg faults.f90 <<'END'
real*8, pointer, volatile :: nowhere => null()
if (nprob == 1) nowhere = 1
if (nprob == 2) stop
f = 0
if (nprob == 3) f = log(x(1) - x(1))
END
solve "$@" faults.f90 -s 'PROBLEM NUMBER 1'
check "a crash is laid at the user's door" ended 4 "CRASH IN THE USER'S CODE: CALCFG"
solve "$@" faults.f90 -s 'PROBLEM NUMBER 2'
check "a STOP is no success" ended 4 'A STOP IN CALCFG'
solve "$@" faults.f90 -s 'PROBLEM NUMBER 3'
check "an infinite F is named" ended 4 'F = -INF'

# linked ARGUMENT...: compiles by hand with the library, and runs on standard input.
linked() {
    # shellcheck disable=SC2046,SC2086 # lists of flags
    gfortran $("$MINOS" --fflags) "$@" $SANITIZE -o program && ./program >out.lst 2>out.err
    ran $?
}
others=$(pkg-config --libs zlib 2>/dev/null)
if nm -u "$BUILD/libminos.a" 2>/dev/null | grep -q 'U amd_'; then others="$others -lamd"; fi
diet=$ROOT/decks/diet/diet.spc
transport=$ROOT/decks/transport
sed 's/DOT\*8/DOT/; s/REAL FUNCTION/REAL*8 FUNCTION/; s/&60/*60/' "$routines/OLD.FOR" >old.f
sed '/^ UP.*PIE/s/2\.0/0.0/; /^ UP.*MILK/s/8\.0/0.0/' "$diet" | cat "$diet" - >diets.spc
for way in command static shared; do
    [ $way = command ] || excuse_all "the job is linked with the library"
    case $way in
    command) run() { solve "$1" -; } ;;
    static) run() { eval linked '"$1"' '"$BUILD/libminos.a"' "$others"; } ;;
    shared) run() { linked "$1" -L"$BUILD" -Wl,-rpath,"$BUILD" -lminos; } ;;
    esac
    run old.f <job.spc
    check "$way: a CALCFG may have its own DOT, MOVE and SEARCH" ended 0 'VALUE +1.2000000000E\+01'
    check "$way: CALCFG's lines are in order" in_order out.lst
    run "$transport/go.f" <"$transport/transport.dat"
    check "$way: a GO with a matrix generator solves its model" ended 0 'TOTAL COST +153.675$'
    check "$way: GO's report has the names" ended 0 'SHIP SEAT TO CHIC +300.0$'
    check "$way: GO's report has the duals" ended 0 'PRICE AT TOPEKA +0.126$'
    run "$routines/main.f" <diets.spc
    check "$way: a MAIN gets the dimensions" grep -Eq 'RETURNED +0 +4 +6 +7 +3000$' out.lst
    check "$way: a MAIN gets the vectors" \
        grep -Eq 'ANSWER +4.00000 +-5.00000 +0.05625 +40.25000 +40.25000 1 0 0 3 1 0$' out.lst
    check "$way: a MAIN gets the next problem's IERROR" grep -Eq 'RETURNED +1 ' out.lst
done
check "no run leaves a file behind" test -z "$(find . -name 'fort.*')"
