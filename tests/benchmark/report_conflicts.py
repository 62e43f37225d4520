"""Our irreducible conflicts beside HiGHS's, and whether other solvers confirm ours.

The runs are unreduced, minos (with --conflict), the SEARCHES and check. A run's objective is the
number of members in its set, and the check's claim is what confirm_conflict.py printed.
"""

import math

from results import Model, Models, Run, all_ran, shifted_mean
from tables import Target, number, print_names, print_table, print_targets

SEARCHES = {"highs-iis": "plain", "highs-elastic-iis": "elastic"}


def best_search(model: Model) -> str:
    """The one that HiGHS calls irreducible, or if both or neither, the faster."""
    runs = model.runs
    return min(SEARCHES, key=lambda s: (runs[s].claim != "irreducible", runs[s].seconds))


def our_seconds(model: Model) -> float:
    run = model.runs["minos"]
    return run.seconds if run.claim == "irreducible" else model.limit


def highs_seconds(model: Model) -> float:
    """A search that fails counts only the time that it took."""
    return min(model.runs[best_search(model)].seconds, model.limit)


def is_confirmed(model: Model) -> bool:
    return model.runs["check"].claim.startswith("confirmed")


def members(run: Run) -> int | None:
    return None if math.isnan(run.objective) else int(run.objective)


def our_cells(model: Model) -> list[str | float | None]:
    if "minos" not in model.runs:
        return [None] * 5
    before, after = model.runs["unreduced"], model.runs["minos"]
    reduction = max(0.0, after.seconds - before.seconds)
    times = [1000 * after.seconds, 1000 * reduction]
    return [members(before), members(after), after.claim, *times]


def highs_cells(model: Model) -> list[str | float | None]:
    if not all_ran([model], *SEARCHES):
        return [None] * 4
    search = best_search(model)
    run = model.runs[search]
    return [1000 * highs_seconds(model), members(run), run.claim, SEARCHES[search]]


def check_cell(model: Model) -> str:
    if "check" not in model.runs:
        return "not measured"
    claim = model.runs["check"].claim or "the check failed to run"
    return claim if is_confirmed(model) else f"**not confirmed**, {claim}"


def ratio(models: Models) -> float:
    return shifted_mean(map(our_seconds, models)) / shifted_mean(map(highs_seconds, models))


def report_conflicts(models: Models) -> None:
    ours = ["Members", "Reduced", "Our claim", "Run, ms", "Reduction, ms"]
    highs = ["HiGHS, ms", "Members", "Its claim", "Search"]
    rows = ([m.name, *our_cells(m), *highs_cells(m), check_cell(m)] for m in models)
    print_table(["Model", *ours, *highs, "Our set is"], 1, rows)
    print("\nThe reduction's time is the run's, less that of a run without `--conflict`.")
    timed = ["minos", *SEARCHES]
    targets = [
        Target("Sets not confirmed", 0, lambda ms: sum(not is_confirmed(m) for m in ms), ["check"]),
        Target("Mean time over HiGHS's", 1, ratio, timed),
    ]
    print_targets(targets, models)
    slower = [m for m in models if all_ran([m], *timed) and our_seconds(m) > highs_seconds(m)]
    print_names(
        "Slower than HiGHS", slower, lambda m: f"{number(our_seconds(m) / highs_seconds(m))} times"
    )
