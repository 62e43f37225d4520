#!/bin/sh
# install.sh install|uninstall, as install.mk runs it. The folders come by the environment, where
# blanks and quotes in their names need no care.
set -eu

# The users' pages. They keep their places in the tree, so that the links among them hold.
pages='README.md decks/README.md decks/running.md decks/cards.md decks/studies.md
    fortran/README.md fortran/dialects.md fortran/minos5.md
    compat/README.md compat/restarting.md compat/validating.md c/include/README.md c/ampl/README.md'

# A shell other than bash hands PREFIX=~/x to make with the ~ still in it.
absolute() {
    case $1 in
    /*) printf '%s\n' "$1" ;;
    \~ | \~/*) printf '%s\n' "$HOME${1#\~}" ;;
    \~*)
        user=${1%%/*}
        home=$(getent passwd "${user#\~}" | cut -d: -f6)
        [ -n "$home" ] || { echo "install: there is no $user" >&2 && exit 1; }
        printf '%s\n' "$home${1#"$user"}"
        ;;
    *) printf '%s\n' "${1:+$PWD/${1#./}}" ;;
    esac
}

# pkg-config splits its lines as a shell would.
escaped() { printf '%s\n' "$1" | sed "s/[[:blank:]\\\\\"'#]/\\\\&/g"; }

# For a quoted argument of CMake's, by way of a replacement of sed's.
for_cmake() { printf '%s\n' "$1" | sed 's/[\\"$]/\\&/g; s/[\\|&]/\\&/g'; }

is_page() {
    for known in $pages; do [ "$known" != "$1" ] || return 0; done
    return 1
}

# Prints a page. A link to a file of the source, which is not installed, becomes its plain text.
installed_page() {
    edits=
    links=$(grep -o ']([A-Za-z0-9_./-][A-Za-z0-9_./#-]*)' "$1" | sed 's/^..//; s/.$//')
    for link in $links; do
        target=$(realpath -ms --relative-to=. "$(dirname "$1")/${link%%#*}")
        if [ -e "$target" ] && ! is_page "$target"; then
            edits="$edits; s|\\[\\([^][]*\\)]($link)|\\1|g"
        fi
    done
    sed -z "$edits" "$1"
}

# install_notice NAME PACKAGE...: the notice of a library, from the first of the packages that the
# system has. Each PACKAGE may be a pattern.
# shellcheck disable=SC2231
install_notice() (
    name=$1 IFS=:
    shift
    for folder in $MINOS_NOTICE_PATH; do
        for package; do
            for notice in "$folder"/$package/copyright "$folder"/$package/LICENSE* \
                "$folder"/$package/License* "$folder"/$package/COPYING*; do
                [ ! -f "$notice" ] || exec install -D -m 644 "$notice" "$doc/notices/$name.txt"
            done
        done
    done
    echo "install: $name is linked in, but its notice is not in NOTICE_PATH ($MINOS_NOTICE_PATH)." \
        "Add it as $docdir/notices/$name.txt before you pass this build on." >&2
)

# Removes the pages and the notices, and their folders unless something else is in them.
remove_documents() {
    for file in $pages notices/zlib.txt notices/ampl-solver-library.txt notices/suitesparse-amd.txt; do
        rm -f "$doc/$file"
    done
    for folder in decks fortran compat c/include c/ampl c notices ''; do
        [ ! -d "$doc/$folder" ] || rmdir --ignore-fail-on-non-empty "$doc/$folder"
    done
}

stage=$(absolute "$MINOS_DESTDIR")
prefix=$(absolute "$MINOS_PREFIX")
bindir=$(absolute "$MINOS_BINDIR")
libdir=$(absolute "$MINOS_LIBDIR")
includedir=$(absolute "$MINOS_INCLUDEDIR")
mandir=$(absolute "$MINOS_MANDIR")
docdir=$(absolute "$MINOS_DOCDIR")
doc=$stage$docdir
bin=$stage$bindir lib=$stage$libdir include=$stage$includedir man=$stage$mandir/man1
cmake=$lib/cmake/minos cmake_files='minos-config.cmake minos-config-version.cmake'

if [ "$1" = uninstall ]; then
    remove_documents
    for file in $cmake_files; do rm -f "$cmake/$file"; done
    [ ! -d "$cmake" ] || rmdir --ignore-fail-on-non-empty "$cmake"
    exec rm -f "$bin/minos" "$lib/$MINOS_SONAME" "$lib/libminos.so" "$lib/libminos.a" \
        "$lib/pkgconfig/minos.pc" "$include/minos.h" "$man/minos.1"
fi

fflags=$("$MINOS_BUILD/minos" --fflags)
for folder in "$bin" "$lib/pkgconfig" "$cmake" "$include" "$man"; do
    [ -d "$folder" ] || install -d "$folder" # which would reset the mode of one that exists
done
install -m 755 "$MINOS_BUILD/minos" "$bin"
install -m 755 "$MINOS_BUILD/$MINOS_SONAME" "$lib"
ln -sf "$MINOS_SONAME" "$lib/libminos.so"
install -m 644 "$MINOS_BUILD/libminos.a" "$lib"
install -m 644 c/include/minos.h "$include"
install -m 644 c/cli/minos.1 "$man"
cat >"$lib/pkgconfig/minos.pc" <<END
prefix=$(escaped "$prefix")
libdir=$(escaped "$libdir")
includedir=$(escaped "$includedir")
fflags=$fflags

Name: minos
Description: Sparse simplex and reduced-gradient optimizer, after MINOS 3.3
Version: $MINOS_VERSION
Cflags: -I\${includedir}
Libs: -L\${libdir} -Wl,-rpath,\${libdir} -lminos -lm
Libs.private: $MINOS_LIBS
END
chmod 644 "$lib/pkgconfig/minos.pc"
for file in $cmake_files; do
    sed -e "s|@INCLUDEDIR@|$(for_cmake "$(realpath --relative-to="$lib" "$include")")|" \
        -e "s|@LIBS@|$(for_cmake "$MINOS_LIBS")|; s|@FFLAGS@|$fflags|" \
        -e "s|@SONAME@|$MINOS_SONAME|; s|@VERSION@|$MINOS_VERSION|" "c/include/$file.in" |
        install -m 644 /dev/stdin "$cmake/$file"
done

remove_documents # an earlier build may have had other libraries
for page in $pages; do
    installed_page "$page" | install -D -m 644 /dev/stdin "$doc/$page"
done
for library in $MINOS_BUILT_IN; do
    case $library in
    ZLIB) install_notice zlib zlib1g-dev zlib1g zlib 'zlib-ng*' ;;
    AMPL) install_notice ampl-solver-library 'libamplsolver*' ampl-asl asl ;;
    SUITESPARSE) install_notice suitesparse-amd 'libamd[0-9]*' libsuitesparse-dev suitesparse/AMD suitesparse ;;
    METIS) ;; # It is loaded at run time, and none of it is installed.
    *) echo "install: $library is linked in, and no notice is known for it." >&2 ;;
    esac
done
