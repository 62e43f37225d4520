# Holds the facts from floors.sh against the floors.
BEGIN {
    count = split("compat c/include c/base|c/linalg|c/engine c/check c/period|" \
        "c/companion|c/bridge|c/library fortran|c/minos5|c/cli c/ampl", floors, "|")
    for (level = 1; level <= count; level++)
        for (k = split(floors[level], names, " "); k > 0; k--)
            floor[names[k]] = level - 1
    count = split("core|units|input lu hessian objective|basis simplex|nonlinear|output|driver",
        floors, "|")
    for (level = 1; level <= count; level++)
        for (k = split(floors[level], names, " "); k > 0; k--) {
            floor["c/period/" names[k]] = floor["c/period"]
            step["c/period/" names[k]] = level
        }
    # The shim's I/O statements and FORMATs are leaves, which stand with their one caller.
    leaf["fortran/unit_io"] = "c/period/units"
    leaf["fortran/basis_cards"] = "c/period/basis"
}

function folder(file, parts) {
    if (file in leaf)
        return leaf[file]
    split(file, parts, "/")
    if (file ~ /^c\/period\//)
        return "c/period/" parts[3]
    return parts[1] == "c" ? "c/" parts[2] : parts[1]
}

function fault(text) {
    print text
    faults++
}

# The library and the shim are two halves of one entry, as the command and its .nl reader are.
function are_halves(from, to) { return floor[from] == floor[to] && floor[from] >= floor["c/library"] }

# The folders of the 1977 program have an order of their own.
function may_reach(from, to) {
    if (from in step && to in step)
        return from == to || step[to] < step[from]
    return from == to || floor[to] < floor[from] || are_halves(from, to)
}

function find_loop(file, k, n, callees) {
    if (file in done)
        return
    if (file in place) {
        n = file
        for (k = depth; k >= place[file]; k--)
            n = path[k] " -> " n
        return fault("loop: " n)
    }
    path[place[file] = ++depth] = file
    for (k = split(calls[file], callees, " "); k > 0; k--)
        find_loop(callees[k])
    depth--
    done[file]
}

!(folder($2) in floor) && !stray[folder($2)]++ { fault(folder($2) " is on no floor") }

$1 == "includes" {
    header = $3 == "minos.h" ? "c/include/minos.h" : $3 ~ /^compat\// ? $3 : "c/" $3
    if (!may_reach(folder($2), folder(header)))
        fault($2 " includes " header)
}
$1 == "writes" && folder($2) ~ /^c\/(base|linalg|engine|check)$/ { fault($2 " has writable data: " $3) }
$1 == "defines" && !($4 == "C" && $3 in home) { home[$3] = $2 }
$1 == "uses" { user[++uses] = $2; used[uses] = $3; weak[uses] = $4 != "U" }
$1 == "declares" { declarer[++declarations] = $2; declared[declarations] = $3 }

END {
    for (k = 1; k <= uses; k++) {
        if (!(used[k] in home))
            continue
        if (!may_reach(folder(user[k]), folder(home[used[k]])))
            fault(user[k] " uses " used[k] " of " home[used[k]])
        # A weak name is there to find the user's routine, which takes the place of the default.
        else if (!weak[k] && !seen[user[k], home[used[k]]]++)
            calls[user[k]] = calls[user[k]] " " home[used[k]]
    }
    for (k = 1; k <= uses; k++)
        find_loop(user[k])
    for (k = 1; k <= declarations; k++) {
        if (!(declared[k] in home) || declarer[k] == "c/include/minos.h")
            continue
        from = folder(declarer[k])
        if (from != folder(home[declared[k]]) && !are_halves(from, folder(home[declared[k]])))
            fault(declarer[k] " declares " declared[k] " of " home[declared[k]])
    }
    if (uses == 0)
        fault("there are no objects to check")
    exit faults > 0
}
