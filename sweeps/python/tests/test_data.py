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
