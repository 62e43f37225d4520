# Sums up lines of: periods, seconds, kilobytes, answer, iterations. Each has ten times the periods.
BEGIN { print "| Periods | Seconds | MB | Iterations | Objective |\n|--:|--:|--:|--:|--:|" }

{
    printf "| %d | %.3f | %.0f | %d | %s |\n", $1, $2, $3 / 1024, $5, $4
    solved += is_number($4)
    if (NR > 1 && $2 / seconds > time_step) time_step = $2 / seconds
    if (NR > 1 && $3 / kilobytes > memory_step) memory_step = $3 / kilobytes
    seconds = $2
    kilobytes = $3
}

END {
    at_least("Sizes solved", 3, solved)
    if (solved < 3) exit
    at_most("Growth of time in a step", 15, time_step)
    at_most("Growth of memory in a step", 15, memory_step)
}
