# Writes a model in free MPS. Variables: kind (staircase or transport), rows, and quadratic (1 for a
# QUADOBJ). The columns that convex.f makes nonlinear come first, and a comment gives their number.
function draw(low, high) {
    seed = seed * 16807 % 2147483647
    return low + seed % (high - low + 1)
}

# Making and storing 16 products on 4 machines, with overtime, over many periods.
function staircase(    periods, t, p, r) {
    periods = rows / 20
    nonlinear = 16 * periods
    print "* NONLINEAR VARIABLES " nonlinear "\nNAME STAIRS\nROWS\n N COST"
    for (t = 1; t <= periods; t++) {
        for (p = 1; p <= 16; p++) print " E B" p "_" t
        for (r = 1; r <= 4; r++) print " L M" r "_" t
    }
    print "COLUMNS"
    for (t = 1; t <= periods; t++)
        for (p = 1; p <= 16; p++) {
            name[++count] = "X" p "_" t
            print " " name[count], "COST", draw(100, 300) / 10, "B" p "_" t, 1
            print " " name[count], "M" (p % 4 + 1) "_" t, 1 + p % 3, "M" ((p + 1 + int(p / 6)) % 4 + 1) "_" t, 0.5
        }
    for (t = 1; t <= periods; t++) {
        for (p = 1; p <= 16; p++) {
            print " S" p "_" t, "COST", draw(5, 20) / 10, "B" p "_" t, -1
            if (t < periods) print " S" p "_" t, "B" p "_" t + 1, 0.98
        }
        for (r = 1; r <= 4; r++) print " O" r "_" t, "COST", draw(80, 160) / 10, "M" r "_" t, -1
    }
    print "RHS"
    for (t = 1; t <= periods; t++) {
        for (p = 1; p <= 16; p++) print " B B" p "_" t, draw(0, 20)
        for (r = 1; r <= 4; r++) print " B M" r "_" t, draw(70, 130)
    }
    print "BOUNDS"
    for (t = 1; t <= periods; t++)
        for (p = 1; p <= 16; p++) print " UP U S" p "_" t, 40
}

# As many sources as sinks. Each sink is reached from its own source and from four at random.
function transport(    half, i, j, k, used) {
    half = rows / 2
    nonlinear = 5 * half
    print "* NONLINEAR VARIABLES " nonlinear "\nNAME TRANSPORT\nROWS\n N COST"
    for (i = 1; i <= half; i++) print " L S" i "\n E D" i
    print "COLUMNS"
    for (j = 1; j <= half; j++)
        for (k = 1; k <= 5; k++) {
            i = k == 1 ? j : draw(1, half)
            name[++count] = "X" j "_" k
            print " " name[count], "COST", draw(100, 999) / 10, "S" i, 1 "\n " name[count], "D" j, 1
        }
    print "RHS"
    for (i = 1; i <= half; i++) {
        used = draw(10, 50)
        print " B S" i, used + draw(0, 10), "D" i, used
    }
}

BEGIN {
    seed = 1977
    if (kind == "staircase") staircase(); else transport()
    if (quadratic) {
        print "QUADOBJ"
        for (j = 1; j <= nonlinear; j++) print " " name[j], name[j], draw(2, 10) / 10
    }
    print "ENDATA"
}
