#!/bin/sh
# Output of the user's code that does not reach its file, which gfortran itself does not report.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"
model one.mps <<'END'
N 0
END

# libgfortran does not free the buffer of a file that it fails to close.
export ASAN_OPTIONS=detect_leaks=0

# PROBLEM NUMBER chooses how unit 9 is written. LOG(0) then overwrites errno.
cat >writes.f <<'CARDS'
      SUBROUTINE CALCFG( MODE,N,X,F,G,NSTATE,NPROB )
      REAL*8 X(N),F,G(N),A(40000)
      F = 0
      G(1) = 0
      IF (NSTATE.NE.1) RETURN
      IF (NPROB.EQ.1) WRITE (9,*) (K, K=1,100)
      IF (NPROB.EQ.2) WRITE (9,*) (K, K=1,9000)
      IF (NPROB.EQ.3) WRITE (9) A
      IF (NPROB.GE.4) WRITE (9,*) (K, K=1,100)
      IF (NPROB.EQ.4) REWIND 9
      IF (NPROB.EQ.5) END FILE 9
      IF (NPROB.EQ.6) FLUSH (9)
      IF (NPROB.GE.2) CLOSE (9)
      A(1) = LOG(F)
      END
CARDS
# limited ARGUMENT...: no file may pass 512 bytes, so what is printed goes through a pipe.
limited() {
    rm -f fort.9
    (ulimit -f 1 && "$MINOS" -q one.mps -s 'NONLINEAR VARIABLES 1' "$@" 2>&1 && echo 0 || echo $?) |
        cat >out.lst
    : >out.err
    ran "$(tail -n 1 out.lst)"
}

by_gfortran='^At line .*unit = 9, file = ' # for the few failures that it takes as run-time errors
number=0
for way in 'a file left open' 'a long record' 'an unformatted record' REWIND 'END FILE' FLUSH CLOSE; do
    number=$((number + 1))
    solve one.mps writes.f -s 'NONLINEAR VARIABLES 1' -s "PROBLEM NUMBER $number"
    check "$way: a write that succeeds leaves status 0" optimal 0
    limited writes.f -s "PROBLEM NUMBER $number"
    check "$way: a write beyond ulimit -f gives status 4 and the file's name" \
        ended 4 "CANNOT WRITE /.*/fort.9: File too large|$by_gfortran"
    solve one.mps writes.f -s 'NONLINEAR VARIABLES 1' -s "PROBLEM NUMBER $number" -u 9=/dev/full
    check "$way: a write to a full device gives status 4" \
        ended 4 "CANNOT WRITE /dev/full|$by_gfortran"
done

grep -v LOG writes.f >library.f && gfortran -fPIC -shared library.f -o library.so
solve one.mps library.so -s 'NONLINEAR VARIABLES 1'
limited library.so -s 'PROBLEM NUMBER 7'
check "a write lost by a shared library gives status 4" ended 4 'CANNOT WRITE .*: File too large'

cat >writes.c <<'END'
#include <fcntl.h>
#include <unistd.h>
void calcfg_(int *mode, int *n, double *x, double *f, double *g)
{
    const int file = open("/dev/full", O_WRONLY);
    *f = *g = 0 * write(file, "lost", 4);
    close(file);
}
END
solve one.mps writes.c -s 'NONLINEAR VARIABLES 1'
check "a write lost by a routine in C gives status 4" ended 4 'CANNOT WRITE .*: No space'
