"""The weapon assignment problem of weapons.spc and calcfg.f, as a Pyomo model.

With minos on the PATH, `python weapons.py` solves it, and `python weapons.py weapons.nl` writes it.
"""

import math
import sys

import pyomo.environ as pyo

STOCK = {1: 200, 2: 100, 3: 300, 4: 150, 5: 250}
LEAST = {1: 30, 6: 100, 10: 40, 14: 50, 15: 70, 16: 35, 20: 10}

# Each target's value, and its chance of surviving one weapon of each type.
TARGETS = {
    1: (60, [1.00, 0.84, 0.96, 1.00, 0.92]),
    2: (50, [0.95, 0.83, 0.95, 1.00, 0.94]),
    3: (50, [1.00, 0.85, 0.96, 1.00, 0.92]),
    4: (75, [1.00, 0.84, 0.96, 1.00, 0.95]),
    5: (40, [1.00, 0.85, 0.96, 1.00, 0.95]),
    6: (60, [0.85, 0.81, 0.90, 1.00, 0.98]),
    7: (35, [0.90, 0.81, 0.92, 1.00, 0.98]),
    8: (30, [0.85, 0.82, 0.91, 1.00, 1.00]),
    9: (25, [0.80, 0.80, 0.92, 1.00, 1.00]),
    10: (150, [1.00, 0.86, 0.95, 0.96, 0.90]),
    11: (30, [1.00, 1.00, 0.99, 0.91, 0.95]),
    12: (45, [1.00, 0.98, 0.98, 0.92, 0.96]),
    13: (125, [1.00, 1.00, 0.99, 0.91, 0.91]),
    14: (200, [1.00, 0.88, 0.98, 0.92, 0.98]),
    15: (200, [1.00, 0.87, 0.97, 0.98, 0.99]),
    16: (130, [1.00, 0.88, 0.98, 0.93, 0.99]),
    17: (100, [1.00, 0.85, 0.95, 1.00, 1.00]),
    18: (100, [0.95, 0.84, 0.92, 1.00, 1.00]),
    19: (100, [1.00, 0.85, 0.93, 1.00, 1.00]),
    20: (150, [1.00, 0.85, 0.92, 1.00, 1.00]),
}


def weapons() -> pyo.ConcreteModel:
    """The names are the deck's, so that `minos compare` can match the two listings."""
    model = pyo.ConcreteModel()
    sent = {(t, w): pyo.Var(bounds=(0, None)) for t in TARGETS for w in STOCK}
    for (target, weapon), variable in sent.items():
        model.add_component(f"X{target:02}{weapon}", variable)
    for weapon, stock in STOCK.items():
        used = sum(sent[target, weapon] for target in TARGETS)
        model.add_component(f"W{weapon}", pyo.Constraint(expr=used <= stock))
    for target, least in LEAST.items():
        aimed = sum(sent[target, weapon] for weapon in STOCK)
        model.add_component(f"T{target}", pyo.Constraint(expr=aimed >= least))

    loss = 0
    for target, (value, survival) in TARGETS.items():
        exponent = sum(math.log(survival[w - 1]) * sent[target, w] for w in STOCK)
        loss += value * (pyo.exp(exponent) - 1)
    model.loss = pyo.Objective(expr=loss)
    return model


def main(arguments: list[str]) -> None:
    model = weapons()
    if arguments:
        model.write(arguments[0], io_options={"symbolic_solver_labels": True})
        return
    results = pyo.SolverFactory("minos").solve(model)
    print(f"{results.solver.termination_condition}, objective {pyo.value(model.loss):.5f}")


if __name__ == "__main__":
    main(sys.argv[1:])
