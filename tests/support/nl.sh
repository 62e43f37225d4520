# shellcheck shell=sh
# Small .nl files, and what a .sol file says.

# nl NAME 'COLUMNS ROWS OBJECTIVES' 'NONLINEAR ROWS, OBJECTIVES' 'NONLINEAR COLUMNS IN ROWS, IN
# OBJECTIVES, IN BOTH' 'ELEMENTS OF ROWS, OF OBJECTIVES' [DEFINED VARIABLES] < BODY: writes NAME.nl.
# In the body, a semicolon ends a line.
nl() {
    {
        printf '%s\n' 'g3 1 1 0' " $2 0 0" " $3" ' 0 0' " $4" ' 0 0 0 1' ' 0 0 0 0 0' " $5" ' 0 0' \
            " ${6:-0 0 0 0 0}"
        tr ';' '\n' | sed 's/^ *//; /^$/d'
    } >"$1.nl"
}

# ask STUB [KEYWORD]...: runs minos as a modelling language does.
ask() {
    ask_status=0 stub=${1%.nl}
    first=$1
    shift
    "$MINOS" "$first" -AMPL "$@" >out.lst 2>out.err || ask_status=$?
    ran "$ask_status" "$stub.sol" out.err
}

# sol_numbers duals|values: those of the last answer, on one line.
sol_numbers() {
    awk -v wanted="$1" '
        $0 == "Options" { counts = NR + 5 }
        counts && NR == counts + 1 { duals = $1 }
        counts && NR == counts + 3 { values = $1 }
        counts && NR > counts + 3 && NR <= counts + 3 + duals + values &&
            (NR <= counts + 3 + duals) == (wanted == "duals") { printf "%s ", $1 }' "$stub.sol"
}

# are duals|values WANTED...: to within 1e-6.
are() {
    got=$(sol_numbers "$1")
    shift
    for number in $got; do
        [ $# -gt 0 ] && near "$number" "$1" 1e-6 || return 1
        shift
    done
    [ $# -eq 0 ]
}

# answered SOLVE_RESULT_NUM [PATTERN]: the exit status was 0, and the message matches the pattern.
# shellcheck disable=SC2154 # ran sets it
answered() {
    [ "$status" -eq 0 ] && grep -q "^objno [0-9]* $1\$" "$stub.sol" &&
        sed '/^Options$/q' "$stub.sol" | grep -Eq -- "${2:-.}"
}

# refused STATUS PATTERN: and there is no .sol file.
refused() { ended "$1" "$2" && [ ! -e "$stub.sol" ]; }

# needs_nl WHAT: ends the script, with WHAT as skipped, if minos cannot read .nl files.
needs_nl() {
    : >probe.nl
    "$MINOS" probe.nl 2>&1 | grep -q 'built without the AMPL' || return 0
    echo "skip $1 (needs libamplsolver-dev)"
    exit 0
}

# workshop NAME: maximize 3x + 2y + 10, with x + y + 1 <= 5, x + 3y <= 9, 0 <= x <= 3 and y >= 0.
# The optimum is 21, at (3, 1).
workshop() {
    echo 'C0; n1; C1; n0; O0 1; n10; r; 1 5; 1 9; b; 0 0 3; 2 0; k1; 2
        J0 2; 0 1; 1 1; J1 2; 0 1; 1 3; G0 2; 0 3; 1 2' | nl "$1" '2 2 1' '0 0' '0 0 0' '4 2'
}

# suffix_of NAME [rows]: its entries in the last answer, on one line, each as INDEX:VALUE.
suffix_of() {
    awk -v name="$1" -v rows=$(($# - 1)) '
        $1 == "suffix" { is_wanted = $2 % 4 == rows; left = $3; table = $6; getline; is_wanted *= $0 == name; next }
        table > 0 { table--; next }
        left-- > 0 && is_wanted { printf "%s%d:%.7g", said++ ? " " : "", $1, $2 * $2 < 1e-16 ? 0 : $2 }' "$stub.sol"
}
