#!/bin/sh
# The tree keeps the rule of the floors, and the check finds each way of breaking it.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"
excuse_script "it reads the sources and the objects"

keeps_rule() { (cd "$1" && sh "$ROOT/tests/floors.sh" "$2") >faults 2>&1 || { cat faults && false; }; }
check "no file includes or calls upward, and no calls loop" keeps_rule "$ROOT" "$BUILD/obj"

# tree BASE [HEADER]: a small tree, with this for c/base/low.c and its header.
tree() {
    rm -rf small
    mkdir -p small/compat small/fortran small/c/base small/c/engine small/obj/c/base small/obj/c/engine
    printf '%s\n' "${2:-int minos_low(void);}" >small/c/base/low.h
    printf '%s\n' "$1" >small/c/base/low.c
    echo 'int minos_low(void); int minos_peer(void) { return minos_low(); }' >small/c/base/peer.c
    echo 'int minos_high(void);' >small/c/engine/high.h
    printf '%s\n' '#include "base/low.h"' 'int minos_high(void) { return minos_low(); }' >small/c/engine/high.c
    for file in base/low base/peer engine/high; do
        gcc -Ismall/c -c -o small/obj/c/$file.o small/c/$file.c
    done
}
finds() { ! keeps_rule small obj >/dev/null && grep -q "$1" faults; }

tree 'int minos_low(void) { return 0; }'
check "a call downward passes" keeps_rule small obj
tree 'int minos_high(void); int minos_low(void) { return minos_high(); }'
check "a call upward fails" finds 'c/base/low uses minos_high of c/engine/high'
tree '#include "engine/high.h"
int minos_low(void) { return 0; }'
check "an include upward fails" finds 'c/base/low.c includes c/engine/high.h'
tree 'int minos_low(void) { return 0; }' 'int minos_low(void), minos_high(void);'
check "a header that declares another folder's function fails" finds 'low.h declares minos_high'
tree 'int minos_peer(void); int minos_low(void) { return minos_peer(); }'
check "a loop within a folder fails" finds '^loop: '
tree 'static int calls; int minos_low(void) { return calls++; }'
check "a static variable in the lower layers fails" finds 'c/base/low has writable data: calls'
tree 'int minos_low(void) { return 0; }'
mkdir -p small/c/period/core
echo '#include "engine/high.h"' >small/c/period/core/common.h
check "the 1977 program may not see the engine" finds 'common.h includes c/engine/high.h'
echo '#include "period/core/common.h"' >>small/c/engine/high.h
check "the engine may not see the 1977 program" finds 'high.h includes c/period/core/common.h'
