#!/bin/sh
# Programs that link the library: their COMMON blocks, exceptions, traps, listings and dlclose.
. "$ROOT/tests/support/checks.sh"
excuse_script "it links programs of its own"
weapons=$ROOT/decks/weapons

# run COMPILER FILE...: links with the library in the present way, and runs on standard input.
run() {
    rm -f program
    # shellcheck disable=SC2046,SC2086 # lists of flags
    case $way in
    static) "$@" "$BUILD/libminos.a" -lgfortran -lm $(pkg-config --libs zlib 2>/dev/null) $SANITIZE -o program ;;
    shared) "$@" -L"$BUILD" -Wl,-rpath,"$BUILD" -lminos $SANITIZE -o program ;;
    esac
    ./program >out.lst 2>out.err
    ran $?
}

cat >solve.c <<'END'
#include <minos.h>
void look_(void);
static int bowl(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    look_();
    *f = (x[0] - 2) * (x[0] - 2), *g = 2 * (x[0] - 2);
    return 0;
}
int solve_(void)
{
    return minos_solve(&(MinosProblem){sizeof(MinosProblem), .columns = 1, .objective = bowl}, 0, 0);
}
END
cat >own.f <<'CARDS'
      INTEGER SOLVE
      COMMON /FILES/ NIN, NCALLS  /FXCOM/ RATE  /INTCOM/ NONE
      NIN = 11
      RATE = 0.25
      CALL CORE(K)
      K = K + SOLVE()
      PRINT '(A,3I3,F5.2,L2)', 'KEPT', K, NIN, NONE, RATE, NCALLS.GT.1
      END
      SUBROUTINE CORE(K)
      K = 7
      END
      SUBROUTINE LOOK
      COMMON /FILES/ NIN, NCALLS
      IF (NIN.NE.11) STOP 9
      NCALLS = NCALLS + 1
      END
CARDS
cat >asks.c <<'END'
#include <stdio.h>
extern struct { int itn, itnlim, rest[3]; } intcom_;
int solve_(void);
void look_(void) { intcom_.itnlim = intcom_.itnlim > 1 ? 0 : intcom_.itnlim; }
int main(void) { return printf("STATUS %d\n", solve_()) < 0; }
END
cat >whole.f <<'CARDS'
      INTEGER SOLVE
      REAL*8 FX, SINF, WTOBJ
      COMMON /INTCOM/ ITN, ITNLIM, NPHS, KMODLU, KMODPI
      COMMON /FXCOM/ FX, SINF, WTOBJ, MINIMZ, NFX, NINF, IOBJ, NPROB
      COMMON /FREQS/ MINE(7)
      K = SOLVE()
      PRINT '(A,I2,2L2,I2)', 'LIVE', K, ITN.GT.0, NFX.GT.0, MINE(1)
      END
      SUBROUTINE LOOK
      END
CARDS
cat >live.f <<'CARDS'
      REAL*8 Z(200000)
      COMMON /INTCOM/ ITN
      CALL MINOS(Z,200000,5,8,1,IE,M,N,L1,L2,L3,L4,L5,L6)
      WRITE (6,*) 'DONE', IE, ITN.GT.9
      END FILE 6
      END
CARDS
cat >throw.cpp <<'END'
#include <cstdio>
#include <minos.h>
#include <thread>
static int fail(int, const double *, double *, double *, MinosCall, void *) { throw 7; }
int main()
{
    MinosProblem p = {sizeof p, 0, 1};
    p.objective = fail;
    try { minos_solve(&p, 0, 0); } catch (int k) { printf("CAUGHT %d", k); }
    p.objective = 0;
    std::thread([&] { printf(" THEN %d\n", minos_solve(&p, 0, 0)); }).join();
}
END
sed 's/^      RETURN/      WRITE (9,*) F\n&/' "$weapons/calcfg.f" >writes.f
gcc -I"$BUILD/include" -c solve.c asks.c
gfortran -w -std=legacy -fno-automatic -fno-align-commons -c own.f whole.f writes.f "$weapons/calcfg.f"
gfortran -w -fno-automatic -ffpe-trap=invalid,zero,overflow -c live.f

for way in static shared; do
    run gfortran own.o solve.o
    check "$way: a host's own blocks are not touched" ended 0 '^KEPT  7 11  0 0.25 T$'
    run gfortran whole.o solve.o
    check "$way: a host's blocks of the manual's length are live, and a longer one is not" \
        ended 0 '^LIVE 0 T T 0$'
    run gcc asks.o solve.o
    check "$way: a host that imports a block sees and sets it" ended 0 '^STATUS 3$'
    run gfortran live.o calcfg.o <"$weapons/weapons.spc"
    check "$way: a MAIN with traps on sees live values" ended 0 'DONE +0 T$'
    check "$way: a MAIN's END FILE 6 leaves the listing whole" ended 0 'SECTION 2 - COLUMNS'
done

XDG_CACHE_HOME=$PWD/cache "$MINOS" own.f solve.c >out.lst 2>out.err
ran $?
check "minos_solve does not touch the blocks of a MAIN that the command has loaded" \
    ended 0 '^KEPT  7 11  0 0.25 T$'

XDG_CACHE_HOME=$PWD/cache "$MINOS" whole.f solve.c >out.lst 2>out.err
ran $?
check "the length of a block decides in the command too" ended 0 '^LIVE 0 T T 0$'

ln -s /dev/full fort.9
run gfortran writes.o <"$weapons/weapons.spc"
check "the loss of a linked CALCFG's output is reported" ended 4 'CANNOT WRITE A FILE OF THE USER'

if command -v g++ >/dev/null; then
    run g++ -I"$BUILD/include" -pthread throw.cpp
    check "an exception passes through, and frees the lock" ended 0 '^CAUGHT 7 THEN 0$'
else
    echo "skip exceptions (needs g++)"
fi

cat >unload.c <<'END'
#include <dlfcn.h>
#include <minos.h>
static long pages(void)
{
    long count = -1;
    FILE *file = fopen("/proc/self/statm", "r");
    return file && fscanf(file, "%ld", &count) == 1 && fclose(file) == 0 ? count : -1;
}
int main(int argc, char **argv)
{
    long before = 0;
    for (int k = 0; k < 4; k++) {
        void *library = dlopen(argv[1], RTLD_NOW);
        MinosStatus (*solve)(const MinosProblem *, void *, void *) = dlsym(library, "minos_solve");
        if (solve(&(MinosProblem){sizeof(MinosProblem), .columns = 1}, 0, 0) || dlclose(library))
            return 1;
        before = k == 0 ? pages() : before;
    }
    return printf("GREW %ld\n", before < 0 ? -1 : pages() - before) < 0;
}
END
if [ -n "$SANITIZE" ]; then
    echo "skip dlclose (instrumented)"
    exit 0
fi
gcc -I"$BUILD/include" unload.c -ldl -o unload && ./unload "$BUILD/libminos.so" >out.lst 2>out.err
ran $?
check "dlclose gives back Z" ended 0 '^GREW 0$'
