# awk -v periods=50 -f periods.awk > growth50.spc writes the deck for that many periods.
function entry(column, row, value) { printf "    %-8s  %-8s  %12s\n", column, row, value }
function bound(type, column, value) { printf " %s BOUND     %-8s  %12s\n", type, column, value }

BEGIN {
    print "BEGIN  GROWTH OVER " periods " PERIODS"
    print "*  AFTER MANNE.  WRITTEN BY PERIODS.AWK."
    print "   MAXIMIZE"
    print "   NONLINEAR CONSTRAINTS          " periods
    print "   NONLINEAR JACOBIAN VARIABLES   " periods
    print "   NONLINEAR OBJECTIVE VARIABLES  " 2 * periods
    print "   JACOBIAN SPARSE\nEND\nNAME          GROWTH\nROWS"
    for (t = 1; t <= periods; t++) print " G  OUT" t
    for (t = 1; t <= periods; t++) print " L  CAP" t
    print "COLUMNS"
    for (t = 1; t <= periods; t++) {
        entry("K" t, "OUT" t, "0.0")
        if (t > 1) entry("K" t, "CAP" t - 1, "1.0")
        entry("K" t, "CAP" t, t < periods ? "-1.0" : "0.03")
    }
    for (t = 1; t <= periods; t++) entry("C" t, "OUT" t, "-1.0")
    for (t = 1; t <= periods; t++) {
        entry("I" t, "OUT" t, "-1.0")
        entry("I" t, "CAP" t, "-1.0")
    }
    print "BOUNDS"
    for (t = 1; t <= periods; t++) {
        bound(t == 1 ? "FX" : "LO", "K" t, "3.05")
        bound("LO", "C" t, "0.95")
        bound("LO", "I" t, "0.05")
    }
    print "ENDATA"
}
