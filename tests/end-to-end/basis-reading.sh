#!/bin/sh
# Basis files as they were edited, kept and written by other systems.
# shellcheck source=tests/support/basis.sh
. "$ROOT/tests/support/basis.sh"
# shellcheck source=tests/support/keeping.sh
. "$ROOT/tests/support/keeping.sh"

for form in map punch dump; do
    file=typed.$form
    cp "$file" plain
    dos <"$file" >./dos
    awk '{ printf "%-80s\n", $0 }' "$file" >padded
    records <"$file" >./records
    records <"$file" | ebcdic >tape
    ebcdic <"$file" >./ebcdic
    numbered <"$file" >./numbered
    awk '{ printf "%-72.72sBAS%05d", $0, NR }' "$file" | ebcdic >numbered-tape
    sed 's/\([0-9]\)E+/\1D /' "$file" >exponents
    printf '%s' "$(cat "$file")" >unended
    { printf '//GO.FT10F001 DD *\n' && cat "$file" && printf '/*\n'; } >jcl
    awk '{ print; print "" }' "$file" >double-spaced
    for kept in plain dos padded records tape ebcdic numbered numbered-tape exponents unended jcl \
        double-spaced; do
        restart "$kept"
        check "a $form file restarts when kept as $kept" within 0
    done
    # shellcheck disable=SC2002 # a pipe cannot be rewound
    cat "$file" | {
        restart /dev/stdin
        check "a $form file restarts through a pipe" within 0
    }
done

header() {
    printf '%s\n' "$2" "$3" 3131003030131 '       0' >header.map
    restart header.map
    check "a bit map restarts with a header $1" within 0
}
header 'without labels' 'MIX  4  OPTIMAL SOLN  2  -1.55D 01' 'COST    B1      R       BND   5  13   0'
header 'in other columns' ' MIX' ' OBJ=COST RHS=B  M = 5  N = 13  NS = 0'
header 'with other labels' MIX 'COST B R BND  ROWS 5, VARIABLES 13, SUPERBASICS 0'
header 'with a sequence number' MIX "$(echo 'COST B R BND 5 13 0' | numbered)"
header 'that starts blank' '' "$(sed -n 2p typed.map)"
for name in NAME BS XL ROWS; do
    header "for a problem called $name" "$(sed -n "1s/MIX/$name/p" typed.map)" "$(sed -n 2p typed.map)"
done

printf '%s\n' 'name mix' '* my notes' 'xl X CAP' 'ul	Y' 'xu F NEED 3' 'xu U BAND' endata >free
restart free
check 'a basis file may have free format, lower-case keys and comments' within 0

# By unit, in the order of preference. The files that lose would stop the run.
: >empty
by_unit() { solve --period mix.mps -u 10="$1" -u 11="$2" -u 12="$3" -s 'LOAD FILE 12' -s "$4" -s "$5"; }
by_unit typed.map empty empty 'INSERT FILE 11' 'OLD BASIS FILE 10'
check 'the bit map takes precedence over INSERT and LOAD files' within 0
check 'the files passed over are named' says 'INSERT FILE 11 IS NOT USED' 'LOAD FILE 12 IS NOT USED'
by_unit empty typed.punch empty 'INSERT FILE 11' 'OLD BASIS FILE 0'
check 'the INSERT file takes precedence over the LOAD file' within 0
by_unit empty empty typed.dump 'INSERT FILE 0' 'OLD BASIS FILE 0'
check 'the LOAD file is used when it is the only one' within 0
by_unit typed.dump empty empty 'INSERT FILE 0' 'OLD BASIS FILE 10'
check 'a file under the wrong card is read for what it is' within 0
check 'the listing names the form of a file under the wrong card' \
    says 'OLD BASIS FILE HAS THE FORM OF A LOAD FILE'

for pair in 'OLD BASIS:map' INSERT:punch LOAD:dump; do
    for _ in 1 2; do
        printf 'BEGIN\n %s FILE 5\nEND\n' "${pair%:*}"
        cat mix.mps "typed.${pair#*:}"
    done >deck.spc
    solve deck.spc
    check "${pair%:*} cards in the deck restart two problems" \
        [ "$status $(result iterations | tr '\n' ' ')" = '0 0 0 ' ]
done

# Other systems.
cat >clp <<'END'
NAME          MIX       VALUES
 XU X              CAP     5.
 UL Y             _dummy_     4.
 XL F              NEED     3.
 UL Z             _dummy_     0.0
 XL U              BAND     3.
ENDATA
END
restart clp
check "a basis in Clp's form is read" within 0
sed 1s/VALUES// clp >untitled
restart untitled
check "a basis in Clp's form with nothing in its title is read" within 0
check "the listing says that Clp's keys name the bounds of the row" says 'BOUNDS OF THE ROW'
sed '1s/PUNCH.*//' typed.punch >untitled
restart untitled
check 'a basis in our form with nothing in its title is read' within 0
check 'the listing says that our keys name the bounds of the logical' says 'BOUNDS OF THE LOGICAL'
sed '/ UL Z/d' clp >lower
look lower
check 'Clp means a column with no card to be at its lower bound' at Z -3
before_last clp ' BS V             _dummy_     0.5' >between
look between
check "Clp's BS holds a variable between its bounds" at V 0.5 X 4.5

# CAP superbasic with an activity of 7: its logical is 3 here, and -7 in MINOS 5.
for value in 3. 7. -7.; do
    for form in punch dump; do
        sed 's/\(BS X \|XL X \)\(.*\)5.00000E/\1\22.00000E/' "typed.$form" >lowered
        before_last lowered " SB CAP                 $value" >row
        look row
        check "a superbasic row given as $value in a $form file is read" at X 2
    done
done
printf '%s\n' NAME ' XL X CAP' ' UL Y' ' XU F NEED' ' XU U BAND' ' SB CAP -7.' ENDATA >row
look row
check 'with no other values, the feasible reading is kept' at X 2
cat >minos5 <<'END'
MIX       ITN       9    PROCEEDING    NINF      0      OBJ  -1.100000000000E+01
OBJ=COST     RHS=B        RNG=R        BND=BND      M=      5 N=      7 SB=    1
313100332131
       1    1.75000000000000E+00  3
       2    4.00000000000000E+00  1
       6    2.50000000000000E-01  0
       9   -7.00000000000000E+00  2
       0
END
look minos5 -s 'SUPERBASICS LIMIT 2'
check "MINOS 5's bit map is read, with a nonbasic between its bounds" at X 1.75 Y 4 V 0.25

# The status of a row is that of its activity, and the objective has none.
printf '%s\n' 'HiGHS_basis_file v2' Valid '# Columns 7' 'X 1' 'Y 2' 'F 1' 'Z 2' 'W 0' 'V 0' 'U 1' \
    '# Rows 4' 'CAP 2' 'NEED 0' 'SPARE 1' 'BAND 0' >highs
printf '%s\n' 'HiGHS v1' Valid '# Columns 7' '1 2 1 2 0 0 1 ' '# Rows 4' '2 0 1 0 ' >highs-1
awk '/^#/ { prefix = $2 == "Rows" ? "r" : "c"; k = 0 } NR > 3 && !/^#/ { $1 = prefix k++ } 1' highs >highs-unnamed
for file in highs highs-1 highs-unnamed; do
    restart $file
    check "a basis of HiGHS is read: $file" within 0
done
sed 's/^Y 2/Y_2 2/' highs >edited
sed 's/^    Y  /    Y 2/; s/BND       Y  /BND       Y 2/' mix.mps >blank.mps
solve --period blank.mps --restart edited
check 'HiGHS writes a blank in a name as an underscore' within 0
sed 's/^U 1/GONE 1/' highs >edited
restart edited
check "HiGHS's basis with a column that has gone is read" \
    repaired 'NAME NOT FOUND: GONE' 'PARTIAL BASIS'
sed 's/Rows 4/Rows 3/; $d' highs >edited
restart edited
check "HiGHS's basis from before a row was added is read" repaired 'TOO MANY BASICS: COLUMN U'
while IFS='|' read -r file edit words; do
    sed "$edit" "$file" >edited
    restart edited
    check "HiGHS's basis is refused: $words" refused "$words"
done <<'END'
highs|s/Valid/None/|NO VALID BASIS
highs|$d|TRUNCATED
highs|2,$d|TRUNCATED
highs|4,$d|TRUNCATED
highs|s/^X 1/X 5/|CARD 4: A STATUS
highs|s/Rows/Rose/|ROWS AND THEIR NUMBER
highs-1|s/Columns 7/Columns 6/|HAS 6 COLUMNS
END

have_data 'the files of MINOS 5 and Clp' || exit 0
others=$DATA/other-solvers
for file in "$others"/*.basis "$others"/*.punch "$others"/*.dump; do
    name=$(basename "$file")
    case $name in
    weapons*)
        set -- "$others/weapons.mps" "$ROOT/decks/weapons/calcfg.f" -s 'NONLINEAR VARIABLES 100'
        limit=30 optimum=-1735.5695799
        ;;
    etamacro*)
        set -- "$DATA/netlib/etamacro.mps.gz" "$ROOT"/decks/etamacro/*.spc "$ROOT"/decks/etamacro/*.f
        limit=30 optimum=1337.7252259
        ;;
    *)
        set -- "$DATA/netlib/${name%%.*}.mps.gz"
        limit=2 optimum=$(awk -v name="${name%%.*}" '$1 == name { print $NF }' "$DATA/netlib/optima.tsv")
        ;;
    esac
    solve --period "$@" --restart "$file"
    check "$name restarts its model" within "$limit" "$optimum" 1e-7
    records <"$file" | ebcdic >tape
    solve --period "$@" --restart tape
    check "$name restarts its model off tape" within "$limit" "$optimum" 1e-7
    solve --modern "$@" --restart "$file"
    check "$name restarts its model with modern settings" within "$limit" "$optimum" 1e-7
done
