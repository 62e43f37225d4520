"""The tables and targets of restarts.

The runs are minos, the first solve; again, from its basis; cold and warm, on the changed model
without and with that basis; and clp, on the changed model from Clp's own basis.
"""

from results import Model, Models, all_ran, shifted_mean
from tables import Target, filled_parts, number, print_names, print_table, print_targets

MOST_ITERATIONS = 5


def restarted(models: Models) -> Models:
    return [model for model in models if "again" in model.runs]


def starts_over(model: Model) -> bool:
    first, again = model.runs["minos"], model.runs["again"]
    return again.iterations > MOST_ITERATIONS or not again.agrees("optimal", first.objective, 1e-5)


def changed(models: Models) -> Models:
    """Without a verdict from cold, there is no time to compare with."""
    return [m for m in models if "cold" in m.runs and m.runs["cold"].claim != "stopped"]


def is_warm_right(model: Model) -> bool:
    """A nonlinear model may have another local optimum, or one that the cold run did not find."""
    warm = model.runs["warm"]
    if model.is_nl:
        return warm.claim in ("optimal", model.runs["cold"].claim)
    others = [model.runs[label] for label in ("cold", "clp") if label in model.runs]
    return all(warm.agrees(run.claim, run.objective) for run in others if run.claim != "stopped")


def seconds(model: Model, label: str) -> float:
    failed = not is_warm_right(model) if label == "warm" else model.runs[label].claim == "stopped"
    return model.limit if failed else model.runs[label].seconds


def mean(models: Models, label: str) -> float:
    return shifted_mean(seconds(model, label) for model in models)


def ratio(model: Model) -> float:
    return seconds(model, "warm") / seconds(model, "cold")


def own_optimum_row(models: Models) -> list[float]:
    counts = [model.runs["again"].iterations for model in models]
    return [len(models), counts.count(0), sum(map(starts_over, models)), max(counts)]


def change_row(models: Models) -> list[str | float | None]:
    worst = max(models, key=ratio)
    return [
        len(models),
        sum(model.runs["cold"].claim == "infeasible" for model in models),
        sum(map(is_warm_right, models)),
        1000 * mean(models, "cold"),
        1000 * mean(models, "warm"),
        mean(models, "warm") / mean(models, "cold"),
        f"{number(ratio(worst))}, {worst.name}",
        *([1000 * mean(models, "clp")] if all_ran(models, "clp") else []),
    ]


def report_own_optimum(models: Models) -> None:
    headings = ["From our own optimum", "Models", "No iteration", "Start over", "Most iterations"]
    print_table(
        headings, 1, ([title, *own_optimum_row(part)] for title, part in filled_parts(models))
    )
    title = f"Models that take over {MOST_ITERATIONS} iterations, or end elsewhere"
    print_targets([Target(title, 0, lambda part: sum(map(starts_over, part)))], models)
    print_names(
        "Start over",
        list(filter(starts_over, models)),
        lambda m: (
            f"{m.runs['again'].claim} in {m.runs['again'].iterations}, cold {m.runs['minos'].iterations}"
        ),
    )


def report_change(models: Models) -> None:
    headings = [
        "After a 1% change",
        "Models",
        "Infeasible",
        "Right",
        "Cold, ms",
        "Warm, ms",
        "Warm over cold",
        "At worst",
    ]
    if all_ran(models, "clp"):
        headings.append("Clp warm, ms")
    rows = ([title, *change_row(part)][: len(headings)] for title, part in filled_parts(models))
    print_table(headings, 1, rows)
    targets = [
        Target("Mean warm time over cold", 1 / 3, lambda m: mean(m, "warm") / mean(m, "cold")),
        Target("Worst warm time over cold", 1.5, lambda m: max(map(ratio, m))),
    ]
    print_targets(targets, models)
    print_names(
        "Above 1.5 times the cold time",
        [model for model in models if ratio(model) > 1.5],
        lambda model: number(ratio(model)) if is_warm_right(model) else "not right",
    )


def report_restart(models: Models) -> None:
    if restarted(models):
        report_own_optimum(restarted(models))
    if changed(models):
        report_change(changed(models))
    unsolved = [m for m in models if "minos" in m.runs and "again" not in m.runs]
    print_names("No optimum to restart from", unsolved, lambda model: model.runs["minos"].claim)
