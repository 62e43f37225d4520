# The table for the sweeps. A line is a case: the row and its value, the cold run's seconds, claim,
# objective and iterations, and then the whole sweep's seconds and its claim, objective and iterations.
function size(x) { return x < 0 ? -x : x }

!($1 in cases) { rows[++count] = $1; first[$1] = $2 }

{
    cases[$1]++; last[$1] = $2; optimal[$1] += $4 == "optimal"
    cold[$1] += $3; cold_iterations[$1] += $6
    swept[$1] = $7; swept_iterations[$1] += $10
    error = $4 == "optimal" && $8 == "optimal" ? size($9 - $5) / (size($5) > 1 ? size($5) : 1) : 0
    if (error > worst[$1]) worst[$1] = error
    agree[$1] += $4 == $8 && $4 != "stopped" && error <= 1e-7
}

END {
    print "| Row | From | To | Optimal | Agree | Optima differ by | Iterations | cold | Seconds | cold | Ratio | Target |"
    print "|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|---|"
    for (k = 1; k <= count; k++) {
        r = rows[k]
        met = agree[r] == cases[r] && swept[r] < 0.1 * cold[r]
        printf "| %s | %s | %s | %d | %d of %d | %.0e | %d | %d | %.3f | %.2f | %.4f | %s |\n", r, first[r], last[r],
            optimal[r], agree[r], cases[r], worst[r], swept_iterations[r], cold_iterations[r], swept[r], cold[r],
            swept[r] / cold[r], met ? "met" : "**missed**"
    }
    print "\nThe targets are that every case agrees with its cold solve to 1e-7, in under 0.1 of the time."
}
