# Sets a report (see report.sh) as plain text.
BEGIN { FS = "\t"; LINE = 100 }

function wrap(text,    words, count, k, line) {
    count = split(text, words, " ")
    for (k = 1; k <= count; k++) {
        if (line != "" && length(line) + length(words[k]) >= LINE) { print line; line = "" }
        line = line (line == "" ? "" : " ") words[k]
    }
    print line
}

# A group's label starts over its first column, and widens its last one if it needs more room.
function group_line(    g, k, first, room, line) {
    first = 1
    for (g = 1; g <= groups; g++) {
        room = -2
        for (k = first; k < first + span[g]; k++) room += width[k] + 2
        if (length(group[g]) > room) { width[k - 1] += length(group[g]) - room; room = length(group[g]) }
        line = line sprintf("  %" room "s", group[g])
        first = k
    }
    return line
}

function put_line(line) { sub(/ +$/, "", line); print line }

function put_table(    r, k, line) {
    print ""
    if (groups) put_line(group_line())
    for (r = 1; r <= rows; r++) {
        line = ""
        for (k = 1; k <= columns; k++)
            line = line sprintf("  %" (k == 1 ? "-" : "") width[k] "s", cell[r, k])
        put_line(line)
    }
    rows = groups = 0
    split("", width)
}

rows && $1 != "row" { put_table() }
$1 == "title" || $1 == "section" {
    rule = $2
    gsub(/./, $1 == "title" ? "=" : "-", rule)
    print (NR > 1 ? "\n" : "") $2 "\n" rule
}
$1 == "text" { print ""; wrap($2) }
$1 == "figure" { print "\n  (Drawn on the page: " $2 ")" }
$1 == "groups" { for (k = 2; k < NF; k += 2) { span[++groups] = $k; group[groups] = $(k + 1) } }
$1 == "head" { columns = NF - 1 }
$1 == "head" || $1 == "row" {
    rows++
    for (k = 1; k <= columns; k++) {
        cell[rows, k] = $(k + 1)
        if (length($(k + 1)) >= width[k]) width[k] = length($(k + 1)) + ($(k + 1) == "")
    }
}
END { if (rows) put_table() }
