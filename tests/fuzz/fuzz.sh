#!/bin/sh
# fuzz.sh FOLDER SECONDS PARSER...: runs FOLDER/fuzzer on each parser. A find ends the script, and is
# left in FOLDER/PARSER.
set -eu
tests=$PWD/tests folder=$1 seconds=$2
shift 2

# A stack for each allocation would take most of the time. A find that is run alone has them.
export ASAN_OPTIONS=malloc_context_size=0
for parser; do
    mkdir -p "$folder/$parser/corpus"
    cd "$folder/$parser"
    cp "$tests/fuzz/seeds/$parser"-* corpus
    limits=-max_len=4096
    case $parser in
    listing) cp "$tests"/end-to-end/printouts/* corpus ;;
    gams | ampl) cp "$tests"/end-to-end/printouts/*"$parser"* corpus ;;
    fixed) cat "$tests"/end-to-end/routines/* | split -l 5 - corpus/cards- ;;
    esac
    # The command frees nothing, so its parsers get a fresh process before memory runs out. Patterns
    # are slow to match, so their inputs are short.
    case $parser in
    fixed | free | set) limits='-max_len=600 -runs=20000 -detect_leaks=0' ;;
    miopt) limits=-max_len=300 ;;
    esac
    end=$(($(date +%s) + seconds))
    while left=$((end - $(date +%s))) && [ "$left" -gt 0 ]; do
        # shellcheck disable=SC2086
        PARSER=$parser ../fuzzer -max_total_time="$left" $limits -timeout=60 \
            -dict="$tests/fuzz/words.dict" -print_final_stats=1 corpus
    done
done
