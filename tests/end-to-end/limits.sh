#!/bin/sh
# Small files that stand for huge ones: gzip bombs, and chains of INCLUDEs.
. "$ROOT/tests/support/checks.sh"
printf '%s\n' 'NAME ONE' ROWS ' N COST' ' G NEED' COLUMNS ' X COST 3 NEED 1' >start
printf '%s\n' RHS ' B NEED 2' ENDATA >end
cat start end >one.mps

# capped ARGUMENT...: a run that has 300 MB, and that is stopped if it is still at work much later.
# shellcheck disable=SC3045 # dash and bash have both
capped() {
    (ulimit -t 20 && { sanitized || ulimit -v 300000; } && exec "$MINOS" "$@") >out.lst 2>out.err
    ran $?
}

# bomb FILE TIMES: that many gzip members, each of which holds the first megabyte of standard input.
bomb() {
    head -c 1000000 | gzip >member
    yes member | head -n "$2" | xargs cat >"$1"
}

gzip <one.mps >one.mps.gz
solve one.mps.gz
if ended 40 'NO ZLIB'; then
    echo "skip gzip bombs (needs zlib)"
else
    bytes='LIMIT OF 100000000 BYTES THAT EXPAND' lines='LIMIT OF 4000000 LINES THAT EXPAND'
    # refused STATUS FILE LIMIT: the listing may fold a message.
    refused() { ended "$1" && cat out.lst out.err | tr -d '\n' | grep -q -- "$2: THE GZIP DATA PASS THE $3"; }
    bomb zeros.mps.gz 3000 </dev/zero
    tr '\0' ' ' </dev/zero | bomb blanks.mps.gz 1500
    yes '* A COMMENT CARD OF THIRTY-NINE COLUMNS' | bomb comments.mps.gz 1500
    for file in zeros blanks comments; do
        capped -q $file.mps.gz
        check "a bomb of $file is refused at the limit on bytes" refused 40 $file.mps.gz "$bytes"
    done
    yes ' X COST 1' | bomb cards.mps.gz 1500
    tr '\0' '\r' </dev/zero | bomb returns.mps.gz 50
    yes '' | head -c 5000000 | gzip -1 >newlines.mps.gz
    awk 'BEGIN { for (k = 0; k < 4200000; k++) print (rand() < 0.01 ? "* " : "*") }' | gzip -1 >varied.mps.gz
    for file in cards returns newlines varied; do
        capped -q $file.mps.gz
        check "a bomb of $file is refused at the limit on lines" refused 40 $file.mps.gz "$lines"
    done

    cp newlines.mps.gz bomb && cp bomb bomb.f
    while IFS=: read -r wanted name arguments; do
        # shellcheck disable=SC2086
        capped $arguments <bomb
        check "minos $arguments names the bomb and the limit" refused "$wanted" "$name" "$lines"
    done <<'END'
40:bomb:-q bomb
40:UNIT 5:-q
64:bomb:-q bomb bomb
64:bomb.f:-q one.mps bomb.f
4:bomb:-q one.mps --restart bomb
4:-:-q one.mps --restart -
2:bomb:compare bomb bomb
2:bomb:verify bomb one.mps
END
    head -c 40 one.mps.gz | { solve -q; check "gzip data cut short on standard input are called so" ended 40 'CUT SHORT'; }

    yes '* A COMMENT CARD OF THIRTY-NINE COLUMNS' | bomb filler 90
    { gzip <start && cat filler && gzip <end; } >filled.mps.gz
    solve -q filled.mps.gz
    check "a model with 90 MB of filler is read" optimal 6
    awk 'BEGIN { for (k = 0; k < 8000; k++) printf "%-131s\n", "* " k }' | bomb padded 110
    { gzip <start && cat padded && echo | gzip && gzip <end; } >padded.mps.gz
    solve -q padded.mps.gz
    check "110 MB of cards that differ, padded to 132 columns, are read" optimal 6
fi

# chain SOURCE DEPTH WIDTH CARD [LEAF CARDS]: each file of the chain has the card WIDTH times, with %s
# for the next file. The last adds 1 to F on each of its cards.
chain() {
    mkdir "$1.d" && awk -v source="$1" -v depth="$2" -v width="$3" -v card="$4" -v leaf="${5:-1}" 'BEGIN {
        file = source ".d/" source
        if (source !~ /[.]c$/)
            print "      SUBROUTINE CALCFG(MODE,N,X,F,G,NSTATE,NPROB)\n      REAL*8 X(N),F,G(N)\n" \
                "      F = 0\n      G(1) = 0" >file
        printf card "\n", "n1.inc" >file
        if (source !~ /[.]c$/) print "      END" >file
        for (k = 1; k <= depth; k++) {
            file = source ".d/n" k ".inc"
            for (i = 0; i < (k < depth ? width : leaf); i++)
                if (k < depth) printf card "\n", "n" (k + 1) ".inc" >file
                else print "      F = F + 1" >file
            close(file)
        } }'
    source=$1.d/$1
}
# passes WHAT LIMIT CHAIN...
passes() {
    what=$1 limit=$2
    shift 2
    chain "$@"
    capped -q one.mps "$source"
    check "$what is refused at the limit of $limit" ended 64 "card [0-9]+: $source passes the limit of $limit"
}
# adds WHAT SUM CHAIN...
adds() {
    what=$1 sum=$2
    shift 2
    chain "$@"
    solve -q one.mps "$source" -s 'NONLINEAR VARIABLES 1'
    check "$what brings in each card as often as it should" optimal $((6 + sum))
}
quoted="      INCLUDE '%s'" continued="      INCLUDE\nC\n     + '%s'" often='50000 inclusions'
passes "a doubling chain" "$often" double.f 40 2 "$quoted"
passes "a doubling chain in free form" "$often" free.f90 40 2 'include "%s"'
passes "a doubling chain of VMS names" "$often" vms.f 40 2 "      INCLUDE '[SRC]%s/NOLIST'"
passes "a doubling chain of Univac's" "$often" univac.f 40 2 "      INCLUDE %s,LIST"
passes "a doubling chain of continued INCLUDEs" "$often" continued.f 40 2 "$continued"
passes "a doubling chain of #include" "$often" cpp.F 40 2 '#include "%s"'
passes "a doubling chain in C" "$often" c.c 40 2 '#include "%s"'
passes "a wide chain" "$often" wide.f 3 300 "$quoted"
passes "a short chain that ends in a long file" '2000000 included cards' long.f 10 2 "$quoted" 5000
passes "the same by #include" '2000000 included cards' long.F 10 2 '#include "%s"' 5000
passes "a deep chain" '200 included files within' deep.f 201 1 "$quoted"
passes "a deep chain of #include" '200 included files within' deep.F 201 2 '#include "%s"'
adds "a chain as deep as the limit" 1 deepest.f 200 1 "$quoted"
adds "a chain of VMS names" 54 some.f 4 3 "      INCLUDE '[SRC]%s/NOLIST'" 2
adds "a chain of continued INCLUDEs" 54 parted.f 4 3 "$continued" 2
adds "a chain of #include" 54 some.F 4 3 '#include "%s"' 2

chain run-on.f 1 1 "$quoted\n     + + 10"
for sum in 11 12; do
    solve -q one.mps "$source" -s 'NONLINEAR VARIABLES 1'
    check "a card after an INCLUDE continues the included statement, to give $sum" optimal $((6 + sum))
    echo '      F = 2' >run-on.f.d/n1.inc
done

chain zero.f 40 2 "$quoted"
printf 'C\0\n' | tee -a zero.f.d/* >/dev/null
capped -q one.mps "$source"
check "zero bytes do not hide a doubling chain" ended 64 "limit of $often"

# decks DEPTH: UPDATE's common decks, each of which calls the one before it twice.
decks() {
    printf '%s\n' '*COMDECK D0' '      F = F + 1'
    for k in $(seq "$1"); do printf '*COMDECK D%d\n*CALL D%d\n*CALL D%d\n' "$k" $((k - 1)) $((k - 1)); done
    echo '*DECK MAIN'
    sed "s/.*INCLUDE.*/*CALL D$1/" double.f.d/double.f
}
decks 40 >update.f
capped -q one.mps update.f
check "a doubling chain of *CALL is refused" ended 64 'update.f passes the limit of 2000000 included cards'
decks 5 >update.f
solve -q one.mps update.f -s 'NONLINEAR VARIABLES 1'
check "a chain of *CALL brings in each card as often as it should" optimal 38

# The number of a card must not wrap round.
printf '%s\n' '# 2147483647 "a.f"' '      X = 1' '      BUFFER IN (1,1) (A,B)' '      END' >marker.f
solve -q one.mps marker.f
check "the card after the largest line marker has a positive number" ended 64 'a.f, card [1-9][0-9]*: cannot run'
