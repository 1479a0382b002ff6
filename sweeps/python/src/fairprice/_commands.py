"""The command line's commands, as functions that return their tables."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from typing import Union, overload

import numpy as np
import pandas as pd

from fairprice import _calls, _settings
from fairprice._columns import to_pandas
from fairprice._jvm import java

File = Union[str, "os.PathLike[str]"]
Value = Union[float, File, Iterable[Union[float, str, None]], pd.DataFrame, None]


def _run(command: str, arguments: Mapping[str, object], progress: bool) -> pd.DataFrame:
    """The command's table, with its remarks in ``attrs["notes"]``; empty if it wrote a file."""
    with ExitStack() as files, _calls.translated():
        settings = _settings.to_java(arguments, files)
        call = java("org.fairprice.cli.Call").of(command, settings, _settings.directory())
        _calls.run(call, progress)
        notes = [str(note) for note in call.notes()]
        _calls.warn(notes)
        frame = call.table().orElse(None)
        table = pd.DataFrame() if frame is None else to_pandas(frame)
        try:
            with _calls.translated():
                call.check()
        except _calls.NoSolutionError as error:
            # A table that came all the same marks what it lacks.
            if frame is None:
                raise
            notes.append(str(error))
            _calls.warn([f"Warning: {error}"])
    rows = arguments.get("points", arguments.get("targets"))
    if isinstance(rows, pd.DataFrame) and len(rows) == len(table):
        table.index = table.index if _settings.named_levels(rows) else rows.index
    table.attrs["notes"] = [_settings.without_files(note) for note in notes]
    return table


def _with_bounds(settings: Mapping[str, object]) -> dict[str, object]:
    """Where a parameter is sampled, a pair of numbers is its bounds."""
    bounded = dict(settings)
    for name, value in settings.items():
        if isinstance(value, (tuple, list, np.ndarray)) and np.shape(value) == (2,):
            bounded[name] = value if isinstance(value[0], str) else f"{value[0]}..{value[1]}"
    return bounded


@overload
def sweep(*, out: None = None, progress: bool = True, **settings: Value) -> pd.DataFrame:
    ...


@overload
def sweep(*, out: File, progress: bool = True, **settings: Value) -> None:
    ...


def sweep(
    *, out: File | None = None, progress: bool = True, **settings: Value
) -> pd.DataFrame | None:
    """Outputs at every combination of the values given, or over a sample or a file of points.

    A parameter takes a number, a list or array, or text such as ``"1..20x100"``. With ``out``, the
    table goes to that file or resumable folder and is not returned.

    >>> sweep(theta=[2, 9], gamma="0.1..0.9x5", outputs=["passthrough_impact"])
    """
    sampled = str(settings.get("design")) in ("sobol", "lhs")
    arguments = _with_bounds(settings) if sampled else settings
    table = _run("sweep", {**arguments, "out": out}, progress)
    return None if table.columns.empty else table


def path(*, progress: bool = True, **settings: Value) -> pd.DataFrame:
    """A firm's prices by quarter after a change in its cost. Lists give several cases.

    >>> path(gamma=[0.5, 0.8], cost_shock=0.05, quarters=13, plot="paths.pdf")
    """
    return _run("path", settings, progress)


def optimum(*, progress: bool = True, **settings: Value) -> pd.DataFrame:
    """The prices that earn a firm most. ``attrs["notes"]`` says whether they settle or cycle."""
    return _run("optimum", settings, progress)


def irf(*, progress: bool = True, **settings: Value) -> pd.DataFrame:
    """The linear economy's response to a shock, by quarter.

    >>> irf(shock="technology", model=["fairness", "textbook"])
    """
    return _run("irf", settings, progress)


def transition(*, progress: bool = True, **settings: Value) -> pd.DataFrame:
    """The economy's exact path after shocks or a change of inflation target, by quarter.

    >>> transition(natural_rate_shock=-0.02, rate_floor=[None, 0])
    """
    return _run("transition", settings, progress)


def long_run(*, progress: bool = True, **settings: Value) -> pd.DataFrame:
    """The long-run Phillips curve: the steady state at each rate of ``inflation``."""
    return _run("long-run", settings, progress)


def calibrate(*, progress: bool = True, **settings: Value) -> pd.DataFrame:
    """theta, gamma and epsilon from a markup and two passthroughs, or from a whole ``curve``.

    ``curve`` and ``targets`` are DataFrames or files. For arrays of targets, pass
    ``target_markup``, ``target_impact`` and ``target_two_year`` to ``solve``.

    >>> calibrate(markup=1.5, impact=0.4, two_year=0.7)
    """
    return _run("calibrate", settings, progress)


def sensitivity(*, progress: bool = True, **settings: Value) -> pd.DataFrame:
    """Sobol indices, or Morris screening. A parameter takes its bounds as a pair, or as text.

    >>> sensitivity(theta=(1, 20), gamma="normal(0.7,0.02)", outputs=["passthrough_impact"])
    """
    return _run("sensitivity", _with_bounds(settings), progress)


def read(
    source: File,
    *,
    columns: str | Iterable[str] | None = None,
    where: str | Iterable[str] | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """A sweep's Parquet file or folder, checked against its checksums.

    >>> read("grid.parquet", columns=["theta", "markup"], where=["chi=0.3", "theta<=2"])
    """
    return _run("export", {"result": source, "columns": columns, "where": where}, progress)
