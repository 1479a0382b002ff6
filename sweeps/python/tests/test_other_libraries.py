"""Polars, Arrow and xarray, which Debian lacks: .ci/python runs these tests apart."""

import os
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import xarray as xr

import fairprice

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"
SHOCKS = dict(sigma_natural_rate=0.002, sigma_wage_markup=0.01)
USES = {
    "points": (
        lambda table: fairprice.solve(table, outputs="passthrough_impact"),
        {"firm": ["a", None], "chain": [0, 1], "theta": [2.0, 9.0], "demand": ["published"] * 2},
    ),
    "points over time": (
        lambda table: fairprice.irf(points=table, quarters=2),
        {"firm": ["a", "b"], "policy": ["rule", "discretion"]},
    ),
    "data": (
        lambda table: fairprice.history(data=table, start=1984, **SHOCKS),
        {
            "date": [f"{year}Q{q}" for year in (1983, 1984, 1985, 1986) for q in (1, 2, 3, 4)],
            "inflation": [0.01, 0.02, None, 0.005] * 4,
        },
    ),
    "costs": (
        lambda table: fairprice.path(costs=table, quarters=3),
        {"date": ["2020Q4", "2021Q1"], "cost": [1.05, 1.0]},
    ),
    "shocks": (
        lambda table: fairprice.transition(shocks=table, quarters=3),
        {"date": ["2020Q4", "2021Q1"], "monetary": [0.0, 0.001]},
    ),
    "curve": (
        lambda table: fairprice.calibrate(curve=table),
        {"quarter": [0, 4, 8, 12], "passthrough": [0.42, 0.56, 0.68, 0.8]},
    ),
    "targets": (
        lambda table: fairprice.calibrate(targets=table),
        {"firm": ["a", "b"], "markup": [1.5, None], "impact": [0.4, 0.4], "two_year": [0.7, 0.7]},
    ),
}


def arrow(columns, text):
    table = pa.table(columns)
    return pa.table({n: text(table[n]) if table[n].type == "string" else table[n] for n in columns})


def viewed(column):
    return column.cast(pa.string_view())


def categorical(columns):
    return pl.DataFrame(columns).cast({pl.String: pl.Categorical})


def arrow_backed(table):
    return pd.DataFrame({n: pd.arrays.ArrowExtensionArray(table[n]) for n in table.column_names})


FORMS = {
    "polars": pl.DataFrame,
    "lazy": pl.LazyFrame,
    "polars categorical": categorical,
    "polars float32": lambda columns: pl.DataFrame(columns).cast({pl.Float64: pl.Float32}),
    "table": pa.table,
    "batch": pa.record_batch,
    "batches": lambda columns: pa.table(columns).to_reader(max_chunksize=1),
    "views": lambda columns: arrow(columns, viewed),
    "dictionary of views": lambda columns: pa.table(categorical(columns)),
    "pandas over views": lambda columns: arrow_backed(arrow(columns, viewed)),
    "pandas over dictionaries": lambda columns: arrow_backed(pa.table(categorical(columns))),
    "pandas over arrow": lambda columns: arrow_backed(pa.table(columns)),
    "nullable": lambda columns: pd.DataFrame(columns).convert_dtypes(),
    "categorical": lambda columns: pd.DataFrame(columns).astype("category"),
}


def cells(table):
    return table.astype(object).where(table.notna(), None).to_dict("list")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("use", USES)
def test_any_table_is_read_wherever_a_dataframe_is(use, form):
    call, columns = USES[use]

    assert cells(call(FORMS[form](columns))) == cells(call(pd.DataFrame(columns)))


@pytest.mark.parametrize("series", [pl.Series, pa.array, lambda x: pa.chunked_array([x])])
def test_any_series_is_read_wherever_an_array_is(series):
    assert fairprice.path(costs=series([1.05, 1.0])).equals(fairprice.path(costs=[1.05, 1.0]))
    for function in (fairprice.solve, fairprice.sweep):
        assert function(theta=series([2.0, 9.0])).equals(function(theta=[2, 9]))


def test_dates_decimals_and_names_of_other_libraries_count():
    data = pd.read_csv(EXAMPLES / "us-quarterly.csv").head(8)
    days = data.assign(date=pd.PeriodIndex(data.date, freq="Q").to_timestamp())
    expected = fairprice.history(data=data, **SHOCKS)

    for table in (pl.from_pandas(days).cast({"date": pl.Date}), days.set_index("date").to_xarray()):
        assert fairprice.history(data=table, **SHOCKS).equals(expected)
    for form in (pl.DataFrame, pa.table, lambda columns: arrow_backed(pa.table(columns))):
        assert fairprice.solve(form({"gamma": [Decimal("0.3")]})).gamma[0] == 0.3
    named = fairprice.transition(shocks=pl.Series("monetary", [0.001]))
    assert named.equals(fairprice.transition(shocks={"monetary": [0.001]}))


@pytest.mark.parametrize("read", [pl.read_parquet, pq.read_table])
def test_other_libraries_read_our_parquet(read):
    fairprice.sweep(theta=[2, 9], inflation=[0, 0.5], out="grid.parquet")

    assert cells(read("grid.parquet").to_pandas()) == cells(fairprice.read("grid.parquet"))


def test_a_result_that_arrow_read_keeps_its_roles():
    fairprice.irf(theta=[2, 9], quarters=1, outputs="inflation", out="paths.parquet")

    with pytest.warns(UserWarning):
        table = fairprice.solve(pq.read_table("paths.parquet"), outputs="markup")

    assert table.equals(fairprice.solve(theta=[2, 9], outputs="markup"))


def test_arrays_on_different_dimensions_are_crossed():
    theta, gamma = xr.DataArray([2.0, 9.0], dims="a"), xr.DataArray([0.3, 0.8], dims="b")
    crossed = fairprice.sweep(theta=[2, 9], gamma=[0.3, 0.8])

    assert fairprice.solve(theta=theta, gamma=gamma).equals(crossed)
    assert fairprice.sweep(theta=theta, gamma=gamma).equals(crossed)
    theta, gamma = xr.broadcast(theta, gamma)
    assert fairprice.solve(theta=theta, gamma=gamma.T).equals(crossed)


@pytest.mark.parametrize(
    "gamma",
    [
        xr.DataArray([0.3, 0.8], {"firm": ["b", "a"]}),
        pd.Series([0.3, 0.8], pd.Index(["b", "a"], name="firm")),
        pd.Series([0.3, 0.8], pd.Index(["a", "b"], name="sector")),
    ],
)
def test_arrays_with_other_labels_are_not_paired(gamma):
    with pytest.raises(ValueError, match="align them"):
        fairprice.solve(theta=xr.DataArray([2.0, 9.0], {"firm": ["a", "b"]}), gamma=gamma)


def test_a_dataset_of_draws_is_a_table_of_points():
    draws = xr.Dataset({"theta": (("chain", "draw"), np.array([[2.0, 9.0], [3.0, 4.0]]))})

    table = fairprice.solve(draws, outputs="markup")

    assert table.index.names == ["chain", "draw"]
    assert table.markup[1, 0] == fairprice.solve(theta=3, outputs="markup").markup[0]


def test_a_result_that_arrow_cut_and_wrote_again_is_not_called_damaged():
    fairprice.sweep(theta="1..20x30", outputs="markup", out="grid.parquet")
    pq.write_table(pq.read_table("grid.parquet").slice(0, 10), "cut.parquet")

    with pytest.raises(ValueError, match="another program rewrote it"):
        fairprice.read("cut.parquet")
    again = fairprice.sweep(points="cut.parquet", outputs="markup")
    assert again.equals(fairprice.read("grid.parquet").head(10))


def test_every_codec_is_read_quietly_where_java_denies_unsafe(python):
    """Java 23 brought the option. On an older Java, the log shows that Aircompressor is unused."""
    theta = np.random.default_rng(1).choice(np.linspace(1, 20, 500), 50_000)
    for codec in ("none", "snappy", "gzip", "zstd", "lz4"):
        table = pa.table({"theta": theta})
        pq.write_table(table, f"{codec}.parquet", compression=codec, use_dictionary=False)
    options = "-XX:+IgnoreUnrecognizedVMOptions --sun-misc-unsafe-memory-access=deny"

    run = python(
        """
        import glob, fairprice
        for file in glob.glob("*.parquet"):
            print(fairprice.sweep(points=file, outputs="markup").theta.to_numpy().sum())
        """,
        env={**os.environ, "JAVA_OPTS": f"{options} -Xlog:class+init:file=classes.log"},
    )

    assert run.stdout.split() == [str(theta.sum())] * 5, run.stderr
    assert "Unsafe" not in run.stderr
    assert "io/airlift/compress/lz4" not in Path("classes.log").read_text()
