#!/bin/sh
# bench.sh PART...: prints each part's figures as a Markdown table. The figures for each model are
# left in BUILD/bench/PART.tsv.
set -u
here=$(cd "$(dirname "$0")" && pwd)
decks=$here/../../decks
minos=$BUILD/minos
cd "$BUILD/bench" || exit 1

# timed LIMIT COMMAND...: sets wall, cpu and kilobytes, and leaves the output in out.
timed() {
    seconds=$1
    shift
    read -r wall cpu kilobytes <<END
$(./measure "$seconds" out "$@")
END
}

# solve SOLVER LIMIT ARGUMENT...: also sets answer, to the objective, "infeasible" or "none".
solve() {
    solver=$1 limit=$2
    shift 2
    case $solver in
    minos) timed "$limit" "$minos" -q "$@" ;;
    period) timed "$limit" "$minos" -q --period -s 'DJ TOLERANCE 1.0E-10' "$@" ;;
    clp-dual) timed "$limit" clp "$@" -dualsimplex ;;
    clp-primal) timed "$limit" clp "$@" -primalsimplex ;;
    glpk) timed "$limit" glpsol --mps "$@" ;;
    ipopt-*) timed "$limit" "./$solver" "$@" ;;
    esac
    answer=$(awk '
        /: optimal, objective/ { answer = $(NF - 2); sub(/,/, "", answer) }
        /^Optimal objective/ { answer = $3 }
        /obj = / { last = $0; sub(/.*obj = */, "", last); sub(/ .*/, "", last) }
        /^OPTIMAL (LP )?SOLUTION FOUND/ { answer = last }
        /^ipopt / { answer = $3 ($2 == 0 || $2 == 1 ? "" : "(unfinished)") }
        /: infeasible|^Primal infeasible|^PrimalInfeasible|NO (PRIMAL )?FEASIBLE SOLUTION/ { answer = "infeasible" }
        END { print answer == "" ? "none" : answer }' out)
}

# collection PART FOLDER LIMIT TOLERANCE SOLVER...
collection() {
    part=$1 folder=$DATA/$2 most=$3 tolerance=$4
    shift 4
    [ -d "$folder" ] || { echo "bench: $part needs DATA=folder" >&2 && exit 2; }
    for file in "$folder"/*.gz; do
        name=$(basename "${file%.*.gz}")
        gzip -dc "$file" >model.mps
        wanted=infeasible
        [ ! -f "$folder/optima.tsv" ] ||
            wanted=$(awk -v name="$name" '$1 == name { print $NF }' "$folder/optima.tsv")
        for who; do
            solve "$who" "$most" model.mps
            printf '%s\t' "$name" "$who" "$wall" "$cpu" "$kilobytes" "$answer"
            echo "$wanted"
        done
    done >"$part.tsv"
    awk -v tolerance="$tolerance" -f "$here/summary.awk" "$part.tsv"
}

evaluations() { "$minos" -q --json result.json "$@" >out && sed 's/.*"evaluations":\([0-9]*\).*/\1/' result.json; }

paper() {
    echo '| Problem | Modern, ms | Ipopt, ms | Ratio | Objective | Ipopt | Evaluations, modern | period |'
    echo '|---|--:|--:|--:|--:|--:|--:|--:|'
    gzip -dc "$DATA/netlib/etamacro.mps.gz" >etamacro.mps
    for name in colville1 colville7 chemical weapons etamacro; do
        set -- "$decks/$name/$name.spc"
        [ $name != etamacro ] || set -- "$1" etamacro.mps
        solve "ipopt-$name" 60 "$@"
        theirs="$wall $answer"
        set -- "$@" "$decks/$name"/*.f
        counts="$(evaluations --modern "$@") $(evaluations --period "$@")"
        solve minos 60 --modern "$@"
        echo "$name $wall $answer $theirs $counts" | awk '{
            printf "| %s | %.1f | %.1f | %.2f | %.9g | %s | %d | %d |\n", $1, 1000 * $2, 1000 * $4,
                $2 / $4, $3, $5, $6, $7 }'
    done
}

growth() {
    echo '| Periods | GRG, seconds | Objective | Ipopt, seconds | Objective |'
    echo '|--:|--:|--:|--:|--:|'
    for periods in 50 200; do
        awk -v periods=$periods -f "$decks/growth/periods.awk" >growth.spc
        solve minos 60 growth.spc "$decks"/growth/*.f
        printf '| %d | %.3f | %s |' $periods "$wall" "$answer"
        solve ipopt-growth 60 growth.spc
        printf ' %.3f | %s |\n' "$wall" "$answer"
    done
}

conn() {
    awk 'NR > 1 && $2 <= 1000 { print $1, $NF }' "$DATA/netlib/optima.tsv" | while read -r name wanted; do
        for method in SIMPLEX PENALTY; do
            solve period 60 -s "METHOD $method" "$DATA/netlib/$name.mps.gz"
            printf '%s\t' "$name" $method "$wanted" "$answer"
            awk '{ print $(NF - 1) }' out
        done
    done >conn.tsv
    awk 'BEGIN { print "| Method | Right | Iterations in all | Geometric mean |\n|---|--:|--:|--:|" }
        { count[$2]++; total[$2] += $5; logs[$2] += log($5); right[$2] += ($4 - $3) ^ 2 <= 1e-12 * ($3 ^ 2 > 1 ? $3 ^ 2 : 1) }
        END { for (k = 1; k <= 2; k++) {
            m = k == 1 ? "SIMPLEX" : "PENALTY"
            printf "| %s | %d of %d | %d | %.0f |\n", m, right[m], count[m], total[m], exp(logs[m] / count[m]) } }' conn.tsv
}

figures() { echo "$wall $kilobytes $answer" | awk '{ printf " %.2f | %.0f |", $1, $2 / 1024 }'; }

generated() {
    echo '| Model | Objective | Rows | Seconds | MB | Optimum | Clp dual, seconds | MB | Optimum |'
    echo '|---|---|--:|--:|--:|--:|--:|--:|--:|'
    for kind in staircase transport; do
        for objective in linear quadratic CALCFG; do
            for rows in 10000 100000; do
                awk -v kind=$kind -v rows=$rows -v quadratic="$([ $objective = quadratic ] && echo 1)" \
                    -f "$here/generate.awk" >model.mps
                set --
                [ $objective != CALCFG ] || set -- "$here/convex.f" -s "$(sed 's/^..//; q' model.mps)"
                solve minos 300 model.mps "$@"
                printf '| %s | %s | %d |%s %s |' $kind $objective $rows "$(figures)" "$answer"
                [ $objective = linear ] || { echo ' | | |' && continue; }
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
        timed 300 clp -import model.mps -quit
        figures && echo
    done
}

for part; do
    printf '\n### %s\n\n' "$part"
    case $part in
    lp) collection lp netlib 60 1e-8 minos clp-dual clp-primal glpk ;;
    infeasible) collection infeasible infeasible 20 0 minos clp-dual ;;
    qp) collection qp qp 8 1e-6 minos clp-primal ;;
    period) collection period netlib 60 1e-6 period ;;
    paper) paper ;;
    growth) growth ;;
    conn) conn ;;
    generated) generated ;;
    reading) reading ;;
    *) echo "bench: there is no part called $part" >&2 && exit 2 ;;
    esac
done
rm -f model.mps model.dump
