# Writes a model with `elements` nonzeros in fixed MPS, and a DUMP file on `basis`. The bounds and
# the basis cards come in a scrambled order.
function scrambled(k, count) { return k * 7919 % count + 1 }

BEGIN {
    n = elements / 10; m = n / 2; seed = 1977
    print "NAME          WIDE\nROWS\n N  COST"
    for (i = 1; i <= m; i++) print " L  R" i
    print "COLUMNS"
    for (j = 1; j <= n; j++)
        for (k = 0; k < 10; k += 2) {
            seed = seed * 16807 % 2147483647
            printf "    %-8s  %-8s  %12.5f   %-8s  %12.5f\n", "X" j, k ? "R" k * m / 10 + seed % (m / 10) + 1 : "COST",
                seed % 9973 / 97 + 1, "R" (k + 1) * m / 10 + seed % 9967 % (m / 10) + 1, seed % 997 / 89 + 1
        }
    print "RHS"
    for (i = 1; i <= m; i++) printf "    B         %-8s  %12.1f\n", "R" i, 1 + i % 9
    print "BOUNDS"
    for (j = 1; j <= n; j++) printf " UP U         %-8s  %12.1f\n", "X" scrambled(j, n), 1 + j % 7
    print "ENDATA"

    print "NAME          WIDE         DUMP/LOAD\n BS COST" >basis
    for (j = 1; j <= n; j++) {
        print " LL X" scrambled(j, n) >basis
        if (j <= m) print " BS R" scrambled(j, m) >basis
    }
    print "ENDATA" >basis
}
