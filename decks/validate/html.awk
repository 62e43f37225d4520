# Sets a report (see report.sh) as one self-contained page. Needs figure.awk, and the variables
# verdict and failed.
BEGIN {
    FS = "\t"
    print "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">"
    print "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<style>"
    print "body{font:16px/1.5 system-ui,sans-serif;color:#1c2330;background:#fff;max-width:86rem;"
    print "margin:2rem auto;padding:0 1rem}p{max-width:50rem}"
    print "h2{font-size:1.25rem;margin-top:2.5rem;border-bottom:1px solid #c9ced6}"
    print ".table,figure{overflow-x:auto;margin:1rem 0}svg{width:100%;max-width:62rem;min-width:40rem;font-size:14px}"
    print "table{border-collapse:collapse;font-size:.875rem;font-variant-numeric:tabular-nums}"
    print "th,td{padding:.15rem .55rem;text-align:right;white-space:nowrap}"
    print "th:first-child,td:first-child{text-align:left}th[colspan]{text-align:center}"
    print "thead{border-bottom:1px solid #1c2330}tbody tr:nth-child(even){background:#f3f5f8}"
    print ".first{border-left:1px solid #c9ced6}.high{background:#fdf0cf}"
    print ".pass{color:#14592b}.fail{color:#fff;background:#b3261e;font-weight:bold}"
    print ".verdict{padding:.7rem 1rem;border-left:6px solid;font-weight:bold}"
    print ".verdict.pass{background:#e9f6ec}\n</style>"
}

function escaped(text) {
    gsub(/&/, "\\&amp;", text)
    gsub(/</, "\\&lt;", text)
    gsub(/>/, "\\&gt;", text)
    gsub(/"/, "\\&quot;", text)
    return text
}

# Iterations and evaluations side by side would make a table wider than the page, so they are stacked.
function stacked(text) {
    if (text ~ /[0-9*]\/(&gt;)?[0-9]/) sub(/\//, "/<br>", text)
    return text
}

function put_cells(tag,    k, class) {
    printf "<tr>"
    for (k = 2; k <= NF; k++) {
        class = $k == "pass" ? " pass" : $k == "FAIL" ? " fail" : $k ~ /[0-9]\*$/ ? " high" : ""
        class = class ((k in starts_group) ? " first" : "")
        printf "<%s%s>%s</%s>", tag, class ? " class=\"" substr(class, 2) "\"" : "",
            (NF > 14 ? stacked(escaped($k)) : escaped($k)), tag
    }
    print "</tr>"
}

function end_table() {
    print "</tbody></table></div>"
    in_table = 0
    split("", starts_group)
}

in_table == 2 && $1 != "row" { end_table() }
curves && $1 != "curve" && $1 != "mark" { put_figure() }

$1 == "title" {
    print "<title>" escaped($2) "</title>\n</head>\n<body>\n<h1>" escaped($2) "</h1>"
    print "<p class=\"verdict " (failed ? "fail" : "pass") "\">" escaped(verdict) "</p>"
}
$1 == "section" { print "<h2>" escaped($2) "</h2>" }
$1 == "text" { print "<p>" escaped($2) "</p>" }
!in_table && ($1 == "groups" || $1 == "head") { print "<div class=\"table\"><table><thead>"; in_table = 1 }
$1 == "groups" {
    printf "<tr>"
    column = 2
    for (k = 2; k < NF; k += 2) {
        if (k > 2) starts_group[column] = 1
        printf "<th colspan=\"%d\"%s>%s</th>", $k, (k > 2 ? " class=\"first\"" : ""), escaped($(k + 1))
        column += $k
    }
    print "</tr>"
}
$1 == "head" { put_cells("th"); print "</thead><tbody>"; in_table = 2 }
$1 == "row" { put_cells("td") }
$1 == "figure" { begin_figure($2, $3, $4, $5 == "log") }
$1 == "curve" { add_curve($2, $3) }
$1 == "mark" { mark[curves] = $2 }

END {
    if (in_table) end_table()
    if (curves) put_figure()
    print "</body>\n</html>"
}
