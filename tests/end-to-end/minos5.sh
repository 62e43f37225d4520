#!/bin/sh
# Programs of MINOS 5: their units, COMMON blocks, cycles and BLAS, through the command and linked.
. "$ROOT/tests/support/checks.sh"
frontier=$ROOT/decks/frontier/frontier.f

# run FILE...: a program, through the command or linked in the present way, on standard input.
run() {
    rm -f program
    # shellcheck disable=SC2046,SC2086 # lists of flags
    case $way in
    command) "$MINOS" "$@" ;;
    static) gfortran $flags "$@" "$BUILD/libminos.a" $(pkg-config --libs zlib 2>/dev/null) -o program && ./program ;;
    shared) gfortran $flags "$@" -L"$BUILD" -Wl,-rpath,"$BUILD" -lminos -o program && ./program ;;
    esac >out.lst 2>out.err
    ran $?
}
flags="$("$BUILD/minos" --fflags) $SANITIZE"
said() { tr -s ' ' <out.lst | grep -Eq -- "$1"; }

# program FILE: the arrays of the worked case, and then the statements on standard input.
program() {
    cat >"$1" <<END
implicit double precision (a-h, o-z)
parameter (m = 4, n = 2, nb = 6, ne = 6, nw = 100)
integer ha(ne), ka(n+1), hs(nb), name1(1), name2(1)
dimension a(ne), bl(nb), bu(nb), xn(nb), pi(m), rc(nb), z(nw)
character*8 names(5)
data a /3d0, 1d0, 3d0, 5d0, 2d0, 2d0/, ha /1, 2, 4, 1, 3, 4/, ka /1, 4, 7/
data bl /0d0, 0d0, -1d20, -4d0, -12d0, -18d0/, bu /nb*1d20/
$(cat)
contains
subroutine solve(start)
character*(*) start
call minoss(start, m, n, nb, ne, 1, 0, 0, 0, 1, 0d0, names, a, ha, ka, bl, bu, name1, name2, &
  hs, xn, pi, rc, inform, mincor, ns, ninf, sinf, obj, z, nw)
write (6, '(a, i3, f8.2)') ' INFORM', inform, obj
end subroutine
end
END
}

# matmod FILE [DROPPED]: a MATMOD with the statements on standard input, and without some arguments.
matmod() {
    sed "2,3s/${2:-^$}//g" >"$1" <<END
subroutine matmod(ncycle, nprob, finish, m, n, nb, ne, nka, ns, &
  nscl, nname, a, ha, ka, bl, bu, ascale, hs, name1, name2, &
  x, pi, rc, z, nwcore)
implicit double precision (a-h, o-z)
integer ha(ne), hs(nb), ka(nka), name1(*), name2(*)
dimension a(ne), bl(nb), bu(nb), x(nb), pi(m), col(4)
logical finish
common /cyclcm/ cnvtol, jnew, materr, maxcy, nephnt, nphant, nprint
common /m5log1/ idebug, ierr, lprint
$(cat)
end
END
}

cat >mill.mps <<'END'
NAME          MILL
ROWS
 N  PROFIT
 L  SAW
 L  KILN
 L  CREW
COLUMNS
    BEAM      PROFIT             3.0   SAW                1.0
    BEAM      CREW               3.0
    PLANK     PROFIT             5.0   KILN               2.0
    PLANK     CREW               2.0
RHS
    RHS       SAW                4.0   KILN              12.0
    RHS       CREW              18.0
ENDATA
END
mill() { printf '%s\n' Begin Maximize "$@" End | cat - mill.mps; }

program units.f90 <<'END'
common /files/ mine, yours /m5lp1/ itn /m2file/ iunit(13)
mine = 11
open (4, file='units.spc')
call mispec(4, 9, 6, nw, inform)
read (iunit(12), *) hours
bl(6) = -hours
call solve('Cold')
write (6, *) 'OWN', mine, itn > 0
call mispec(4, 0, 0, nw, inform)
call mispec(4, 0, 0, nw, inform2)
write (6, *) 'ENDS', inform, inform2
END
printf '%s\n' Begin Maximize End 21 Skip Minimize End Begin Nonsense End Endrun Begin End >units.spc

matmod phantom.f90 <<'END'
data col /9d0, 1d0, 1d-9, 2d0/
if (ncycle == 0) return
call matcol(m, n, nb, ne, nka, a, ha, ka, bl, bu, col, 1d-6)
write (6, '(a, 3i2, 1x, 2a4, f6.1)') ' ADDED', ncycle, jnew, materr, name1(n), name2(n), -x(n + 1)
finish = materr > 0
END
mill 'Cycle limit 9' 'Phantom columns 1' 'Phantom elements 5' >phantom.spc

cat >report.f90 <<'END'
subroutine funobj(mode, n, x, f, g, nstate, nprob, z, nwcore)
implicit double precision (a-h, o-z)
dimension x(n), g(n), z(nwcore)
common /m3len/ m, ncol, nb /m3loc/ lascal, lbl, lother(5), lkb /m5loc/ lpi, lwork(14), lxn /m5lobj/ s, w, minimz
if (nstate == 1) z(3) = 7
f = -(x(1) - 1)**2
g(1) = -2*(x(1) - 1)
if (nstate == 2) write (6, '(a, i3, 4f6.1)') ' REPORT', minimz, z(3), z(lxn + 1), z(lbl + nb - 1), z(lpi + 3)
if (nstate == 2) write (6, *) 'BASIS', sum(transfer(z(lkb:lkb + 1), [0]))
end
END
mill 'Nonlinear variables 1' 'Workspace (user) 3' >report.spc
printf 'double precision z(500)\ncall minos1(z, 500)\nend\n' >main1.f90

cat >blas.f90 <<'END'
double precision x(4), y(4), ddot, dasum
data x /1d0, -5d0, 3d0, 4d0/
call dload(4, 2d0, y, 1)
call dcopy(2, x, 2, y, -1)
call daxpy(4, 2d0, x, 1, y, 1)
call dscal(2, -1d0, y, 2)
write (6, '(a, 6f6.1, i2)') ' BLAS', y, ddot(4, x, 1, y, -1), dasum(4, x, 1), idamax(4, x, 1)
call mistart(0, 0, 0)
end
END
printf 'double precision function ddot()\nddot = 77\nend\n' >ddot.f90
gfortran -shared -fPIC ddot.f90 -o libown.so

cat >caller.c <<'END'
#include <stdio.h>
void mispec_(), miopt_(), miopti_(), minoss_();
extern struct { int itn, itnlim; } m5lp1_;
int main(void)
{
    int zero = 0, one = 1, two = 2, inform = 0, ka[] = {1, 2}, hs[2] = {0}, limit = 77, other;
    double a = 1, bl[] = {0, -1e20}, bu[] = {3, 1e20}, x[2] = {0}, rc[2], pi, sinf, obj, z;
    char names[40] = "";
    mispec_(&zero, &zero, &zero, &one, &inform);
    miopt_("Maximize", &zero, &zero, &inform);
    miopti_("Iterations", &limit, &zero, &zero, &inform);
    minoss_("Cold", &one, &one, &two, &one, &one, &zero, &zero, &zero, &one, &bl[0], names, &a, &one,
            ka, bl, bu, &one, &one, hs, x, &pi, rc, &inform, &other, &zero, &other, &sinf, &obj, &z, &one);
    return printf("FROM C %d %g %d\n", inform, obj, m5lp1_.itnlim) < 0;
}
END

for way in command static shared; do
    [ $way = command ] || excuse_all "it links a program of its own"
    run "$frontier"
    check "$way: the frontier is traced, and MINOSS prints nothing" \
        test "$(tail -n 1 out.lst | cut -c1-29) $(cat out.lst out.err | wc -l)" = '  12.00   394.67541  122.6268 9'
    rm -f fort.9
    run units.f90
    check "$way: data follow the SPECS that MISPEC has read" said 'INFORM 0 39.00'
    check "$way: the listing goes to IPRINT, and the short log to ISUMM" \
        test "$(grep -c 'SECTION 1' fort.9 out.lst | tr '\n' ' ')$(grep -c EXIT out.lst)" = 'fort.9:1 out.lst:0 1'
    check "$way: /FILES/ is the program's own, and /M5LP1/ is filled" said 'OWN 11 T'
    check "$way: MISPEC passes a SKIP, counts a bad card and stops at ENDRUN" said 'ENDS 1 4'
    run phantom.f90 <phantom.spc
    check "$way: MATCOL fills a phantom, and the next cycle uses it" said 'ADDED 2 3 1 PH 1 61.0'
    check "$way: only the last solution is printed" test "$(grep -c 'SECTION 1' out.lst)" -eq 1
    run report.f90 <report.spc
    check "$way: a report finds the answer in Z" said 'REPORT -1 7.0 6.0 -18.0 0.3'
    check "$way: and the list of basics" said 'BASIS (10|11|14)$'
    run report.f90 main1.f90 <report.spc
    check "$way: under MINOS1 it finds that in the program's Z" said 'REPORT -1 7.0 6.0 -18.0 0.3'
    run blas.f90
    check "$way: the BLAS are there" said 'BLAS -5.0 -9.0 -8.0 10.0 3.0 13.0 2'
    run blas.f90 ddot.f90
    check "$way: the program's DDOT comes first" said 'BLAS -5.0 -9.0 -8.0 10.0 77.0 13.0 2'
    run blas.f90 "$PWD/libown.so"
    check "$way: a library's DDOT comes first" said 'BLAS -5.0 -9.0 -8.0 10.0 77.0 13.0 2'
    gcc -w -O2 -fPIC -c caller.c
    run caller.o
    check "$way: C needs no string lengths, and may import a block" said 'FROM C 0 3 77'
done

# A host that loads one library globally, and then others with routines of their own.
cat >host.c <<'END'
#include <dlfcn.h>
int main(int argc, char **argv)
{
    void *library[8];
    for (int k = 1; k < argc; k++)
        library[k] = dlopen(argv[k], RTLD_NOW | (k == 1 ? RTLD_GLOBAL : 0));
    for (int k = 1; k < argc; k++) {
        ((void (*)(void))dlsym(library[k], "work_"))();
        if (k > 1)
            dlclose(library[k]);
    }
}
END
sed 's/PROGRAM FRONT/SUBROUTINE WORK/' "$frontier" >first.f
sed 's|X, 1 ) / 2|X, 1 ) / 2 + 1000|' first.f >second.f
sed 's|+ 1000|+ 2000|' second.f >next.f
printf 'subroutine work\ndouble precision ddot\nprint *, "OWN DDOT", int(ddot())\nend\n' >third.f90
# shellcheck disable=SC2086 # a list of flags
{
    for name in first second next; do
        gfortran $flags -shared -fPIC $name.f -L"$BUILD" -Wl,-rpath,"$BUILD" -lminos -o $name.so
    done
    gfortran -shared -fPIC third.f90 "$PWD/libown.so" -o third.so
    gcc $SANITIZE host.c -ldl -o host && ./host "$PWD/first.so" "$PWD/second.so" "$PWD/next.so" "$PWD/third.so" >out.lst 2>out.err
    ran $?
}
check "each library that a host has loaded gets its own FUNOBJ" said '12.00 1394.67541'
check "that holds after another has been unloaded" said '12.00 2394.67541'
check "a library that the host loads later keeps its own BLAS" said 'OWN DDOT 77'
excuse_all ''

way='command'
run "$frontier" --period
check "a card or an option gives MINOSS period settings" said '12.00 394.67541 122.6268'
program listed.f90 <<'END'
common /m5lobj/ s, w, minimz
call mistart(6, 0, 0)
call miopt('Maximize', 0, 0, inform)
call solve('Cold')
minimz = 1
call solve('Warm')
minimz = 1
call solve('Warm')
call solve('Warm')
END
solve listed.f90
check "MINOSS has modern settings, and a JSON line for each call" \
    test "$(result method | head -n 1) $(result objective | tr '\n' ' ')" = 'dual_simplex 36 36 36 36 '
check "columns without names are numbered" said ' x\.\.\.\.\.\.2 BS 6.00000'
check "a store that would have changed the problem is a doubt, each time" \
    test "$(grep -c 'INFORM 13 *36.00' out.lst)" -eq 2
check "the doubt ends with that solve" test "$(grep INFORM out.lst | tail -n 1 | tr -s ' ')" = ' INFORM 0 36.00'
check "and it is named" ended 0 '^minos: .*STORED INTO COMMON /M5LOBJ/'

for dropped in '' 'nname, \|rc, '; do
    matmod repair.f90 "$dropped" <<'END'
if (ncycle == 0) bl(1) = 5
if (ncycle == 1 .and. ierr == 1) bl(1) = 0
if (ncycle == 2) a(1) = 9
END
    mill 'Cycle limit 3' 'Cycle print 2' >cycle.spc
    solve cycle.spc repair.f90
    check "MATMOD mends an infeasible cycle and changes a cost${dropped:+, with 23 arguments}" optimal 51
done
check "CYCLE PRINT counts from the last" test "$(grep -c 'SECTION 1' out.lst)" -eq 2
mv out.lst cycles.lst
"$MINOS" verify cycles.lst --partial cycle.spc repair.f90 >out.lst 2>out.err
ran $?
check "verify follows the cycles" ended 0 '^CONFIRMED'
sed 's/^integer ha(ne), hs(nb),/integer*2 ha(ne), hs(nb)\ninteger/; s/a(1) = 9/a(ha(1)) = 9/' repair.f90 >short.f90
solve cycle.spc short.f90
check "a MATMOD with INTEGER*2 arrays is refused" ended 40 'MATMOD CANNOT BE CALLED'
solve cycle.spc --save cycle.map
check "a CYCLE LIMIT with no MATMOD is named" ended 0 '^minos: .*THERE IS NO MATMOD'
matmod first.f90 <<'END'
write (6, *) 'STATES', ncycle, hs
finish = .true.
END
solve cycle.spc first.f90 --restart cycle.map
check "MATMOD's first call sees the basis file" said 'STATES 0 3 3 3 3 0 0'
check "after FINISH there, the start is reported" test "$(result objective) $(result iterations)" = '36 0'
program cycled.f90 <<'END'
call mistart(0, 0, 0)
call miopt('Maximize', 0, 0, inform)
call miopti('Cycle limit', 3, 0, 0, inform)
call solve('Cold')
END
solve cycled.f90 repair.f90
check "MINOSS cycles too" said 'INFORM 0 51.00'
solve cycled.f90
check "without a MATMOD that is a doubt" said 'INFORM 13 36.00'

sed 's/MISTART( 0/MISTART( 6/' "$frontier" >printing.f
"$MINOS" printing.f -o frontier.lst
"$MINOS" verify frontier.lst printing.f >out.lst 2>out.err
ran $?
check "verify follows a loop of warm starts" ended 0 '^CONFIRMED: 8 problems'
printf '      SUBROUTINE CALCFG\n      STOP 9\n      END\n' >calcfg.f
run "$frontier" calcfg.f
check "MINOSS calls FUNOBJ, though there is a CALCFG" said '12.00 394.67541'

cat >files.f90 <<'END'
implicit double precision (a-h, o-z)
integer ha(20), ka(9), hs(20), name1(20), name2(20)
dimension a(20), bl(20), bu(20), xn(20), pi(8), rc(20), z(1)
character*8 names(5)
call mispec(5, 0, 0, 1, inform)
do imps = 11, 13
  names = ' '
  call matmps(imps, 8, 8, 20, 20, 0, 0, 0, m, n, nb, ne, iobj, objadd, names, a, ha, ka, bl, bu, &
    name1, name2, hs, xn, inform, ns, z, 1)
  call minoss('Cold', m, n, nb, ne, nb, 0, 0, 0, iobj, objadd, names, a, ha, ka, bl, bu, name1, name2, &
    hs, xn, pi, rc, inform, mincor, ns, ninf, sinf, obj, z, 1)
  write (6, '(i3, f6.1)', advance='no') inform, obj
  if (imps == 11) call miwmps(14, m, n, nb, ne, nb, names, a, ha, ka, bl, bu, name1, name2)
end do
end
END
sed 's/^ROWS/OBJSENSE MAX\n&/' mill.mps >fort.11
sed 's/RHS  *CREW/RHS       CROW/' mill.mps >fort.12
cp mill.mps fort.13
printf 'Begin\nEnd\n' | run files.f90
check "OBJSENSE, and the doubt about an ignored entry, last until the next file" said '^ 0 36.0 13 0.0 0 0.0$'
sed 's/^  call minoss(\(.*\), a, ha/  call minoss(\1, a + 0, ha/' files.f90 >copies.f90
printf 'Begin\nEnd\n' | run copies.f90
check "that doubt follows a copy of the arrays" said '^ 0 36.0 13 0.0 0 0.0$'
sed 's/^  call minoss/  call mistart(0, 0, 0)\n&/' files.f90 >afresh.f90
printf 'Begin\nEnd\n' | run afresh.f90
check "MISTART ends it" said '^ 0 0.0 0 0.0 0 0.0$'
sed 's/^Maximize//' phantom.spc | sed '/^NAME/,$d' | run files.f90 phantom.f90
check "MATMPS makes room for the phantoms" said ' 0 61.0'
solve fort.14 -s MAXIMIZE
check "MIWMPS writes the column that MATCOL has added" optimal 61

cat >own.f90 <<'END'
subroutine calcfg(mode, n, x, f, g, nstate, nprob)
double precision x(n), f, g(n), top
common /cyclcm/ count, top
if (nstate == 1) top = 7
f = top - x(1)**2
g(1) = -2*x(1)
end
END
mill 'Nonlinear variables 1' >own.spc
solve own.spc own.f90
check "a job of 3.3 keeps a /CYCLCM/ of its own" optimal 39.25
printf 'call minos1(z, 1)\nend\nsubroutine funobj\nend\n' >small.f90
mill >mill.spc
solve mill.spc small.f90
check "MINOS1 needs no Z if no report looks there" optimal 36

{ mill && printf 'Skip\nMinimize\nEnd\n' && cat mill.mps && echo Endrun && mill; } >endrun.spc
solve endrun.spc
check "SKIP and ENDRUN leave the rest unsolved, with no warning" test "$(result objective)$(cat out.err)" = 36

cat >stubs.f90 <<'END'
subroutine funobj(mode, n, x, f, g, nstate, nprob, z, nwcore)
double precision x(n), f, g(n)
f = 0
end
subroutine funcon
end
END
bounded() { mill "$@" | sed 's/^ENDATA/BOUNDS\n UP B BEAM 1\n MI B BEAM\n LO B PLANK -2\n PL B PLANK\n&/'; }
bounded >bounds.spc
solve bounds.spc stubs.f90
check "stubs draw no advice, and MI keeps an upper bound" test "$(result objective)$(cat out.err)" = 33
check "PL keeps a lower bound" grep -Eq 'PLANK .* -2.00000 +NONE' out.lst
bounded 'Dialect 1977' >bounds.spc
solve bounds.spc stubs.f90
check "a DIALECT card overrules that" optimal 30

cat >reader.f90 <<'END'
implicit double precision (a-h, o-z)
integer ha(20), ka(9), hs(20), name1(20), name2(20), hint(8)
dimension a(20), bl(20), bu(20), xn(20), pi(8), z(1)
character*8 names(5)
data names /' ', ' ', 'OTHER', ' ', ' '/
call mistart(0, 0, 0)
do maxne = 3, 20, 17
  call mirmps(10, 8, 8, 20, maxne, 2, 2, 0, m, n, nb, ne, nint, iobj, objadd, names, a, ha, ka, bl, bu, &
    name1, name2, hint, hs, xn, pi, inform, ns, z, 1)
  write (6, *) 'INFORM', inform, ne
end do
write (6, '(a, 20i3)') ' READ', iobj, nint, ns, hint(:n), hs(:n), ha(:ne)
write (6, '(a, 9f5.1, 1x, 3a8)') ' WITH', objadd, xn(:n), pi(:2), bl(n + 1:n + 2), bu(n + 2), names(:3)
end
END
cat >extras.mps <<'END'
NAME          EXTRAS
ROWS
 L  ONE
 E  TWO
 N  COST
COLUMNS
    X         COST               1.0   TWO                2.0
    Y         ONE                3.0
    M         'MARKER'                 'INTORG'
    K         ONE                1.0
    M         'MARKER'                 'INTEND'
RHS
    RHS       ONE                1.0
    OTHER     ONE                4.0   TWO                5.0
    OTHER     COST               6.0
    LAGRANGE  TWO                7.0
BOUNDS
 UP B         K                  8.0
 FR INITIAL   X                  0.5
 FX INITIAL   Y                  1.5
 UP INITIAL   K
ENDATA
END
run reader.f90 -u 10=extras.mps
check "MIRMPS says how much room it needs" said 'INFORM 41 6'
check "MIRMPS fills out a dense Jacobian, and gives the integers and the INITIAL states" \
    said 'READ 3 1 1 0 0 1 -1 2 5 1 2 3 1 2 1$'
check "MIRMPS gives the constant, the start, the multipliers and the sets" \
    said 'WITH -6.0 0.5 1.5 8.0 0.0 7.0 -4.0 -5.0 -5.0 EXTRAS COST OTHER'
