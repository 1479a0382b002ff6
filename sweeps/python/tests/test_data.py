from pathlib import Path

import pandas as pd
import pytest

import fairprice

US = Path(__file__).parents[3] / "docs" / "examples" / "us-quarterly.csv"
ASK = {"sigma_natural_rate": 0.002, "sigma_wage_markup": 0.01, "outputs": "log_likelihood"}
LIKELIHOOD = pytest.approx(527.1559437974, abs=1e-7)


def by_period():
    table = pd.read_csv(US)
    return table.set_index(pd.PeriodIndex(table.pop("date"), freq="Q").rename(None))


@pytest.mark.parametrize(
    "data",
    [
        US,
        pd.read_csv(US),
        by_period(),
        by_period().to_timestamp(),
        by_period().to_timestamp(how="end").rename_axis("DATE"),
    ],
)
def test_data_are_dated_by_an_index_or_a_column(data):
    one = fairprice.solve(data=data, start=1984, end=pd.Period("2007Q4"), **ASK)
    swept = fairprice.sweep(data=data, start=pd.Timestamp("1984-01-01"), end="2007Q4", **ASK)

    for table in (one, swept):
        assert table.log_likelihood[0] == LIKELIHOOD
        assert "1984Q1 to 2007Q4" in table.attrs["notes"][0]


def test_data_in_mixed_units_beside_points():
    data = by_period()["1984":"2007"] * [100, 400, 400]
    units = {name: "annual-percent" for name in data} | {"output_growth": "quarterly-percent"}
    points = pd.DataFrame({"theta": [9.0]})

    assert fairprice.solve(points, data=data, units=units, **ASK).log_likelihood[0] == LIKELIHOOD
    with pytest.raises(ValueError, match="units='annual-percent'"):
        fairprice.solve(data=data, **ASK)
    with pytest.raises(ValueError, match="needs observed series"):
        fairprice.solve(**ASK)


def test_data_keep_a_quarter_with_no_values():
    data = by_period()
    data.iloc[5] = float("nan")
    dated = fairprice.solve(data=data, **ASK)
    undated = fairprice.solve(data=data.reset_index(drop=True), **ASK)
    lone = fairprice.solve(data=data.inflation, **ASK)

    assert dated.log_likelihood[0] == undated.log_likelihood[0]
    assert "(1 missing)" in lone.attrs["notes"][0]


@pytest.mark.parametrize("anchor", ["MAR", "JUN", "SEP", "DEC"])
def test_fiscal_quarters_are_read_as_the_calendars(anchor):
    fiscal = by_period().asfreq(f"Q-{anchor}")
    start, end = (pd.Period(day, f"Q-{anchor}") for day in ("1984-02-01", "2007-11-01"))
    column = fiscal.rename_axis("date").reset_index()

    for data in (fiscal, column, column.astype({"date": object}), dict(fiscal.items())):
        table = fairprice.solve(data=data, start=1984, end=2007, **ASK)
        assert table.log_likelihood[0] == LIKELIHOOD
    assert fairprice.solve(data=US, start=start, end=end, **ASK).log_likelihood[0] == LIKELIHOOD


@pytest.mark.parametrize("anchor", ["JAN", "FEB", "APR", "MAY", "JUL", "AUG", "OCT", "NOV"])
def test_quarters_that_straddle_the_calendars_are_refused(anchor):
    with pytest.raises(ValueError, match="no calendar quarter"):
        fairprice.history(data=by_period().asfreq(f"Q-{anchor}"))
    with pytest.raises(ValueError, match="no calendar quarter"):
        fairprice.history(data=US, start=pd.Period("1984Q1", f"Q-{anchor}"))


def test_columns_names_an_array():
    data = by_period()["1984":"2007"]
    array, names = data.to_numpy(), list(data)
    shocks = {name: ASK[name] for name in ("sigma_natural_rate", "sigma_wage_markup")}

    assert fairprice.solve(data=array, columns=names, **ASK).log_likelihood[0] == LIKELIHOOD
    history = fairprice.history(data=array, columns=",".join(names), **shocks)
    assert history.monetary.equals(fairprice.history(data=data, **shocks).monetary)
    points = fairprice.solve([[2, 7], [9, 8]], columns=["theta", "firm"], outputs="markup")
    assert (list(points.theta), list(points.firm)) == ([2, 9], [7, 8])
    with pytest.raises(ValueError, match="2 names, but data has 3 columns"):
        fairprice.history(data=array, columns=names[:2])
    with pytest.warns(UserWarning, match="columns has no effect"):
        named = fairprice.history(data=data, columns=["inflation"], **shocks)
    assert named.monetary.equals(history.monetary)
    beside = fairprice.solve(pd.DataFrame({"theta": [9]}), data=array, columns=names, **ASK)
    assert beside.log_likelihood[0] == LIKELIHOOD
