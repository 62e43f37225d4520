"""Checks through SolverFactory("minos"). Each prints ok or FAIL, for tests/run.sh."""

import logging
import math

import pyomo.environ as pyo
import weapons
from pyomo.opt import TerminationCondition as Ended

CHECKS = []


def solve(model, **options):
    results = pyo.SolverFactory("minos").solve(model, options=options, load_solutions=False)
    if results.solver.termination_condition == Ended.optimal:
        model.solutions.load_from(results)
    return results.solver


def optimum(model):
    assert solve(model).termination_condition == Ended.optimal
    return pyo.value(model.goal)


def assert_near(got, wanted, tolerance=1e-6):
    assert math.isclose(got, wanted, rel_tol=tolerance, abs_tol=tolerance), f"{got}, not {wanted}"


def two_rows(goal, first, second, sense=pyo.minimize):
    """The right-hand sides are b[0] and b[1]."""
    m = pyo.ConcreteModel()
    m.x = pyo.Var(bounds=(0, None), initialize=1)
    m.y = pyo.Var(bounds=(0, None), initialize=1)
    m.b = pyo.Param([0, 1], initialize=0, mutable=True)
    m.goal = pyo.Objective(expr=goal(m.x, m.y), sense=sense)
    m.rows = pyo.Constraint([0, 1], rule=lambda m, i: (first, second)[i](m.x, m.y, m.b[i]))
    m.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return m


def lp(sense=pyo.minimize):
    return two_rows(
        lambda x, y: sense * (2 * x + 3 * y),
        lambda x, y, b: x + y >= 4 + b,
        lambda x, y, b: x - y <= 1 + b,
        sense,
    )


def assert_optimum_and_duals(model, wanted):
    assert_near(optimum(model), wanted)
    duals = [model.dual[model.rows[i]] for i in (0, 1)]
    assert all(abs(dual) > 0.01 for dual in duals), duals
    for i, dual in enumerate(duals):
        model.b[i] = 1e-3
        above = optimum(model)
        model.b[i] = -1e-3
        assert_near(dual, (above - optimum(model)) / 2e-3, 1e-3)
        model.b[i] = 0


@CHECKS.append
def an_lp_and_its_duals():
    assert_optimum_and_duals(lp(), 9.5)


@CHECKS.append
def a_maximization_and_its_duals():
    assert_optimum_and_duals(lp(pyo.maximize), -9.5)


@CHECKS.append
def a_qp_and_its_duals():
    model = two_rows(
        lambda x, y: (x - 5) ** 2 + x * y + 2 * y**2,
        lambda x, y, b: x + y == 3 + b,
        lambda x, y, b: x - y <= 1 + b,
    )
    assert_optimum_and_duals(model, 13)


@CHECKS.append
def nonlinear_rows_and_their_duals():
    model = two_rows(
        lambda x, y: pyo.log(x) + 3 * y,
        lambda x, y, b: x**2 + y**2 <= 25 + b,
        lambda x, y, b: x * y >= 12 + b,
        pyo.maximize,
    )
    assert_optimum_and_duals(model, math.log(3) + 12)


@CHECKS.append
def named_expressions():
    m = pyo.ConcreteModel()
    m.x = pyo.Var(bounds=(-2, 2), initialize=1)
    m.y = pyo.Var(bounds=(0, 1))
    m.inner = pyo.Expression(expr=m.x**2 + m.y)
    m.outer = pyo.Expression(expr=2 * m.inner - 3)
    m.goal = pyo.Objective(expr=m.outer**2 + m.inner + m.y)
    assert_near(optimum(m), 1.4375)


@CHECKS.append
def infeasible():
    model = lp()
    model.most = pyo.Constraint(expr=model.x + 2 * model.y <= 1)
    assert solve(model).termination_condition == Ended.infeasible


@CHECKS.append
def unbounded():
    model = lp()
    model.goal.sense = pyo.maximize
    assert solve(model).termination_condition == Ended.unbounded


@CHECKS.append
def iteration_limit():
    assert solve(weapons.weapons(), iterations=2).termination_condition == Ended.maxIterations


@CHECKS.append
def integers_are_relaxed_with_a_warning():
    model = lp()
    model.x.domain = pyo.NonNegativeIntegers
    assert "RELAXED" in solve(model).message
    assert_near(model.x.value, 2.5)


@CHECKS.append
def a_second_solve_starts_from_the_first_basis():
    model = weapons.weapons()
    model.write("weapons.nl", io_options={"symbolic_solver_labels": True})
    model.sstatus = pyo.Suffix(direction=pyo.Suffix.IMPORT_EXPORT, datatype=pyo.Suffix.INT)
    solve(model)
    assert_near(pyo.value(model.loss), -1735.56958)
    message = solve(model, settings="period").message
    assert any(f" {count} iteration" in message for count in range(3)), message


logging.disable(logging.CRITICAL)
for check in CHECKS:
    title = check.__name__.replace("_", " ")
    try:
        check()
        print("ok", title)
    except Exception as error:  # noqa: BLE001
        print("FAIL", title, repr(error))
