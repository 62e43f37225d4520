# The table of warm_start. Each line has a model's name, and its iterations from each kind of start.
$2 != "none" || $3 != "none" {
    models++
    is_common = $0 !~ / none/
    common += is_common
    for (k = 2; k <= 5; k++) {
        solved[k] += $k != "none"
        if (is_common) logs[k] += log($k + 1)
        slow[k] += $k == "none" || ($3 != "none" && $k > 2 * $3 + 4)
    }
}

END {
    split("- nothing sstatus values_and_duals values", title)
    print "\n| From | Models | Optimal | Mean iterations | Over twice those of sstatus, and 4 |"
    print "|---|--:|--:|--:|--:|"
    for (k = 2; k <= 5; k++) {
        gsub(/_/, " ", title[k])
        printf "| %s | %d | %d | %.1f | %d |\n", title[k], models, solved[k], exp(logs[k] / common) - 1, slow[k]
    }
}
