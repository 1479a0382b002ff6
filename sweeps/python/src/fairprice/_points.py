"""``solve``: outputs at points that NumPy or pandas holds."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from functools import lru_cache
from typing import Any

import jpype
import numpy as np
import numpy.typing as npt
import pandas as pd

from fairprice import _calls
from fairprice._columns import Field, lend
from fairprice._commands import File
from fairprice._jvm import java

_POINTS = "org.fairprice.cli.Points"
Numbers = npt.NDArray[np.float64]


def solve(
    points: pd.DataFrame | None = None,
    *,
    outputs: str | Iterable[str] | None = None,
    costs: File | pd.DataFrame | None = None,
    keep: str | Iterable[str] = (),
    threads: int | None = None,
    kernel: str | None = None,
    progress: bool = True,
    **parameters: npt.ArrayLike | None,
) -> pd.DataFrame:
    """Outputs at one point or many, a row for each.

    Parameters are numbers or arrays, which broadcast as in NumPy and are then flattened, or the
    columns of ``points``, whose index and other columns stay. The result has the parameters that
    vary, the outputs, and ``status``. A row of ``points`` whose status is not ok keeps it.

    >>> solve(theta=[2, 9], gamma=0.5, outputs=["passthrough_impact", "short_run_slope"])
    """
    chosen = None if outputs is None else _names(outputs)
    given = {name: value for name, value in parameters.items() if value is not None}
    with _calls.translated():
        java(_POINTS)
        table = _Table(points, given, _names(keep))
        names = (*table.parameters, *given)
        if costs is None:
            solver = _prepared(names, chosen, threads, kernel)
        else:
            solver = _Solver(names, outputs=chosen, threads=threads, kernel=kernel, costs=costs)
        _calls.warn(solver.unused[name] for name in given if name in solver.unused)
        if points is None and all(isinstance(v, (int, float)) for v in given.values()):
            return solver.one(list(given.values()))
        return table.solve(solver, given, progress)


def _names(names: str | Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


@lru_cache(maxsize=32)
def _prepared(
    names: tuple[str, ...], outputs: tuple[str, ...] | None, threads: int | None, kernel: str | None
) -> _Solver:
    return _Solver(names, outputs=outputs, threads=threads, kernel=kernel)


class _Solver:
    """Java's ``Points``, with what a quick call needs to know of it."""

    def __init__(self, names: tuple[str, ...], **settings: object) -> None:
        with ExitStack() as files:
            self._java = java(_POINTS).of(
                _calls.strings(names), _calls.settings(settings, files), _calls.directory()
            )
        _calls.warn(str(note) for note in self._java.notes())
        self.parameters = [java(_POINTS).parameter(name) for name in names]
        self.fields = [Field.of(field) for field in self._java.fields()]
        self.unused = {
            name: f"Warning: {name} has no effect on these outputs."
            for name, parameter in zip(names, self.parameters)
            if not self._java.uses(parameter)
        }

    def one(self, values: list[Any]) -> pd.DataFrame:
        row = np.array(self._java.solveOne(jpype.JArray(jpype.JDouble)(list(map(float, values)))))
        columns = {f.name: f.typed(cell) for f, cell in zip(self.fields, row.reshape(-1, 1))}
        return pd.DataFrame(columns, copy=False)

    def many(self, inputs: list[Numbers], rows: int, progress: bool) -> dict[str, Any]:
        results: list[npt.NDArray[Any]] = [np.empty(rows) for _ in self.fields[:-1]]
        statuses = np.empty(rows, np.int8)
        if rows:
            buffers = [java("java.util.ArrayList")(), java("java.util.ArrayList")()]
            for lent, arrays in zip(buffers, (inputs, results)):
                for array in arrays:
                    lent.add(lend(array))
            call = self._java.start(*buffers, lend(statuses))
            _calls.finish(call, progress)
            call.check()
        return {f.name: f.typed(values) for f, values in zip(self.fields, [*results, statuses])}


class _Table:
    """A DataFrame of points, or none, with its columns sorted by what they are for."""

    def __init__(
        self, points: pd.DataFrame | None, given: Mapping[str, object], keep: tuple[str, ...]
    ) -> None:
        self._points = points
        self._roles: list[str] = []
        if points is not None:
            if not isinstance(points, pd.DataFrame):
                raise ValueError(f"points must be a DataFrame, not a {type(points).__name__}")
            lists = map(_calls.strings, (points.columns, given, keep))
            self._roles = [str(role) for role in java(_POINTS).roles(*lists)]
        self.parameters = [role for role in self._roles if role not in ("status", "kept", "result")]
        if points is not None and not self.parameters:
            raise ValueError(f"points has no parameter among its columns {list(points.columns)}")

    def _columns(self, *roles: str) -> list[pd.Series]:
        table = self._points
        if table is None:
            return []
        return [table.iloc[:, c] for c, role in enumerate(self._roles) if role in roles]

    def solve(self, solver: _Solver, given: Mapping[str, object], progress: bool) -> pd.DataFrame:
        values = [*self._columns(*self.parameters), *given.values()]
        arrays = [_numbers(parameter, value) for parameter, value in zip(solver.parameters, values)]
        shape, index = _layout(solver, values, arrays)
        rows = int(np.prod(shape))
        # The copies are contiguous for Java, and leave the result independent of the arguments.
        inputs = [np.broadcast_to(a, shape).flatten() if a.ndim else a.flatten() for a in arrays]
        columns = {
            str(parameter.label()): _shown(parameter, column)
            for parameter, column, array in zip(solver.parameters, inputs, arrays)
            if array.ndim
        }
        columns.update((kept.name, kept.array.copy()) for kept in self._columns("kept"))
        earlier = self._earlier(solver.fields[-1])
        if earlier is None:
            columns.update(solver.many(inputs, rows, progress))
        else:
            columns.update(_sparing(earlier, solver, inputs, progress))
        return pd.DataFrame(columns, index=index, copy=False)

    def _earlier(self, status: Field) -> pd.Categorical | None:
        """The statuses that the points came with, if any is a failure."""
        for column in self._columns("status"):
            strange = column[~column.isin(status.labels.categories)]
            if len(strange):
                raise ValueError(
                    f"row {strange.index[0]!r} has the unknown status {strange.iloc[0]!r}."
                    " If this column is your own, rename it."
                )
            if (column != "ok").any():
                return pd.Categorical(column.astype(object), dtype=status.labels)
        return None


def _sparing(
    earlier: pd.Categorical, solver: _Solver, inputs: list[Numbers], progress: bool
) -> dict[str, Any]:
    """Solves only the rows that were ok."""
    ok = np.flatnonzero(earlier == "ok")
    chosen = [column[ok] if len(column) == len(earlier) else column for column in inputs]
    solved = pd.DataFrame(solver.many(chosen, len(ok), progress), index=ok)
    table = solved.reindex(range(len(earlier)))
    earlier[ok] = solved["status"].array
    return {**{name: table[name].array for name in solved}, "status": earlier}


def _numbers(parameter: Any, value: object) -> Numbers:
    """Numbers as they are, and anything else as Java reads it, such as "derived" or "1%"."""
    array = np.asarray(value)
    if array.dtype.kind in "fiu":
        return array.astype(np.float64, copy=False)
    codes, distinct = pd.factorize(array.astype(object).ravel())
    numbers = [java(_POINTS).value(parameter, str(item)) for item in distinct]
    # A missing value has the code -1.
    return np.asarray(np.take([*numbers, np.nan], codes), np.float64).reshape(array.shape)


def _shown(parameter: Any, column: Numbers) -> Any:
    labels = [str(label) for label in parameter.categories()]
    if not labels or not np.isin(column, range(len(labels))).all():
        return column
    return pd.Categorical.from_codes(column.astype(np.int8), labels)


def _layout(
    solver: _Solver, values: list[Any], arrays: list[Numbers]
) -> tuple[tuple[int, ...], pd.Index | None]:
    """The shape to which the arguments broadcast, and the index of any Series among them."""
    series = [value for value in values if isinstance(value, pd.Series)]
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError:
        shape = None
    if shape is None or (series and shape != series[0].shape):
        shapes = [f"{p.label()} {a.shape}" for p, a in zip(solver.parameters, arrays) if a.ndim]
        raise ValueError(
            f"these shapes do not fit together: {', '.join(shapes)}."
            " For every combination, use sweep."
        )
    if any(not other.index.equals(series[0].index) for other in series):
        raise ValueError("the Series and points given have different indexes; align them first")
    return shape, series[0].index if series else None
