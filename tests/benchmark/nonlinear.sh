# shellcheck shell=sh disable=SC2154,SC2034 # the other files set and read the variables
# The parts that run .nl models. Every solver writes a .sol file, which check_sol measures.

gradients_only=
most_iterations=

# open_nl_set STEM LIMIT: unpacks STEM.tar.xz of DATA, and sets set_path, most, and names to the chosen
# models of STEM.tsv.
open_nl_set() {
    set_path=$DATA/$1.tsv most=$2
    [ -f "$set_path" ] || needs "DATA=folder, with $1.tsv in it"
    "$minos" --version | grep -q 'AMPL solver library' || needs "the AMPL solver library, libamplsolver-dev"
    tar -xf "$DATA/$1.tar.xz" || exit
    names=$(sed 1d "$set_path" | while read -r first _; do ! chosen "$first" || echo "$first"; done)
}

# Ipopt's default relaxes the bounds by 1e-8 of their size, which the check may count as a violation.
run_ipopt() {
    timed "$most" "$ipopt" "$name.nl" -AMPL print_level=3 bound_relax_factor=1e-10 \
        ${gradients_only:+hessian_approximation=limited-memory} ${most_iterations:+max_iter=$most_iterations}
    less_loading "$ipopt" --version
}

# solve_nl SOLVER: sets what record needs, and program to the command that ran.
solve_nl() {
    rm -f "$name.sol"
    case $1 in ipopt) program=$ipopt ;; before) program=$BEFORE/minos ;; *) program=$minos ;; esac
    case $1:$gradients_only in
    ipopt:*) run_ipopt ;;
    *:yes) timed "$most" "$tools/gradients-$1" "$name" ;;
    period:) timed "$most" "$program" "$name.nl" -AMPL settings=period ;;
    *) timed "$most" "$program" "$name.nl" -AMPL ${most_iterations:+iterations=$most_iterations} ;;
    esac
    counts=$(cat out "$name.sol" 2>/dev/null | awk '
        /^Number of Iterations/ { iterations = $NF }
        /^Number of objective function evaluations/ { evaluations = $NF }
        /^[0-9]+ iterations?, / { iterations = $1; evaluations = $3 }
        END { print iterations + 0, evaluations + 0 }')
    iterations=${counts% *} evaluations=${counts#* }
    read -r claim objective violation stationarity <<END
$("$tools/check_sol" "$name" 2>/dev/null || echo unreadable nan nan nan)
END
}

# nl_collection STEM LIMIT PEER...
nl_collection() {
    open_nl_set "$1" "$2"
    shift 2
    for name in $names; do
        for who in minos before "$@"; do
            enter "$who" solve_nl
        done
    done >"$results"
}

# The memory of the libraries is left out, since a constant would hide growth.
solve_network() {
    solve_nl "$1"
    idle "$program" --version
    kilobytes=$((kilobytes - idle_kilobytes))
}

# The limit on iterations lets a run that does not converge still tell what one costs.
power_flow() {
    open_nl_set applications/models 60
    most_iterations=100
    for name in $(echo "$names" | awk -F _ '$1 == "opf" && $2 + 0 >= 300 && $2 + 0 <= 2383'); do
        for who in minos before ipopt; do
            enter "$who" solve_network
        done
    done >"$results"
}
