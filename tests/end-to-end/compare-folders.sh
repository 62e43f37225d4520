#!/bin/sh
# minos compare on two folders, and its report files.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/comparing.sh
. "$ROOT/tests/support/comparing.sh"
cp "$ROOT/tests/end-to-end/printouts/diet-1977.lst" listing
cp "$ROOT/tests/end-to-end/printouts/diet.json" json
sed 's/:4.5,/:5.5,/' json >other
holds() { grep -Fq -- "$2" "$1"; }

check "--json is written for two files" compared 1 '^DIFFER: 1 value' --json one.json listing other
check "the JSON starts with the files and the verdict" \
    holds one.json '{"old":"listing","new":"other","verdict":"DIFFER","summary":"1 value",'
check "the JSON has each side's figures" \
    holds one.json '"old":{"form":"MINOS","status":"optimal","objective":92.5,"iterations":3,'
check "the JSON has the differences" \
    holds one.json '[{"name":"MILK","quantity":"column activity","old":4.5,"new":5.5,'
check "a report may go to standard output" compared 0 '^\{"old"' --json /dev/stdout listing json
check "the text is kept beside a report on standard output" says '^AGREE: status'
check "a report that finds no room is trouble" compared 2 'No space' --json /dev/full listing json
check "JSON over an input is refused" compared 2 'would overwrite json' --json ./json listing json
check "two reports in one file are refused" compared 2 'would overwrite' --json r --html ./r listing json

mkdir old new
check "empty folders are undecided" compared 2 '^0 pairs' old new
for name in a.lst 'B.LIS;3' c.lst; do cp listing "old/$name"; done
cp json new/a.json
cp json new/b.json
cp listing new/c.lst
cp other new/c.json
cp other old/.hidden
mkdir old/more
check "files are paired by stem" compared 0 '^3 pairs: 3 AGREE; 1 file with no partner$' old new/
check "a version and letter case are no part of a stem" says '^B.LIS;3 +AGREE: status, objective, 20 v'
check "the same name is preferred to the same stem" says 'new/c.json +no partner in old'
check "a subfolder is listed" says 'old/more +not a file'
mv old/a.lst old/a.lst.gz
check "a further .gz is no part of a stem" compared 0 '^a.lst.gz +AGREE' old new
cp listing old/d.lst
check "an old file with no partner is undecided" compared 2 'old/d.lst +no partner in new' old new
cp json new/d.json
cp json new/d.txt
check "two possible partners are undecided" \
    compared 2 '^d.lst +UNDECIDED: ambiguous.*d.json or new/d.txt' old new
rm new/d.txt
head -c 300 json >new/d.json
cp listing 'old/e<b>.lst'
cp other 'new/e<b>.json'
for run in first second; do
    check "a bad file does not stop the rest, on the $run run with reports in the folders" \
        compared 1 '^5 pairs: 3 AGREE, 1 DIFFER, 1 UNDECIDED; 1 file with' \
        --html old/index.html --json new/index.json old new
done
check "the bad file's line and cause are given" says '^d.lst +UNDECIDED: new/d.json, line 1: unfinished'
check "the JSON has a line for each pair, and for a file with no partner" \
    [ "$(sed 's/.*"verdict":"\([A-Z]*\)".*/\1/' new/index.json | xargs)" = \
    'AGREE AGREE AGREE UNDECIDED DIFFER UNPAIRED' ]
check "the index is one page with a report for each pair" \
    [ "$(grep -c '<html' old/index.html) $(grep -c '<details>' old/index.html)" = '1 5' ]
check "the index has each report's evidence" holds old/index.html '<td>MILK</td><td>column activity'
check "a file's name is escaped in the index" holds old/index.html '<summary>e&lt;b&gt;.lst: DIFFER'
check "a report over a file of the archive is refused" \
    compared 2 'would overwrite new/a.json' --json new/a.json old new
check "that file is kept" cmp -s json new/a.json
check "a report that cannot be written is refused" compared 2 'absent/r: No such' --html absent/r old new
check "that is found out before any pair is compared" never_says AGREE
