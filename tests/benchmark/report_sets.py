"""The tables and targets of a set that ours and the peers each solve from cold."""

from collections.abc import Sequence
from functools import partial
from statistics import geometric_mean

from results import SHIFT, Model, Models, all_ran, count_solved, mean_seconds, time_ratio
from tables import (
    TITLES,
    Target,
    filled_parts,
    number,
    print_names,
    print_table,
    print_targets,
    solvers_of,
)


def with_false_verdict(models: Models, solver: str) -> Models:
    return [model for model in models if model.outcome(solver).startswith("false")]


def solved_only_by(models: Models, solver: str, other: str = "minos") -> Models:
    return [model for model in models if model.solved(solver) and not model.solved(other)]


def far_slower(models: Models) -> Models:
    return [m for m in models if m.seconds("minos") > 3 * m.seconds("ipopt") + 0.1]


def both_times(solver: str, model: Model) -> str:
    return f"{number(model.seconds('minos'))} s to {number(model.seconds(solver))}"


def earlier_build_targets() -> list[Target]:
    def lost(models: Models) -> int:
        return count_solved(models, "before") - count_solved(models, "minos")

    return [
        Target("Fewer solved than by the earlier build", 0, lost, ["before"]),
        Target(
            "Mean time over the earlier build's", 1, lambda m: time_ratio(m, "before"), ["before"]
        ),
    ]


def print_exceptions(models: Models) -> None:
    unsolved = [model for model in models if not model.solved("minos")]
    print_names("Not solved by MINOS", unsolved, lambda model: model.outcome("minos"))
    if all_ran(models, "before"):
        lost, gained = solved_only_by(models, "before"), solved_only_by(models, "minos", "before")
        slowed = [
            m for m in models if m.seconds("minos") + SHIFT > 1.3 * (m.seconds("before") + SHIFT)
        ]
        print_names("Lost since the earlier build", lost, lambda model: model.outcome("minos"))
        print_names("Gained", gained, lambda model: "was " + model.outcome("before"))
        print_names("Slowed by 30%", slowed, partial(both_times, "before"))


def convex_row(models: Models, *solvers: str) -> list[str | float | None]:
    """With several solvers, the row is for the fastest on each model."""
    times = {model.name: min(map(model.seconds, solvers)) for model in models}
    row: list[str | float | None] = [
        TITLES[solvers[0]] if len(solvers) == 1 else "fastest peer on each",
        f"{sum(any(map(model.solved, solvers)) for model in models)} of {len(models)}",
        1000 * mean_seconds(models, *solvers),
        sum(times.values()),
        geometric_mean(m.runs[solvers[0]].kilobytes for m in models) / 1024
        if len(solvers) == 1
        else None,
    ]
    if solvers == ("minos",) or not all_ran(models, "minos"):
        return [*row, None, None]
    worst, name = max((model.seconds("minos") / times[model.name], model.name) for model in models)
    return [*row, time_ratio(models, *solvers), f"{number(worst)}, {name}"]


def report_convex(
    models: Models, peers: Sequence[str], tolerance: float, target: float | None
) -> None:
    entries = [[solver] for solver in solvers_of(models)]
    if peers and all_ran(models, *peers):
        entries.append(list(peers))
    headings = ["Part", "Solver", "Right", "Shifted mean, ms", "Total, s", "Mean peak, MB"]
    rows = (
        [title, *convex_row(part, *entry)]
        for title, part in filled_parts(models)
        for entry in entries
    )
    print_table([*headings, "Ours over it", "At worst"], 2, rows)
    if not all_ran(models, "minos"):
        return

    def wrong(part: Models) -> int:
        return sum(not model.is_right("minos", tolerance) for model in part)

    title = f"Models not right to {tolerance:g}".replace("e-0", "e-")
    targets = [Target(title if "objective" in models[0].row else "Models not recognized", 0, wrong)]
    if target:
        targets.append(
            Target(
                "Mean time over the fastest peer's", target, lambda m: time_ratio(m, *peers), peers
            )
        )
    print_targets(targets + (earlier_build_targets() if all_ran(models, "before") else []), models)
    print_exceptions(models)


def evaluation_ratio(models: Models) -> float | None:
    ratios = [
        max(1, model.runs["minos"].evaluations) / max(1, model.runs["ipopt"].evaluations)
        for model in models
        if model.solved("minos") and model.solved("ipopt")
    ]
    return geometric_mean(ratios) if ratios else None


def nonlinear_cells(models: Models, solvers: Sequence[str]) -> dict[str, float | None]:
    """The figures of one row, by their headings."""
    cells: dict[str, float | None] = {"Models": len(models)}
    cells |= {f"Solved: {TITLES[s]}": count_solved(models, s) for s in solvers}
    cells |= {f"Mean, ms: {TITLES[s]}": 1000 * mean_seconds(models, s) for s in solvers}
    if {"minos", "before"} <= set(solvers):
        cells["Time over earlier build's"] = time_ratio(models, "before")
    if {"minos", "ipopt"} <= set(solvers):
        cells["Time over Ipopt's"] = time_ratio(models, "ipopt")
        cells["Evaluations over Ipopt's"] = evaluation_ratio(models)
    return cells


def ipopt_targets(group: str, ratio: float) -> list[Target]:
    return [
        Target(f"{group}: {title}", bound, figure, ["ipopt"], group)
        for title, bound, figure in (
            ("models that only Ipopt solves", 0, lambda m: len(solved_only_by(m, "ipopt"))),
            ("mean time over Ipopt's", ratio, lambda m: time_ratio(m, "ipopt")),
            ("models above 3 times Ipopt's time plus 0.1 s", 0, lambda m: len(far_slower(m))),
        )
    ]


def report_nonlinear(models: Models, target: float | None) -> None:
    """With a target for the time, each class is held against Ipopt."""
    solvers = solvers_of(models)
    groups = sorted({model.row["class"] for model in models})
    members = {group: [m for m in models if m.row["class"] == group] for group in groups}
    rows = (
        [group, title, *nonlinear_cells(part, solvers).values()]
        for group, chosen in {**members, "all": list(models)}.items()
        for title, part in filled_parts(chosen)
    )
    print_table(["Class", "Part", *nonlinear_cells(models, solvers)], 2, rows)
    if "minos" in solvers:
        targets = [Target("False verdicts", 0, lambda m: len(with_false_verdict(m, "minos")))]
        if target:
            targets += [each for group in groups for each in ipopt_targets(group, target)]
        if not target or "before" in solvers:
            targets += earlier_build_targets()
        print_targets(targets, models)
        print_exceptions(models)
    if target and {"minos", "ipopt"} <= set(solvers):
        print_names(
            "Solved only by Ipopt", solved_only_by(models, "ipopt"), lambda m: m.outcome("minos")
        )
        print_names(
            "Above 3 times Ipopt's time plus 0.1 s",
            far_slower(models),
            partial(both_times, "ipopt"),
        )
    for solver in solvers:
        if solver != "minos":
            wrong = with_false_verdict(models, solver)
            print_names(f"False by {TITLES[solver]}", wrong, partial(Model.outcome, solver=solver))
