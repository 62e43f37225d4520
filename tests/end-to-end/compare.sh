#!/bin/sh
# minos compare on a printout written from the System Manual's SOLN, SOLPRT and ITEROP. It is no
# historical document: its solution is the diet problem's, and its log is made up.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
# shellcheck source=tests/support/comparing.sh
. "$ROOT/tests/support/comparing.sh"
. "$ROOT/tests/support/keeping.sh"
cp "$ROOT/tests/end-to-end/printouts/diet-1977.lst" old
cp "$ROOT/tests/end-to-end/printouts/diet.json" json
everything='^AGREE: status, objective, 20 values$'

check "a period printout agrees with JSON" compared 0 "$everything" old json
check "the verdict comes first" [ "$(head -n 1 report | cut -c 1-5)" = AGREE ]
check "iteration counts are information" says 'iterations +3 +5 +for information'
check "either side can be the printout" compared 0 "$everything" json old
check "standard input" compared 0 "$everything" - json <old
check "the right-hand side is no value" compared 0 "$everything" old old
sed '/ RHS  *EQ/d' old >changed
check "and is not missed" compared 0 "$everything" changed old
sed 's/ RHS            RHS/ RHS            B 1/; s/RHS        EQ/B 1        EQ/' old >changed
check "under any name" compared 0 "$everything" changed old
sed 's/RHS        EQ/X          EQ/' old >changed
check "but another column at -1 is" compared 1 '1 name on one side only' changed old

# kept WHAT COMMAND...: the printout, put through the command, still gives everything.
kept() {
    form=$1
    shift
    "$@" <old >changed
    check "$form: values" compared 0 "$everything" changed json
    check "$form: log" compared 0 'logs agree on the 3 iterations' changed old
}
tape() { print_records | ebcdic; }
kept "133-byte records" print_records
kept "EBCDIC records" tape
kept "lower case" tr '[:upper:]' '[:lower:]'
kept "CRLF" sed 's/$/\r/'
kept "form feeds" sed 's/^1/\f /; s/^0/\n /'
kept "no carriage control" cut -c 2-
kept "no indentation" sed 's/^. *//'
kept "a page header on every line" sed 'a\
1NAME  DIET    OBJECTIVE VALUE  9.25D 01    PAGE 7'
kept "overprinted lines" sed '/ PIE /{p;s/^./+/;}'
kept "a dot for zero" sed 's/ 0\.0    /  .     /g'
kept "messages among the lines" sed '/ EGGS /a\
 XXX  IHC208I PROGRAM INTERRUPT -- UNDERFLOW'

tr -s ' ' <old >changed
check "single blanks" compared 0 "$everything" changed json
cut -c 1-80 old >changed
check "lines cut at column 80 lose only the marginals" compared 0 '^AGREE.* 10 values' changed json
check "and the report says so" says 'Not compared: 10 values'
sed -n '/SECTION 1/,$p' old >changed
check "a fragment with only the solution" compared 0 '^AGREE: 20 values' changed json
grep -E ' (LL|UL|BS|EQ) ' old >changed
check "a fragment without headings" compared 0 '^AGREE: 20 values' changed json
sed -n '/SECTION 2/,$p' old >columns
check "a fragment with only columns" compared 0 'the rows, of which OLD lists none' columns json
sed '/PROBLEM NAME/,$d' old >changed
check "a listing with no solution" compared 0 '^AGREE: status, objective, 0 values of 20$' changed json
sed '/CALCIUM/s/      1334.50000      -534.50000/********************************/' old >changed
check "asterisks differ from a value that would fit" compared 1 'CALCIUM +row activity +\*' changed json
sed 's/1334.5/2e12/' json >wide
check "and are not compared with one that would not" compared 0 '^AGREE.* 19 values of 20' changed wide
sed 's/[{,]/&\n  /g; 1s/^/[/; $s/$/]/' json >changed
check "indented JSON in an array" compared 0 "$everything" old changed

# edited STATUS PATTERN SCRIPT [OPTION...]: the printout against JSON that sed has changed.
edited() {
    sed "$3" json >changed
    wanted=$1 pattern=$2
    shift 3
    compared "$wanted" "$pattern" "$@" old changed
}
check "an activity" edited 1 'MILK +column activity +4.5 +4.5001 +2.2e-05' 's/:4.5,/:4.5001,/'
check "alone is no other optimum" never_says alternative
check "within the tolerance" edited 0 AGREE 's/:4.5,/:4.50004,/'
check "within a given tolerance" edited 0 AGREE 's/:4.5,/:4.5001,/' --tolerance 1e-4
check "within the printed digits" edited 0 AGREE 's/:4.5,/:4.500004,/' --tolerance 0
check "beyond the printed digits" edited 1 MILK 's/:4.5,/:4.500006,/' --tolerance 0
check "0.0 is no coarser than the rest" edited 1 'EGGS +column' '/EGGS/s/"value":0,\([^,]*:4}\)/"value":0.001,\1/'
check "a dual" edited 1 'ENERGY +dual' 's/0.05625/-0.05625/'
check "a reduced gradient" edited 1 'PIE +reduced gradient' 's/-3.625/-3.626/'
check "the objective" edited 1 '^DIFFER: objective$' 's/"objective":92.5/"objective":92.502/'
check "the status" edited 1 '^DIFFER: status$' 's/optimal/iteration_limit/'
check "a value that is not finite" edited 1 'MILK .*not finite' 's/:4.5,/:null,/'
check "superbasic for basic" edited 0 AGREE 's/"BS"/"SBS"/g'
check "is no change of state" never_says 'state is not'
check "a renamed column" edited 1 '2 names on one side only' 's/EGGS/HAM/'
check "is listed on both sides" [ "$(grep -A 3 'only in' report | grep -Ec 'EGGS|HAM')" -eq 2 ]
check "largest first" edited 1 'differences \(1 of 2\)' 's/:4.5,/:4.6,/; s/1334.5/2/' --top 1
check "and by name" says 'CALCIUM +row activity'

tie() {
    echo '{"status":"optimal","objective":1,"rows":[{"name":"R","activity":1,"dual":1}],"columns":['
    printf '{"name":"%s","state":"%s","value":%s,"reduced_gradient":%s}%s' \
        "$1" BS 1 0 , "$2" LL 0 "$3" ']}'
}
tie X Y 0 >first
tie Y X 0 >second
check "an alternative optimum exits 1" compared 1 '^DIFFER.*alternative optimum' first second
tie Y X 2 >second
check "a move that has a price" compared 1 '^DIFFER' first second
check "is no alternative optimum" never_says alternative

sed 's/1.58340000D 03/1.58350000D 03/' old >changed
check "logs part by value" compared 0 'part at iteration 2: OLD has infeasibility 1583.4' old changed
sed '/^      2  1/s/ 5           5/ 6           6/' old >changed
check "logs part by variable" compared 0 'part at iteration 2: other variables' old changed

sed 's/DIET/FAST/; s/9.25000/9.35000/' old >fast
sed 's/DIET/FAST/; s/"objective":92.5/"objective":93.5/' json >fast.json
cat old fast old >three
cat fast.json json json >three.json
check "problems are paired by name" compared 0 '^AGREE: 3 of 3 problems' three three.json
check "a problem on one side only" compared 1 'FAST, differs: only in OLD' three json
sed -n '/^1PROBLEM NAME.*VALUE/,$p' old >solution
cat solution solution >two
cat json json >two.json
check "two solutions of one problem" compared 0 '^AGREE: 2 of 2 problems' two two.json

sed 's/"EGGS"/"<img src=x>\\u001b\&"/; s/DIET/<script>/' json >changed
check "HTML" compared 1 '<img src=x>\?&' --html page.html old changed
check "names stay text" grep -Fq '&lt;img src=x&gt;?&amp;' page.html
check "and never markup" [ "$(grep -Ec '<img|<script' page.html)" -eq 0 ]
check "HTML of two logs" compared 0 AGREE --html page.html old old
check "has both curves in both charts" [ "$(grep -c '<polyline' page.html)" -eq 4 ]

: >empty
sed '/SECTION 2/,$d' old | sed -n '/SECTION 1/,$p' >rows
sed '/MILK/s/4.50000/4,50000/' old >comma
head -c 300 json >unfinished
check "an empty file" compared 2 'empty: nothing to compare' empty json
check "a deck" compared 2 'nothing to compare' old "$ROOT/decks/diet/diet.spc"
check "nothing in common" compared 2 'no objective or value is on both sides' rows columns
check "a missing file" compared 2 'absent: No such file' old absent
check "a folder" compared 2 'directory' . old
check "a damaged line" compared 2 'comma, line 47: .*MILK.*decimal comma' comma json
check "unfinished JSON" compared 2 'unfinished, line 1: .*JSON' old unfinished
check "a bad tolerance" compared 2 'needs a number' --tolerance -1 old json
check "a bad length of list" compared 2 'whole number' --top x old json
check "an option with no value" compared 2 'needs a value' old json --html
check "an unknown option" compared 2 'unknown option' --fast old json
check "standard input twice" compared 2 'only one side' - -
check "the help" compared 0 '^  --partial' --help
check "one file" compared 2 'two files' old
check "a page that cannot be written" compared 2 'absent/page' --html absent/page old json
check "a page over an input" compared 2 'would overwrite' --html ./old old json
check "which is kept" cmp -s old "$ROOT/tests/end-to-end/printouts/diet-1977.lst"
