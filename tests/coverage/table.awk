# Turns the output of gcov -t into a table by folder, and writes the lines never run to "missed".
BEGIN {
    FS = ":"
    # The period routines: six whole folders, and the manual's routines that stand elsewhere.
    period = "^c/period/(lu|hessian|basis|simplex|nonlinear|driver)/|" \
        "^c/period/(core|input|objective|output)/(initlz|dot1?|unpack|delcol|specs2?|mps|mpsin|hash|" \
        "nmsrch|move|fungrd|getgrd|chkgrd|chkdir|iterop|soln|solprt|state)[.]c"
}

$3 == "Source" && $2 == 0 { file = $4; sub(/^[.]\//, "", file) }

# A line of a header counts once, and as reached if any file that includes it reaches it.
file ~ /^(c|compat)\// && $1 ~ /[0-9#=]/ && $2 > 0 {
    place = file ":" ($2 + 0)
    if (!(place in text)) {
        order[++lines] = place
        text[place] = substr($0, length($1 $2) + 3)
    }
    if ($1 ~ /[0-9]/)
        reached[place]
}

function add(row, hit) {
    total[row]++
    run[row] += hit
}

function show(row, label, to, line) {
    line = sprintf("%-22s %6d %6d %6.1f%%", label, total[row], total[row] - run[row],
        100 * run[row] / total[row])
    if (to)
        print line | to
    else
        print line
}

END {
    if (lines == 0) {
        print "gcov gave no counts"
        exit 1
    }
    printf "" >missed
    for (k = 1; k <= lines; k++) {
        place = order[k]
        split(place, part, "/")
        kind = place ~ period ? 1 : 2
        add(kind, place in reached)
        add(kind SUBSEP (part[1] == "c" ? "c/" part[2] : part[1]), place in reached)
        if (!(place in reached))
            print place ":" text[place] >missed
    }
    for (kind = 1; kind <= 2; kind++) {
        printf "\n%-22s %6s %6s %7s\n", "", "lines", "missed", "reached"
        show(kind, kind == 1 ? "The period routines" : "The rest")
        fflush()
        for (row in total)
            if (split(row, part, SUBSEP) == 2 && part[1] == kind)
                show(row, "  " part[2], "sort")
        close("sort")
    }
    print "\nmake missed IN=folder shows the lines that no test reaches."
}
