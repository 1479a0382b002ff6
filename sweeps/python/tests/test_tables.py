"""pandas' tables are read as the same tables are in files, and come back with what they had."""

import inspect
import subprocess
import sys

import nbformat
import numpy as np
import pandas as pd
import pytest

import fairprice

COSTS = [1.05, 1.02, 1.0]
MONTHS = pd.date_range("2020-01-01", periods=3, freq="MS", name="datetime")


@pytest.mark.parametrize(
    "costs, message",
    [
        (pd.Series(COSTS, [2020, 2021, 2022]), r"costs.iloc\[1\].*a year apart"),
        (pd.Series(COSTS, [0, 4, 8]), "gap in the quarters"),
        (pd.DataFrame({"cost": COSTS}, [0, 4, 8]), "gap in the quarters"),
        ({0: 1.05, 2: 1.0}, "gap in the quarters"),
        (pd.Series(COSTS, MONTHS), "monthly"),
        (pd.DataFrame({"cost": COSTS, "source": "survey"}, MONTHS.rename(None)), "monthly"),
        (pd.DataFrame({"SERIES1": COSTS, "date": MONTHS}), "rename='SERIES1=cost'"),
        (pd.Series([1.05, None]), r"costs.iloc\[1\], column cost: the cell is empty"),
    ],
)
def test_costs_are_checked_as_in_a_file(costs, message):
    with pytest.raises(ValueError, match=message):
        fairprice.path(costs=costs)
    with pytest.raises(ValueError, match=message):
        fairprice.solve(costs=costs, outputs="price_q0")


@pytest.mark.parametrize(
    "costs, rename",
    [
        ({"cost": COSTS}, None),
        (dict(enumerate(COSTS)), None),
        (dict(zip(["2020Q4", "2021Q1", "2021Q2"], COSTS)), None),
        (pd.Series(COSTS, pd.period_range("2020Q4", periods=3, freq="Q"), name="VAT"), None),
        (pd.Series(COSTS, dtype="Float64"), None),
        (pd.DataFrame({"quarter": [0, 1, 2], "VAT": COSTS}), {"VAT": "cost"}),
    ],
)
def test_every_form_of_costs_gives_the_files_path(costs, rename, tmp_path):
    (tmp_path / "costs.csv").write_text("cost\n1.05\n1.02\n1\n")

    given = fairprice.path(costs=costs, rename=rename)

    pd.testing.assert_frame_equal(given, fairprice.path(costs="costs.csv"), check_exact=True)


def test_a_series_is_a_curve():
    curve = pd.Series([0.42, 0.56, 0.68, 0.8], [0, 4, 8, 12])
    table = pd.DataFrame({"quarter": curve.index, "passthrough": curve.to_numpy()})

    assert fairprice.calibrate(curve=curve).equals(fairprice.calibrate(curve=table))


def test_pandas_missing_value_is_no_floor():
    trap = dict(natural_rate_shock=-0.02, outputs="quarters_at_floor")
    points = pd.DataFrame({"rate_floor": pd.array([pd.NA, 0], "Float64")})

    for table in (
        fairprice.sweep(rate_floor=[pd.NA, 0], **trap),
        fairprice.solve(rate_floor=[pd.NA, 0], **trap),
        fairprice.sweep(points=points, **trap),
        fairprice.solve(points, **trap),
    ):
        assert list(table.quarters_at_floor) == [0, 1]


@pytest.mark.parametrize("demand", [None, "published"])
def test_solve_and_sweep_keep_the_same_own_columns(demand):
    points = pd.DataFrame(
        {
            "firm": [2**60, 7, 8],
            "gamma": [0.1 + 0.2, 0.5, 0.8],
            "theta": [2, 9, 9],
            "price": [3.5, np.nan, 4.0],
            "sector": ["cars", None, ""],
            "since": MONTHS,
        },
        index=["a", "b", "b"],
    )
    # Words among the parameters take another route through Java than plain numbers do.
    points = points.assign(demand=demand) if demand else points
    own = ["firm", "price", "sector", "since"]

    swept = fairprice.sweep(points=points, outputs="markup")

    pd.testing.assert_frame_equal(swept, fairprice.solve(points, outputs="markup"))
    pd.testing.assert_frame_equal(swept[own], points[own])
    assert swept.gamma["a"] == 0.1 + 0.2
    paths = fairprice.path(points=points.drop(columns="price"), quarters=2)
    assert list(paths.firm) == [2**60, 2**60, 7, 7, 8, 8]
    assert list(paths.index) == list("aabbbb")


def test_a_result_has_an_index_of_its_own():
    points = pd.DataFrame({"theta": [2.0, 9.0]}, index=[10, 20])
    fairprice.sweep(points=points, outputs="markup").index.name = "swept"
    fairprice.solve(points, outputs="markup").index.name = "solved"
    fairprice.solve(theta=points.theta).index.name = "series"
    assert points.index.name is None


def test_a_long_table_is_copied_whole_by_several_threads():
    thetas, gammas = np.linspace(0, 20, 601), np.linspace(0.1, 0.9, 701)
    table = fairprice.sweep(theta=thetas, gamma=gammas, outputs="markup", threads=3)
    assert (table.theta == thetas.repeat(len(gammas))).all()
    assert (table.gamma == np.tile(gammas, len(thetas))).all()
    assert (table.markup == fairprice.solve(table[["theta", "gamma"]], threads=1).markup).all()


def test_a_missing_label_stays_missing():
    points = pd.DataFrame({"sector": ["cars", None], "firm": [1, 2], "delta": [0.99, 0.98]})

    fairprice.sweep(points=points, out="kept.parquet")

    for table in (fairprice.calibrate(targets=points), fairprice.read("kept.parquet")):
        assert list(table.sector.isna()) == [False, True]
    assert list(fairprice.read("kept.parquet").firm) == ["1", "2"]


def test_a_users_inflation_is_never_dropped():
    points = pd.DataFrame({"quarter": [1, 2], "inflation": [0.02, 0.04], "chi": 0})

    assert list(fairprice.sweep(points=points).inflation) == [0.02, 0.04]
    with pytest.raises(ValueError, match="may be the trend"):
        fairprice.solve(points.assign(status="ok"))


@pytest.mark.filterwarnings("error")
def test_our_own_tables_need_no_guess():
    paths = fairprice.irf(theta=[2, 9], quarters=2, outputs=["inflation"])

    with pytest.warns(UserWarning) as heard:
        assert list(fairprice.solve(paths, outputs="markup")) == ["theta", "markup", "status"]
    assert "as results and not parameters" in str(heard[0].message)
    fairprice.irf(theta=[2, 9], quarters=2).to_csv("paths.csv", index=False)
    with pytest.warns(UserWarning) as heard:
        fairprice.sweep(points="paths.csv")
    assert "because their names are those of results" in str(heard[0].message)


def test_units_and_single_numbers_are_data():
    with pytest.warns(UserWarning, match="below zero for 2 quarters; rate_floor=0 adds"):
        slump = fairprice.transition(natural_rate_shock=-0.02, outputs="all")
    one = fairprice.solve(natural_rate_shock=-0.02, outputs="transition_welfare")

    assert set(slump.transition_welfare) == set(one.transition_welfare)
    assert slump.attrs["units"]["markup"] == "ratio"
    assert fairprice.irf().attrs["units"]["markup"] == "log deviation"
    assert one.attrs["units"]["transition_welfare"] == "share of consumption"
    assert fairprice.solve(inflation=[0, 0.01]).attrs["units"]["inflation"] == "fraction per year"


@pytest.mark.parametrize("name", sorted(set(fairprice.__all__) - {"JavaError", "NoSolutionError"}))
def test_a_function_declares_its_arguments(name):
    function = getattr(fairprice, name)
    arguments = inspect.signature(function).parameters

    assert all(argument.kind != argument.VAR_KEYWORD for argument in arguments.values())
    assert "--" not in function.__doc__.replace("-" * 10, "")
    if name not in ("read", "plot", "calibrate"):
        assert arguments["theta"].default == 9
        assert "Concern for fairness" in function.__doc__
    if "inflation" in arguments:
        assert "Trend inflation (fraction per year)" in function.__doc__


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: fairprice.path(cost_shock=-2), "^cost_shock='-2': "),
        (lambda: fairprice.sweep(theta="1..9"), "add design='sobol' samples"),
        (lambda: fairprice.sweep(theta="--force"), "'--force' is not a number"),
        (lambda: fairprice.path(plot=True), "outside a notebook"),
    ],
)
def test_messages_name_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_other_commands(tmp_path):
    assert fairprice.monopoly(regime="no-fairness", epsilon=3).markup[0] == pytest.approx(1.5)
    assert "theta = 7.5;" in fairprice.dynare(model="firm", theta=7.5)
    assert fairprice.dynare(model="firm", out="my_firm.mod") is None
    fairprice.sweep(theta="1..9x3", gamma="0.1..0.9x3", out="grid.parquet")
    fairprice.plot("grid.parquet", output="markup", out="map.svg")
    for theta in (2, 3):
        numbers = fairprice.reproduce(out="paper", theta=theta, gamma=0.5)

    assert "steady-state markup" in list(numbers.quantity)
    assert "theta,3.0" in (tmp_path / "paper" / "calibration.csv").read_text()
    assert {"my_firm.mod", "map.svg"} < {file.name for file in tmp_path.iterdir()}


def test_only_our_own_unchanged_file_is_replaced(tmp_path):
    for theta in (2, 3):
        fairprice.path(theta=theta, out="paths.csv", plot="paths.svg")
    assert "θ = 3" in (tmp_path / "paths.svg").read_text().replace("&#952;", "θ")

    (tmp_path / "paths.csv").write_text("edited")
    with pytest.raises(ValueError, match="paths.csv already exists"):
        fairprice.path(out="paths.csv", plot="paths.svg")
    assert (tmp_path / "paths.csv").read_text() == "edited"


def test_a_notebook_shows_pictures_and_runs_a_cell_again(tmp_path):
    cells = [
        "import fairprice",
        "fairprice.path(plot=True);",
        *2 * ["fairprice.transition(natural_rate_shock=-0.02, plot='trap.pdf');"],
        "fairprice.sweep(theta='1..9x3', out='grid.parquet'); fairprice.plot('grid.parquet')",
    ]
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    nbformat.write(book, "book.ipynb")
    install = "-m ipykernel install --sys-prefix --name fairprice-test".split()
    execute = "-m nbconvert --execute --inplace --ExecutePreprocessor.kernel_name=fairprice-test"

    subprocess.run([sys.executable, *install], check=True)
    subprocess.run([sys.executable, *execute.split(), "book.ipynb"], check=True, timeout=300)

    outputs = [cell.outputs for cell in nbformat.read("book.ipynb", 4).cells[1:]]
    assert [sum("image/png" in out.get("data", {}) for out in cell) for cell in outputs] == [1] * 4
    assert any("below zero" in out.get("text", "") for out in outputs[1])
    assert {file.name for file in tmp_path.iterdir()} == {"book.ipynb", "trap.pdf", "grid.parquet"}


def test_columns_made_from_a_result_are_the_users_own():
    markups = fairprice.solve(theta=[2, 20], delta=[0.99, 0.99], outputs="markup")
    for targets in (markups[["markup", "delta"]], markups.drop(columns="theta")):
        fit = fairprice.calibrate(targets=targets.assign(impact=0.5, two_year=0.8))
        assert list(fit.passthrough_impact) == pytest.approx([0.5, 0.5])
        assert list(fit.markup) == pytest.approx(list(markups.markup))

    paths = fairprice.transition(theta=[2, 9], quarters=1)
    expected = list(fairprice.solve(theta=[2, 9], inflation=[0.02, 0.04]).markup)
    assert list(fairprice.solve(paths[["theta"]], inflation=[0.02, 0.04]).markup) == expected
    assert list(fairprice.solve(paths[["theta"]].assign(inflation=[0.02, 0.04])).markup) == expected
    with pytest.raises(ValueError, match="both an argument and a column"):
        fairprice.solve(paths, inflation=[0.02, 0.04])


def test_a_column_or_target_without_effect_is_a_warning():
    with pytest.warns(UserWarning, match="every row takes 0.4"):
        fairprice.calibrate(targets=pd.DataFrame({"markup": [1.2], "pt0": [0.5]}))
    with pytest.warns(UserWarning, match="markup has no effect"):
        points = pd.DataFrame({"markup": [1.2], "cost_shock": [0.1]})
        fairprice.solve(points, outputs="passthrough_impact")
    with pytest.warns(UserWarning, match="Passed over.*target_markup"):
        fairprice.solve(fairprice.sweep(target_markup=[1.3, 1.5]).assign(target_markup=[1.1, 1.2]))


def test_kept_columns_keep_their_names_and_types():
    points = pd.DataFrame({"th": [2, 9], "inflation": [1, 2], "listed": [True, False]})
    table = fairprice.solve(points, rename={"th": "theta"}, keep="inflation", outputs="markup")
    assert table[["inflation", "listed"]].equals(points[["inflation", "listed"]])
    assert list(table.markup) == list(fairprice.solve(theta=[2, 9], outputs="markup").markup)


@pytest.mark.parametrize(
    "shocks",
    [
        {"monetary": [0.0025, 0]},
        pd.Series([0.0025, 0], name="monetary_shock"),
        pd.DataFrame(
            {"monetary": [0.0025, 0], "technology": 0},
            pd.period_range("2020Q4", periods=2, freq="Q"),
        ),
        "shocks.csv",
    ],
)
def test_every_form_of_shocks_gives_the_same_welfare(shocks, tmp_path):
    (tmp_path / "shocks.csv").write_text("monetary\n0.0025\n")
    asked = {"outputs": "transition_welfare"}
    expected = fairprice.solve(monetary_shock=0.0025, rho_monetary=0, **asked).transition_welfare[0]

    for table in (
        fairprice.solve(shocks=shocks, **asked),
        fairprice.solve(pd.DataFrame({"theta": [9]}), shocks=shocks, **asked),
        fairprice.sweep(shocks=shocks, **asked),
    ):
        assert table.transition_welfare[0] == pytest.approx(expected, abs=1e-12)


@pytest.mark.parametrize(
    "shocks, message",
    [
        ({"monetary": [0, 0.25]}, r"shocks.iloc\[1\], column monetary: '0.25' must be"),
        ({"monetary": [0, np.nan]}, "the cell is empty"),
        ({"monetary": {0: 0.001, 4: 0.001}}, r"shocks.iloc\[1\]"),
        ({"monetary": [0], "tecnology": [0.01]}, "Did you mean 'technology'"),
        ([0.0025], "numbers, where a header|no column among"),
    ],
)
def test_shocks_are_checked_as_in_a_file(shocks, message):
    with pytest.raises(ValueError, match=message):
        fairprice.solve(shocks=shocks, outputs="transition_welfare")


@pytest.mark.parametrize(
    "name, values", [("policy", ["hawk", "dove"]), ("policy", [0, 1]), ("shock_decay", [0.5, 2])]
)
def test_a_newer_parameters_name_is_the_users_own_where_nothing_uses_it(name, values):
    points = pd.DataFrame({"theta": [5, 9], name: values})

    for table in (fairprice.solve(points), fairprice.path(points=points, quarters=1)):
        assert list(table[name]) == values
        assert table.attrs["roles"][name] == "kept"


def test_a_newer_parameter_is_read_where_it_is_used():
    points = pd.DataFrame({"theta": 9, "shock_delay": [0, 4]})
    asked = {"monetary_shock": 0.0025, "outputs": "transition_welfare"}

    assert fairprice.solve(points, **asked).transition_welfare.nunique() == 2
    assert fairprice.path(points=points, quarters=1, **asked).transition_welfare.nunique() == 2
    assert fairprice.solve(fairprice.solve(points), **asked).transition_welfare.nunique() == 2


@pytest.mark.parametrize(
    "arguments",
    [
        dict(shocks={"monetary": {8: -0.0025}}),
        dict(shocks={"monetary": {"8": -0.0025}, "technology": {"8": 0.01}}),
        dict(shocks=pd.Series([-0.0025], [8.0], name="monetary")),
        dict(shocks=pd.DataFrame({"monetary": [-0.0025], "technology": [0]}, [8])),
        dict(shocks=pd.DataFrame({"quarter": [8], "monetary": [-0.0025]})),
        dict(costs={8: 1.05, 9: 1.0}),
    ],
)
def test_a_series_that_does_not_begin_at_quarter_0_gets_a_warning(arguments):
    function = fairprice.path if "costs" in arguments else fairprice.transition

    with pytest.warns(UserWarning, match="'8', is quarter 0"):
        function(**arguments)


def test_the_keys_of_a_curve_with_errors_are_its_quarters():
    curve = {"passthrough": {0: 0.42, 4: 0.56, 8: 0.68}, "se": {0: 0.02, 4: 0.03, 8: 0.04}}
    table = pd.DataFrame(curve).rename_axis("quarter").reset_index()

    assert fairprice.calibrate(curve=curve).equals(fairprice.calibrate(curve=table))
