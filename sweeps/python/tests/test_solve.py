import numpy as np
import pandas as pd
import pytest

import fairprice

# From Dynare, at the paper's values.
IMPACT = 0.39536710583


def markup(theta, gamma, epsilon, delta=0.99):
    k = (1 - delta) * gamma / (1 - delta * gamma)
    return 1 + 1 / ((epsilon - 1) * (1 + k * theta * epsilon / (epsilon - 1)))


def test_one_point():
    result = fairprice.solve(θ=9, outputs=["passthrough_impact", "determinacy"])

    assert list(result) == ["passthrough_impact", "determinacy", "status"]
    assert result.passthrough_impact[0] == pytest.approx(IMPACT, abs=1e-10)
    assert list(result.iloc[0, 1:]) == ["determinate", "ok"]


@pytest.mark.parametrize("rows", [0, 1, 2, 2049, 40_000])
def test_arrays_give_the_closed_form(rows):
    random = np.random.default_rng(rows)
    theta = random.uniform(1, 20, 2 * rows)[::2]
    epsilon = random.integers(2, 10, rows)
    theta.flags.writeable = False

    result = fairprice.solve(theta=theta, gamma=np.float32(0.5), epsilon=epsilon, outputs="markup")

    assert list(result) == ["theta", "epsilon", "markup", "status"]
    np.testing.assert_allclose(result.markup, markup(theta, 0.5, epsilon), rtol=1e-13)
    assert not np.shares_memory(result.theta.to_numpy(), theta)


def test_arrays_broadcast_like_a_sweep():
    theta, gamma = np.linspace(1, 20, 7), np.linspace(0.1, 0.9, 5)

    pd.testing.assert_frame_equal(
        fairprice.solve(theta=theta[:, None], gamma=gamma),
        fairprice.sweep(theta=theta, gamma=gamma),
    )


def test_words_and_missing_values():
    result = fairprice.solve(
        demand=["published", "derived"],
        cost_shock="1%",
        rate_floor=[None, 0],
        outputs=["passthrough_impact", "quarters_at_floor"],
    )

    assert list(result.demand) == ["published", "derived"]
    assert list(result.status) == ["ok", "no_saddle_path"]
    np.testing.assert_allclose(result.passthrough_impact, [IMPACT, np.nan], atol=1e-9)
    np.testing.assert_array_equal(result.rate_floor, [np.nan, 0])


def test_a_table_keeps_its_index_and_its_own_columns():
    points = pd.DataFrame({"Theta": [2, 9], "firms": [10, 20], "beta": [1, 2]}, index=["a", "b"])

    result = fairprice.solve(points, gamma=0.5, keep="beta", outputs="markup")

    pd.testing.assert_frame_equal(result[["firms", "beta"]], points[["firms", "beta"]])
    assert result.markup["b"] == pytest.approx(markup(9, 0.5, 2.23))


def test_failed_rows_stay_failed():
    first = fairprice.solve(target_markup=1.5, target_impact=[0.9, 0.4], target_two_year=0.7)

    again = fairprice.solve(first, eta=2, outputs=["passthrough_2y", "textbook_slope"])

    assert first.theta[1] == pytest.approx(9.04820, abs=5e-6)
    assert list(again.status) == ["targets_not_met", "ok"]
    np.testing.assert_allclose(again.passthrough_2y, [np.nan, 0.7], atol=1e-9)
    assert np.isnan(again.textbook_slope[0])
    assert list(fairprice.solve(first[:1]).status) == ["targets_not_met"]


def test_a_series_of_costs():
    costs = pd.DataFrame({"cost": [1.01]})

    price = fairprice.solve(costs=costs, outputs="price_q0").price_q0[0]

    assert price == pytest.approx(1 + 0.01 * IMPACT, abs=1e-11)


@pytest.mark.parametrize(
    "arguments, message",
    [
        (dict(gamma=1), r"gamma = 1 is out of range: it must be in \[0, 1\)"),
        (dict(gamma=[0.5, np.nan]), "point 1: gamma = NaN is out of range"),
        (dict(target_markup=[1.5, np.nan]), "point 1: target_markup = NaN"),
        (dict(theta=np.ma.array([1, 2], mask=[0, 1])), "point 1: theta = NaN"),
        (dict(costs=[1.01, -1], outputs="price_q0"), r"^costs.iloc\[1\], column cost"),
        (dict(points=pd.DataFrame({"theta": [1]}), keep="firm"), "unknown column 'firm'"),
        (dict(gama=0.5), "Did you mean 'gamma'"),
        (dict(theta="high"), "'high' is not a number"),
        (dict(theta=[1j]), "is not a number"),
        (dict(theta=1, θ=2), "theta is given twice"),
        (dict(demand=["own"]), "unknown demand 'own'"),
        (dict(cost_delay=[0.5]), "whole number"),
        (dict(outputs="mark_down"), "unknown output"),
        (dict(theta=[1, 2], gamma=[0.1, 0.2, 0.3]), r"theta \(2,\), gamma \(3,\)"),
        (dict(theta=pd.Series([1, 2]), eta=pd.Series([1, 2], [1, 0])), "different indexes"),
        (dict(target_markup=1.5, epsilon=2), "epsilon is implied"),
        (dict(points=pd.DataFrame({"gama": [0.5]})), "Did you mean 'gamma'"),
        (dict(points=pd.DataFrame({"firm": [1]})), "no column among"),
        (dict(points=pd.DataFrame({"theta": [1], "status": ["new"]})), "unknown status 'new'"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        fairprice.solve(**arguments)


def test_an_unused_parameter_gets_a_warning_at_the_callers_line():
    with pytest.warns(UserWarning, match="psi has no effect") as caught:
        fairprice.solve(psi=2, outputs="markup")

    assert caught[0].filename == __file__


def test_a_parameter_in_the_index_counts():
    points = pd.DataFrame({"theta": [1, 2], "epsilon": [3, 4]}).set_index("theta")

    result = fairprice.solve(points, outputs="markup")

    assert list(result) == ["epsilon", "markup", "status"]
    np.testing.assert_allclose(result.markup[[1, 2]], [markup(1, 0.8, 3), markup(2, 0.8, 4)])
    np.testing.assert_allclose(fairprice.sweep(points=points).markup, result.markup)


def test_own_columns_named_like_results_stay_or_are_replaced_aloud():
    points = pd.DataFrame({"theta": [9], "price": [3], "markup": [1.2]})

    with pytest.warns(UserWarning, match="'markup' of points is replaced"):
        result = fairprice.solve(points, outputs="markup")

    assert result.price[0] == 3


@pytest.mark.filterwarnings("error")
def test_a_forgotten_fixed_parameter_gets_a_warning():
    first = fairprice.solve(theta=[2, 3], gamma=0.3, outputs="markup")

    fairprice.solve(first, gamma=0.3)
    fairprice.solve(fairprice.solve(theta=[2, 3]), inflation=0.02)
    with pytest.warns(UserWarning, match="give them again"):
        fairprice.solve(first)
