# shellcheck shell=sh disable=SC2154 # bench.sh and running.sh set the variables
# The parts that run collections of MPS files.

# models FOLDER: the chosen files of that folder of DATA.
models() {
    for file in "$DATA/$1"/*.?ps.*; do
        name=${file##*/}
        ! chosen "${name%.*.*}" || echo "${file##*/}"
    done
}

# unpack FOLDER FILE: writes model.mps, and sets name and wanted.
unpack() {
    name=${2%.*.*} wanted=infeasible
    case $2 in
    *.bz2) bzip2 -dc "$DATA/$1/$2" ;;
    *) gzip -dc "$DATA/$1/$2" ;;
    esac >model.mps
    [ ! -f "$DATA/$1/optima.tsv" ] ||
        wanted=$(awk -v name="$name" '$1 == name { print $NF }' "$DATA/$1/optima.tsv")
}

record() { printf '%s\t%s\t%s\t%s\t%s\t%s\t%s\n' "$name" "$1" "$wall" "$cpu" "$kilobytes" "$answer" "$wanted"; }

# collection FOLDER LIMIT SOLVER...
collection() {
    folder=$1 most=$2
    shift 2
    [ -d "$DATA/$folder" ] || needs "DATA=folder, with $folder in it"
    for model in $(models "$folder"); do
        unpack "$folder" "$model"
        for who in $(entrants "$@"); do
            kept "$name" "$who" && continue
            solve "$who" "$most" model.mps
            record "$who"
        done
    done >"$results"
}

highs_if_installed() { "$PYTHON" -c 'import highspy' 2>/dev/null && echo highs; }

# restart_once SOLVER: solves changed.mps from the solver's own optimal basis for model.mps.
restart_once() {
    rm -f model.basis
    case $1 in
    clp-*)
        timeout 20 clp model.mps -dualsimplex -basisOut model.basis >out
        solve "$1" 20 changed.mps -basisIn model.basis
        ;;
    *)
        solve "$1" 20 model.mps --save model.basis
        solve "$1" 20 changed.mps --restart model.basis
        ;;
    esac
}

# Clp's answer stands for the right one, or if Clp is not run, the older build's.
restart() {
    [ -d "$DATA/lp-large" ] || needs "DATA=folder, with lp-large in it"
    for model in $(models lp-large); do
        unpack lp-large "$model"
        awk -f "$here/changed.awk" model.mps >changed.mps
        wanted=
        for who in $(entrants minos clp-dual clp-no-presolve); do
            kept "$name" "$who" || { restart_once "$who" && record "$who"; }
        done | awk -F '\t' -v OFS='\t' '
            { line[NR] = $0; if ($2 == "clp-dual" || !sure) wanted = $6; if ($2 == "clp-dual") sure = 1 }
            END { for (k = 1; k <= NR; k++) { $0 = line[k]; $7 = wanted; print } }'
    done >"$results"
}
