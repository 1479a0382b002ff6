"""A column has the same role in a DataFrame as in a file, so a table is computed as it is shown."""

import re
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fairprice

STORED = Path(__file__).parents[2] / "cli/src/test/resources/release-3/stored"
GOOD = {
    "theta": [2.0, 9.0, 12.5],
    "Gamma": [0.3, 0.8],
    "inflation": [0.0, 0.02],
    "demand": ["published", "derived"],
    "rate_floor": ["none", "0"],
    "psi_gap": [0.0, 0.125],
    "rate_smoothing": [0.5, 0.8],
    "shock_delay": [0, 2],
    "sigma_wage_markup": [0.005, 0.01],
    "policy": ["rule", "discretion"],
}
BAD = {"epsilon": [0.5], "chi": ["high"], "gama": [0.5], "expectations": [2, 3]}
OWN = {"firm": ["a", "b"], "chain": ["x", "y"]}
CALLS = [
    (fairprice.sweep, dict(outputs="markup")),
    (fairprice.sweep, dict(outputs=["sd_output", "policy_loss"])),
    (fairprice.sweep, dict(outputs="markup", rate_smoothing=0.3)),
    (fairprice.irf, dict(quarters=2)),
    (fairprice.moments, dict(outputs="sd")),
    (fairprice.path, dict(quarters=2)),
    (fairprice.transition, dict(monetary_shock=0.001, quarters=2)),
]


def outcome(function, points, **arguments):
    """The table or None, and the warnings and any refusal, without the name of their place."""
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        try:
            table, refusal = function(points=points, **arguments), []
        except (ValueError, fairprice.NoSolutionError) as error:
            table, refusal = None, [error]
    place = r"(\S*/)?points(\.iloc\[\d+\]|\.(csv|parquet)(, (line|row) \d+)?)?"
    return table, [re.sub(place, "points", str(m)) for m in [w.message for w in heard] + refusal]


def assert_same(function, frame, file, **arguments):
    (ours, said), (theirs, written) = (outcome(function, p, **arguments) for p in (frame, file))
    assert said == written
    if ours is not None:
        pd.testing.assert_frame_equal(ours.reset_index(drop=True), theirs, check_dtype=False)
        assert ours.attrs["roles"] == theirs.attrs["roles"]
    return ours


@pytest.mark.parametrize("seed", range(60))
def test_a_frame_and_its_file_give_the_same_numbers_warnings_and_refusals(seed):
    random = np.random.default_rng(seed)
    shares = [(GOOD, 0.3), (BAD, 0.04), (OWN, 0.3)]
    columns = {n: cells for pool, p in shares for n, cells in pool.items() if random.random() < p}
    columns["eta"] = [1.1, 2.0]
    names = random.permutation(list(columns)).tolist()
    frame = pd.DataFrame({name: random.choice(columns[name], 3) for name in names})
    frame.to_csv("points.csv", index=False)
    (first, asked), (second, then) = (CALLS[k] for k in random.integers(len(CALLS), size=2))
    # A file's own columns have to be asked for.
    asked = {**asked, "keep": [name for name in names if name in OWN] or None}

    result = assert_same(first, frame, "points.csv", **asked)

    if result is not None:
        outcome(first, "points.csv", out="points.parquet", **asked)
        assert_same(second, result, "points.parquet", **then)


@pytest.mark.parametrize("recorded", [True, False])
def test_a_parameter_that_one_call_does_not_use_counts_in_the_next(recorded):
    points = pd.DataFrame({"theta": [9.0], "rate_smoothing": [0.8]})
    points.attrs = {"roles": {"theta": "parameter", "rate_smoothing": "held"}} if recorded else {}

    twice = fairprice.solve(fairprice.solve(points, outputs="markup"), outputs="sd_output")

    direct = fairprice.solve(rate_smoothing=[0.8, 0], outputs="sd_output").sd_output
    assert twice.sd_output[0] == pytest.approx(direct[0], rel=1e-12)
    assert direct[0] != pytest.approx(direct[1], rel=0.01)


def test_stored_draws_keep_what_was_held():
    draws = fairprice.read(STORED / "draws.parquet").head(2)

    twice = fairprice.solve(fairprice.solve(draws, outputs="markup"), outputs="sd_output")

    assert twice.sd_output.equals(fairprice.solve(draws, outputs="sd_output").sd_output)


@pytest.mark.parametrize("form", ["frame", "index", "result"])
def test_a_policy_that_a_transition_cannot_follow_is_refused(form):
    points = pd.DataFrame({"theta": [9], "policy": ["discretion"]})
    points.assign(status="ok").to_csv("result.csv", index=False)
    given = {"frame": points, "index": points.set_index("policy"), "result": "result.csv"}[form]

    with pytest.raises(ValueError, match="policy"):
        fairprice.transition(points=given, monetary_shock=0.001)


def test_a_kept_column_that_is_named_like_a_parameter_says_that_it_has_no_effect():
    points = pd.DataFrame({"theta": [9], "inflation": [0.02]})
    points.to_csv("points.csv", index=False)

    first = fairprice.sweep(points="points.csv", keep="inflation", outputs="markup")

    assert first.markup[0] == fairprice.solve(outputs="markup").markup[0]
    with pytest.warns(UserWarning, match="inflation has no effect"):
        fairprice.solve(first, outputs="markup")


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "names",
    [
        ["chain", "draw"],
        ["i", "beta"],
        ["markup", "status"],
        ["quarter", "impact"],
        [0, None],
        ["firm", "firm"],
    ],
)
def test_an_index_is_kept_whatever_its_names(names):
    index = pd.MultiIndex.from_product([[0, 1], ["a"]], names=names)
    points = pd.DataFrame({"theta": [2.0, 9.0], "inflation": 0.02}, index)
    plain = points.reset_index(drop=True)

    for function in (fairprice.solve, fairprice.sweep):
        expected = function(points=plain, outputs="markup").set_axis(index)
        pd.testing.assert_frame_equal(function(points=points, outputs="markup"), expected)
    paths = fairprice.irf(points=plain, quarters=2).set_axis(index.repeat(2))
    pd.testing.assert_frame_equal(fairprice.irf(points=points, quarters=2), paths)


def test_an_index_never_shows_other_values_than_were_used():
    points = pd.DataFrame({"theta": [2.0, 9.0]}, pd.Index([1.0, 3.0], name="theta"))
    draws = fairprice.read(STORED / "draws.parquet").head(2).set_index("sigma_wage_markup")

    assert list(fairprice.solve(points).theta) == [2, 9]
    assert "theta" not in fairprice.solve(points.set_axis(pd.Index([2, 9], name="theta")))
    with pytest.raises(ValueError, match="give it in one place"):
        fairprice.solve(draws, sigma_wage_markup=0.5, outputs="sd_output")


def test_a_category_may_be_given_by_its_code():
    codes = pd.DataFrame({"demand": [1, 0], "expectations": [0.0, 1.0], "policy": [2, 1]})
    words = codes.assign(
        demand=["derived", "published"],
        expectations=["foresight", "surprise"],
        policy=["discretion", "commitment"],
    )

    table = fairprice.solve(codes, outputs="sd_output")

    pd.testing.assert_frame_equal(table, fairprice.solve(words, outputs="sd_output"))
    assert list(fairprice.solve(codes, outputs="markup").policy) == [2, 1]


def test_columns_leaves_a_frames_own_names_alone():
    with pytest.warns(UserWarning, match="columns has no effect"):
        table = fairprice.sweep(points=pd.DataFrame({"theta": [2]}), columns="gamma")

    assert list(table.theta) == [2]


def test_sparse_columns_and_columns_of_lists_are_no_obstacle():
    points = pd.DataFrame({"theta": pd.arrays.SparseArray([2.0, 9.0]), "tags": [[1], [2, 3]]})

    table = fairprice.solve(points, outputs="markup")

    assert (list(table.theta), list(table.tags)) == ([2, 9], [[1], [2, 3]])


@pytest.mark.parametrize("dtype", ["float16", "float32", "Float32"])
def test_a_narrow_float_is_the_number_that_it_shows(dtype):
    points = pd.DataFrame({"gamma": [0.8, 0.3]}, dtype=dtype)

    assert list(fairprice.solve(points, outputs="markup").gamma) == [0.8, 0.3]
