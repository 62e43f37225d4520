# shellcheck shell=sh
# The additions to 3.3, on the problems of decks/survey.

# survey FOLDER-OF-PROGRAMS
survey() {
    put section 'Additions to 3.3: the methods of Conn, Drud and Mangasarian'
    text 'Three convex problems with known optima. A row that is named for a SPECS card is one run
        with that card, by GRG on Rosen-Suzuki, whose constraints are nonlinear. SETTINGS PERIOD has
        the search and direction of 3.3. The other rows are the example programs of decks/survey,
        which solve a series of subproblems. A method passes within 1e-5 of the optimum and of the
        constraints. Evaluations count the objective and the constraints alike.'
    put head method problem optimum reached violation subproblems evaluations ''
    for program in built_in penalty feasible_directions gradient_projection cutting_planes; do
        "$1/$program" || put "$program" - - - - - -
    done | awk -F '\t' '{
        right = $3 != "-" && ($4 - $3)^2 <= 1e-10 * ($3^2 > 1 ? $3^2 : 1) && $5 <= 1e-5
        print "row\t" $0 "\t" (right ? "pass" : "FAIL") }' | sort -s -t "$(printf '\t')" -k 3,3
}
