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

function at_least(what, bound, value) { target(what, "at least " bound, value, value >= bound) }
