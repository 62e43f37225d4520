# Given the lines that netlib.sh measured and then one of Netlib's records, writes that record's table
# (see report.sh). Needs the variable version. The causes are defined in netlib.sh.
BEGIN { FS = OFS = "\t"; TOLDJ = 1e-6; TOLX = 1e-5; MOST_OFF = 0.01 }

function abs(x) { return x < 0 ? -x : x }

# What the last digit of a printed number is worth.
function last_digit(text,    part) {
    split(toupper(text), part, "E")
    sub(/^[^.]*[.]?/, "", part[1])
    return 10 ^ (part[2] - length(part[1]))
}

function off(value) {
    return abs(value - optimum) <= unit ? "-" : sprintf("%.1e", (value - optimum) / scale)
}

function because(cause) { causes = causes (causes == "" ? "" : ", ") cause }
function unexplained(what) { because(what " UNEXPLAINED"); verdict = "FAIL" }

function explain_ours() {
    if (abs(ours - optimum) <= unit) return
    if (ours < optimum || (ours - optimum > 1e-6 * scale && !run["cautions"])) unexplained("ours")
    else because("ours short (" run["more"] ")")
}

function explain_record() {
    if (abs(record - optimum) <= unit) return
    if (abs(record - optimum) >= MOST_OFF * scale)
        unexplained("record")
    else if (record > optimum && record - optimum <= TOLDJ * run["pinorm"] * run["values"])
        because("record short")
    else if (record < optimum && optimum - record <= TOLX * run["duals"])
        because("record infeasible")
    else
        unexplained("record")
}

function judge_objective(    listed) {
    listed = run["listed"] - run["constant"]
    scale = abs(listed) > 1 ? abs(listed) : 1
    offs = "" OFS ""
    if (run["status"] == "iteration_limit" && run["iterations"] == run["limit"]) {
        because("stopped at " run["limit"] " iterations")
        verdict = "unfinished"
        if (abs(record - listed) > unit) unexplained("record")
    } else if (run["status"] != "optimal") {
        unexplained("status " run["status"])
    } else if (abs(ours - record) <= unit) {
        if (causes == "") because("same")
    } else if (run["ended"] != "optimal" || run["listed"] == "" || abs(optimum - listed) > 1e-9 * scale) {
        unexplained("optimum")
    } else {
        offs = off(record) OFS off(ours)
        explain_ours()
        explain_record()
        if (offs == "-" OFS "-") because("both at the optimum")
    }
}

function judge_iterations(recorded,    range) {
    split(run["range"], range, " ")
    if (abs(run["iterations"] - recorded) > range[2] - range[1]) unexplained("iterations")
    return recorded OFS run["iterations"] OFS \
        sprintf("%.2f%s", run["iterations"] / recorded, run["iterations"] > 1.5 * recorded ? "*" : "") \
        OFS range[1] "-" range[2]
}

function load(line,    names, value, count, k) {
    count = split("name constant limit range status objective iterations cautions " \
        "ended continued more pinorm values duals listed", names, " ")
    split(line, value, "\t")
    for (k = 1; k <= count; k++) run[names[k]] = value[k]
}

FILENAME == ARGV[1] { measured[$1] = $0; next }
{ sub(/\r$/, "") }

FNR == 1 {
    for (k = 1; k <= NF; k++) field[$k] = k
    counted = "iterations" in field
    print "groups", 1, "", 2, "objective", 2, "off" (counted ? OFS 4 OFS "iterations" : "")
    print "head", "model", version, "ours", version, "ours" \
        (counted ? OFS version OFS "ours" OFS "ratio" OFS "range" : ""), "cause", ""
    next
}

!($1 in measured) { missing = missing (missing == "" ? "" : ", ") $1; next }

{
    load(measured[$1])
    causes = ""; verdict = "pass"
    printed = $field["objective"]
    sign = ("sense" in field) && $field["sense"] == "max" ? -1 : 1
    if (sign < 0) because("negated")
    if (run["constant"] != 0) because("constant " run["constant"])
    record = sign * printed; unit = last_digit(printed)
    ours = run["objective"] - run["constant"]; optimum = run["continued"] - run["constant"]
    judge_objective()
    counts = counted ? OFS judge_iterations($field["iterations"]) : ""
    print "row", $1, printed, run["status"] == "optimal" ? sprintf("%.10E", sign * ours) : "-",
        offs counts, causes, verdict
}

END { if (missing != "") print "text", "Skipped, for want of the model: " missing "." }
