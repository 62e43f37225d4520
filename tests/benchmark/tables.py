"""Markdown tables, with the tuning part and the held-out part of a set kept apart."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from results import Model, Models, all_ran

TITLES = {
    "minos": "MINOS",
    "period": "period",
    "before": "earlier build",
    "ipopt": "Ipopt",
    "clp": "Clp",
    "highs-simplex": "HiGHS simplex",
    "highs-barrier": "HiGHS barrier",
    "highs-iis": "HiGHS IIS",
    "highs-elastic-iis": "HiGHS elastic IIS",
    "piqp": "PIQP",
    "clarabel": "Clarabel",
}


@dataclass(frozen=True)
class Target:
    """A figure that must not exceed its bound. It is None if the models cannot give it."""

    title: str
    bound: float
    figure: Callable[[Models], float | None]
    solvers: Sequence[str] = ()  # It is not measured unless these ran on every model.
    group: str | None = None  # It is for the models of this class only.


def parts(models: Models) -> dict[str, Models]:
    return {
        "tuning": [model for model in models if not model.held_out],
        "held out": [model for model in models if model.held_out],
        "all": models,
    }


def filled_parts(models: Models) -> list[tuple[str, Models]]:
    return [(title, part) for title, part in parts(models).items() if part]


def solvers_of(models: Models) -> list[str]:
    return [solver for solver in TITLES if all_ran(models, solver)]


def number(value: float | None) -> str:
    """A count in full, and anything else to three digits."""
    if value is None:
        return ""
    if isinstance(value, int) or abs(value) >= 99.95:
        return f"{value:,.0f}"
    return f"{value:#.3g}"


def print_table(
    headings: Sequence[str], labels: int, rows: Iterable[Sequence[str | float | None]]
) -> None:
    """The first columns, as many as labels, are words. The others are aligned as numbers."""
    print("\n| " + " | ".join(headings) + " |")
    print("|" + "---|" * labels + "--:|" * (len(headings) - labels))
    for row in rows:
        cells = (cell if isinstance(cell, str) else number(cell) for cell in row)
        print("| " + " | ".join(cells) + " |")


def verdict(target: Target, models: Models) -> str:
    members = [model for model in models if target.group in (None, model.row.get("class"))]
    figure = target.figure(members) if all_ran(members, *target.solvers) else None
    if figure is None:
        return "not measured"
    if figure <= target.bound:
        return f"{number(figure)}, met"
    looks_met = number(figure) == number(float(target.bound))
    return f"{f'{figure:.5g}' if looks_met else number(figure)}, **missed**"


def print_targets(targets: Iterable[Target], models: Models) -> None:
    rows = (
        [target.title, f"{target.bound:.3g}", *(verdict(target, p) for p in parts(models).values())]
        for target in targets
    )
    print_table(["Target", "At most", "Tuning", "Held out", "All"], 1, rows)


def print_names(title: str, models: Models, remark: Callable[[Model], str]) -> None:
    for label, part in filled_parts(models)[:-1]:
        names = ", ".join(f"{model.name} ({remark(model)})" for model in part)
        print(f"\n{title}, {label}: {names}.")
