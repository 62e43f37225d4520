# shellcheck shell=sh disable=SC2154 # report.sh and the caller set these
# Netlib's record of MINOS 5.0 and 5.3, beside our period runs. netlib.awk judges the differences.

# Period settings spend many minutes in phase 1 of dfl001, so that run is cut short.
UNFINISHED=dfl001 UNFINISHED_LIMIT=20000

# What has been added to a model's objective since the records were made.
constant_of() { if [ "$1" = e226 ]; then echo 7.113; else echo 0; fi; }

# The files are named without the records' full stops.
model_file() { echo "$netlib_data/netlib/$(echo "$1" | tr -d .).mps.gz"; }

solve_lp() {
    rm -f run.json
    "$minos" --period "$@" -s 'LOG FREQUENCY 1000' -s 'SOLUTION NO' --json run.json -o run.lst 2>run.err
}

# Of the last run: the norm of pi as SETPI defines it, the sum of the magnitudes of the values, and that
# of the duals and reduced costs.
sizes() {
    tr ',' '\n' <run.json | awk -F : -v OFS='\t' '
        { size = $2 + 0; if (size < 0) size = -size }
        $1 ~ /^"(value|activity)"$/ { values += size }
        $1 ~ /^"(reduced_gradient|dual)"$/ { duals += size }
        $1 == "\"dual\"" && size > 0 { squares += size * size; count++ }
        END { print count ? sqrt(squares / count) : 1, values + 0, duals + 0 }'
}

# The least and the most iterations, when only the first basis or the order of pricing is changed.
spread() {
    for card in 'CRASH OPTION 0' 'PARTIAL PRICE 1' 'PARTIAL PRICE 2' 'PARTIAL PRICE 3' \
        'PARTIAL PRICE 5' 'PARTIAL PRICE 10'; do
        solve_lp "$1" -s "$card" && key iterations
    done | sort -n | sed -n '1p; $p' | xargs
}

# measure NAME: one line for netlib.awk. The run with the default cards is continued from its last
# basis with a far smaller DJ TOLERANCE, which shows whether that tolerance was what ended it.
measure() {
    file=$(model_file "$1") limit=-1 range=''
    [ "$1" != $UNFINISHED ] || limit=$UNFINISHED_LIMIT
    [ ! -t 2 ] || printf '\rvalidate: %-12s\r' "$1" >&2
    if cut -f 1 "$record_5_0" | grep -Fqx "$1"; then range=$(spread "$file"); fi
    rm -f run.map
    solve_lp "$file" -s "ITERATIONS $limit" --save run.map
    first=$(put "$1" "$(constant_of "$1")" "$limit" "$range" "$(key status)" "$(key objective)" \
        "$(key iterations)" "$(grep -Ec 'THE POINT (IS NOT|MAY NOT BE) OPTIMAL' run.err)")
    [ "$(key status)" != optimal ] || solve_lp "$file" --restart run.map -s 'DJ TOLERANCE 1.0E-12'
    put "$first" "$(key status)" "$(key objective)" "$(key iterations)" "$(sizes)" \
        "$(awk -v name="$(basename "$file" .mps.gz)" '$1 == name { print $NF }' "$optima")"
}

# netlib DATA-FOLDER
netlib() {
    netlib_data=$1 optima=$1/netlib/optima.tsv
    record_5_0=$1/printouts/netlib-minos-5.0.tsv record_5_3=$1/printouts/netlib-minos-5.3.tsv
    put section "Netlib's record of MINOS 5.0 and 5.3"
    if [ ! -f "$record_5_0" ] || [ ! -f "$record_5_3" ] || [ ! -f "$optima" ]; then
        text "Not run. It needs a folder with Netlib's LPs, netlib/optima.tsv, and the records
            ${record_5_0#"$1"/} and ${record_5_3#"$1"/}: make validate DATA=folder."
        return
    fi
    awk 'FNR > 1 && !seen[$1]++ { print $1 }' "$record_5_0" "$record_5_3" | while read -r name; do
        [ ! -f "$(model_file "$name")" ] || measure "$name" </dev/null
    done >netlib.tsv

    text 'These are later versions than 3.3. Ours are period runs with the default cards. Two objectives
        are the same if they differ by at most one in the last digit of the record. If they are not,
        each is set against the optimum, and "off" is its relative distance above it. To find the
        optimum, our run goes on from its last basis with DJ TOLERANCE 1.0E-12, and must end within
        1e-9 of netlib/optima.tsv. A difference with none of these causes is unexplained, and fails:'
    text '"Ours short (n)": our run passed the test of 3.3 on reduced costs, which is relative to the
        norm of pi, and n more iterations reached the optimum. If it was more than 1e-6 off, it must
        have said so in a caution.'
    text '"Record short": the record is above the optimum, by no more than that test can hide: 1e-6,
        times the norm of pi, times the sum of the magnitudes of all values at the optimum. "Record
        infeasible": it is below the optimum, by no more than the feasibility tolerance of 3.3 can gain:
        1e-5, times the sum of the magnitudes of the duals and reduced costs. Neither may be 1% off.
        The record holds no solutions, so these two causes are inferred from the sign and the size.'
    text '"Negated": the record is of a maximum, and the file has since been negated. "Constant": the
        objective has since gained one, which is taken out of ours. "Unfinished": our run is stopped
        at a limit, so only the record is set against netlib/optima.tsv, and nothing passes.'

    text 'MINOS 5.0, in 1985 and without scaling. The two versions do not take the same path, and the
        length of a path is sensitive to small choices. The range is that of our own iterations with
        CRASH OPTION 0, or PARTIAL PRICE 1, 2, 3, 5 or 10. A count that differs from the record by more
        than the width of that range is unexplained, and fails.'
    awk -v version=5.0 -f "$decks/validate/netlib.awk" netlib.tsv "$record_5_0"
    text 'MINOS 5.3, for which the record has no iterations.'
    awk -v version=5.3 -f "$decks/validate/netlib.awk" netlib.tsv "$record_5_3"
}
