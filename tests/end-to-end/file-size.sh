#!/bin/sh
# Each file that the command writes, under ulimit -f.
. "$ROOT/tests/support/checks.sh"
mkdir old new jobs
cp "$ROOT/decks/diet/diet.spc" "$ROOT/tests/end-to-end/printouts/diet.json" "$ROOT/tests/end-to-end/routines/square.f" .
cp diet.json old && cp diet.json new && cp diet.spc jobs

# limited BLOCKS OUTPUT ARGUMENT...: the messages go through a pipe, which has no limit.
limited() {
    blocks=$1 output=$2
    shift 2
    echo precious >kept
    { (ulimit -f "$blocks" && exec "$MINOS" "$@" 2>&1 >"$output"); echo $? >code; } | cat >out.err
    : >out.lst
    ran "$(cat code)"
}
spared() { ended "$1" 'kept.*File too large' && [ "$(cat kept)" = precious ] && [ -z "$(find . -name '.minos-*')" ]; }

for command in 'compare diet.json diet.json' 'compare old new' 'verify diet.json diet.spc' 'verify old jobs'; do
    for option in --html --json; do
        # shellcheck disable=SC2086
        limited 0 /dev/null $command $option kept
        check "$command $option gives the cause, and spares the old file" spared 2
    done
    # shellcheck disable=SC2086
    limited 0 shown $command
    check "$command says that its standard output is lost" ended 2 'standard output.*File too large'
done
limited 1 /dev/null compare diet.json diet.json --html kept
check "a page that is cut short does not take the old one's place" spared 2
limited 0 shown compare --help
check "compare --help says that its standard output is lost" ended 2 'File too large'
limited 0 /dev/null verify diet.json diet.spc -o listing
check "verify says that the listing is lost" ended 2 'cannot write the listing: File too large'
limited 0 /dev/null verify diet.json diet.spc --save kept
check "verify --save gives the cause, and spares the old file" spared 2

for option in --json --csv --html --save --punch --dump; do
    limited 0 /dev/null -q diet.spc --set 'RHS ENERGY 2000,2100' $option kept
    check "a solve's $option gives the cause, and spares the old file" spared 4
done
limited 1 /dev/null diet.spc -o listing
check "a solve says that its listing is cut short" ended 4 'cannot write the listing: File too large'

XDG_CACHE_HOME=$PWD/cache
for blocks in 0 8; do
    limited $blocks /dev/null -q diet.spc square.f
    check "routines that cannot be compiled in files of $blocks blocks are blamed on the limit" ended 64 'ulimit -f'
done
check "nothing is cached of them" test -z "$(find cache -type f)"
