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
        for who; do
            kept "$name" "$who" && continue
            solve "$who" "$most" model.mps
            record "$who"
        done
    done >"$results"
}

highs_if_installed() { "$PYTHON" -c 'import highspy' 2>/dev/null && echo highs; }

# Each solver starts from its own optimal basis. Clp's answer stands for the right one.
restart() {
    [ -d "$DATA/lp-large" ] || needs "DATA=folder, with lp-large in it"
    for model in $(models lp-large); do
        unpack lp-large "$model"
        awk -f "$here/changed.awk" model.mps >changed.mps
        rm -f model.map model.basis
        timeout 20 "$minos" -q model.mps --save model.map >out 2>&1
        if ! { kept "$name" clp-dual && kept "$name" clp-no-presolve; } >peers; then
            timeout 20 clp model.mps -dualsimplex -basisOut model.basis >out
            for who in clp-dual clp-no-presolve; do
                solve $who 20 changed.mps -basisIn model.basis
                [ $who != clp-dual ] || wanted=$answer
                record $who
            done >peers
        fi
        wanted=$(awk '{ print $NF; exit }' peers)
        solve minos 20 changed.mps --restart model.map
        record minos
        cat peers
    done >"$results"
}
