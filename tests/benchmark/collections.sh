# shellcheck shell=sh disable=SC2154,SC2034 # the other files set and read the variables
# The parts that run collections of MPS files.

# open_mps_set FOLDER LIMIT: sets set_path, most, and names to the chosen models of that folder of DATA.
open_mps_set() {
    set_path=$DATA/$1 most=$2 names=
    [ -d "$set_path" ] || needs "DATA=folder, with $1 in it"
    for file in "$set_path"/*.?ps.*; do
        name=${file##*/}
        ! chosen "${name%.*.*}" || names="$names ${name%.*.*}"
    done
}

# Writes the model in name to model.mps.
unpack_mps() {
    set -- "$set_path/$name".?ps.*
    case $1 in
    *.bz2) bzip2 -dc "$1" ;;
    *) gzip -dc "$1" ;;
    esac >model.mps
}

# collection FOLDER LIMIT PEER...
collection() {
    open_mps_set "$1" "$2"
    shift 2
    for name in $names; do
        unpack_mps
        for who in minos before "$@"; do
            enter "$who" solve "$most" model.mps
        done
    done >"$results"
}
