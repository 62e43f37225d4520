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
check "a side may be standard input" compared 0 "$everything" - json <old
check "the RHS column is not counted as a value" compared 0 "$everything" old old
sed '/ RHS  *EQ/d' old >changed
check "the RHS column may be on one side only" compared 0 "$everything" changed old
sed 's/ RHS            RHS/ RHS            B 1/; s/RHS        EQ/B 1        EQ/' old >changed
check "the RHS column is recognized under any name" compared 0 "$everything" changed old
sed 's/RHS        EQ/X          EQ/' old >changed
check "another column at -1 is not taken for the RHS column" \
    compared 1 '1 name on one side only' changed old

# kept WHAT COMMAND...: the printout, put through the command, still gives everything.
kept() {
    form=$1
    shift
    "$@" <old >changed
    check "the values are read from a printout with $form" compared 0 "$everything" changed json
    check "the log is read from a printout with $form" \
        compared 0 'logs agree on the 3 iterations' changed old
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
check "a printout squeezed to single blanks agrees" compared 0 "$everything" changed json
cut -c 1-80 old >changed
check "lines cut at column 80 lose only the marginals" compared 0 '^AGREE.* 10 values' changed json
check "the report counts the marginals lost at column 80" says 'Not compared: 10 values'
sed -n '/SECTION 1/,$p' old >changed
check "a fragment with only the solution agrees" compared 0 '^AGREE: 20 values' changed json
grep -E ' (LL|UL|BS|EQ) ' old >changed
check "a fragment without headings agrees" compared 0 '^AGREE: 20 values' changed json
sed -n '/SECTION 2/,$p' old >columns
check "a fragment with only columns agrees" \
    compared 0 'the rows, of which OLD lists none' columns json
sed '/PROBLEM NAME/,$d' old >changed
check "a listing with no solution agrees in status and objective" \
    compared 0 '^AGREE: status, objective, 0 values of 20$' changed json
sed '/CALCIUM/s/      1334.50000      -534.50000/********************************/' old >changed
check "asterisks differ from a value that would fit" compared 1 'CALCIUM +row activity +\*' changed json
sed 's/1334.5/2e12/' json >wide
check "asterisks are not compared with a value that would not fit" \
    compared 0 '^AGREE.* 19 values of 20' changed wide
sed 's/[{,]/&\n  /g; 1s/^/[/; $s/$/]/' json >changed
check "indented JSON in an array is read" compared 0 "$everything" old changed

# edited STATUS PATTERN SCRIPT [OPTION...]: the printout against JSON that sed has changed.
edited() {
    sed "$3" json >changed
    wanted=$1 pattern=$2
    shift 3
    compared "$wanted" "$pattern" "$@" old changed
}
check "a changed activity is a difference" \
    edited 1 'MILK +column activity +4.5 +4.5001 +2.2e-05' 's/:4.5,/:4.5001,/'
check "one changed activity is no alternative optimum" never_says alternative
check "a change within the default tolerance agrees" edited 0 AGREE 's/:4.5,/:4.50004,/'
check "a change within a given tolerance agrees" edited 0 AGREE 's/:4.5,/:4.5001,/' --tolerance 1e-4
check "a change within the printed digits agrees" edited 0 AGREE 's/:4.5,/:4.500004,/' --tolerance 0
check "a change beyond the printed digits is a difference" \
    edited 1 MILK 's/:4.5,/:4.500006,/' --tolerance 0
check "a printed 0.0 is no coarser than the other values" \
    edited 1 'EGGS +column' '/EGGS/s/"value":0,\([^,]*:4}\)/"value":0.001,\1/'
check "a changed dual is a difference" edited 1 'ENERGY +dual' 's/0.05625/-0.05625/'
check "a changed reduced gradient is a difference" \
    edited 1 'PIE +reduced gradient' 's/-3.625/-3.626/'
check "a changed objective is a difference" \
    edited 1 '^DIFFER: objective$' 's/"objective":92.5/"objective":92.502/'
check "a changed status is a difference" edited 1 '^DIFFER: status$' 's/optimal/iteration_limit/'
check "a value that is not finite is a difference" edited 1 'MILK .*not finite' 's/:4.5,/:null,/'
check "superbasic agrees with basic" edited 0 AGREE 's/"BS"/"SBS"/g'
check "superbasic for basic is not reported as a change of state" never_says 'state is not'
check "a renamed column is a difference" edited 1 '2 names on one side only' 's/EGGS/HAM/'
check "a renamed column is listed on both sides" \
    [ "$(grep -A 3 'only in' report | grep -Ec 'EGGS|HAM')" -eq 2 ]
check "--top shortens the list of differences" \
    edited 1 'differences \(1 of 2\)' 's/:4.5,/:4.6,/; s/1334.5/2/' --top 1
check "the largest difference is listed first, by name" says 'CALCIUM +row activity'

tie() {
    echo '{"status":"optimal","objective":1,"rows":[{"name":"R","activity":1,"dual":1}],"columns":['
    printf '{"name":"%s","state":"%s","value":%s,"reduced_gradient":%s}%s' \
        "$1" BS 1 0 , "$2" LL 0 "$3" ']}'
}
tie X Y 0 >first
tie Y X 0 >second
check "an alternative optimum exits 1" compared 1 '^DIFFER.*alternative optimum' first second
tie Y X 2 >second
check "a move that has a price is a difference" compared 1 '^DIFFER' first second
check "a move that has a price is no alternative optimum" never_says alternative

sed 's/1.58340000D 03/1.58350000D 03/' old >changed
check "the report says where two logs part by value" \
    compared 0 'part at iteration 2: OLD has infeasibility 1583.4' old changed
sed '/^      2  1/s/ 5           5/ 6           6/' old >changed
check "the report says where two logs part by variable" \
    compared 0 'part at iteration 2: other variables' old changed

sed 's/DIET/FAST/; s/9.25000/9.35000/' old >fast
sed 's/DIET/FAST/; s/"objective":92.5/"objective":93.5/' json >fast.json
cat old fast old >three
cat fast.json json json >three.json
check "problems are paired by name" compared 0 '^AGREE: 3 of 3 problems' three three.json
check "a problem on one side only is a difference" \
    compared 1 'FAST, differs: only in OLD' three json
sed -n '/^1PROBLEM NAME.*VALUE/,$p' old >solution
cat solution solution >two
cat json json >two.json
check "two solutions of one problem are two problems" \
    compared 0 '^AGREE: 2 of 2 problems' two two.json

sed 's/"EGGS"/"<img src=x>\\u001b\&"/; s/DIET/<script>/' json >changed
check "a name with markup and a control character is reported safely" \
    compared 1 '<img src=x>\?&' --html page.html old changed
check "names are escaped on the HTML page" grep -Fq '&lt;img src=x&gt;?&amp;' page.html
check "names never become markup on the HTML page" [ "$(grep -Ec '<img|<script' page.html)" -eq 0 ]
check "an HTML page is made from two logs" compared 0 AGREE --html page.html old old
check "the page of two logs has both curves in both charts" \
    [ "$(grep -c '<polyline' page.html)" -eq 4 ]

: >empty
sed '/SECTION 2/,$d' old | sed -n '/SECTION 1/,$p' >rows
sed '/MILK/s/4.50000/4,50000/' old >comma
head -c 300 json >unfinished
check "an empty file is refused" compared 2 'empty: nothing to compare' empty json
check "a deck is refused as a printout" \
    compared 2 'nothing to compare' old "$ROOT/decks/diet/diet.spc"
check "two sides with nothing in common are undecided" \
    compared 2 'no objective or value is on both sides' rows columns
check "a missing file is refused" compared 2 'absent: No such file' old absent
check "a folder is refused" compared 2 'directory' . old
check "a damaged line is named" compared 2 'comma, line 47: .*MILK.*decimal comma' comma json
check "unfinished JSON is refused" compared 2 'unfinished, line 1: .*JSON' old unfinished
check "a bad tolerance is refused" compared 2 'needs a number' --tolerance -1 old json
check "a bad --top is refused" compared 2 'whole number' --top x old json
check "an option with no value is refused" compared 2 'needs a value' old json --html
check "an unknown option is refused" compared 2 'unknown option' --fast old json
check "standard input on both sides is refused" compared 2 'only one side' - -
check "--help lists the options of compare" compared 0 '^  --partial' --help
check "one file alone is refused" compared 2 'two files' old
check "a page that cannot be written is reported" \
    compared 2 'absent/page' --html absent/page old json
check "a page over an input is refused" compared 2 'would overwrite' --html ./old old json
check "an input named as the page is kept" \
    cmp -s old "$ROOT/tests/end-to-end/printouts/diet-1977.lst"
