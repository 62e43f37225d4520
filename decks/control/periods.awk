# awk -v periods=1000 -f periods.awk > control1000.spc writes the deck for that many periods.
function entry(column, row, value) { printf "    %-8s  %-8s  %12.6G\n", column, row, value }
function bound(type, column, value) {
    printf " %s BOUND     %s\n", type, value == "" ? column : sprintf("%-8s  %12s", column, value)
}

BEGIN {
    step = 5 / periods
    print "BEGIN  CONTROL OVER " periods " PERIODS"
    print "*  A BOUNDED FORCE U BRINGS A VAN DER POL OSCILLATOR TOWARD REST IN"
    print "*  5 UNITS OF TIME, FROM POSITION P = 1.5 AND VELOCITY V = 0."
    print "*  ROWS DV AND DP ARE BACKWARD EULER STEPS.  WRITTEN BY PERIODS.AWK."
    print "   MINIMIZE"
    print "   NONLINEAR CONSTRAINTS          " periods
    print "   NONLINEAR JACOBIAN VARIABLES   " 2 * periods
    print "   NONLINEAR OBJECTIVE VARIABLES  " 3 * periods
    print "   JACOBIAN SPARSE\nEND\nNAME          CONTROL\nROWS"
    for (t = 1; t <= periods; t++) print " E  DV" t
    for (t = 1; t <= periods; t++) print " E  DP" t
    print "COLUMNS"
    for (t = 1; t <= periods; t++) {
        entry("P" t, "DV" t, 0)
        entry("P" t, "DP" t, 1)
        if (t < periods) entry("P" t, "DP" t + 1, -1)
    }
    for (t = 1; t <= periods; t++) {
        entry("V" t, "DV" t, 0)
        if (t < periods) entry("V" t, "DV" t + 1, -1)
        entry("V" t, "DP" t, -step)
    }
    for (t = 1; t <= periods; t++) entry("U" t, "DV" t, -step)
    print "RHS"
    entry("START", "DP1", 1.5)
    print "BOUNDS"
    for (t = 1; t <= periods; t++) bound("FR", "P" t)
    for (t = 1; t <= periods; t++) bound("FR", "V" t)
    for (t = 1; t <= periods; t++) {
        bound("LO", "U" t, "-0.4")
        bound("UP", "U" t, "0.8")
    }
    print "ENDATA"
}
