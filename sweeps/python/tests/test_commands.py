import io
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import chi2

import fairprice

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"


def command_line(words):
    command = [Path(sys.executable).with_name("fairprice"), *words.split()]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize(
    "function, arguments, words",
    [
        (fairprice.path, dict(gamma=[0.5, 0.9]), "path --gamma 0.5,0.9"),
        (fairprice.irf, dict(shock="technology", size=0.1), "irf --shock technology --size 0.1"),
        (
            fairprice.transition,
            dict(natural_rate_shock=-0.02, rate_floor=[None, 0]),
            "transition --natural-rate-shock -0.02 --rate-floor none,0",
        ),
        (fairprice.optimum, dict(epsilon=1.8), "optimum --epsilon 1.8"),
        (fairprice.long_run, dict(chi=np.array([0, 1])), "long-run --chi 0,1"),
        (fairprice.calibrate, dict(markup=1.3), "calibrate --markup 1.3"),
        (
            fairprice.sensitivity,
            dict(theta=(1, 20), gamma="0.1..0.9", samples=64, outputs=["markup", "lambda1"]),
            "sensitivity --theta 1..20 --gamma 0.1..0.9 --samples 64 --outputs markup,lambda1",
        ),
    ],
)
def test_a_function_gives_its_commands_table(function, arguments, words):
    printed = pd.read_csv(io.StringIO(command_line(words + " --format csv")))

    pd.testing.assert_frame_equal(
        function(**arguments), printed, check_dtype=False, check_categorical=False, atol=1e-12
    )


def test_the_command_has_the_packages_version():
    assert command_line("--version").startswith(f"fairprice {fairprice.__version__} ")


@pytest.mark.parametrize("out", ["grid.parquet", "grid", "run.v2/"])
def test_read_gives_back_what_sweep_wrote(out):
    axes = dict(theta="0..20x150", inflation=np.linspace(0, 0.2, 80), demand=["published"])

    assert fairprice.sweep(out=out, **axes) is None

    whole = fairprice.sweep(**axes)
    pd.testing.assert_frame_equal(fairprice.read(Path(out)), whole)
    assert set(whole.status) >= {"ok", "no_steady_state"}
    some = fairprice.read(out, columns=["markup", "theta"], where=["inflation=0", "theta>19.9"])
    assert some.to_dict("list") == {"markup": [whole.markup.iloc[-80]], "theta": [20]}
    assert fairprice.read(out, where="theta>20").shape == (0, whole.shape[1])


def test_nothing_is_overwritten_without_force():
    Path("grid.parquet").write_text("mine")

    with pytest.raises(ValueError, match="Add force=True"):
        fairprice.sweep(out="grid.parquet", force=False)

    assert Path("grid.parquet").read_text() == "mine"
    fairprice.sweep(out="grid.parquet", force=True)
    assert len(fairprice.read("grid.parquet")) == 1


def test_a_curve_from_a_data_frame_with_a_picture():
    curve = pd.read_csv(EXAMPLES / "curve.csv")

    fit = fairprice.calibrate(curve=curve, outputs=["monetary_output_peak"], plot="fit.pdf")

    assert fit.theta_se[0] == pytest.approx(1.2136, abs=1e-4)
    assert Path("fit.pdf").read_bytes().startswith(b"%PDF")


def test_a_curve_fit_has_scipys_p_value():
    curve = pd.read_csv(EXAMPLES / "curve.csv")

    fit = fairprice.calibrate(curve=curve, outputs=["degrees_of_freedom", "p_value"])

    assert fit.degrees_of_freedom[0] == len(curve) - 2
    assert fit.p_value[0] == pytest.approx(chi2.sf(fit.chi_square[0], len(curve) - 2), rel=1e-12)


def test_kept_text_comes_back_as_it_was():
    points = pd.DataFrame({"name": ["=1+1", "é, \"θ\"", "𝛾 😀"], "theta": [1, 2, 3]})

    assert list(fairprice.sweep(points=points, keep="name").name) == list(points.name)


def test_no_solution_raises_unless_the_table_marks_it():
    with pytest.raises(fairprice.NoSolutionError, match="no stable price path") as caught:
        fairprice.path(demand="derived")
    assert caught.value.status == "no_saddle_path"

    with pytest.warns(UserWarning, match="cannot be met"):
        assert fairprice.calibrate(impact=0.9, two_year=0.2).status[0] == "targets_not_met"


def test_remarks_come_with_the_table():
    assert "welfare changes by" in fairprice.transition(monetary_shock=-0.0025).attrs["notes"][0]


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: fairprice.sweep(thta=1), "Did you mean 'theta'"),
        (lambda: fairprice.sweep(theta=False), "'false' is not a number"),
        (lambda: fairprice.sweep(points=pd.DataFrame({"theta": [1, None]})), r"points.iloc\[1\]"),
        (lambda: fairprice.sweep(theta=[]), "no value is given"),
        (lambda: fairprice.sweep(theta=np.ones((2, 2))), "flat list"),
        (lambda: fairprice.sweep(theta="1..2x1000000", eta="1..2x1000000"), "not fit in memory"),
        (lambda: fairprice.path(quarters=0), "whole number from 1"),
        (lambda: fairprice.path(format="latex"), "comes back as numbers"),
        (lambda: fairprice.read("nothing.parquet"), "no such file"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_rows_keep_their_index():
    targets = pd.DataFrame({"markup": [1.5, None, 1.3]}, index=["US", "UK", "FR"])

    assert fairprice.calibrate(targets=targets).status["UK"] == "missing_input"


def test_a_pair_is_the_bounds_of_a_sample():
    theta = fairprice.sweep(theta=np.array([2, 4]), design="lhs", samples=2).theta

    assert 2 < theta.min() < 3 < theta.max() < 4
