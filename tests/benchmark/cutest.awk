# Sums up lines of: model, solver, CPU seconds, kilobytes, claim, objective, violation, optimality
# error, evaluations, class, whether it is known to be bounded, best known objective. The first
# solver is ours. A model that is not solved counts as the limit.
function within(text, bound) { return is_number(text) && text + 0 <= bound }

function grade(claim, as_good) {
    as_good = is_number($12) && within($6, $12 + 1e-6 * at_least_one(magnitude($12)))
    if (claim == "unbounded") return $11 == "yes" ? "false" : claim
    if (claim == "infeasible") return $10 != "nonlinear" && is_number($12) ? "false" : claim
    if (claim != "optimal") return claim
    if (!within($7, 1e-4) || !(as_good || within($8, 1e-2))) return "false"
    return within($7, 1e-6) && (as_good || within($8, 1e-4)) ? "solved" : "inexact"
}

function tally(class, outcome) {
    count[class, $2]++
    solved[class, $2] += outcome == "solved"
    wrong[class, $2] += outcome == "false"
    quick[class, $2] += outcome == "solved" && $3 < 0.005
    logs[class, $2] += shifted_log(outcome == "solved" ? $3 : limit)
}

{
    if (!($2 in seen)) order[++solvers] = $2
    seen[$2]
    class_of[$1] = $10
    outcome = grade($5)
    is_solved[$1, $2] = outcome == "solved"
    time_of[$1, $2] = $3
    tally($10, outcome)
    tally("all", outcome)
    if (outcome == "solved") evaluations[$1, $2] = at_least_one($9)
    else if ($2 == order[1] || outcome == "false")
        missed[$2] = missed[$2] (missed[$2] ? ", " : "") $1 " (" (outcome == "false" ? "false " $5 : outcome) ")"
}

function mean(class, solver) { return shifted_mean(logs[class, solver], count[class, solver]) }

# The geometric mean of one solver's evaluations, on the models that it and another both solve.
function mean_evaluations(class, solver, other, model, sum, models) {
    for (model in class_of)
        if ((class == "all" || class_of[model] == class) && (model, solver) in evaluations && (model, other) in evaluations) {
            sum += log(evaluations[model, solver])
            models++
        }
    return models ? exp(sum / models) : 0
}

function print_class(class, k, s) {
    for (k = 1; k <= solvers; k++) {
        s = order[k]
        if (count[class, s] != count[class, ours]) continue
        printf "| %s | %s | %d of %d | %d | %.1f |", class, s, solved[class, s], count[class, s],
            wrong[class, s], 1000 * mean(class, s)
        if (s == peer || !peer) print " | |"
        else printf " %.2f | %.1f to %.1f |\n", mean(class, s) / mean(class, peer),
            mean_evaluations(class, s, peer), mean_evaluations(class, peer, s)
    }
}

function print_targets(class) {
    if (count[class, "before"])
        print_change(class ": ", mean(class, ours) / mean(class, "before"), solved[class, ours], solved[class, "before"])
    if (alone) return
    at_least(class ": solved, as by " peer, solved[class, peer], solved[class, ours])
    if (mean_target) at_most(class ": mean time over " peer "'s", mean_target, mean(class, ours) / mean(class, peer))
    if (!small) return
    at_least(class ": solved, as with period settings", solved[class, "period"], solved[class, ours])
    at_most(class ": evaluations, as " peer "'s", mean_evaluations(class, peer, ours), mean_evaluations(class, ours, peer))
}

END {
    ours = order[1]
    split("bounds linear nonlinear all", classes, " ")
    whose = alone ? "the older build's" : "Ipopt's"
    print "| Rows | Solver | Solved | False | Shifted mean, ms of CPU | Over " whose " | Evaluations, to " whose " |"
    print "|---|---|--:|--:|--:|--:|--:|"
    for (c = 1; c <= 4; c++) if (count[classes[c], ours]) print_class(classes[c])
    print "\nEvaluations are geometric means, on the models that both solve."
    for (c = 1; c <= solvers; c++)
        if (order[c] in missed) print "\n" (c == 1 ? "Not solved by " : "False by ") order[c] ": " missed[order[c]] "."

    at_most("False verdicts" (small ? ", under either setting" : ""), 0, wrong["all", ours] + wrong["all", "period"])
    if (small) {
        at_least("Solved, 97%", int(0.97 * count["all", ours] + 0.999), solved["all", ours])
        at_least("Whole runs under 5 ms, half", int((count["all", ours] + 1) / 2), quick["all", ours])
    }
    for (c = 1; c <= 3; c++) if (count[classes[c], ours]) print_targets(classes[c])
    if ("before" in seen) print_differences(class_of, ours)
}
