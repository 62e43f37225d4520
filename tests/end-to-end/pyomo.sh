#!/bin/sh
# Pyomo, with minos on the PATH.
# shellcheck source=tests/support/checks.sh
. "$ROOT/tests/support/checks.sh"

python=$ROOT/build/venv/bin/python
[ -x "$python" ] || python=python3
if ! "$python" -c 'import pyomo' 2>/dev/null; then
    echo "skip Pyomo (needs it in build/venv or in python3)"
    exit 0
fi
if ! "$BUILD/minos" --version | grep -q AMPL; then
    echo "skip Pyomo (needs libamplsolver-dev)"
    exit 0
fi
mkdir bin && ln -s "$MINOS" bin/minos
PATH=$PWD/bin:$PATH PYTHONPATH=$ROOT/decks/weapons TMPDIR=$PWD \
    "$python" -B "$ROOT/tests/end-to-end/clients/from_pyomo.py" || echo "FAIL from_pyomo.py ended badly"

solve "$ROOT/decks/weapons/weapons.spc" "$ROOT/decks/weapons/calcfg.f"
mv out.lst old.lst
solve weapons.nl
mv out.lst new.lst
"$MINOS" compare --tolerance 1e-3 old.lst new.lst >out.lst 2>out.err
ran $?
check "the listing of weapons.py agrees with the deck's" ended 0 AGREE
