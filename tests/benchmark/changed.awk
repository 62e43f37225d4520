# Copies an MPS file with one in a hundred of its nonzero right-hand sides 1% larger, and at least one.
# The objective's constant stays, since a change in it would leave the solution as it was.
function fitted(value, digits, text) {
    for (digits = 10; length(text = sprintf("%." digits "g", value)) > 12; digits--) continue
    return text
}

# A number in fixed format stays in its field, which starts in column 25 or 50.
function with_last_value(line, value, field) {
    sub(/[ \t\r]+$/, "", line)
    match(line, /[^ \t]+$/)
    field = RSTART >= 50 ? 50 : RSTART >= 25 ? 25 : 0
    if (!field || substr(line, field, RSTART - field) ~ /[^ ]/) field = RSTART
    return substr(line, 1, field - 1) fitted(value)
}

/^[^ \t*]/ { section = $1 }
section == "ROWS" && $1 == "N" { is_free[$2] }
section == "RHS" && /^[ \t]/ && NF >= 2 && !($(NF - 1) in is_free) {
    owed += (NF >= 4 && $(NF - 2) + 0 != 0) + ($NF + 0 != 0)
    if (owed > 0 && $NF + 0 != 0) {
        $0 = with_last_value($0, 1.01 * $NF)
        owed -= 100
    }
}
{ print }
