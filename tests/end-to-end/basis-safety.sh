#!/bin/sh
# No run loses its basis: not to kill -9, a full disk, a signal or a slip on the command line.
# shellcheck source=tests/support/basis.sh
. "$ROOT/tests/support/basis.sh"

awk 'BEGIN {
    size = 70
    print "NAME TRANSPORT\nROWS\n N COST"
    for (i = 1; i <= size; i++) print " L S" i "\n G D" i
    print "COLUMNS"
    for (i = 1; i <= size; i++)
        for (j = 1; j <= size; j++) {
            seed = (seed * 75 + 74) % 65537
            print " X" i "_" j, "COST", 1 + seed % 997, "S" i, 1 "\n X" i "_" j, "D" j, 1
        }
    print "RHS"
    for (i = 1; i <= size; i++) print " B S" i, 50 + i % 7, "D" i, 40 + i % 11
    print "ENDATA"
}' >transport.mps
solve transport.mps
optimum=$(result objective)

# Each run saves over its own starting basis at every iteration, and is killed once it has begun to.
# Nobody reads its listing, so it cannot finish first.
mkfifo unread
for settings in --period --modern; do
    solve $settings transport.mps -s 'CRASH OPTION 0' -s 'ITERATIONS 1' --save running.map
    killed=0 lost=0
    for round in $(seq 20); do
        cp running.map before.map
        exec 3<>unread
        "$MINOS" $settings transport.mps --restart running.map --save running.map \
            -s 'SAVE FREQUENCY 1' >&3 2>&1 &
        while cmp -s running.map before.map && kill -0 $! 2>/dev/null; do :; done
        kill -9 $! 2>/dev/null
        wait $! 2>/dev/null
        [ $? -ne 137 ] || killed=$((killed + 1))
        exec 3>&-
        solve $settings transport.mps --restart running.map -s 'ITERATIONS 0'
        ended 0 && break
        ended 3 'EXIT -- TOO MANY' || lost=$round
    done
    check "runs $settings are killed" [ "$killed" -eq "$round" ]
    check "each killed run leaves a whole basis" [ "$lost" -eq 0 ]
    solve $settings transport.mps --restart running.map
    check 'the optimum is reached from the basis of a killed run' optimal "$optimum"
done

# A limit on the size of files stands in for a full disk.
for option in --save --punch --dump; do
    solve transport.mps -s 'ITERATIONS 90' $option kept
    cp kept before
    (ulimit -f 1 && exec "$MINOS" -q transport.mps --restart kept $option kept) >out.lst 2>out.err
    ran $?
    check "$option on a full disk fails, and says so" ended 4 'kept'
    check 'the old basis survives a save on a full disk' cmp -s kept before
    solve mix.mps $option /dev/full
    check "$option to a device that is full is reported" ended 4 /dev/full
    solve mix.mps $option nowhere/basis
    check "$option to a folder that is not there is reported" ended 64 'cannot write nowhere/basis'
done

printf '%s\n' BEGIN ' NEW BASIS FILE 11' END >job.spc
cp "$ROOT/decks/weapons/calcfg.f" .
ln -s mix.mps link
ln mix.mps twin
cat mix.mps job.spc calcfg.f >inputs
for target in mix.mps ./job.spc calcfg.f link twin; do
    for option in --save --punch --dump -o --json -u; do
        [ $option = -u ] && value=11=$target wanted=40 || value=$target wanted=64
        "$MINOS" job.spc mix.mps calcfg.f $option "$value" >out.lst 2>out.err
        ran $?
        check "$option $value is refused" ended "$wanted" "(will not overwrite|WILL NOT OVERWRITE) $target"
    done
done
check 'the inputs are intact after the refused outputs' \
    sh -c 'cat mix.mps job.spc calcfg.f | cmp -s - inputs'

# The user's routine sends the signal, so that it always arrives in mid-run.
for signal in 2 15; do
    if sh -c "kill -$signal \$\$" 2>/dev/null; then
        echo "skip signal $signal (whatever started the tests ignores it)"
        continue
    fi
    sed "s/^      RETURN/      NCALLS = NCALLS + 1\n      IF (NCALLS.EQ.20) CALL KILL(GETPID(), $signal)\n&/" \
        calcfg.f >signal.f
    for settings in --period --modern; do
        set -- $settings "$ROOT/decks/weapons/weapons.spc"
        rm -f stopped.*
        solve "$@" signal.f --save stopped.map --dump stopped.dump
        check "signal $signal stops a run $settings, with its solution so far" ended 4 'SECTION 2 - COLUMNS'
        reached=$(result objective)
        solve "$@" calcfg.f --restart stopped.map -s 'ITERATIONS 0'
        check 'the saved basis is that of the solution' near "$(result objective)" "$reached" 1e-12
        solve "$@" calcfg.f --restart stopped.dump
        check 'a run stopped by a signal can be finished from its basis' optimal -1735.5695799 1e-8
    done
done
