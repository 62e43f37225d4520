#!/bin/sh
# A job among limits, pipes, closed streams, ignored signals and folders that are not its own.
# shellcheck source=tests/support/basis.sh
. "$ROOT/tests/support/basis.sh"
set -- --period mix.mps -s 'SAVE FREQUENCY 1' -s 'CRASH OPTION 0'
solve "$@" --save plain.map --punch plain.pun
is_plain() { [ "$status" -eq 0 ] && [ -s "$1" ] && cmp -s "$1" "plain.${1##*.}"; }

GFORTRAN_OPTIONAL_PLUS=y GFORTRAN_STDOUT_UNIT=7 GFORTRAN_CONVERT_UNIT=swap \
    solve "$@" --save plus.map --punch plus.pun
check "GFORTRAN_ variables change no bit map" is_plain plus.map
check "GFORTRAN_ variables change no PUNCH file" is_plain plus.pun

mkfifo first second
timeout 30 sh -c 'cat first >piped.map && cat second >piped.pun' &
solve "$@" --save first --punch second
if [ "$status" -ne 0 ] || [ ! -s out.json ]; then kill $!; fi
wait $!
check "a FIFO gets the last basis, once" is_plain piped.map
check "a FIFO is closed before the next is opened" is_plain piped.pun
seq 999 >held.map
solve "$@" --save /dev/fd/3 3<>held.map
check "a file given by its descriptor is rewritten in place" is_plain held.map

"$MINOS" mix.mps --json closed.json >&- 2>out.err
ran $? out.err
check "a closed standard output is reported" ended 4 'cannot write the listing'
check "with standard output closed, the JSON file holds one line" \
    test "$(cut -c 1 closed.json)" = '{'

# One routine serves all that follows: PROBLEM NUMBER chooses what it does.
cat >deeds.f <<'CARDS'
      SUBROUTINE CALCFG( MODE,N,X,F,G,NSTATE,NPROB )
      REAL*8 X(N),F,G(N)
      F = 0
      G(1) = 0
      IF (NSTATE.NE.1) RETURN
      IF (NPROB.EQ.30) WRITE (9,*) 'LOST'
      IF (NPROB.GT.0 .AND. NPROB.LT.30) CALL KILL( GETPID(),NPROB )
      END
      SUBROUTINE GO( Z,NW )
      REAL*8 Z(NW),FX,SINF,WTOBJ
      REAL*8, ALLOCATABLE :: W(:,:)
      COMMON /FXCOM / FX,SINF,WTOBJ,MINIMZ,NFX,NINF,IOBJ,NPROB
      CALL MINOS( Z,NW,5,8,1,IE,M,N,L1,L2,L3,L4,L5,L6 )
      IF (NPROB.EQ.31) ALLOCATE( W(2000000,2000000) )
      IF (NPROB.EQ.32) ERROR STOP
      IF (NPROB.EQ.33) STOP 1
      IF (NPROB.EQ.34) ALLOCATE( W(8000,8000) )
      IF (ALLOCATED(W)) CALL RANDOM_NUMBER( W(:,1) )
      REWIND 6
      WRITE (6,*) 'FIRST'
      END FILE 6
      CLOSE (6)
      WRITE (6,*) 'LAST'
      END
CARDS
deed() {
    number=$1
    shift
    solve mix.mps deeds.f -s 'NONLINEAR VARIABLES 1' -s "PROBLEM NUMBER $number" "$@"
}
is_whole() {
    [ "$(grep -o 'BEGIN\|EXIT --\|FIRST$\|LAST$' "$1" | tail -n 3 | tr -d '\n')" = 'EXIT --FIRSTLAST' ]
}
deed 0
check "REWIND, END FILE and CLOSE on unit 6 cut nothing off" is_whole out.lst
deed 0 -o named.lst
check "REWIND, END FILE and CLOSE on unit 6 cut nothing off with -o" is_whole named.lst
deed 30 -u 9=/dev/full
check "a write that fails on the user's unit is reported" ended 4 'CANNOT WRITE /dev/full'
deed 32
check "ERROR STOP in GO is no verdict" ended 4 'RUN-TIME ERROR'
check "the JSON file is made after an ERROR STOP in GO" test "$(result status)" = optimal
deed 33
check "STOP 1 keeps its status" ended 1 'EXIT -- OPTIMAL'
if { sh -c 'kill -HUP $$'; } 2>/dev/null; then
    echo "skip SIGHUP (it is ignored here, as under nohup)"
else
    deed 1
    check "SIGHUP stops a run in good order" ended 4 'SECTION 2'
fi
(trap '' TERM && deed 15 && exit "$status")
ran $?
check "a signal that was ignored stays so" ended 0 'EXIT -- OPTIMAL'
deed 0 -u 11=out.json -s 'NEW BASIS FILE 11'
check "a basis cannot take the JSON file's name" ended 64 'will not overwrite out.json'
"$MINOS" mix.mps -s 'NEW BASIS FILE 11' --json fort.11 >out.lst 2>out.err
ran $?
check "a basis on fort.N cannot take the JSON file's name" ended 40 'it is the JSON file'

set -- mix.mps deeds.f -s 'NONLINEAR VARIABLES 1'
echo old >old.json
for json in new.json old.json; do
    "$MINOS" -q "$@" -s 'PROBLEM NUMBER 9' --json $json &
    wait $! 2>/dev/null
    status=$?
done
check "a killed run makes no JSON file, and spoils none" \
    test "$status $(cat ./*.json | grep -cx old) $(find . -name new.json -o -name '.minos*')" = '137 1 '

if sanitized; then
    echo "skip limits on memory (under a sanitizer)"
else
    deed 31
    check "a GO that runs out of memory gives no verdict" ended 4 'RUN-TIME ERROR'
    awk 'BEGIN { print "NAME Q\nROWS\n N C\nCOLUMNS"; for (j = 1; j <= 9000; j++) print " X" j " C -1"
        print "QUADOBJ"; for (j = 1; j <= 9000; j++) print " X" j " X" j " 1"; print "ENDATA" }' >wide.qps
    # shellcheck disable=SC3045 # every sh that is in use has it
    limited() { (ulimit -v "$1" && shift && "$@" && exit "$status"); }
    limited 300000 solve wide.qps
    ran $?
    check "R makes do with what ulimit -v leaves" optimal -4500
    limited 900000 deed 34
    ran $?
    check "under ulimit -v, Z gives way to GO's own arrays" ended 0 'LAST$'
fi

# Root may write anywhere, so it runs these as another user, with a copy of the command.
if [ "$(id -u)" -ne 0 ]; then
    as_user() { "$@"; }
elif setpriv --reuid=65534 --regid=65534 --clear-groups true 2>/dev/null; then
    as_user() { setpriv --reuid=65534 --regid=65534 --clear-groups "$@"; }
else
    echo "skip folders that cannot be written (needs setpriv)"
    exit 0
fi
home=$(mktemp -d) && trap 'chmod -R u+w "$home"; rm -rf "$home"' EXIT
mkdir "$home/locked" && mkdir -m 1777 "$home/sticky" && chmod 755 "$home"
cp "$MINOS" "$home/minos" && cp mix.mps deeds.f "$home/locked" && chmod -R a+rX "$home"
for folder in locked sticky; do seq 999 >"$home/$folder/k.map" && chmod 666 "$home/$folder/k.map"; done
chmod 555 "$home/locked"
# visit BLOCKS ARGUMENT...: runs in the locked folder, under that limit on the size of files.
visit() {
    blocks=$1
    shift
    (cd "$home/locked" && ulimit -f "$blocks" &&
        as_user env XDG_CACHE_HOME="$home/sticky" ../minos -q "$@" 2>&1 && echo 'status 0' || echo "status $?") |
        cat >out.lst
    ran "$(sed -n '$s/status //p' out.lst)"
}
visit unlimited "$@"
check "a CALCFG runs in a folder that is read-only" ended 0 optimal
for folder in locked sticky; do
    visit 1 --period mix.mps --save "../$folder/k.map"
    check "$folder folder: a save that fails says so" ended 4 'CANNOT WRITE .*k.map'
    check "$folder folder: a save that fails leaves the old file" \
        test "$status $(cksum <"$home/$folder/k.map")" = "4 $(seq 999 | cksum)"
    visit unlimited --period mix.mps -s 'CRASH OPTION 0' --save "../$folder/k.map"
    check "$folder folder: a save that can be made is made" is_plain "$home/$folder/k.map"
    [ "$(id -u)" -eq 0 ] || break # the sticky folder's file is then our own
done
