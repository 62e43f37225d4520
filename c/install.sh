#!/bin/sh
# install.sh install|uninstall, as install.mk runs it. The folders come by the environment, where
# blanks and quotes in their names need no care.
set -eu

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

stage=$(absolute "$MINOS_DESTDIR")
prefix=$(absolute "$MINOS_PREFIX")
bindir=$(absolute "$MINOS_BINDIR")
libdir=$(absolute "$MINOS_LIBDIR")
includedir=$(absolute "$MINOS_INCLUDEDIR")
mandir=$(absolute "$MINOS_MANDIR")
bin=$stage$bindir lib=$stage$libdir include=$stage$includedir man=$stage$mandir/man1
doc=$stage$(absolute "$MINOS_DOCDIR")

# The manual keeps its folders, and the developers' pages come too, so that every link holds.
pages=$(find README.md c compat decks fortran tests -name '*.md')

if [ "$1" = uninstall ]; then
    for page in $pages; do rm -f "$doc/$page"; done
    [ ! -d "$doc" ] || find "$doc" -type d -empty -delete
    exec rm -f "$bin/minos" "$lib/$MINOS_SONAME" "$lib/libminos.so" "$lib/libminos.a" \
        "$lib/pkgconfig/minos.pc" "$include/minos.h" "$man/minos.1"
fi

fflags=$("$MINOS_BUILD/minos" --fflags)
for folder in "$bin" "$lib/pkgconfig" "$include" "$man"; do
    [ -d "$folder" ] || install -d "$folder" # which would reset the mode of one that exists
done
install -m 755 "$MINOS_BUILD/minos" "$bin"
install -m 755 "$MINOS_BUILD/$MINOS_SONAME" "$lib"
ln -sf "$MINOS_SONAME" "$lib/libminos.so"
install -m 644 "$MINOS_BUILD/libminos.a" "$lib"
install -m 644 c/include/minos.h "$include"
install -m 644 c/cli/minos.1 "$man"
for page in $pages; do install -D -m 644 "$page" "$doc/$page"; done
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
