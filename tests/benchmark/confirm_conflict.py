"""confirm_conflict.py MODEL.mps RESULT.json: checks a conflict of ours with other solvers.

The members alone must be infeasible, and feasible with any one left out. Each of these subproblems
goes to the JUDGES in order, and the first definite verdict stands, whichever way it falls.
Prints "confirmed by" and how many subproblems each judge decided, or else what went wrong.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import highspy
import numpy as np
from python_peer import by_columns, read

JUDGE_SECONDS = 20


@dataclass(frozen=True)
class Member:
    title: str
    is_row: bool
    index: int
    side: str
    limit: float


def read_members(lp: Any, conflict: list[dict[str, Any]]) -> list[Member]:
    """Raises ValueError unless each limit is exactly the file's."""
    places = {
        "row": {name: i for i, name in enumerate(lp.row_names_)},
        "column": {name: j for j, name in enumerate(lp.col_names_)},
    }
    limits = {
        "row": {"lower": lp.row_lower_, "upper": lp.row_upper_},
        "column": {"lower": lp.col_lower_, "upper": lp.col_upper_},
    }
    members = []
    for entry in conflict:
        kind, name, side = entry["kind"], entry["name"], entry["side"]
        title = f"{kind} {name}'s {side} limit"
        if name not in places[kind]:
            raise ValueError(f"the file has no {kind} {name}")
        index = places[kind][name]
        limit = limits[kind][side][index]
        if limit != entry["limit"]:
            raise ValueError(f"{title} is {limit} in the file, not {entry['limit']}")
        members.append(Member(title, kind == "row", index, side, limit))
    return members


def subproblem(matrix: Any, members: Sequence[Member]) -> Any:
    """An LP with no objective, and no limits but the members."""
    rows = [member for member in members if member.is_row]
    part = matrix[[row.index for row in rows]].tocsc()
    lp = highspy.HighsLp()
    lp.num_row_, lp.num_col_ = part.shape
    lp.a_matrix_.start_, lp.a_matrix_.index_ = part.indptr, part.indices
    lp.a_matrix_.value_ = part.data
    lp.row_lower_ = [row.limit if row.side == "lower" else -np.inf for row in rows]
    lp.row_upper_ = [row.limit if row.side == "upper" else np.inf for row in rows]
    bounds = {"lower": np.full(lp.num_col_, -np.inf), "upper": np.full(lp.num_col_, np.inf)}
    for member in members:
        if not member.is_row:
            bounds[member.side][member.index] = member.limit
    lp.col_lower_, lp.col_upper_ = bounds["lower"], bounds["upper"]
    lp.col_cost_ = np.zeros(lp.num_col_)
    return lp


def loaded(lp: Any) -> Any:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.passModel(lp)
    return highs


def ask_highs(lp: Any, presolve: str) -> bool | None:
    highs = loaded(lp)
    highs.setOptionValue("presolve", presolve)
    highs.setOptionValue("time_limit", float(JUDGE_SECONDS))
    highs.run()
    return {"kOptimal": True, "kInfeasible": False}.get(highs.getModelStatus().name)


def ask_command(lp: Any, command: str, feasible: str, infeasible: str) -> bool | None:
    """The command reads part.mps, and its verdict is a line that starts with one of the texts."""
    words = command.split()
    if not shutil.which(words[0]):
        return None
    with tempfile.TemporaryDirectory() as folder:
        loaded(lp).writeModel(f"{folder}/part.mps")
        try:
            output = subprocess.run(
                words,
                cwd=folder,
                capture_output=True,
                text=True,
                timeout=JUDGE_SECONDS,
                check=False,
            ).stdout
        except subprocess.TimeoutExpired:
            return None
    if f"\n{feasible}" in output:
        return True
    return False if f"\n{infeasible}" in output else None


# Each says whether an LP is feasible, or None if it cannot tell. Exact arithmetic goes first,
# since a multiplier may be far below the others' tolerances.
JUDGES: dict[str, Callable[[Any], bool | None]] = {
    "exact GLPK": lambda lp: ask_command(
        lp, "glpsol --exact --freemps part.mps", "OPTIMAL SOLUTION", "PROBLEM HAS NO FEASIBLE"
    ),
    "HiGHS": lambda lp: ask_highs(lp, "on"),
    "HiGHS without presolve": lambda lp: ask_highs(lp, "off"),
    "Clp": lambda lp: ask_command(
        lp, "clp part.mps -solve", "Optimal objective", "PrimalInfeasible"
    ),
}


def decide(lp: Any) -> tuple[str, bool | None]:
    for judge, ask in JUDGES.items():
        if (is_feasible := ask(lp)) is not None:
            return judge, is_feasible
    return "", None


def all_verdicts(lp: Any) -> str:
    """These explain a contradiction, and do not overturn it."""
    words = {True: "feasible", False: "infeasible", None: "unknown"}
    return ", ".join(f"{words[ask(lp)]} to {judge}" for judge, ask in JUDGES.items())


def confirm(lp: Any, members: Sequence[Member]) -> str:
    matrix = by_columns(lp.a_matrix_, lp.num_row_, lp.num_col_).tocsr()
    decided: Counter[str] = Counter()
    contrary: list[str] = []
    undecided: list[str] = []
    for left_out in (None, *members):
        title = f"the set without {left_out.title}" if left_out else "the whole set"
        part = subproblem(matrix, [member for member in members if member is not left_out])
        judge, is_feasible = decide(part)
        if is_feasible is None:
            undecided.append(title)
        elif is_feasible == (left_out is not None):
            decided[judge] += 1
        else:
            contrary.append(title if contrary else f"{title} is {all_verdicts(part)}")
    for label, faults in (("contradicted", contrary), ("undecided", undecided)):
        if faults:
            return f"{label} on {len(faults)} of {len(members) + 1}: {faults[0]}"
    counts = (f"{judge} ({decided[judge]})" for judge in JUDGES if decided[judge])
    return f"confirmed by {', '.join(counts)}"


def main(model: str, result: str) -> None:
    lp = read(model).getLp()
    try:
        members = read_members(lp, json.loads(Path(result).read_text()).get("conflict", []))
    except (OSError, ValueError) as error:
        print(f"not checked: {error}")
    else:
        print(confirm(lp, members))


if __name__ == "__main__":
    main(*sys.argv[1:])
