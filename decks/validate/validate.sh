#!/bin/sh
# validate.sh MINOS FOLDER: reruns the published results, prints them beside ours, and writes
# FOLDER/validate.html. Exits 1 if any check fails.
set -u
absolute() { case $1 in /*) echo "$1" ;; *) echo "$PWD/$1" ;; esac }
here=$(absolute "$(dirname "$0")")
decks=${here%/*}
minos=$(absolute "$1")
mps=$(absolute "${ETAMACRO:-${DATA:-.}/netlib/etamacro.mps.gz}")
data_folder=$(absolute "${DATA:-.}")
if [ -n "${ETAMACRO:-}" ] && [ ! -f "$mps" ]; then
    echo "validate: there is no file $ETAMACRO" >&2
    exit 2
fi
mkdir -p "$2" && cd "$2" || exit 2

# shellcheck source=decks/validate/report.sh
. "$here/report.sh"
# shellcheck source=decks/validate/paper.sh
. "$here/paper.sh"
# shellcheck source=decks/validate/etamacro.sh
. "$here/etamacro.sh"
# shellcheck source=decks/validate/netlib.sh
. "$here/netlib.sh"
# shellcheck source=decks/validate/survey.sh
. "$here/survey.sh"

{
    put title 'MINOS 3.3: the published results, rerun'
    text 'The published figures are from B. A. Murtagh and M. A. Saunders, "Large-scale linearly
        constrained optimization", Mathematical Programming 14 (1978) 41-72, and M. A. Saunders,
        "MINOS System Manual", SOL 77-31 (1977). Ours are from this program, with period settings.'
    text 'Objectives and superbasic counts pass or fail. Iterations and evaluations are shown as
        ratios, ours to theirs, because the paper used an earlier version and other arithmetic. A
        ratio above 1.5 has an asterisk, and its reason is given below the table.'
    tables_1_and_2
    table_3
    table_4
    grid 5 0.5
    grid 6 0.01
    figure_1
    etamacro "$mps"
    netlib "$data_folder"
    survey "${minos%/*}/survey"
} >report.tsv

passed=$(grep -c '	pass$' report.tsv)
failed=$(grep -c '	FAIL$' report.tsv)
verdict="$passed checks pass, and $failed fail."
awk -v verdict="$verdict" -v failed="$failed" -f "$here/figure.awk" -f "$here/html.awk" report.tsv \
    >validate.html
awk -f "$here/text.awk" report.tsv
printf '\n%s The page is %s\n' "$verdict" "$2/validate.html"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
