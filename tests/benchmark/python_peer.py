"""python_peer.py PEER [MODEL.mps]: times a peer that Python drives, or prints its version.

The peers are highs-simplex, highs-barrier, piqp and clarabel. HiGHS reads the file for all of them.
The clock runs while the file is read and solved, and not while Python imports or converts arrays.
The answer is printed in Clp's words.

The peers highs-iis and highs-elastic-iis search for an irreducible conflict instead. Their answer
is the word conflict, what HiGHS claims of its set, and the number of members.
"""

import importlib
import importlib.metadata
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import highspy
import numpy as np
from scipy import sparse

# These are measure.c's, so that every solver has as many tries.
MOST_RUNS = 5
ENOUGH_SECONDS = 0.4

SEARCH_SECONDS = 20.0  # This is the limit that studies.sh gives the part.

# By HighsIis.status_, for whose values highspy has no names.
IIS_CLAIMS = {1: "stopped", 2: "reducible", 3: "irreducible"}

# It returns the objective, or None for an infeasible model, or the answer in words.
Solve = Callable[[], float | str | None]


@dataclass
class Quadratic:
    """Minimize constant + cost'x + x'Qx/2, with equations, ranges and bounds. Q is upper."""

    constant: float
    cost: Any
    q: Any
    equations: Any
    rhs: Any
    ranges: Any
    range_lower: Any
    range_upper: Any
    lower: Any
    upper: Any


def read(path: str) -> Any:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("solve_relaxation", True)
    if highs.readModel(path) == highspy.HighsStatus.kError:
        sys.exit(f"HiGHS cannot read {path}")
    return highs


def by_columns(matrix: Any, rows: int, columns: int) -> Any:
    return sparse.csc_matrix((matrix.value_, matrix.index_, matrix.start_), shape=(rows, columns))


def as_quadratic(highs: Any) -> Quadratic:
    model = highs.getModel()
    lp = model.lp_
    rows = by_columns(lp.a_matrix_, lp.num_row_, lp.num_col_).tocsr()
    row_lower, row_upper = np.array(lp.row_lower_), np.array(lp.row_upper_)
    is_range = row_lower < row_upper
    return Quadratic(
        constant=lp.offset_,
        cost=np.array(lp.col_cost_),
        q=by_columns(model.hessian_, lp.num_col_, lp.num_col_).transpose().tocsc(),
        equations=rows[~is_range].tocsc(),
        rhs=row_upper[~is_range],
        ranges=rows[is_range].tocsc(),
        range_lower=row_lower[is_range],
        range_upper=row_upper[is_range],
        lower=np.array(lp.col_lower_),
        upper=np.array(lp.col_upper_),
    )


def prepare_highs(highs: Any, method: str) -> Solve:
    highs.setOptionValue("solver", method)

    def solve() -> float | None:
        highs.run()
        if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
            return None
        return float(highs.getObjectiveValue())

    return solve


def prepare_iis(highs: Any, elastic: bool) -> Solve:
    """The elastic filter chooses the rows that the deletion filter starts from."""
    strategy = int(highspy.IisStrategy.kIisStrategyIrreducible)
    if elastic:
        strategy += int(highspy.IisStrategy.kIisStrategyFromLp)
    highs.setOptionValue("iis_strategy", strategy)
    highs.setOptionValue("iis_time_limit", SEARCH_SECONDS)
    highs.setOptionValue("time_limit", SEARCH_SECONDS)
    bound = highspy.IisBoundStatus
    sides = {
        int(bound.kIisBoundStatusLower): 1,
        int(bound.kIisBoundStatusUpper): 1,
        int(bound.kIisBoundStatusBoxed): 2,
    }

    def solve() -> str:
        _, iis = highs.getIis()
        members = sum(sides.get(status, 0) for status in iis.row_bound_ + iis.col_bound_)
        return f"conflict {IIS_CLAIMS.get(iis.status_, 'unknown')} {members}"

    return solve


def prepare_piqp(p: Quadratic) -> Solve:
    piqp = importlib.import_module("piqp")
    ranges = (p.ranges, p.range_lower, p.range_upper)

    def solve() -> float:
        solver = piqp.SparseSolver()
        solver.setup(p.q, p.cost, p.equations, p.rhs, *ranges, p.lower, p.upper)
        solver.solve()
        return float(p.constant + solver.result.info.primal_obj)

    return solve


def prepare_clarabel(p: Quadratic) -> Solve:
    """Clarabel takes only equations and upper limits, so each finite limit becomes a row."""
    clarabel = importlib.import_module("clarabel")
    identity = sparse.identity(len(p.cost))
    blocks, limits = [p.equations], [p.rhs]
    for block, limit in (
        (p.ranges, p.range_upper),
        (-p.ranges, -p.range_lower),
        (identity, p.upper),
        (-identity, -p.lower),
    ):
        blocks.append(block.tocsr()[limit < np.inf])
        limits.append(limit[limit < np.inf])
    a, b = sparse.vstack(blocks, format="csc"), np.concatenate(limits)
    cones = [clarabel.ZeroConeT(len(p.rhs)), clarabel.NonnegativeConeT(len(b) - len(p.rhs))]
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1

    def solve() -> float:
        solver = clarabel.DefaultSolver(p.q, p.cost, a, b, cones, settings)
        return float(p.constant + solver.solve().obj_val)

    return solve


# Each peer's package, and what makes it ready to solve the model that HiGHS has read.
PEERS: dict[str, tuple[str, Callable[[Any], Solve]]] = {
    "highs-simplex": ("highspy", lambda highs: prepare_highs(highs, "simplex")),
    "highs-barrier": ("highspy", lambda highs: prepare_highs(highs, "ipm")),
    "highs-iis": ("highspy", lambda highs: prepare_iis(highs, elastic=False)),
    "highs-elastic-iis": ("highspy", lambda highs: prepare_iis(highs, elastic=True)),
    "piqp": ("piqp", lambda highs: prepare_piqp(as_quadratic(highs))),
    "clarabel": ("clarabel", lambda highs: prepare_clarabel(as_quadratic(highs))),
}


def main(peer: str, path: str | None = None) -> None:
    package, prepare = PEERS[peer]
    importlib.import_module(package)
    if path is None:
        print(importlib.metadata.version(package))
        return
    # Under a CPU limit, Linux moves the process's clock only in ticks, but not the thread's.
    times: list[float] = []
    while len(times) < MOST_RUNS and sum(times) < ENOUGH_SECONDS:
        started = time.thread_time()
        highs = read(path)
        reading = time.thread_time() - started
        solve = prepare(highs)
        started = time.thread_time()
        answer = solve()
        times.append(reading + time.thread_time() - started)
    if isinstance(answer, float):
        answer = f"Optimal objective {answer!r}"
    print(answer or "Primal infeasible")
    print(f"seconds {min(times):.5f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
