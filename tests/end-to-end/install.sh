#!/bin/sh
# Installing from the tarball and from a clone, and using what is installed with the source gone.
. "$ROOT/tests/support/checks.sh"
if [ -n "$SANITIZE" ]; then
    echo "skip installing (under a sanitizer)"
    exit 0
fi
unset MAKEFLAGS MFLAGS MAKELEVEL BUILD
XDG_CACHE_HOME=$PWD/cache
cp "$ROOT"/decks/colville1/colville1.spc "$ROOT"/decks/colville1/calcfg.f "$ROOT"/decks/example/example.c .
quickly() { make -s -j2 CFLAGS=-O0 FFLAGS=-O0 "$@" >>make.log 2>&1; }

solves() { "$@" <colville1.spc | grep -q 'OBJECTIVE VALUE *-3.2348678966E+01'; }

# try WHAT: installs from the folder called source, deletes it, and runs jobs.
try() {
    prefix=$PWD/$1
    check "$1: make install" quickly -C source install PREFIX="$prefix"
    quickly -C source install PREFIX=/opt/minos DESTDIR="$PWD/staged"
    check "$1: DESTDIR gets the seven files" test "$(find staged/opt/minos ! -type d | wc -l)" -eq 7
    check "$1: and stays out of minos.pc" grep -qx prefix=/opt/minos staged/opt/minos/lib/pkgconfig/minos.pc
    quickly -C source uninstall PREFIX=/opt/minos DESTDIR="$PWD/staged"
    check "$1: make uninstall" test -z "$(find staged ! -type d)"
    rm -rf source cache

    check "$1: the command runs a CALCFG" solves "$prefix/bin/minos" calcfg.f
    if ! command -v pkg-config >/dev/null; then
        echo "skip $1: the classic link (needs pkg-config)"
        return
    fi
    export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
    # shellcheck disable=SC2046 # lists of flags
    gfortran -w calcfg.f $(pkg-config --libs minos) -o classic &&
        gcc -Wall -Werror example.c $(pkg-config --cflags --libs minos) -o example
    check "$1: so does the classic link" solves ./classic
    check "$1: the C example" test "$(./example)" = 'objective -0.088035 at x = 0.659159, y = 0.840841'
    rm -f classic example
}

make -s -C "$ROOT" dist BUILD="$PWD/dist"
tar -xzf dist/minos-*.tar.gz && mv minos-*/ source
try tarball
if git clone -q "$ROOT" source 2>/dev/null; then
    try clone
else
    echo "skip installing from a clone (needs git, and a repository)"
fi
