from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import fairprice

MODEL = """
var y; varexo e;
parameters rho out;
rho = 0.5; out = 2;
model; y = out*(1 - rho) + rho*y(-1) + e; end;
shocks; var e; stderr 1; end;
varobs y;
"""
HABIT = Path(__file__).resolve().parents[3] / "docs" / "examples" / "habit.mod"


@pytest.fixture
def model(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("small.mod").write_text(MODEL)
    return Path("small.mod")


def test_solve_broadcasts_a_files_parameters_whatever_their_names(model):
    rho = np.array([[0.0], [0.6]])
    table = fairprice.solve(
        model=model, set={"rho": rho, "stderr_e": [1, 2], "out": 7}, outputs=["sd_y", "steady_y"]
    )

    assert list(table.sd_y) == pytest.approx([1, 2, 1.25, 2.5])
    assert list(table.steady_y) == pytest.approx([7] * 4)
    assert fairprice.solve(model=model, set={"rho": 0.8}).sd_y[0] == pytest.approx(1 / 0.6)


def test_a_result_comes_back_as_points(model):
    grid = fairprice.sweep(model=model, set={"rho": [0.6, 0.8], "out": "1..2x2"})

    again = fairprice.solve(grid, model=model, outputs="irf_y_e_q1")
    assert list(again.irf_y_e_q1) == pytest.approx(list(grid.rho))


def test_one_theta_gives_passthrough_and_the_economy():
    table = fairprice.solve(model=HABIT, theta=[2, 9], outputs=["passthrough_impact", "sd_output"])

    assert table.passthrough_impact[1] == pytest.approx(0.3953671058)
    assert table.sd_output[1] == pytest.approx(0.0105535994135619, 1e-8)


def test_data_priors_and_draws(model):
    data = pd.DataFrame({"y": np.random.default_rng(0).normal(5, 1, 40)})
    with pytest.warns(UserWarning, match="demean=True"):
        fairprice.solve(model=model, data=data, outputs="log_likelihood")

    fit = fairprice.estimate(model=model, data=data, set={"out": (0, 10), "rho": 0}, moves=3)
    assert fit["mean"][0] == pytest.approx(data.y.mean(), abs=0.03)
    assert list(fairprice.irf(model=[model], quarters=2).y) == [1, 0.5]


def test_a_faulty_file_names_its_place(model):
    model.write_text(MODEL.replace("y(-1)", "z(-1)"))

    with pytest.raises(ValueError, match="small.mod, line 5, column"):
        fairprice.moments(model=model)
