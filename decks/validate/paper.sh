# shellcheck shell=sh disable=SC2154 # run, in report.sh, sets the results
# The tables and the figure of Murtagh and Saunders (1978).

count_heads() { put head "$@" 1978 ours ratio 1978 ours ratio ''; }

# problem LABEL: a row for each line of a published.tsv on standard input, beside the last run.
problem() {
    while IFS=$(printf '\t') read -r source _ _ _ itns evals sbs optimum; do
        put row "$1, $source" "$optimum" "$(calculate %.10g "$objective")" "$sbs" "$superbasics" \
            "$(counts "$itns" "$evals")" "$(judge "$optimum" "1e-7 * $optimum" "$sbs")"
    done
}

tables_1_and_2() {
    put section 'Tables 1 and 2: problems 1 to 4'
    text 'An objective passes if it is within 1e-7 of the accepted optimum, relatively. The paper
        prints only that of problem 3. A question mark is a figure that is illegible in the scan, as
        are the superbasics of problem 2 and the nonzeros of problem 3.'
    put groups 1 '' 2 objective 2 superbasics 3 iterations 3 evaluations 1 ''
    count_heads problem accepted ours 1978 ours
    run colville1
    data colville1/published.tsv | problem '1 Colville 1'
    run colville7
    data colville7/published.tsv | problem '2 Colville 7'
    run chemical --ibm370 --save chain.map
    first_iterations=$iterations first_evaluations=$evaluations
    run chemical --ibm370 --restart chain.map -s 'LOWER BOUND 1e-10'
    iterations=$((iterations + first_iterations)) evaluations=$((evaluations + first_evaluations))
    data chemical/published.tsv | sed 1q | problem '3 Chemical'
    run chemical --ibm370 -s 'LOWER BOUND 1e-10'
    data chemical/published.tsv | sed 1d | problem '3 Chemical'
    run weapons
    data weapons/published.tsv | problem '4 Weapons'
    text 'Problems 5 to 10 cannot be rebuilt, because the paper does not give their data.'
    text 'Our evaluations count every call of CALCFG. That includes two for the first gradient check,
        one for the curvature of each new superbasic, and those of the checks after the last iteration.
        On Colville 7 those are 16 of our 35. The published 16, for 15 iterations on a Burroughs B6700
        in single precision, leave no room for such calls.'
}

# chain COLUMN OPTION...: Table 3's rows, with the objectives from that column of its file.
chain() {
    wanted=$1
    shift
    put groups 1 '' 3 objective 2 superbasics 3 iterations 3 evaluations 1 ''
    count_heads bound expected ours difference 1978 ours
    data chemical/table3.tsv | cut -f "1,2,4,5,$wanted" | awk -v late="$wanted" '
        { print $1, $2, (late > 3 ? $3 " " $4 " " $5 : $4 " " $5 " " $3) }' |
        while read -r bound sbs itns evals optimum; do
            run chemical "$@" -s "LOWER BOUND $bound" --save chain.map ${restart:+--restart chain.map}
            restart=yes
            cp run.json "chain$wanted-$bound.json"
            put row "$bound" "$optimum" "$(calculate %.9f "$objective")" \
                "$(calculate %.0e "$objective - ($optimum)")" "$sbs" "$superbasics" \
                "$(counts "$itns" "$evals")" "$(judge "$optimum" 1e-8 "$sbs")"
        done
}

table_3() {
    put section 'Table 3: chemical equilibrium with seven bounds'
    text 'Each run restarts from the bit map of the one above. With IBM 370 data, the expected
        objectives are the published ones. They pass within 1e-8.'
    chain 3 --ibm370
    text 'With double data the objectives differ in the eighth digit. Here the expected ones come
        from an independent solution by the method of Newton.'
    chain 7
    text 'The last run takes ours much longer, because the published one stopped early. The paper
        says that its linesearch could not resolve steps below 1e-10, and Table 4 shows X40 still at
        more than twice its true value. Ours converges, and must first rebuild R, which a bit map
        does not hold.'
}

table_4() {
    put section 'Table 4: the largest variable and the eight smallest'
    text 'From the runs with IBM 370 data. A dash is a variable on its bound. The published values
        were not fully converged, so most of the small ones agree to only two or three digits, and
        X40 at 1e-10 repeats X45. The headings of X9 and X8 are unclear in the scan.'
    names=$(grep '^bound' "$decks/chemical/table4.tsv" | cut -f 2-)
    put head bound '' "$names"
    data chemical/table4.tsv | while read -r bound values; do
        put row "$bound" 1978 "$values"
        cp "chain3-$bound.json" run.json
        set --
        for name in $names; do
            value=$(column "$name" value)
            [ "$(column "$name" state)" != LL ] || { set -- "$@" - && continue; }
            set -- "$@" "$(calculate "$([ "$name" = X13 ] && echo %.6f || echo %.3e)" "$value" |
                sed 's/e-0/e-/')"
        done
        put row '' ours "$@"
    done
}

# weapons ETARG ETA METHOD: method 0 is quasi-Newton. As in the paper, 999 iterations end a run.
weapons() {
    run weapons -s "REDUCED GRADIENT TOLERANCE $1" -s "LINESEARCH TOLERANCE $2" -s 'ITERATIONS 999' \
        -s "HESSIAN DIMENSION $(($3 > 0 ? 1 : 101))" -s "CONJUGATE GRADIENT $(($3 > 0 ? $3 : 1))"
}

# grid TABLE ETARG
grid() {
    put section "Table $1: weapon assignment with a reduced-gradient tolerance of $2"
    text 'Iterations / evaluations, for each linesearch tolerance. A row passes if quasi-Newton
        reaches the optimum in fewer iterations and fewer evaluations than every conjugate-gradient
        method, and each of those reaches it too or is stopped at 999 iterations (>).'
    put groups 1 '' 3 quasi-Newton 3 Fletcher-Reeves 3 Polak-Ribiere 3 Perry 1 ''
    put head eta 1978 ours ratio 1978 ours ratio 1978 ours ratio 1978 ours ratio ''
    data "weapons/table$1.tsv" | while read -r eta published; do
        cells=$eta verdict=pass
        for method in 0 1 2 3; do
            weapons "$2" "$eta" $method
            itns=$(echo "$published" | cut -f $((2 * method + 1)))
            evals=$(echo "$published" | cut -f $((2 * method + 2)))
            stopped=
            [ "$status" != iteration_limit ] || [ $method -eq 0 ] || stopped='>'
            [ -n "$stopped" ] || [ "$(judge -1735.5695799 1.7e-4)" = pass ] || verdict=FAIL
            if [ $method -eq 0 ]; then
                best_iterations=$iterations best_evaluations=$evaluations
            elif [ "$iterations" -le "$best_iterations" ] || [ "$evaluations" -le "$best_evaluations" ]; then
                verdict=FAIL
            fi
            cells=$(put "$cells" "$itns/$evals" "$stopped$iterations/$stopped$evaluations" \
                "$(ratio "$iterations" "$itns")/$(ratio "$evaluations" "$evals")")
        done
        put row "$cells" "$verdict"
    done
}

figure_1() {
    put section 'Figure 1: progress on weapon assignment'
    text "The four runs that the paper plots, all with a linesearch tolerance of 0.01. Its curves
        cannot be read from the scan, so these are ours. Each triangle marks the iteration at which
        the paper's run ended."
    put figure 'Distance from the optimum' iteration 'f(x) - f*' log
    for curve in '5 0.5 0 Quasi-Newton' '5 0.5 1 Fletcher-Reeves' '6 0.01 0 Quasi-Newton' \
        '6 0.01 1 Fletcher-Reeves'; do
        # shellcheck disable=SC2086 # four words
        set -- $curve
        weapons "$2" 0.01 "$3"
        put curve "$4, reduced-gradient tolerance $2" "$(awk -v best="$objective" '
            $1 ~ /^[0-9]+$/ && $2 ~ /^[234]$/ && $11 == 0 && $12 - best > 1e-5 {
                printf "%d %g ", $1, $12 - best }' run.lst)"
        put mark "$(data "weapons/table$1.tsv" | grep '^0.01	' | cut -f $((2 * $3 + 2)))"
    done
}
