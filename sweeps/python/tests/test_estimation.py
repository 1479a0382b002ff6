from pathlib import Path

import pandas as pd
import pytest

import fairprice

US = pd.read_csv(Path(__file__).parents[3] / "docs" / "examples" / "us-quarterly.csv")
ASK = dict(data=US, start=1984, end=2007, sigma_natural_rate=0.002, sigma_wage_markup=0.01)


def test_a_posterior_and_its_draws(tmp_path):
    file = tmp_path / "draws.parquet"
    priors = {"theta": (1, 20), "gamma": "beta_pdf(0.7,0.15)"}
    table = fairprice.estimate(moves=5, draws=file, **priors, **ASK)
    draws = fairprice.read(file)

    assert list(table.parameter) == ["theta", "gamma"]
    assert list(table.prior_mean) == pytest.approx([10.5, 0.7])
    assert list(table["mean"]) == pytest.approx([draws.theta.mean(), draws.gamma.mean()])
    assert any("numerical error" in note for note in table.attrs["notes"])
    assert (fairprice.solve(draws, outputs="passthrough_impact").status == "ok").all()
    assert len(fairprice.irf(points=draws.head(3), quarters=2)) == 6


def test_draws_come_back_without_a_file(tmp_path):
    asked = dict(theta=(1, 20), rate_smoothing=0.8, moves=2, particles=200, **ASK)

    draws = fairprice.estimate(draws=True, **asked)

    assert not list(tmp_path.iterdir())
    table = fairprice.estimate(draws="draws.parquet", **asked)
    stored = fairprice.read("draws.parquet")
    pd.testing.assert_frame_equal(draws, stored)
    assert draws.attrs["roles"] == stored.attrs["roles"]
    assert draws.attrs["estimates"]["mean"] == list(table["mean"])
    assert fairprice.estimate(draws=False, **asked).equals(table)


def test_history_gives_back_the_data():
    history = fairprice.history(**ASK)
    sample = US[US.date.between("1984Q1", "2007Q4")]

    assert list(history.date) == list(sample.date)
    deviations = sample.inflation - sample.inflation.mean()
    assert list(history.inflation) == pytest.approx(list(deviations), abs=1e-12)


@pytest.mark.parametrize("sigma", [0.25, [0.2, 0.3]])
def test_sigmas_in_percent_are_one_warning(sigma):
    with pytest.warns(UserWarning, match="are fractions") as caught:
        fairprice.solve(sigma_monetary=sigma, outputs="sd_output")
    assert len(caught) == 1


def test_draws_know_their_model(tmp_path):
    file = tmp_path / "draws.csv"
    with pytest.warns(UserWarning, match="rough"):
        fairprice.estimate(particles=64, moves=1, psi=(1.1, 3), xi=0.6, draws=file, **ASK)
        returned = fairprice.estimate(
            particles=64, moves=1, psi=(1.1, 3), xi=0.6, draws=True, **ASK
        )

    assert returned.attrs["model"] == "fairness"
    assert returned.mean().psi == pytest.approx(pd.read_csv(file).mean().psi)
    for draws in (pd.read_csv(file), file, returned):
        with pytest.warns(UserWarning, match="draws from the fairness model") as caught:
            fairprice.moments(points=draws, model=["fairness", "textbook"])
        assert len(caught) == 1
