# What the summaries share.
function magnitude(x) { return x < 0 ? -x : x }
function at_least_one(x) { return x > 1 ? x : 1 }
function is_number(text) { return text ~ /^[-+]?[.0-9]/ }

# Times are averaged geometrically, with 10 ms added first and taken off after.
function shifted_log(seconds) { return log(seconds + 0.01) }
function shifted_mean(logs, count) { return exp(logs / count) - 0.01 }

function target(what, wanted, measured, met) {
    if (!targets++) print "\n| Target | Wanted | Measured | Met |\n|---|--:|--:|---|"
    printf "| %s | %s | %s | %s |\n", what, wanted, measured, met ? "yes" : "**no**"
}

function at_most(what, bound, value, remark) {
    target(what, sprintf("at most %.3g", bound), sprintf("%.3g%s", value, remark), value <= bound)
}

# Holds our mean time and count of models solved against the older build's.
function print_change(class, ratio, solved_now, solved_before) {
    at_least(class "solved, as by the older build", solved_before + 0, solved_now + 0)
    at_most(class "mean time over the older build's", 1.15, ratio)
}

# Names the models that only one build solves, and those slowed most, from is_solved and time_of.
function print_differences(models, ours, model, lost, gained, slower, k, worst, ratio) {
    for (model in models) {
        if (is_solved[model, "before"] && !is_solved[model, ours]) lost = lost " " model
        if (!is_solved[model, "before"] && is_solved[model, ours]) gained = gained " " model
        if (is_solved[model, "before"] && is_solved[model, ours])
            ratio[model] = (time_of[model, ours] + 0.01) / (time_of[model, "before"] + 0.01)
    }
    for (k = 1; k <= 10; k++) {
        worst = ""
        for (model in ratio) if (worst == "" || ratio[model] > ratio[worst]) worst = model
        if (worst == "" || ratio[worst] < 1.3) break
        slower = slower sprintf(" %s (%.1f)", worst, ratio[worst])
        delete ratio[worst]
    }
    print "\nBeside the older build. Lost:" (lost ? lost : " none") ". Gained:" (gained ? gained : " none") \
        ". Slowed most:" (slower ? slower : " none") "."
}

function at_least(what, bound, value) { target(what, "at least " bound, value, value >= bound) }
