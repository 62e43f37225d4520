#!/bin/sh
# Names of any bytes: they never command the terminal, and the run's own files read back.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/nl.sh
. "$ROOT/tests/support/nl.sh"
LC_ALL=C
export LC_ALL

# reads_back MODEL: each file that a run writes restarts it at the optimum, with no new warning.
reads_back() {
    solve "$1" -o own.lst --dump own.dump --punch own.punch
    mv out.json own.json && mv out.err own.err && iconv -f UTF-8 -t UTF-16 own.json >wide.json || return 1
    for file in own.lst own.dump own.punch own.json; do
        solve -q "$1" --restart $file
        ended 0 ' 0 iterations' && cmp -s out.err own.err || return 1
    done
    "$MINOS" compare own.lst own.json >out.lst 2>out.err
    ran $?
    ended 0 AGREE
}

# masks ARGUMENT...: the run shows the name, with a ? or an escape for each control character in it.
masks() {
    "$MINOS" "$@" >out.lst 2>out.err
    ran $?
    cat out.lst out.err | sed 's/\r$//; s/^\xef\xbb\xbf//' >shown
    grep -Eq '\?z|\\u00..z' shown && ! tr -d '\n' <shown | grep -q '[^ -~]'
}
for control in '\033' '\007' '\0177' '\0302\0233'; do
    z=$(printf '%bz' "$control")
    printf '%s\n' "NAME P$z" ROWS " N C$z" " L R$z" COLUMNS " X$z C$z -1 R$z 1" " Y$z C$z -2 R$z 1" \
        RHS " B$z R$z 4" BOUNDS " UP U$z Y$z 1" ENDATA >"m$z.mps"
    printf '%s\n' "BEGIN $z" " RHS B$z" END >deck.spc
    printf '%s\n' "NAME $z" " BS W$z" ENDATA >stranger.dump
    check "$control is masked in the listing" masks deck.spc "m$z.mps" --ranging
    check "$control is masked in a sweep's results" masks -q "m$z.mps" --set "RHS R$z -1,2"
    check "$control is masked in a warning" masks -q "m$z.mps" --restart stranger.dump
    check "$control is masked in a file's name" masks "absent$z.mps"
    for option in --json --csv --dump --punch; do
        check "$control is masked in $option to standard output" masks -q "m$z.mps" $option -
    done
    check "$control is masked by compare" masks compare "absent$z" deck.spc
    check "$control is masked by verify" masks verify "absent$z" "m$z.mps"
    check "an MPS name with $control reads back" reads_back "m$z.mps"
done
solve -q "m$z.mps" --dump kept.dump
check "a file keeps the name as it is" grep -q "X$z" kept.dump

needs_nl 'the names of .nl models'
workshop lp

# are_named FIRST SECOND: the names of x and y, whose values are 3 and 1.
are_named() {
    solve lp.nl
    optimal 21 && grep -Fq "{\"name\":\"$1\",\"state\":\"UL\"" out.json &&
        grep -Fq "{\"name\":\"$2\",\"state\":\"BS\"" out.json
}
repeated() { awk -v text="$1" -v count="$2" 'BEGIN { while (count-- > 0) printf "%s", text }'; }
while IFS='|' read -r title bytes first second; do
    printf '%b' "$bytes" | tee lp.row >lp.col
    check "names $title are decoded" are_named "$first" "$second"
    check "names $title read back" reads_back lp.nl
done <<END
in Latin-1|caf\\0351\\nB\\n|café|B
that look like EBCDIC|$(repeated '\\0366' 9)\\n$(repeated '\\0361' 9)\\n|ööööööööö|ñññññññññ
in UTF-16|\\0377\\0376a\\0000\\n\\0000\\0351\\0000|a|é
after a byte order mark|\\0357\\0273\\0277a\\r\\nb\\r\\n\\r\\n|a|b
with CR and Ctrl-Z|a\\rb\\r\\0032|a|b
with a surrogate|\\0355\\0240\\0200z\\nB|í €z|B
that are too long|$(repeated é 200)\\n$(repeated é 201)\\n|$(repeated é 119)#1|$(repeated é 119)#2
with blanks|x['New York']\\nx['New  York'] 2\\n|x['New York']|x['New  York'] 2
with blanks, long and short|y z\\n  a long name \\n|y z|a long name
with control characters|a\\0033[2J\\n\\0302\\0233b\\tc\\n|a?[2J|?b c
that are empty|\\nb\\n|_svar[1]|b
that are the same|a\\na\\n|a|a#2
END
solve lp.nl
check "a repeated name brings a warning" ended 0 "1 COLUMN HAS THE NAME OF AN EARLIER ONE.*'a#2'"

rm lp.row
repeated x 100 >lp.col
check "a single long line is one name" are_named "$(repeated x 100)" '_svar[2]'
check "too few names bring a warning" ended 0 'lp.col HAS 1 NAME, BUT THE MODEL NEEDS 2'
printf '%s\n' a b c >lp.col
solve lp.nl
check "too many names bring a warning" ended 0 'lp.col HAS 3 NAMES'
printf 'a\0b\nc\n' >lp.col
check "a file that is not text leaves the columns their numbers" are_named C1 C2
rm lp.col && mkdir lp.col
check "so does a folder" are_named C1 C2
check "names that cannot be read bring a warning" ended 0 'NAMES IN lp.col ARE NOT USED'
