#!/bin/sh
# A job as each machine's users kept it. Each prints the values that it had there.
. "$ROOT/tests/support/checks.sh"
. "$ROOT/tests/support/models.sh"
. "$ROOT/tests/support/routines.sh"
cp "$ROOT"/tests/end-to-end/routines/*.FOR .
printf '  1.0\n  2.0\n' >centre.dat

solve job.spc IBM.FOR -u 7=punch
check "IBM: a job with its JCL" optimal 3
check "IBM: hexadecimal constants keep their values" \
    printed 'IBM 1.00 0.50 -1.00 -1.00 0.00 100.00 2.00 1.57 255 -2 0 2 6 T'
check "IBM: an alternate return, and the largest REAL*4" printed 'BACK 3.40282347E+38'
check "IBM: a length after a name, and a format that fills an array" printed 'TEN= 10.'
check "IBM: a constant beyond the largest REAL*4 draws a caution" \
    cautioned 'CARD 15: BIG WAS 7.237E\+75'
check "IBM: PUNCH writes on unit 7, and its text is not edited" grep -qx '&10 \$ 3.0' punch
check "IBM: data after the source are said to be left out" cautioned 'IBM.FOR, CARD 48: .* NOT FORTRAN'
check "IBM: the listing says what was translated" ended 0 'CARD 28: READ AS IBM FORTRAN: PUNCH'

solve --single job.spc CDC.FOR -u 3=centre.dat -u 4=/dev/null
check "CDC: a job in single precision, with its own main program" optimal 3
check "CDC: octal, \$, multiple assignment, ENCODE and strings" printed \
    "CDC'S \$ ( 1.00 -1.00 1.50 2.00 2.75 9 19 30 511 A STRING THAT RUNS FROM ONE CARD TO THE NEXT, BLANKS AND ALL OK"
check "CDC: a file that cannot be equated is named" cautioned 'TAPE9=OUTPUT IS IGNORED'

solve job.spc B6700.FOR -u 3=centre.dat
check "Burroughs: a job with its control cards" optimal 3
check "Burroughs: free format, and comments" printed 'B6700 100% 2 T'
check "Burroughs: a FILE card is not dropped in silence" cautioned 'CARD 7: THE FILE CARD'

solve job.spc UNIVAC.FOR -u 3=centre.dat
check "Univac: a job with its control cards" optimal 3
check "Univac: octal, PARAMETER, DEFINE and RETURN k" printed 'UNIVAC @ 1.00 6.25 63 3 1'

echo '1 2' >pair.dat
echo '30 12' | cat job.spc - >data.spc
printf '\tIMPLICIT REAL*4 (A-H,O-Z)\n' >'types.inc;1'
printf '\tIMPLICIT REAL*8 (A-H,O-Z)\n' >'types.inc;2'
mv VAX.FOR 'CALCFG.FOR;3'
solve data.spc 'CALCFG.FOR;3'
check "DEC: a job with long lines, and the latest version of its INCLUDE" optimal 3
check "DEC: octal, TYPE and a variable format" printed "DEC 1.0 2.0 <IT'S> 15"
check "DEC: ACCEPT, and formats without widths" printed 'SUM 42'
check "DEC: D lines are said to be comments" cautioned 'CARD 15: CARDS WITH D'
FFLAGS=-fd-lines-as-code solve data.spc 'CALCFG.FOR;3'
check "DEC: D lines are compiled if FFLAGS ask for them" printed "DEC 1.0 2.0 <IT'S> 0"

# gfortran accepts each of these, and would give 1 for C.
objective dollar.f <<'CARDS'
      TWO = 2
      C = ONE(TWO) + 1
      IF (C .EQ. 0) STOP
CARDS
cat >>dollar.f <<'CARDS'
      REAL*8 FUNCTION ONE( TWO )
      REAL*8 TWO
      ONE = TWO $ RETURN
      END
CARDS
solve job.spc dollar.f
check "a \$ between statements is not taken for part of a name" optimal 3
objective long.f <<'CARDS'
      REAL*4 A
      DATA A /'3F800000'X/
      C = A                                                             + 2
CARDS
solve job.spc long.f
check "what is cut off at column 72 is named" cautioned 'long.f, CARD 6: WHAT STANDS AFTER COLUMN 72'
check "bits that are taken as IEEE are named" cautioned 'CARD 5: THE CONSTANT FOR A'

solve job.spc OBSTACLE.FOR
while read -r card message; do
    check "refused: $message" ended 64 "^minos: OBSTACLE.FOR, card $card: cannot run $message"
done <<'CARDS'
1 .INCLUDE .Burroughs Fortran.*Write INCLUDE
4 UPDATE's .CALL ABSENT .CDC
10 the hexadecimal constant for BIG .IBM or Burroughs.*decimal
10 the hexadecimal constant for C .*own type
10 the hexadecimal constant for WORDS .*EQUIVALENCE
11 the octal constant for MASK .CDC.*31 bits
12 DEFINE FILE .IBM.*OPEN
13 a record number .*REC=
14 BUFFER IN .*CDC
15 this ENCODE .*no room for 20
16 ENCODE without a count
17 a keyword of OPEN .DEC
18 the variable format <J\+5> .DEC
19 FLD .*Univac.*MVBITS
20 a statement on file attributes .Burroughs
21 RETURN with a variable or 0 .Univac
CARDS
