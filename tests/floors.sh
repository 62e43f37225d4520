#!/bin/sh
# floors.sh OBJECTS: from the root of a tree whose object files are under OBJECTS, lists whatever
# breaks the rule of the floors (c/README.md), and fails if there is any.
set -eu
objects=$1

sources() { find c compat fortran \( -name '*.[ch]' -o -name '*.f90' \) | sort; }

# A line for each fact: a file includes a header, defines or uses a symbol, or declares one.
facts() {
    sources | xargs grep -H '^ *# *include "' | sed 's/^\([^:]*\):.*"\(.*\)".*/includes \1 \2/'
    sources | sed -n "s|^\(.*\)\.[cf]9*0*$|$objects/\1.o|p" | xargs nm -A -P -g |
        sed "s|^$objects/||; s/\.o: / /" |
        awk '{ print ($3 ~ /^[Uwv]$/ ? "uses" : "defines"), $1, $2, $3 }'
    # shellcheck disable=SC2016 # an awk program
    sources | grep '\.h$' | xargs awk '
        /^[A-Za-z_]/ && !/^(static|typedef)/ {
            sub(/\/\*.*/, "")
            for (rest = $0; match(rest, /minos_[a-z0-9_]+/); rest = substr(rest, RSTART + RLENGTH))
                print "declares", FILENAME, substr(rest, RSTART, RLENGTH)
        }'
}

facts | awk -f "$(dirname "$0")/floors.awk"
