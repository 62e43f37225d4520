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


@CHECKS.append
def reduced_costs_and_ranges():
    model = lp()
    model.z = pyo.Var(bounds=(0, None))
    model.goal.expr += 7 * model.z
    for name in ("rc", "down", "up"):
        model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
    solve(model, sensitivity=1)
    assert [model.rc[v] for v in (model.x, model.y, model.z)] == [0, 0, 7]
    assert (model.down[model.x], model.up[model.x]) == (-3, 3)
    assert_near(model.down[model.rows[0]], 1)


@CHECKS.append
def the_conflict_comes_as_iis():
    model = lp()
    model.most = pyo.Constraint(expr=model.x + model.y <= 1)
    model.iis = pyo.Suffix(direction=pyo.Suffix.IMPORT, datatype=pyo.Suffix.INT)
    pyo.SolverFactory("minos").solve(model, options={"iisfind": 1})
    assert {row.name: side for row, side in model.iis.items()} == {"rows[0]": 1, "most": 3}


@CHECKS.append
def a_keyword_with_no_effect_is_in_the_message_once():
    assert solve(lp(), scale="yes").message.count("scale HAS NO EFFECT") == 1


@CHECKS.append
def time_limit():
    assert solve(lp(), max_cpu_time=1e-9).termination_condition == Ended.maxIterations


@CHECKS.append
def a_second_solve_starts_from_the_values_alone():
    model = weapons.weapons()
    solve(model)
    message = solve(model).message
    assert any(f" {count} iteration" in message for count in range(4)), message


logging.disable(logging.CRITICAL)
for check in CHECKS:
    title = check.__name__.replace("_", " ")
    try:
        check()
        print("ok", title)
    except Exception as error:  # noqa: BLE001
        print("FAIL", title, repr(error))
