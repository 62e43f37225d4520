#!/bin/sh
# floors.sh OBJECTS: from the root of a tree whose object files are under OBJECTS, lists whatever
# breaks the rule of the floors (c/README.md), and fails if there is any.
set -eu
objects=$1

sources() { find c compat fortran \( -name '*.[ch]' -o -name '*.f90' \) | sort; }

symbols() {
    sources | sed -n "s|^\(.*\)\.[cf]9*0*$|$objects/\1.o|p" | xargs nm -A "$@" |
        sed "s|^$objects/||; s/\.o: */ /"
}

# A line for each fact: a file includes a header, defines, uses or declares a symbol, or has
# writable data.
facts() {
    sources | xargs grep -H '^ *# *include "' | sed 's/^\([^:]*\):.*"\(.*\)".*/includes \1 \2/'
    symbols -P -g | awk '{ print ($3 ~ /^[Uwv]$/ ? "uses" : "defines"), $1, $2, $3 }'
    # A table of constant pointers is in .data.rel.ro, which is written only by the loader. The
    # names that are left out are the compiler's own.
    symbols -f sysv | awk -F '|' '$7 ~ /^([.]t?(data|bss)|[*]COM)/ && $7 !~ /rel[.]ro/ &&
        $4 ~ /OBJECT|TLS/ && $1 !~ / (__|DW[.]ref[.])/ { print "writes", $1 }'
    # shellcheck disable=SC2016 # an awk program
    sources | grep '\.h$' | xargs awk '
        /^[A-Za-z_]/ && !/^(static|typedef)/ {
            sub(/\/\*.*/, "")
            for (rest = $0; match(rest, /minos_[a-z0-9_]+/); rest = substr(rest, RSTART + RLENGTH))
                print "declares", FILENAME, substr(rest, RSTART, RLENGTH)
        }'
}

facts | awk -f "$(dirname "$0")/floors.awk"
