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

# Like GNU libiconv's, this header renames the functions to those of a library that is not linked.
mkdir gnu && cat >gnu/iconv.h <<'END'
#define iconv_open libiconv_open
#define iconv libiconv
#define iconv_close libiconv_close
#include_next <iconv.h>
END
export CPPFLAGS="-I$PWD/gnu"

prefix="$PWD/it's #1 & ours"
# shellcheck disable=SC2088 # make is to get the ~
check "make install works under a ~ and an awkward name" \
    quickly -C source install HOME="$PWD" PREFIX="~/${prefix##*/}"
quickly -C source install PREFIX=/opt/minos DESTDIR="$PWD/staged"
check "DESTDIR gets the nine files, beside the documents" \
    test "$(find staged/opt/minos ! -type d ! -path '*/share/doc/minos/*' | wc -l)" -eq 9
check "DESTDIR stays out of minos.pc" \
    grep -qx prefix=/opt/minos staged/opt/minos/lib/pkgconfig/minos.pc

doc=staged/opt/minos/share/doc/minos
# pages FOLDER PATTERN: the pages in it whose paths begin so.
pages() { (cd "$1" && find . -name '*.md' | grep -E "^./($2)" | sort); }
users='README|(decks|fortran|compat|c/include|c/ampl)/[^/]*$'
check "the users' pages are installed, and no others" \
    test "$(pages $doc .)" = "$(pages source "$users" | grep . || echo none)"
# links FOLDER: the file that each relative link in the users' pages leads to.
links() {
    for page in $(pages "$1" "$users"); do
        grep -o ']([A-Za-z0-9_./-][A-Za-z0-9_./#-]*)' "$1/$page" | sed "s|^..|${page%/*}/|; s/[#)].*//"
    done
}
# found: those of the files that are installed.
found() { while read -r file; do [ ! -f "$doc/$file" ] || echo "$file"; done; }
check "every relative link in the installed pages leads to a file" \
    test "$(links $doc | found)" = "$(links $doc | grep . || echo none)"
check "every link among the users' pages is kept" test "$(links source | found)" = "$(links $doc)"

# For each library that is linked in: a symbol that shows it, its name in --version, and its notice.
version=$(staged/opt/minos/bin/minos --version)
nm staged/opt/minos/bin/minos >symbols
mv $doc/notices found-notices 2>/dev/null
mkdir -p notices/zlib1g notices/libamplsolver0 notices/libamd3
for package in notices/*; do echo "${package#*/}" >"$package/copyright"; done
make -s -C source install PREFIX=/opt/minos DESTDIR="$PWD/bare" NOTICE_PATH=/nowhere 2>bare.log
quickly -C source install PREFIX=/opt/minos DESTDIR="$PWD/staged" NOTICE_PATH="/nowhere:$PWD/notices"
has() { case $1 in *"$2"*) ;; *) return 1 ;; esac }
lacks() { ! has "$@"; }
while IFS=: read -r symbol name notice package; do
    if grep -Eq " $symbol" symbols; then
        check "--version names $name, which is linked in" has "$version" "$name"
        check "the notice of $name is installed" grep -qx "$package" "$doc/notices/$notice.txt"
        check "make install says that it cannot find the notice of $name" grep -q "$notice is linked in" bare.log
        [ ! -f /etc/debian_version ] || [ -z "$(find /usr/share/doc/"${package%[0-9]}"* -name copyright 2>/dev/null)" ] ||
            check "Debian's notice of $name is found" grep -qi copyright "found-notices/$notice.txt"
    else
        check "--version does not name $name, which is not linked in" lacks "$version" "$name"
        check "no notice of $name is installed" test ! -e "$doc/notices/$notice.txt"
    fi
done <<'END'
inflate:zlib:zlib:zlib1g
ASL_alloc:AMPL solver library:ampl-solver-library:libamplsolver0
amd_(l_?)?(order|2):SuiteSparse:suitesparse-amd:libamd3
END

answer='objective -0.088035 at x = 0.659159, y = 0.840841'
# cmake_builds FOLDER EDIT: the manual's project, after an edit by sed. It finds the staged
# tree, which is not where its PREFIX says.
cmake_builds() {
    mkdir "$1" && cp example.c calcfg.f "$1" &&
        sed -n '/^cmake_minimum/,/^`/p' $doc/c/include/README.md | sed "\$d; $2" >"$1/CMakeLists.txt" &&
        cmake -S "$1" -B "$1/build" -DCMAKE_PREFIX_PATH="$PWD/staged/opt/minos" >"$1.log" 2>&1 &&
        cmake --build "$1/build" >>"$1.log" 2>&1
}
if command -v cmake >/dev/null; then
    check "the manual's CMake project builds" cmake_builds shared ''
    check "CMake: the C example runs with minos::minos" test "$(shared/build/example)" = "$answer"
    check "CMake: a CALCFG runs with minos::minos" solves shared/build/classic
    cmake_builds archive 's/minos::minos/minos::static/'
    check "CMake: a CALCFG runs with minos::static" solves archive/build/classic
    cmake_builds alone 's/minos::minos/minos::static/; s/ Fortran//; /classic/d; /find_package/p'
    check "CMake: a project in C alone runs with minos::static" test "$(alone/build/example)" = "$answer"
    check "CMake: minos::static needs no libminos.so" lacks "$(ldd alone/build/example || echo libminos)" libminos
    for wanted in 1.999 0.1 0.1...0.9; do
        cmake_builds "v$wanted" "s/minos 1.0/minos $wanted/; s/C Fortran/NONE/"
        check "CMake: this release does not serve for $wanted" grep -q 'not accepted' "v$wanted.log"
    done
    check "CMake: this release serves for a range that holds it" \
        cmake_builds range 's/minos 1.0/minos 0.1...99/; s/C Fortran/NONE/; /example/d; /classic/d'
else
    echo "skip the CMake package (needs cmake)"
fi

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
eval "gcc -Wall -Werror example.c $(pkg-config --cflags --libs minos) -o example"
check "the C example runs with the installed shared library" test "$(./example)" = "$answer"
rm "$prefix"/lib/libminos.so*
eval "gcc example.c $(pkg-config --cflags --libs --static minos) -o static"
check "the C example runs with the installed archive" test "$(./static)" = "$answer"
