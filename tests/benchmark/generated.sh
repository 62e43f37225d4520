# shellcheck shell=sh disable=SC2154 # bench.sh and running.sh set the variables
# The parts that run models written by generate.awk, wide.awk and calls.c.

figures() { echo "$cpu $kilobytes" | awk '{ printf " %.2f | %.0f |", $1, $2 / 1024 }'; }

generated() {
    echo '| Model | Objective | Rows | Seconds | MB | Optimum | Clp dual, seconds | MB | Optimum |'
    echo '|---|---|--:|--:|--:|--:|--:|--:|--:|'
    for kind in staircase transport; do
        for form in linear quadratic CALCFG; do
            for rows in 10000 100000; do
                awk -v kind=$kind -v rows=$rows -v quadratic="$([ $form = quadratic ] && echo 1)" \
                    -f "$here/generate.awk" >model.mps
                set --
                [ $form != CALCFG ] || set -- "$here/convex.f" -s "$(sed 's/^..//; q' model.mps)"
                solve minos 300 model.mps "$@"
                printf '| %s | %s | %d |%s %s |' $kind $form $rows "$(figures)" "$answer"
                if [ $form != linear ] || ! has_peer clp; then echo ' | | |' && continue; fi
                solve clp-dual 300 model.mps
                echo "$(figures) $answer |"
            done
        done
    done
}

reading() {
    echo '| Nonzeros | Seconds | MB | With a basis, seconds | MB | Clp, seconds | MB |'
    echo '|--:|--:|--:|--:|--:|--:|--:|'
    for elements in 1000000 10000000; do
        awk -v elements=$elements -v basis=model.dump -f "$here/wide.awk" >model.mps
        set -- model.mps -s 'CRASH OPTION 0' -s 'ITERATIONS 0'
        solve period 300 "$@"
        printf '| %d |%s' $elements "$(figures)"
        solve period 300 "$@" --restart model.dump
        figures
        has_peer clp || { echo ' | |' && continue; }
        timed 300 clp -import model.mps -quit
        less_loading clp -quit
        figures && echo
    done
}

calls() {
    has_peer highs-simplex || { echo 'This part needs HiGHS.' && return; }
    echo '| Seed | MINOSS, us | HiGHS, us | Ratio | Not optimal | Optima differ by | KB gained |'
    echo '|--:|--:|--:|--:|--:|--:|--:|'
    for seed in 1 2 3; do
        ours=$("$tools/calls" $seed 105000)
        echo "$seed $ours $("$python" "$here/highs_calls.py" calls.mps calls.txt)" | awk '
            { printf "| %d | %s | %s | %.2f | %d | %s | %d |\n", $1, $2, $5, $2 / $5, $3, $6, $4 }'
    done
    printf '\nThe targets are a ratio of at most 1, and no memory gained over 100,000 calls.\n'
}
