"""Makes a pandas DataFrame of whatever a caller gives for a table. It imports no other library."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from fairprice import _calls
from fairprice._flags import SERIES
from fairprice._jvm import java

# The arguments that take a table by quarter, and the column that a bare series would be.
BY_QUARTER = (*SERIES, "curve")
_BARE = {"costs": "cost", "curve": "passthrough"}


def take_tables(arguments: dict[str, Any]) -> dict[str, pd.DataFrame]:
    """Takes out the arguments that are tables and not names of files."""
    given = [name for name in ("points", "targets", *BY_QUARTER) if arguments.get(name) is not None]
    # columns is about an array; or else, as on the command line, the points or the only table.
    about = [name for name in given if isinstance(arguments[name], np.ndarray)] or given
    tables = {}
    for name in given:
        if not isinstance(arguments[name], (str, os.PathLike)):
            named = name == about[0] and (name not in BY_QUARTER or len(about) == 1)
            columns = arguments.pop("columns", None) if named else None
            tables[name] = as_frame(arguments.pop(name), name, columns)
    return tables


def as_frame(value: Any, name: str, columns: Any) -> pd.DataFrame:
    """The argument with this name as a table. ``columns`` names the columns of an array."""
    value = _from_other_library(value)
    if name in BY_QUARTER and isinstance(value, Mapping):
        if not any(map(pd.api.types.is_list_like, value.values())):
            value = pd.Series(value, dtype=None if value else float)
    try:
        frame = value if isinstance(value, pd.DataFrame) else pd.DataFrame(value)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{name} cannot be read as a table: {error}") from None
    bare = name in _BARE and (isinstance(value, pd.Series) or list(frame.columns) == [0])
    if columns is not None:
        frame = _with_names(frame, name, columns)
    elif bare:
        frame = frame.set_axis([_BARE[name]], axis=1)
    if name in BY_QUARTER and _is_keyed_by_quarter(frame, name):
        frame = frame.rename_axis("quarter")
    return _by_calendar(frame) if name == "data" else frame


def _from_other_library(value: Any) -> Any:
    """Polars', Arrow's and xarray's tables and series as pandas' own; anything else as it is."""
    library = type(value).__module__.partition(".")[0]
    if library == "xarray":
        return value.to_series() if hasattr(value, "to_series") else value.to_dataframe()
    if library == "polars":
        # Polars' own conversion needs pyarrow, which its users may not have.
        value = value.collect() if hasattr(value, "collect") else value
        if hasattr(value, "get_columns"):
            return pd.DataFrame({column.name: _from_other_library(column) for column in value})
        cells = value.to_numpy() if value.dtype.is_float() else value.to_list()
        return pd.Series(cells, name=value.name or None)
    if library != "pyarrow":
        return value
    if not hasattr(value, "schema"):
        return pd.Series(pd.arrays.ArrowExtensionArray(value))
    table = value.read_all() if hasattr(value, "read_all") else value
    if not hasattr(table, "to_batches"):
        table = sys.modules["pyarrow"].Table.from_batches([table])
    for position, field in enumerate(table.schema):
        if hasattr(field.type, "index_type"):  # Older Arrows cannot convert Polars' dictionaries.
            table = table.set_column(position, field.name, [table[position].to_pylist()])
    frame = table.to_pandas()
    # A stored result that Arrow has read still records its columns' roles.
    frame.attrs["roles"] = json.loads((table.schema.metadata or {}).get(b"fairprice.roles", "{}"))
    return frame


def plain(column: Any) -> Any:
    """pandas can hold Arrow's views, dictionaries and decimals, but can do little with them."""
    held = str(getattr(column.dtype, "pyarrow_dtype", ""))
    if any(kind in held for kind in ("view", "dictionary", "decimal", "null")):
        return pd.Series(column.__arrow_array__().to_pylist()).array
    return column


def _with_names(frame: pd.DataFrame, name: str, columns: Any) -> pd.DataFrame:
    names = columns.split(",") if isinstance(columns, str) else list(columns)
    if list(frame.columns) != list(range(frame.shape[1])):
        if set(names) != set(frame.columns):
            _calls.warn([f"Note: columns has no effect, since {name} has names; use rename."])
        return frame
    if len(names) != frame.shape[1]:
        raise ValueError(f"columns has {len(names)} names, but {name} has {frame.shape[1]} columns")
    return frame.set_axis(names, axis=1)


def _is_keyed_by_quarter(frame: pd.DataFrame, name: str) -> bool:
    """Numbers in an index with no name are quarters, unless some column could date the rows."""
    if frame.index.names != [None] or not all(_is_number(key) for key in frame.index):
        return False
    if name == "curve" and not isinstance(frame.index, pd.RangeIndex):
        return not any(str(column).lower() == "quarter" for column in frame)
    shocks = java("org.fairprice.engine.QuarterlySeries").SHOCKS
    undated = all(shocks.contains(str(column).lower().removesuffix("_shock")) for column in frame)
    return frame.shape[1] == 1 or undated


def _is_number(key: object) -> bool:
    return str(key).removeprefix("-").removesuffix(".0").isdigit()


def _by_calendar(frame: pd.DataFrame) -> pd.DataFrame:
    """The table with any fiscal quarters, in its index or a column, as those of the calendar."""
    frame = frame.rename(index=in_calendar)
    for position, (_, column) in enumerate(list(frame.items())):
        cells = list(plain(column.array))
        if any(isinstance(cell, pd.Period) for cell in cells):
            frame.isetitem(position, [in_calendar(cell) for cell in cells])
    return frame


def in_calendar(cell: Any) -> Any:
    """A fiscal quarter as the calendar's: under Q-SEP, 2020Q1 is what we call 2019Q4."""
    if not isinstance(cell, pd.Period) or not cell.freqstr.startswith("Q"):
        return cell
    if cell.asfreq("M", "end").month % 3:
        months = f"{cell.asfreq('M', 'start')} to {cell.asfreq('M', 'end')}"
        raise ValueError(
            f"the quarter {cell} of {cell.freqstr} runs from {months}, which is no calendar"
            " quarter. To take it for the one in which it ends, use .asfreq('Q-DEC')."
        )
    return cell.asfreq("Q-DEC")


def named_levels(frame: pd.DataFrame) -> dict[int, str]:
    """By position, the levels of its index that are columns in all but place."""
    names = frame.index.names
    return {
        position: str(name).strip()
        for position, name in enumerate(names)
        if name is not None and name not in names[:position] and name not in frame.columns
    }
