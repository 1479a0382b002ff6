"""Gives bodies to the functions that the build declares in ``_functions``."""

from __future__ import annotations

import functools
import os
import tempfile
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Protocol, TypeVar, Union, cast

import numpy as np
import pandas as pd

from fairprice._points import solve
from fairprice._run import run

File = Union[str, "os.PathLike[str]"]
Value = Union[float, str, Iterable[Union[float, str, None]], None]
Function = TypeVar("Function", bound=Callable[..., Any])


class Foreign(Protocol):
    """Another library's table, such as Polars' or Arrow's."""

    @property
    def schema(self) -> object:
        ...


Table = Union[File, pd.DataFrame, pd.Series, Mapping[Any, Any], Iterable[Any], Foreign]

_UNSAMPLED = ("model", "data", "costs", "shocks", "points")


def command(name: str) -> Callable[[Function], Function]:
    """Passes on only the arguments that were given, since Java knows the defaults."""

    def plot(result: File, *, out: File | None = None, **arguments: Any) -> None:
        run(name, {"result": result, "out": out or True, **arguments})

    def table(**arguments: Any) -> pd.DataFrame | str | None:
        if name in ("sensitivity", "estimate") or str(arguments.get("design")) in ("sobol", "lhs"):
            arguments = {k: v if k in _UNSAMPLED else _bounds(v) for k, v in arguments.items()}
        if isinstance(arguments.get("draws"), bool):
            if arguments.pop("draws"):
                return _draws(name, arguments)
        return run(name, arguments)

    def decorate(declared: Function) -> Function:
        bodies: dict[str, Callable[..., Any]] = {"solve": solve, "plot": plot}
        return cast(Function, functools.wraps(declared)(bodies.get(name, table)))

    return decorate


def _draws(command: str, arguments: Mapping[str, Any]) -> pd.DataFrame:
    """The draws just as a stored file has them, with the estimates and their notes in attrs."""
    with tempfile.TemporaryDirectory() as folder:
        file = os.path.join(folder, "draws.parquet")
        estimates = run(command, {**arguments, "draws": file})
        draws = read(file, progress=False)
    draws.attrs["notes"] = []
    if estimates is not None:
        # pandas compares attrs, which it cannot do if one of them is a DataFrame.
        draws.attrs.update(notes=estimates.attrs["notes"], estimates=estimates.to_dict("list"))
    return draws


def _bounds(value: Any) -> Any:
    """Where a parameter is sampled, a pair of numbers is its bounds."""
    if isinstance(value, dict):
        return {key: _bounds(each) for key, each in value.items()}
    pair = isinstance(value, (tuple, list, np.ndarray)) and np.shape(value) == (2,)
    return f"{value[0]}..{value[1]}" if pair and not isinstance(value[0], str) else value


def read(
    source: File,
    *,
    columns: str | Iterable[str] | None = None,
    where: str | Iterable[str] | None = None,
    progress: bool = True,
) -> pd.DataFrame:
    """A stored Parquet file or folder, checked against its checksums.

    >>> read("grid.parquet", columns=["theta", "markup"], where=["chi=0.3", "theta<=2"])
    """
    arguments = {"result": source, "columns": columns, "where": where, "progress": progress}
    return run("export", arguments)
