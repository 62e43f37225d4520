# shellcheck shell=sh disable=SC2154 # run, in report.sh, sets the results
# The profile of ETA-MACRO in section 11 of the System Manual.

published() { data etamacro/published.tsv | sed -n "s/^$1	//p"; }
beside() { put row "$1" "$(published "$1")" "$2" "$(ratio "$2" "$(published "$1")")"; }
listed() { awk "$1" run.lst; }

# The least Z, to 100 words, in which the job is still solved.
least_core() {
    low=0 high=$2
    while [ $((high - low)) -gt 100 ]; do
        middle=$(((low + high) / 2))
        run etamacro "$1" --core $middle
        if [ "$status" = optimal ]; then high=$middle; else low=$middle; fi
    done
    echo "$high"
}

# etamacro MPS-FILE
etamacro() {
    put section 'ETA-MACRO: section 11 of the System Manual'
    if [ ! -f "$1" ]; then
        text 'Not run. It needs the file etamacro from Netlib, in MPS format: make validate ETAMACRO=file.'
        return
    fi
    text "The manual's figures are typical ones, for a version slightly larger than Netlib's. Our
        bumps and spikes are means over all factorizations."
    run etamacro "$1"
    optimum=$(published 'optimal objective')
    put head '' 1977 ours ratio
    # shellcheck disable=SC2016 # awk programs
    {
        beside rows "$(listed '$1 == "ROWS" && NF == 6 { print $2; exit }')"
        beside columns "$(listed '$1 == "COLUMNS" && NF == 6 { print $2; exit }')"
        beside nonzeros "$(listed '/NO. OF MATRIX ELEMENTS/ { print $5 }')"
        beside iterations "$iterations"
        phase_1=$(listed '/FEASIBLE SOLUTION/ { print $2 }')
        beside 'iterations in phase 1' "$phase_1"
        beside 'evaluations per iteration' "$(calculate %.1f "$evaluations / ($iterations - $phase_1)")"
        beside superbasics "$superbasics"
        beside bumps "$(listed '$1 == "LU" && $2 == "BUMPS" { s += $3; n++ } END { printf "%.1f", s / n }')"
        beside spikes "$(listed '$1 == "LU" && $2 == "BUMPS" { s += $5; n++ } END { printf "%.1f", s / n }')"
    }
    found=$objective
    verdict=$(judge "$optimum" "1e-6 * $optimum" "$(published 'optimal superbasics')")
    words=$(least_core "$1" 100000)
    beside 'words of Z' "$words"
    put row 'optimum, with 28 superbasics' "$optimum" "$(calculate %.11g "$found")" "$verdict"
    text 'Our bases have more bumps, but about as many spikes in all, so each bump is smaller. The
        bumps of a basis do not depend on the method that finds them: the difference lies in the
        model, or in the bases that the run visits.'
    [ "$words" -le "$(published 'words of Z')" ] || text "It does not fit the 20,000 words of 1977,
        but needs $words. Here indices have 32 bits and A and the bounds 64, twice what 3.3 used, and
        the names stay in Z."
}
