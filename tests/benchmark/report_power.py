"""How time per iteration and memory grow with the size of a power network."""

from collections.abc import Callable
from functools import partial
from math import log
from statistics import linear_regression

from results import Model, Models, Run
from tables import TITLES, Target, filled_parts, print_names, print_table, print_targets, solvers_of

COSTS: dict[str, tuple[str, Callable[[Run], float]]] = {
    "time per iteration": ("ms", lambda run: 1000 * run.seconds / run.iterations),
    "memory": ("MB", lambda run: run.kilobytes / 1024),
}


def buses(model: Model) -> int:
    return int(model.name.split("_")[1].rstrip("abcdefghijklmnopqrstuvwxyz"))


def exponent(models: Models, solver: str, cost: str) -> float | None:
    """The p of the least-squares fit of log cost = c + p log buses."""
    sizes = [log(buses(model)) for model in models]
    if len(set(sizes)) < 2:
        return None
    costs = [log(COSTS[cost][1](model.runs[solver])) for model in models]
    return linear_regression(sizes, costs).slope


def excess_exponent(cost: str, models: Models) -> float | None:
    ours, theirs = exponent(models, "minos", cost), exponent(models, "ipopt", cost)
    return None if ours is None or theirs is None else ours - theirs


def uncounted_solvers(model: Model) -> str:
    return ", ".join(TITLES[solver] for solver, run in model.runs.items() if run.iterations == 0)


def report_power(models: Models) -> None:
    columns = [(solver, cost) for cost in COSTS for solver in solvers_of(models)]
    fitted = sorted((model for model in models if not uncounted_solvers(model)), key=buses)
    print_table(
        [
            "Model",
            "Part",
            "Buses",
            *(f"{TITLES[s]}: {cost}, {COSTS[cost][0]}" for s, cost in columns),
        ],
        2,
        (
            [
                m.name,
                "held out" if m.held_out else "tuning",
                buses(m),
                *(COSTS[cost][1](m.runs[s]) for s, cost in columns),
            ]
            for m in fitted
        ),
    )
    print_table(
        ["Exponents", "Models", *(f"{TITLES[solver]}: {cost}" for solver, cost in columns)],
        1,
        (
            [title, len(part), *(exponent(part, *column) for column in columns)]
            for title, part in filled_parts(fitted)
        ),
    )
    if "minos" in solvers_of(models):
        targets = (
            Target(
                f"Our exponent of {cost}, less Ipopt's",
                0,
                partial(excess_exponent, cost),
                ["ipopt"],
            )
            for cost in COSTS
        )
        print_targets(targets, fitted)
    print_names(
        "Not fitted, for want of a count of iterations",
        list(filter(uncounted_solvers, models)),
        uncounted_solvers,
    )
