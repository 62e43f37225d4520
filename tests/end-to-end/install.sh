#!/bin/sh
# Installing from the tarball, and using what is installed with the source gone.
. "$ROOT/tests/support/checks.sh"
excuse_script "it builds and installs a command of its own"
if [ -n "$SANITIZE" ]; then
    echo "skip installing (under a sanitizer)"
    exit 0
fi
unset MAKEFLAGS MFLAGS MAKELEVEL BUILD
XDG_CACHE_HOME=$PWD/cache
cp "$ROOT"/decks/colville1/colville1.spc "$ROOT"/decks/colville1/calcfg.f "$ROOT"/decks/example/example.c .
quickly() { make -s -j2 CFLAGS=-O0 FFLAGS=-O0 "$@" >>make.log 2>&1; }

solves() { "$@" <colville1.spc | grep -q 'OBJECTIVE VALUE *-3.2348678966E+01'; }

make -s -C "$ROOT" dist BUILD="$PWD/dist"
tar -xzf dist/minos-*.tar.gz && mv minos-*/ source
if git -C "$ROOT" ls-files >tracked 2>/dev/null && [ -s tracked ]; then
    tar -tzf dist/minos-*.tar.gz | cut -d/ -f2- >packed
    check "the tarball holds all that a clone does" test -z "$(grep -Fxvf packed tracked)"
else
    echo "skip the tarball against a clone (needs git, and a repository)"
fi

prefix="$PWD/it's #1 & ours"
# shellcheck disable=SC2088 # make is to get the ~
check "make install works under a ~ and an awkward name" \
    quickly -C source install HOME="$PWD" PREFIX="~/${prefix##*/}"
quickly -C source install PREFIX=/opt/minos DESTDIR="$PWD/staged"
check "DESTDIR gets the seven files, beside the documents" \
    test "$(find staged/opt/minos ! -type d ! -path '*/share/doc/minos/*' | wc -l)" -eq 7
check "DESTDIR gets the manual" cmp -s source/decks/cards.md staged/opt/minos/share/doc/minos/decks/cards.md
check "DESTDIR stays out of minos.pc" \
    grep -qx prefix=/opt/minos staged/opt/minos/lib/pkgconfig/minos.pc
quickly -C source uninstall PREFIX=/opt/minos DESTDIR="$PWD/staged"
check "make uninstall leaves no file" test -z "$(find staged ! -type d || echo none)"
rm -rf source

check "the installed command runs a CALCFG" solves "$prefix/bin/minos" calcfg.f
if ! command -v pkg-config >/dev/null; then
    echo "skip the classic link (needs pkg-config)"
    exit 0
fi
export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
eval "gfortran -w calcfg.f $(pkg-config --libs minos) -o classic"
check "the classic link with the installed library runs a CALCFG" solves ./classic
answer='objective -0.088035 at x = 0.659159, y = 0.840841'
eval "gcc -Wall -Werror example.c $(pkg-config --cflags --libs minos) -o example"
check "the C example runs with the installed shared library" test "$(./example)" = "$answer"
rm "$prefix"/lib/libminos.so*
eval "gcc example.c $(pkg-config --cflags --libs --static minos) -o static"
check "the C example runs with the installed archive" test "$(./static)" = "$answer"
