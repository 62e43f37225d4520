# Sums up lines of: periods, seconds, kilobytes, answer, iterations. Each has ten times the periods.
BEGIN { print "| Periods | Seconds | MB | Iterations | Objective |\n|--:|--:|--:|--:|--:|" }

{
    printf "| %d | %.3f | %.0f | %d | %s |\n", $1, $2, $3 / 1024, $5, $4
    solved += $4 ~ /^[-+]?[.0-9]/
    if (NR > 1 && $2 / seconds > time_step) time_step = $2 / seconds
    if (NR > 1 && $3 / kilobytes > memory_step) memory_step = $3 / kilobytes
    seconds = $2
    kilobytes = $3
}

function target(what, step) {
    printf "| %s | at most 15 | %s |\n", what,
        solved < 3 ? "a size is unsolved, **missed**" : sprintf("%.1f, %s", step, step <= 15 ? "met" : "**missed**")
}

END {
    print "\n| Target | Wanted | Measured |\n|---|--:|--:|"
    target("Growth of time in a step", time_step)
    target("Growth of memory in a step", memory_step)
}
