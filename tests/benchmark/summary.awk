# Sums up lines of: model, solver, wall seconds, CPU seconds, kilobytes, answer, wanted answer. The
# first solver is ours. Given a limit, a run that has no answer within 1e-6 counts as that long.
function agrees(answer, wanted, within) {
    if (!is_number(answer) || !is_number(wanted)) return answer == wanted && answer != "none"
    return magnitude(answer - wanted) <= within * at_least_one(magnitude(wanted))
}

function mean(solver) { return shifted_mean(logs[solver], count[solver]) }
function megabytes(solver) { return exp(memory_logs[solver] / count[solver]) / 1024 }

# Our time over the solver's on the model where that is greatest, which is left in worst_model.
function worst_ratio(solver, model, ratio, worst) {
    for (model in models) {
        ratio = seconds[model, order[1]] / seconds[model, solver]
        if (ratio > worst) { worst = ratio; worst_model = model }
    }
    return worst
}

{
    if (!($2 in count)) order[++solvers] = $2
    models[$1]
    count[$2]++
    finished[$1, $2] = agrees($6, $7, 1e-6)
    seconds[$1, $2] = taken = limit && !finished[$1, $2] ? limit : $3
    logs[$2] += shifted_log(taken)
    total[$2] += taken
    if (taken > longest[$2]) { longest[$2] = taken; slowest[$2] = $1 }
    memory_logs[$2] += log($5)
    if ($5 > peak[$2]) peak[$2] = $5
    time_of[$1, $2] = taken
    if (is_solved[$1, $2] = agrees($6, $7, tolerance)) right[$2]++
    else missed[$2] = missed[$2] " " $1
}

function print_solvers(ours, k, s) {
    print "| Solver | Right | Shifted mean, ms | Total, s | Mean peak, MB | Largest, MB | Ours over it | At worst |"
    print "|---|--:|--:|--:|--:|--:|--:|--:|"
    for (k = 1; k <= solvers; k++) {
        s = order[k]
        printf "| %s | %d of %d | %.1f | %.1f | %.1f | %.0f |", s, right[s], count[s], 1000 * mean(s),
            total[s], megabytes(s), peak[s] / 1024
        if (k == 1) print " | |"
        else printf " %.2f | %.1f, %s |\n", mean(ours) / mean(s), worst_ratio(s), worst_model
    }
    if (ours in missed) print "\nMissed:" missed[ours]
    if ("highs" in count) print "\nHiGHS's times leave out starting Python, but its memory includes it."
}

function fastest_peer(k, best) {
    for (k = 2; k <= solvers; k++)
        if (order[k] != "before" && (!best || mean(order[k]) < mean(best))) best = order[k]
    return best
}

function print_targets(ours, model, unfinished, worst) {
    at_least(tolerance > 0 ? "Right to " tolerance : "Recognised", count[ours], right[ours] + 0)
    if (mean_target) at_most("Mean time over " peer "'s", mean_target, mean(ours) / mean(peer))
    if (worst_target) {
        for (model in models) unfinished += finished[model, peer] && !finished[model, ours]
        at_most("Unfinished, where " peer " finishes", 0, unfinished)
        worst = worst_ratio(peer)
        at_most("Worst time over " peer "'s", worst_target, worst, ", " worst_model)
    }
    if (slowest_target) at_most("Longest run, s", slowest_target, longest[ours], ", " slowest[ours])
    if (memory_target)
        at_most("Mean peak memory over " peer "'s", memory_target, megabytes(ours) / megabytes(peer))
}

END {
    print_solvers(order[1])
    if (!peer) peer = fastest_peer()
    if (peer && !alone) print_targets(order[1])
    if ("before" in count) {
        print_change("All: ", mean(order[1]) / mean("before"), right[order[1]], right["before"])
        print_differences(models, order[1])
    }
}
