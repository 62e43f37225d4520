# shellcheck shell=sh
# Small models, written briefly.

# model FILE: turns lines on standard input into free-format MPS. Columns are X1, X2, ...
#   N 1 -2          a row of type N, L, G or E, with a coefficient for each column ...
#   L 1 1 = 4       ... and a right-hand side; rows are R1, R2, ...
#   UP X1 3         a bound; a type such as INITIAL:FX goes to that set
model() {
    awk '
        $1 ~ /^[NLGE]$/ {
            type[++m] = $1
            for (k = 2; k <= NF && $k != "="; k++) a[m, k - 1] = $k
            if (k - 2 > n) n = k - 2
            if (k < NF) b[m] = $NF
            next
        }
        NF {
            set = sub(/^INITIAL:/, "", $1) ? "INITIAL" : "BND"
            bounds = bounds " " $1 " " set " " $2 " " $3 "\n"
        }
        END {
            print "NAME SMALL\nROWS"
            for (i = 1; i <= m; i++) print " " type[i] " R" i
            print "COLUMNS"
            for (j = 1; j <= n; j++)
                for (i = 1; i <= m; i++)
                    if (i == 1 || a[i, j] + 0 != 0) print " X" j " R" i " " (a[i, j] == "" ? 0 : a[i, j])
            print "RHS"
            for (i = 1; i <= m; i++) if (i in b) print " RHS R" i " " b[i]
            printf "BOUNDS\n%sENDATA\n", bounds
        }' >"$1"
}

# calcfg FILE: wraps the statements on standard input as a CALCFG in free form.
calcfg() {
    {
        echo 'subroutine calcfg(mode, n, x, f, g, nstate, nprob)'
        echo 'implicit real*8 (a-h, o-z)'
        echo 'dimension x(n), g(n)'
        cat
        echo 'end'
    } >"$1"
}

# calcon FILE: the same for a CALCON with a dense Jacobian.
calcon() {
    {
        echo 'subroutine calcon(mode, m, n, njac, x, f, g, nstate, nprob)'
        echo 'implicit real*8 (a-h, o-z)'
        echo 'dimension x(n), f(m), g(m, n)'
        cat
        echo 'end'
    } >"$1"
}
