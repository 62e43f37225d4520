# Prints the claim, objective and iterations in the output of minos -q, clp or python_peer.py.
BEGIN { claim = "stopped"; objective = "nan" }

# A caution is not the result line, though it may follow it.
/^minos: / { next }

/: optimal, objective/ { claim = "optimal"; objective = $(NF - 2); sub(/,/, "", objective) }
/^Optimal objective/ { claim = "optimal"; objective = $3 }
/: infeasible|^Primal ?[Ii]nfeasible/ { claim = "infeasible" }
match($0, /[0-9]+ iteration/) { iterations = substr($0, RSTART) + 0 }

END { print claim, objective, iterations + 0 }
