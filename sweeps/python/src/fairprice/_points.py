"""``solve``: outputs at points that NumPy or pandas holds."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any

import jpype
import numpy as np
import numpy.typing as npt
import pandas as pd

from fairprice import _calls, _frames, _settings, _tables
from fairprice._flags import SERIES
from fairprice._frames import Field, lend
from fairprice._jvm import java, start
from fairprice._run import run

_POINTS = "org.fairprice.cli.Points"
_FOR_SERIES: tuple[str, ...] = (*SERIES, "start", "end", "units", "columns", "sheet", "rename")
_FOR_SERIES += ("presample", "demean")
_SETTINGS = ("model", "outputs", *_FOR_SERIES, "keep", "threads", "kernel")
Numbers = npt.NDArray[np.float64]


def solve(points: Any = None, *, progress: bool = True, **arguments: Any) -> pd.DataFrame:
    given = {name: value for name, value in arguments.items() if value is not None}
    settings = {name: given.pop(name) for name in _SETTINGS if name in given}
    own = _own(given.pop("set", {}), given)
    given.update(own)
    given.update(_by_dimension(given))
    if points is not None:
        return _solve_table(points, given, own, settings, progress)
    if "model" in settings:
        return _solve_file(given, own, settings, progress)
    settings.pop("keep", None)
    with _calls.translated():
        if settings.keys() & _FOR_SERIES:
            solver = _Solver(tuple(given), settings)
        else:
            start()  # a forked process inherits the prepared solvers, but not Java
            names = settings.get("outputs")
            asked = names if names is None or isinstance(names, str) else tuple(names)
            solver = _prepared(tuple(given), asked, settings.get("threads"), settings.get("kernel"))
        _calls.warn(solver.warnings)
        if all(isinstance(value, (int, float)) for value in given.values()):
            table = solver.table(solver.one(list(given.values())), None)
        else:
            table = _solve_arrays(solver, list(given.values()), progress)
        solver.warn_of_sizes(list(given.values()), table)
        return table


def _own(values: Any, given: Mapping[str, Any]) -> dict[str, Any]:
    """The parameters in the argument set, whose names may be those of any other argument."""
    if not isinstance(values, Mapping):
        raise ValueError("set must be a dict of parameters and their values, as in {'psi': 2}")
    for name in values.keys() & given.keys():
        raise ValueError(f"{name} is both an argument and in set; give it once")
    return {name: value for name, value in values.items() if value is not None}


def _solve_file(
    given: Mapping[str, Any], own: Iterable[str], settings: dict[str, Any], progress: bool
) -> pd.DataFrame:
    """A model file's outputs, by a sweep over a table of the arrays, which are broadcast first."""
    arrays = {name: value for name, value in given.items() if _array(value).ndim}
    fixed = {name: value for name, value in given.items() if name not in arrays}
    if not arrays:
        return _sweep(fixed, own, settings, progress)
    shape, index = _layout(arrays)
    columns = {name: np.broadcast_to(_array(each), shape).ravel() for name, each in arrays.items()}
    return _solve_table(pd.DataFrame(columns, index=index), fixed, own, settings, progress)


def _sweep(
    fixed: Mapping[str, Any], own: Iterable[str], settings: Mapping[str, Any], progress: bool
) -> pd.DataFrame:
    flags = {name: value for name, value in fixed.items() if name not in own}
    assigned = {name: value for name, value in fixed.items() if name in own} or None
    table: pd.DataFrame = run("sweep", {**flags, **settings, "set": assigned, "progress": progress})
    return table


def _solve_table(
    points: Any,
    given: Mapping[str, Any],
    own: Iterable[str],
    settings: dict[str, Any],
    progress: bool,
) -> pd.DataFrame:
    """A sweep over the table, to which any arrays are more columns."""
    if isinstance(points, (str, os.PathLike)):
        raise ValueError("solve takes a table of points; for a file, use sweep(points=...)")
    columns = None if isinstance(points, pd.DataFrame) else settings.pop("columns", None)
    points = _tables.as_frame(points, "points", columns)
    arrays = {name: _array(value) for name, value in given.items() if _array(value).ndim}
    wider = points.copy(deep=False)
    for name, array in arrays.items():
        if name in points.columns:
            raise ValueError(f"{name} is both an argument and a column of points; give it once")
        _layout({"points": points.index.to_series(), name: given[name]})
        wider.insert(wider.shape[1], name, np.broadcast_to(array, len(points)))
    fixed = {name: value for name, value in given.items() if name not in arrays}
    # With no names in it, keep would ask for the rows' labels.
    keep = list(np.atleast_1d(settings.get("keep", []))) or None
    table = _sweep(fixed, own, {**settings, "keep": keep, "points": wider}, progress)
    return _frames.with_index(table, points)


def _by_dimension(given: Mapping[str, Any]) -> dict[str, Any]:
    """xarray's arrays, broadcast by the names of their dimensions as xarray itself would."""
    labelled = {name: value for name, value in given.items() if getattr(value, "dims", None)}
    if len(labelled) < 2:
        return {}
    xarray = sys.modules["xarray"]
    try:
        aligned = xarray.align(*labelled.values(), join="exact")
    except ValueError:
        names = ", ".join(labelled)
        raise ValueError(f"{names} differ along a shared dimension; align them first") from None
    return dict(zip(labelled, xarray.broadcast(*aligned)))


@lru_cache(maxsize=32)
def _prepared(names: tuple[str, ...], outputs: Any, threads: Any, kernel: Any) -> _Solver:
    return _Solver(names, {"outputs": outputs, "threads": threads, "kernel": kernel})


class _Solver:
    """Java's ``Points``, with what a quick call needs to know of it."""

    def __init__(self, names: tuple[str, ...], settings: dict[str, Any]) -> None:
        tables = _tables.take_tables(settings)
        self._java = java(_POINTS).of(_frames.strings(names), *_settings.to_java(settings, tables))
        self.warnings = [_calls.reworded(str(note)) for note in self._java.notes()]
        self.parameters = [java(_POINTS).parameter(name) for name in names]
        self._sigmas = [i for i, p in enumerate(self.parameters) if "sigma" in str(p.label())]
        self._fields = Field.all_of(self._java)
        self._attrs = _frames.describe(self._fields)

    def warn_of_sizes(self, values: list[Any], table: pd.DataFrame) -> None:
        """Shocks that were probably meant in percent show only once their values are known."""
        if not self._sigmas or table.empty:
            return
        typical = [0.0] * len(values)
        for i in self._sigmas:
            typical[i] = float(_numbers(self.parameters[i], _array(values[i])).mean())
        found = self._java.notes(jpype.JArray(jpype.JDouble)(typical))
        notes = [_calls.reworded(str(note)) for note in found]
        if notes:
            _calls.warn(notes)
            table.attrs["notes"] = self.warnings + notes

    def one(self, values: list[Any]) -> dict[str, Any]:
        row = np.array(self._java.solveOne(jpype.JArray(jpype.JDouble)(list(map(float, values)))))
        return {f.name: f.typed(cell) for f, cell in zip(self._fields, row.reshape(-1, 1))}

    def many(self, inputs: list[Numbers], rows: int, progress: bool) -> dict[str, Any]:
        if rows == 1:
            return self.one([column[0] for column in inputs])
        results: list[npt.NDArray[Any]] = [np.empty(rows) for _ in self._fields[:-1]]
        statuses = np.empty(rows, np.int8)
        if rows:
            buffers = [java("java.util.ArrayList")(), java("java.util.ArrayList")()]
            for lent, arrays in zip(buffers, (inputs, results)):
                for array in arrays:
                    lent.add(lend(array))
            call = self._java.call(*buffers, lend(statuses))
            _calls.run(call, progress, lent=(inputs, results, statuses))
            call.check()
        return {f.name: f.typed(values) for f, values in zip(self._fields, [*results, statuses])}

    def table(self, columns: dict[str, Any], index: pd.Index | None) -> pd.DataFrame:
        table = pd.DataFrame(columns, index=index, copy=False)
        table.attrs = {key: dict(by_name) for key, by_name in self._attrs.items()}
        if self.warnings:
            table.attrs["notes"] = list(self.warnings)
        return table


def _solve_arrays(solver: _Solver, values: list[Any], progress: bool) -> pd.DataFrame:
    names = [str(parameter.label()) for parameter in solver.parameters]
    values = [v if hasattr(v, "shape") else _array(v) for v in values]
    arrays = [_numbers(parameter, value) for parameter, value in zip(solver.parameters, values)]
    shape, index = _layout(dict(zip(names, values)))
    # The copies are contiguous for Java, and leave the result independent of the arguments.
    inputs = [np.broadcast_to(a, shape).flatten() if a.ndim else a.flatten() for a in arrays]
    results = solver.many(inputs, int(np.prod(shape)), progress)
    varying = {n: (p, c) for n, p, c, a in zip(names, solver.parameters, inputs, arrays) if a.ndim}
    table = solver.table({**{n: _shown(*pair) for n, pair in varying.items()}, **results}, index)
    for name, (parameter, _) in varying.items():
        table.attrs["units"][name] = str(parameter.unit())
        table.attrs["labels"][name] = str(parameter.description())
        table.attrs["roles"][name] = "parameter"
    return table


def _array(value: Any) -> npt.NDArray[Any]:
    if isinstance(value, np.ma.MaskedArray):
        return np.where(value.mask, np.nan, value.data)
    listed = isinstance(value, Iterable) and not isinstance(value, str)
    return np.asarray(list(value) if listed and not hasattr(value, "__array__") else value)


def _numbers(parameter: Any, value: object) -> Numbers:
    """Numbers as they are, and anything else as Java reads it, such as "derived" or "1%"."""
    array = _array(value)
    if array.dtype.kind in "fiu":
        return array.astype(np.float64, copy=False)
    codes, distinct = pd.factorize(array.astype(object).ravel())
    numbers = [java(_POINTS).value(parameter, str(item)) for item in distinct]
    # A missing value has the code -1.
    return np.asarray(np.take([*numbers, np.nan], codes), np.float64).reshape(array.shape)


def _shown(parameter: Any, column: Numbers) -> Any:
    labels = [str(label) for label in parameter.categories()]
    return pd.Categorical.from_codes(column.astype(np.int8), labels) if labels else column


def _layout(values: Mapping[str, Any]) -> tuple[tuple[int, ...], pd.Index | None]:
    """The shape to which the arguments broadcast, and a copy of any Series' index."""
    series = [value for value in values.values() if isinstance(value, pd.Series)]
    shapes = {name: np.shape(value) for name, value in values.items()}
    try:
        shape = np.broadcast_shapes(*shapes.values())
    except ValueError:
        shape = None
    if shape is None or (series and shape != series[0].shape):
        listed = ", ".join(f"{name} {each}" for name, each in shapes.items() if each)
        raise ValueError(f"these shapes do not fit: {listed}. For every combination, use sweep.")
    if any(not other.index.equals(series[0].index) for other in series):
        raise ValueError("the Series and points given have different indexes; align them first")
    for name, value in values.items():
        if series and series[0].index.name is not None and getattr(value, "dims", None):
            own, index = value.to_series().index, series[0].index
            if own.name != index.name or not own.equals(index):
                raise ValueError(f"{name} does not lie along the index {index.name}; align them")
    return shape, series[0].index.copy() if series else None
