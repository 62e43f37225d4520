"""Prints the tables and targets for the runs of one part."""

import argparse
from pathlib import Path

from report_conflicts import report_conflicts
from report_power import report_power
from report_restart import report_restart
from report_sets import report_convex, report_nonlinear
from results import Models, read_set
from tables import TITLES


def print_entrants(models: Models) -> None:
    """Kept figures may be of several versions, so each run records its own."""
    entrants = []
    for solver, title in TITLES.items():
        versions = sorted({model.runs[solver].version for model in models if solver in model.runs})
        if versions and solver != "period":
            ran = sum(solver in model.runs for model in models)
            partly = "" if ran == len(models) else f" (on only {ran} models)"
            entrants.append(f"{title} {' and '.join(versions)}{partly}")
    print(f"Versions: {', '.join(entrants)}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path)
    parser.add_argument("set", type=Path, help="a .tsv of .nl models, or a folder of MPS files")
    parser.add_argument("limit", type=float, help="the seconds that a failure counts as")
    parser.add_argument("kind", choices=["convex", "nonlinear", "restart", "power", "conflicts"])
    parser.add_argument("--peers", nargs="+", default=[], help="those to take the fastest of")
    parser.add_argument("--tolerance", type=float, default=1e-6, help="for our objectives")
    parser.add_argument("--target", type=float, help="for our mean time over the peers'")
    options = parser.parse_args()

    whole_set = read_set(options.results, options.set, options.limit)
    models = [model for model in whole_set if model.runs]
    print(f"\n{len(models)} of the set's {len(whole_set)} models, with {options.limit:g} s each.")
    print_entrants(models)
    if options.kind == "convex":
        report_convex(models, options.peers, options.tolerance, options.target)
    elif options.kind == "nonlinear":
        report_nonlinear(models, options.target)
    elif options.kind == "restart":
        report_restart(models)
    elif options.kind == "conflicts":
        report_conflicts(models)
    else:
        report_power(models)


if __name__ == "__main__":
    main()
