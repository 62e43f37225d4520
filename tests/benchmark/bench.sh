#!/bin/sh
# bench.sh PART: prints the part's figures as Markdown tables. It works in a folder of its own, and
# leaves each run's figures in BUILD/bench/PART.tsv.
set -u
part=$1
here=$(cd "$(dirname "$0")" && pwd)
decks=$here/../../decks
minos=$BUILD/minos
tools=$BUILD/bench
results=$tools/$part.tsv
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 RAYON_NUM_THREADS=1 LC_ALL=C PYTHONDONTWRITEBYTECODE=1
# Options in the caller's environment would change what is measured.
unset minos_options ipopt_options

# shellcheck source=tests/benchmark/peers.sh
. "$here/peers.sh"
# shellcheck source=tests/benchmark/running.sh
. "$here/running.sh"
# shellcheck source=tests/benchmark/entrants.sh
. "$here/entrants.sh"
# shellcheck source=tests/benchmark/collections.sh
. "$here/collections.sh"
# shellcheck source=tests/benchmark/nonlinear.sh
. "$here/nonlinear.sh"
# shellcheck source=tests/benchmark/restart.sh
. "$here/restart.sh"
# shellcheck source=tests/benchmark/decks.sh
. "$here/decks.sh"
# shellcheck source=tests/benchmark/generated.sh
. "$here/generated.sh"
# shellcheck source=tests/benchmark/studies.sh
. "$here/studies.sh"

case $PEERS in '' | kept | none | only) ;; *) needs "PEERS to be kept, none or only, not $PEERS" ;; esac
[ -z "$BEFORE" ] || [ -x "$BEFORE/minos" ] || needs "BEFORE to be a build folder, with minos in it"

work=$(mktemp -d "$tools/$part.XXXXXX") && cd "$work" || exit 1
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
started=$(date +%s)
: >notes

printf '\n### %s\n' "$part"
case $part in
applications)
    nl_collection applications/models 20 ipopt
    report nonlinear --target 0.5
    ;;
power)
    power_flow
    report power
    ;;
cutest-small)
    nl_collection cutest/small 5 period ipopt
    report nonlinear
    ;;
cutest-large)
    nl_collection cutest/large 10 ipopt
    report nonlinear
    ;;
cutest-gradients)
    gradients_only=yes
    nl_collection cutest/large 10 ipopt
    report nonlinear
    ;;
qp-large)
    collection qp-large 20 piqp clarabel
    report convex --target 0.7 --peers piqp clarabel
    ;;
lp-large)
    collection lp-large 20 clp highs-simplex highs-barrier
    report convex --tolerance 1e-7 --target 0.7 --peers clp highs-simplex highs-barrier
    ;;
qp)
    collection qp 8 piqp clarabel
    report convex --peers piqp clarabel
    ;;
lp)
    collection netlib 60 clp highs-simplex highs-barrier
    report convex --tolerance 1e-8 --peers clp highs-simplex highs-barrier
    ;;
infeasible)
    collection infeasible 20 clp highs-simplex
    report convex --peers clp highs-simplex
    ;;
conflicts) conflicts && report conflicts ;;
period)
    collection netlib 60 period
    report convex
    ;;
restart-lp) restart_mps lp-large 20 clp && report restart ;;
restart-qp) restart_mps qp-large 20 && report restart ;;
restart-applications) restart_nl applications/models 20 changed && report restart ;;
restart-cutest) restart_nl cutest/small 5 && report restart ;;
warm-start) warm_start applications/models 20 ;;
paper | control | conn | generated | reading | calls | sweep)
    echo
    if [ "$PEERS" = only ]; then echo 'This part keeps no figures of peers, so it is left out.'; else $part; fi
    ;;
*) echo "bench: there is no part called $part" >&2 && exit 2 ;;
esac || exit
awk '!said[$0]++ { print "\n" $0 }' notes
printf '\nThis part took %d s.\n' $(($(date +%s) - started))
