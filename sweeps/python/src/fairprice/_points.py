"""``solve``: outputs at points that NumPy or pandas holds."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from functools import lru_cache
from typing import Any

import jpype
import numpy as np
import numpy.typing as npt
import pandas as pd

from fairprice import _calls, _settings
from fairprice._columns import Field, lend
from fairprice._commands import File
from fairprice._jvm import java
from fairprice._table import Table

_POINTS = "org.fairprice.cli.Points"
_FORGOTTEN = (
    "the results in points are not those of its parameters."
    " If it was made with other fixed parameters, give them again."
)
Numbers = npt.NDArray[np.float64]


def solve(
    points: pd.DataFrame | None = None,
    *,
    outputs: str | Iterable[str] | None = None,
    costs: File | pd.DataFrame | npt.ArrayLike | None = None,
    keep: str | Iterable[str] = (),
    threads: int | None = None,
    kernel: str | None = None,
    progress: bool = True,
    **parameters: npt.ArrayLike | None,
) -> pd.DataFrame:
    """Outputs at one point or many, a row for each.

    Parameters are numbers or arrays, which broadcast as in NumPy and are then flattened, or the
    columns of ``points``, whose index and other columns stay. The result has the parameters that
    vary, the outputs, and ``status``. If it comes back as ``points``, give the fixed ones again; a
    row whose status is not ok keeps it, and is not solved.

    >>> solve(theta=[2, 9], gamma=0.5, outputs=["passthrough_impact", "short_run_slope"])
    """
    chosen = None if outputs is None else _names(outputs)
    given = {name: value for name, value in parameters.items() if value is not None}
    with _calls.translated():
        java(_POINTS)
        table = None if points is None else Table(points, given, _names(keep))
        names = (*(table.parameters if table else ()), *given)
        if costs is None:
            solver = _prepared(names, chosen, threads, kernel)
        else:
            solver = _Solver(names, outputs=chosen, threads=threads, kernel=kernel, costs=costs)
        _calls.warn(solver.notes)
        _calls.warn(solver.unused[name] for name in given if name in solver.unused)
        if table is None and all(isinstance(v, (int, float)) for v in given.values()):
            return pd.DataFrame(solver.one(list(given.values())), copy=False)
        return _solve_arrays(solver, table, given, progress)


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
                _settings.strings(names), _settings.to_java(settings, files), _settings.directory()
            )
        self.notes = [str(note) for note in self._java.notes()]
        self.parameters = [java(_POINTS).parameter(name) for name in names]
        self.fields = [Field.of(field) for field in self._java.fields()]
        self.unused = {
            name: f"Warning: {name} has no effect on these outputs."
            for name, parameter in zip(names, self.parameters)
            if not self._java.uses(parameter)
        }

    def one(self, values: list[Any]) -> dict[str, Any]:
        row = np.array(self._java.solveOne(jpype.JArray(jpype.JDouble)(list(map(float, values)))))
        return {f.name: f.typed(cell) for f, cell in zip(self.fields, row.reshape(-1, 1))}

    def many(self, inputs: list[Numbers], rows: int, progress: bool) -> dict[str, Any]:
        if rows == 1:
            return self.one([column[0] for column in inputs])
        results: list[npt.NDArray[Any]] = [np.empty(rows) for _ in self.fields[:-1]]
        statuses = np.empty(rows, np.int8)
        if rows:
            buffers = [java("java.util.ArrayList")(), java("java.util.ArrayList")()]
            for lent, arrays in zip(buffers, (inputs, results)):
                for array in arrays:
                    lent.add(lend(array))
            call = self._java.call(*buffers, lend(statuses))
            _calls.run(call, progress, lent=(inputs, results, statuses))
            call.check()
        return {f.name: f.typed(values) for f, values in zip(self.fields, [*results, statuses])}


def _solve_arrays(
    solver: _Solver, table: Table | None, given: Mapping[str, object], progress: bool
) -> pd.DataFrame:
    values = [*(table.columns(*table.parameters) if table else ()), *given.values()]
    arrays = [_numbers(parameter, value) for parameter, value in zip(solver.parameters, values)]
    shape, index = _layout(solver, values, arrays)
    # The copies are contiguous for Java, and leave the result independent of the arguments.
    inputs = [np.broadcast_to(a, shape).flatten() if a.ndim else a.flatten() for a in arrays]
    columns = {
        str(parameter.label()): _shown(parameter, column)
        for parameter, column, array in zip(solver.parameters, inputs, arrays)
        if array.ndim and not (table and table.is_index(str(parameter.label())))
    }
    earlier = None
    if table:
        columns.update(table.carried(solver.fields))
        earlier = table.failures(solver.fields[-1])
    if earlier is None:
        columns.update(solver.many(inputs, int(np.prod(shape)), progress))
    else:
        columns.update(_sparing(earlier, solver, inputs, progress))
    if table and table.columns("status"):
        _check_results(table, tuple(given), inputs)
    return pd.DataFrame(columns, index=index, copy=False)


def _check_results(table: Table, others: tuple[str, ...], inputs: list[Numbers]) -> None:
    """Warns if an earlier result's first good row does not give its own values again."""
    ok = np.flatnonzero(table.columns("status")[0] == "ok")
    results = [column.name for column in table.columns("result")]
    # In a table of paths, the markup is not the steady one.
    if "quarter" in results and "passthrough_impact" not in results:
        return
    find = java("org.fairprice.engine.evaluation.Output").find
    stored = {
        str(column.name): column.iloc[ok[0]]
        for column in table.columns("result")
        if len(ok) and column.dtype.kind == "f" and find(str(column.name)).isPresent()
    }

    def differs(names: tuple[str, ...]) -> bool:
        point = [column[ok[0] % len(column)] for column in inputs[: len(names)]]
        now = _prepared(names, tuple(stored), None, None).one(point)
        return not np.allclose([now[name][0] for name in stored], list(stored.values()), 2e-3, 1e-9)

    # The other arguments may change the experiment on purpose, and the defaults then explain it.
    with suppress(jpype.JException):
        if stored and differs((*table.parameters, *others)) and differs(tuple(table.parameters)):
            _calls.warn([f"Warning: {_FORGOTTEN}"])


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
    if isinstance(value, np.ma.MaskedArray):
        value = np.where(value.mask, np.nan, value.data)
    if isinstance(value, Iterable) and not isinstance(value, str) and not hasattr(value, "shape"):
        value = list(value)
    array = np.asarray(value)
    if array.dtype.kind in "fiu":
        return array.astype(np.float64, copy=False)
    codes, distinct = pd.factorize(array.astype(object).ravel())
    numbers = [java(_POINTS).value(parameter, str(item)) for item in distinct]
    # A missing value has the code -1.
    return np.asarray(np.take([*numbers, np.nan], codes), np.float64).reshape(array.shape)


def _shown(parameter: Any, column: Numbers) -> Any:
    labels = parameter.categories()
    if labels.isEmpty() or not np.isin(column, range(len(labels))).all():
        return column
    return pd.Categorical.from_codes(column.astype(np.int8), [str(label) for label in labels])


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
