# awk -v send=WHAT -f resend.awk ANSWER.sol MODEL.nl: the model, in text form, as a client sends it
# for a second solve. It starts from the answer's values; and from its duals too if WHAT is "duals",
# or from its basis if that is "sstatus".
NR == FNR {
    line[FNR] = $0
    if ($0 == "Options" && !options) options = FNR
    if ($0 == "sstatus") status[++statuses] = FNR
    next
}

function segment(letter, first, count,    k) {
    if (count > 0) print letter count
    for (k = 0; k < count; k++) print k, line[first + k]
}

function statuses_of(at,    heading, k) {
    split(line[at - 1], heading)
    if (heading[3] > 0) print "S" heading[2], heading[3], "sstatus"
    for (k = 1; k <= heading[3]; k++) print line[at + k]
}

FNR == 11 && send == "sstatus" { for (s = 1; s <= statuses; s++) statuses_of(status[s]) }
skipped > 0 { skipped--; next }
FNR > 10 && /^[xd][0-9]/ { skipped = substr($1, 2) + 0; next }
{ print }

END {
    counts = options + 2 + line[options + 1]
    segment("x", counts + 4 + line[counts + 1], line[counts + 3])
    if (send == "duals") segment("d", counts + 4, line[counts + 1])
}
