"""The models of a set, the runs on them, and whether each run solved its model."""

import csv
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean

# It is added to each time before a geometric mean, so that the shortest runs do not rule it.
SHIFT = 0.01


@dataclass(frozen=True)
class Run:
    version: str
    seconds: float
    kilobytes: float
    claim: str
    objective: float
    violation: float
    stationarity: float
    iterations: int
    evaluations: int

    def agrees(self, claim: str, objective: float, tolerance: float = 1e-6) -> bool:
        close = abs(self.objective - objective) <= tolerance * max(1, abs(objective))
        return self.claim == claim and (claim != "optimal" or close)


@dataclass
class Model:
    name: str
    held_out: bool
    limit: float
    row: dict[str, str]  # The model's line of the set's table, by heading.
    runs: dict[str, Run] = field(default_factory=dict)

    @property
    def is_nl(self) -> bool:
        return "best" in self.row

    def is_right(self, solver: str, tolerance: float = 1e-6) -> bool:
        """For an MPS file. A set without optima is one of infeasible models."""
        claim = "optimal" if "objective" in self.row else "infeasible"
        return self.runs[solver].agrees(claim, float(self.row.get("objective", "nan")), tolerance)

    def nl_outcome(self, run: Run) -> str:
        """Every comparison is so written that a NaN fails it."""
        best = float(self.row["best"])
        if run.claim == "optimal":
            as_good = run.objective <= best + 1e-6 * max(1, abs(best))
            error = 0.0 if as_good else run.stationarity
            if not (math.isfinite(run.objective) and run.violation <= 1e-4 and error <= 1e-2):
                return "false optimal"
            return "solved" if run.violation <= 1e-6 and error <= 1e-4 else "inexact"
        if run.claim == "unbounded" and self.row["bounded"] == "yes":
            return "false unbounded"
        has_linear_rows = self.row["class"] in ("bounds", "linear")
        if run.claim == "infeasible" and has_linear_rows and math.isfinite(best):
            return "false infeasible"
        return run.claim

    def outcome(self, solver: str) -> str:
        run = self.runs[solver]
        if self.is_nl:
            return self.nl_outcome(run)
        if self.is_right(solver):
            return "solved"
        return "stopped" if run.claim == "stopped" else f"false {run.claim}"

    def solved(self, solver: str) -> bool:
        return self.outcome(solver) == "solved"

    def seconds(self, solver: str) -> float:
        """A run that fails counts as the limit."""
        return min(self.runs[solver].seconds, self.limit) if self.solved(solver) else self.limit


Models = Sequence[Model]


def read_rows(path: Path) -> list[dict[str, str]]:
    """The path is a table, or a folder of MPS files that may have one."""
    table = path / "optima.tsv" if path.is_dir() else path
    if not table.exists():
        return [{"name": file.name.rsplit(".", 2)[0]} for file in sorted(path.glob("*.?ps.*"))]
    with table.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_set(results: Path, set_path: Path, limit: float) -> list[Model]:
    """Every model of the set, so that its place and not MODELS decides whether it is held out."""
    models = {
        row["name"]: Model(row["name"], place % 3 == 0, limit, row)
        for place, row in enumerate(read_rows(set_path), start=1)
    }
    for line in results.read_text().splitlines():
        name, solver, version, seconds, kilobytes, claim, *measures = line.split("\t")
        objective, violation, stationarity, iterations, evaluations = measures
        models[name].runs[solver] = Run(
            version,
            float(seconds),
            float(kilobytes),
            claim,
            float(objective),
            float(violation),
            float(stationarity),
            int(iterations),
            int(evaluations),
        )
    return list(models.values())


def all_ran(models: Models, *solvers: str) -> bool:
    return bool(models) and all(solver in model.runs for model in models for solver in solvers)


def count_solved(models: Models, solver: str) -> int:
    return sum(model.solved(solver) for model in models)


def shifted_mean(times: Iterable[float]) -> float:
    return geometric_mean(seconds + SHIFT for seconds in times) - SHIFT


def mean_seconds(models: Models, *solvers: str) -> float:
    """With several solvers, each model counts the time of the fastest."""
    return shifted_mean(min(map(model.seconds, solvers)) for model in models)


def time_ratio(models: Models, *peers: str) -> float:
    return mean_seconds(models, "minos") / mean_seconds(models, *peers)
