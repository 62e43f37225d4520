# Sums up lines of: model, solver, wall seconds, CPU seconds, kilobytes, answer, wanted answer.
function magnitude(x) { return x < 0 ? -x : x }

{
    if (!($2 in count)) order[++solvers] = $2
    count[$2]++
    logs[$2] += log($3 + 0.01)
    total[$2] += $3
    if ($5 > peak[$2]) peak[$2] = $5
    scale = magnitude($7) > 1 ? magnitude($7) : 1
    if ($6 ~ /^[a-z]/ || $7 ~ /^[a-z]/ ? $6 == $7 : magnitude($6 - $7) <= tolerance * scale) right[$2]++
    else missed[$2] = missed[$2] " " $1
}

END {
    print "| Solver | Right | Shifted mean, ms | Total, s | Peak, MB |\n|---|--:|--:|--:|--:|"
    for (k = 1; k <= solvers; k++) {
        s = order[k]
        printf "| %s | %d of %d | %.1f | %.1f | %.0f |\n", s, right[s], count[s],
            1000 * (exp(logs[s] / count[s]) - 0.01), total[s], peak[s] / 1024
    }
    if (order[1] in missed) print "\nMissed:" missed[order[1]]
}
