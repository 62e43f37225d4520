# Copies a .nl file in text form with one in a hundred of its rows' nonzero limits 1% larger, and at
# least one. In the r segment, a line that starts with 1, 2 or 4 has a row's only limit.
/^[A-Za-z]/ { segment = $1 }
segment == "r" && $1 ~ /^[124]$/ && $2 + 0 != 0 && limits++ % 100 == 0 { $2 = sprintf("%.17g", 1.01 * $2) }
{ print }
