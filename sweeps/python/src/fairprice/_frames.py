"""Tables between pandas and Java, as columns of numbers. Java alone says what a column is for."""

from __future__ import annotations

import ctypes
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import jpype.nio
import numpy as np
import numpy.typing as npt
import pandas as pd

from fairprice._flags import SERIES
from fairprice._jvm import java

# The arguments that take a table by quarter, and the column that a bare series would be.
BY_QUARTER = (*SERIES, "curve")
_BARE = {"costs": "cost", "curve": "passthrough"}


def lend(array: npt.NDArray[Any]) -> Any:
    """A Java buffer over a contiguous array, which the caller must keep until Java is done.

    A buffer that owned the array would hold its memory until Java next collects its garbage.
    """
    view = (ctypes.c_char * array.nbytes).from_address(array.ctypes.data)
    return jpype.nio.convertToDirectBuffer(memoryview(view))


def strings(items: Iterable[object]) -> Any:
    """A Java list of text."""
    return java("java.util.Arrays").asList(jpype.JArray(jpype.JString)([str(i) for i in items]))


@dataclass(frozen=True)
class Field:
    """What Java says of a column."""

    name: str
    kind: str
    labels: pd.CategoricalDtype
    about: Mapping[str, str]

    @staticmethod
    def all_of(table: Any) -> list[Field]:
        return [
            Field(
                str(field.name()),
                str(field.kind()),
                pd.CategoricalDtype([str(label) for label in field.labels()]),
                {str(key): str(text) for key, text in table.describe(position).items()},
            )
            for position, field in enumerate(table.fields())
        ]

    def typed(self, values: npt.NDArray[Any]) -> Any:
        """Java's numbers as what they stand for."""
        if self.kind == "NUMBER":
            return values
        if self.kind == "COUNT":
            return values if np.isnan(values).any() else values.astype(np.int64)
        if values.dtype.kind == "f":
            # pandas keeps codes in the smallest type that holds them, with -1 for no value.
            codes = np.empty(len(values), np.min_scalar_type(-1 - len(self.labels.categories)))
            values = np.fmax(values, -1, out=codes, casting="unsafe")
        texts = pd.Categorical.from_codes(values, dtype=self.labels)
        return texts if self.kind == "CATEGORY" else texts.astype(object)


def describe(fields: list[Field]) -> dict[str, dict[str, str]]:
    """A table's attrs."""
    return {f"{key}s": {f.name: f.about[key] for f in fields} for key in ("unit", "label", "role")}


def take_tables(arguments: dict[str, Any]) -> dict[str, pd.DataFrame]:
    """Takes out the arguments that are tables and not names of files."""
    tables = {}
    for name in ("points", "targets", *BY_QUARTER):
        if not isinstance(arguments.get(name), (str, os.PathLike, type(None))):
            tables[name] = as_frame(arguments.pop(name), name)
    return tables


def as_frame(value: Any, name: str) -> pd.DataFrame:
    if name in _BARE and np.ndim([*value.values()] if isinstance(value, Mapping) else value) == 1:
        frame = pd.Series(value).to_frame(_BARE[name])
    else:
        frame = value if isinstance(value, pd.DataFrame) else pd.DataFrame(value)
    # The whole numbers beside a lone series can only be its quarters.
    numbered = frame.index.name is None and pd.api.types.is_integer_dtype(frame.index)
    if name in BY_QUARTER and frame.shape[1] == 1 and numbered:
        return frame.rename_axis("quarter")
    return frame


def named_levels(frame: pd.DataFrame) -> list[Any]:
    """The levels of its index that are columns in all but place."""
    return [name for name in frame.index.names if name is not None and name not in frame.columns]


def _columns(frame: pd.DataFrame, with_labels: bool) -> list[tuple[str, Any]]:
    """Its columns after its index, as a file would have them."""
    levels = [
        ("" if name is None else str(name), frame.index.get_level_values(position).array)
        for position, name in enumerate(frame.index.names)
        if name in named_levels(frame) or (name is None and with_labels)
    ]
    return [*levels, *((str(name), column.array) for name, column in frame.items())]


def to_java(frame: pd.DataFrame, with_labels: bool) -> Any:
    """Java's copy of a table. Text goes as each cell's position among the distinct values."""
    fields, buffers, arrays = java("java.util.ArrayList")(), java("java.util.ArrayList")(), []
    for name, column in _columns(frame, with_labels):
        kind, labels = {"f": "NUMBER", "i": "COUNT", "u": "COUNT"}.get(column.dtype.kind), []
        if kind:
            values = column.to_numpy(np.float64, na_value=np.nan)
        if not kind or (kind == "COUNT" and (np.abs(values) >= 1e15).any()):
            hashable = column.dtype != object or pd.api.types.infer_dtype(column) == "string"
            cells = column if hashable else pd.Series(column).map(str, "ignore")
            codes, labels = pd.factorize(cells)
            kind, values = "TEXT", np.where(codes < 0, np.nan, codes)
        # Java takes no empty buffer.
        arrays.append(np.ascontiguousarray(values) if len(values) else np.zeros(1))
        buffers.add(lend(arrays[-1]))
        java_kind = java("org.fairprice.cli.Frame$Kind").valueOf(kind)
        fields.add(java("org.fairprice.cli.Frame$Field")(name, java_kind, strings(labels)))
    # pandas hands attrs on to whatever is made from a table, so they count only while it is whole.
    known = frame.attrs.get("roles", {})
    whole = set(known) <= {*frame.columns, *frame.index.names}
    roles = java("java.util.HashMap")(known if whole else {})
    return java("org.fairprice.cli.Frame").of(fields, buffers, len(frame), roles)


def to_pandas(
    frame: Any, points: pd.DataFrame | None, arguments: Mapping[str, Any]
) -> pd.DataFrame:
    """A command's table. The points that it came from lend it their own columns and index."""
    fields = Field.all_of(frame)
    own, each = {}, 1
    if points is not None:
        each = frame.rows() // max(1, len(points))
        rename = arguments.get("rename") or {}
        if isinstance(rename, Mapping):
            own = {rename.get(n, n).strip(): c for n, c in _columns(points, False)}
    columns = {}
    for position, field in enumerate(fields):
        if field.about["role"] == "kept" and field.name in own:
            columns[field.name] = own[field.name].repeat(each)
            continue
        values = np.empty(frame.rows())
        if len(values):
            frame.copyColumn(position, lend(values))
        columns[field.name] = field.typed(values)
    table = pd.DataFrame(columns, copy=False)
    table.attrs.update(describe(fields))
    if points is not None:
        # A level that is a parameter, or was asked for, stays a column.
        levels = named_levels(points)
        kept = [n for n in levels if table.attrs["roles"].get(n) == "kept"]
        if kept == levels and not set(kept) & set(np.atleast_1d(arguments.get("keep", []))):
            return with_index(table, points.index if each == 1 else points.index.repeat(each))
    return table


def with_index(table: pd.DataFrame, index: pd.Index) -> pd.DataFrame:
    """The table with this index, and without the columns that would repeat it."""
    for name in set(index.names) & set(table.columns):
        del table[name]
    table.index = index.copy()  # or naming the result's index would name the caller's
    return table
