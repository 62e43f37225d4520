#!/bin/sh
# bench.sh PART: prints the part's figures as Markdown tables. It works in a folder of its own, and
# leaves each model's figures in BUILD/bench/PART.tsv.
set -u
part=$1
here=$(cd "$(dirname "$0")" && pwd)
decks=$here/../../decks
minos=$BUILD/minos
tools=$BUILD/bench
results=$tools/$part.tsv
export OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 LC_ALL=C

# shellcheck source=tests/benchmark/running.sh
. "$here/running.sh"
# shellcheck source=tests/benchmark/collections.sh
. "$here/collections.sh"
# shellcheck source=tests/benchmark/cutest.sh
. "$here/cutest.sh"
# shellcheck source=tests/benchmark/decks.sh
. "$here/decks.sh"
# shellcheck source=tests/benchmark/generated.sh
. "$here/generated.sh"

work=$(mktemp -d "$tools/$part.XXXXXX") && cd "$work" || exit 1
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM
[ ! -f "$results" ] || cp "$results" "$results.last"
started=$(date +%s)

printf '\n### %s\n\n' "$part"
case $part in
lp)
    # shellcheck disable=SC2046 # one word or none
    collection netlib 60 minos clp-dual clp-primal glpk $(highs_if_installed)
    summarize summary.awk -v tolerance=1e-8 -v mean_target=0.6
    ;;
infeasible)
    collection infeasible 20 minos clp-dual
    summarize summary.awk -v tolerance=0
    ;;
qp)
    collection qp 8 minos clp-primal
    summarize summary.awk -v tolerance=1e-6 -v memory_target=1
    ;;
period)
    collection netlib 60 period
    summarize summary.awk -v tolerance=1e-6
    ;;
lp-large)
    # shellcheck disable=SC2046 # one word or none
    collection lp-large 20 minos clp-dual $(highs_if_installed)
    summarize summary.awk -v tolerance=1e-7 -v limit=20 -v peer=clp-dual -v mean_target=0.6 \
        -v worst_target=3 -v memory_target=1
    ;;
qp-large)
    collection qp-large 10 minos clp-barrier
    summarize summary.awk -v tolerance=1e-6 -v limit=10 -v mean_target=0.15 -v slowest_target=3 \
        -v memory_target=1
    ;;
restart)
    restart
    summarize summary.awk -v tolerance=1e-7 -v limit=20 -v mean_target=1
    printf '\nThe change makes %d of the models infeasible.\n' "$(grep -c '	minos	.*infeasible$' "$results")"
    ;;
cutest-small)
    cutest small 5 minos period ipopt-exact
    summarize cutest.awk -v limit=5 -v peer=ipopt-exact -v small=1
    ;;
cutest-large)
    cutest large 10 minos ipopt-exact
    summarize cutest.awk -v limit=10 -v peer=ipopt-exact -v mean_target=0.7
    ;;
cutest-gradients)
    cutest large 10 gradients ipopt-limited
    summarize cutest.awk -v limit=10 -v peer=ipopt-limited -v mean_target=0.5
    ;;
paper | growth | control | conn | generated | reading | calls) $part ;;
*) echo "bench: there is no part called $part" >&2 && exit 2 ;;
esac
[ "${PEERS:-}" != kept ] || printf "\nThe peers' figures are from an earlier run.\n"
printf '\nThis part took %d s.\n' $(($(date +%s) - started))
