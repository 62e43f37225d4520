#!/bin/sh
# The names that the command and the libraries define, and those that they export.
. "$ROOT/tests/support/checks.sh"
excuse_script "it reads the command's symbols, and does not run it"

# names FILE [OPTION]: the global names defined. Those with a version are the C library's data, which
# the linker has copied.
names() { nm --defined-only --extern-only "$@" 2>/dev/null | awk 'NF == 3 && $3 !~ /@/ { print $3 }' | sort -u; }
none() { ! grep .; }
names "$MINOS" >defined
names "$MINOS" -D | grep -Ev '^__(odr_)?asan' >exported
names "$BUILD/libminos.so" -D >offered
names "$BUILD/libminos.a" >archived

printf '%s\n' minos_solve minos_abandon minos_version minos_ go_ dot_ dot1_ fxcom_ >released
check "the shared library exports what its first release did" test -z "$(grep -Fxvf offered released)"
check "the command exports all that the shared library does, but for its MAIN" \
    test "$(grep -Fxvf exported offered | grep -Ev '^__(odr_)?asan')" = main
only_for_routines() {
    grep -Fxvf offered exported | grep -Ev '^(__wrap__gfortran_st_.*|minos_missing_routine)$' | none
}
check "the command exports nothing else but what it links into the user's routines" only_for_routines

# The AMPL solver library has names of its own choosing, which stay private.
leaves_c_library_alone() {
    nm -D --defined-only "$(gcc -print-file-name=libc.so.6)" | sed 's/.* //; s/@.*//' >libc
    grep -qx write libc && cat exported offered archived | grep -Fxf libc | none && ! grep -x write defined
}
if [ -f "$(gcc -print-file-name=libc.so.6)" ]; then
    check "neither the command nor a library replaces write, or another function of the C library" \
        leaves_c_library_alone
else
    echo "skip the names of the C library (needs glibc)"
fi

# Of SuiteSparse only AMD and its configuration are under a permissive licence. GCC's run-time
# libraries are loaded, and not copied.
copyleft='ldl_|cholmod_|umfpack_|klu_|btf_|cs_|libiconv|_gfortran_|GOMP_'
has_no_copyleft() { [ -s "$1" ] && grep -E "^($copyleft)" "$1" | none; }
check "no copyleft library is copied into the command" has_no_copyleft defined
check "no copyleft library is copied into libminos.a" has_no_copyleft archived
