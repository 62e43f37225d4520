#!/bin/sh
# The tree keeps the rule of the floors, and the check finds each way of breaking it.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
excuse_script "it reads the sources and the objects"

keeps_rule() { (cd "$1" && sh "$ROOT/tests/floors.sh" "$2") >faults 2>&1 || { cat faults && false; }; }
check "no file includes or calls upward, and no calls loop" keeps_rule "$ROOT" "$BUILD/obj"

# tree CORE [HEADER]: a small tree, with this for c/core/low.c and its header.
tree() {
    rm -rf small
    mkdir -p small/compat small/fortran small/c/core small/c/driver small/obj/c/core small/obj/c/driver
    printf '%s\n' "${2:-int minos_low(void);}" >small/c/core/low.h
    printf '%s\n' "$1" >small/c/core/low.c
    echo 'int minos_low(void); int minos_peer(void) { return minos_low(); }' >small/c/core/peer.c
    echo 'int minos_high(void);' >small/c/driver/high.h
    printf '%s\n' '#include "core/low.h"' 'int minos_high(void) { return minos_low(); }' >small/c/driver/high.c
    for file in core/low core/peer driver/high; do
        gcc -Ismall/c -c -o small/obj/c/$file.o small/c/$file.c
    done
}
finds() { ! keeps_rule small obj >/dev/null && grep -q "$1" faults; }

tree 'int minos_low(void) { return 0; }'
check "a call downward passes" keeps_rule small obj
tree 'int minos_high(void); int minos_low(void) { return minos_high(); }'
check "a call upward fails" finds 'c/core/low uses minos_high of c/driver/high'
tree '#include "driver/high.h"
int minos_low(void) { return 0; }'
check "an include upward fails" finds 'c/core/low.c includes c/driver/high.h'
tree 'int minos_low(void) { return 0; }' 'int minos_low(void), minos_high(void);'
check "a header that declares another folder's function fails" finds 'low.h declares minos_high'
tree 'int minos_peer(void); int minos_low(void) { return minos_peer(); }'
check "a loop within a folder fails" finds '^loop: '
