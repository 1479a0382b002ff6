"""Tables between pandas and Java, as columns of numbers. Java alone says what a column is for."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import jpype.nio
import numpy as np
import numpy.typing as npt
import pandas as pd

from fairprice._jvm import java
from fairprice._tables import named_levels, plain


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


def _columns(frame: pd.DataFrame, with_labels: bool) -> list[tuple[str, Any]]:
    """Its columns after its index, as a file would have them."""
    named = named_levels(frame)
    levels = [
        (named.get(position, ""), frame.index.get_level_values(position).array)
        for position, name in enumerate(frame.index.names)
        if position in named or (name is None and with_labels)
    ]
    own = [(str(name), column.array) for name, column in frame.items()]
    return [(name, plain(column)) for name, column in (*levels, *own)]


def _doubles(column: Any) -> npt.NDArray[np.float64]:
    """A narrower float gives the digits that it shows, as in a file: 0.8, and not 0.80000001."""
    values: npt.NDArray[np.float64] = column.to_numpy(np.float64, na_value=np.nan)
    if column.dtype.kind == "f" and getattr(column.dtype, "itemsize", 8) < 8:
        return values.astype(f"f{column.dtype.itemsize}").astype(str).astype(np.float64)
    return values


def to_java(frame: pd.DataFrame, with_labels: bool) -> Any:
    """Java's copy of a table. Text goes as each cell's position among the distinct values."""
    fields, buffers, arrays = java("java.util.ArrayList")(), java("java.util.ArrayList")(), []
    for name, column in _columns(frame, with_labels):
        kind, labels = {"f": "NUMBER", "i": "COUNT", "u": "COUNT"}.get(column.dtype.kind), []
        if kind:
            values = _doubles(column)
        if not kind or (kind == "COUNT" and (np.abs(values) >= 1e15).any()):
            objects = pd.api.types.is_object_dtype(getattr(column.dtype, "numpy_dtype", None))
            hashable = not objects or pd.api.types.infer_dtype(column) == "string"
            cells = column if hashable else pd.Series(column).map(str, "ignore")
            codes, labels = pd.factorize(cells)
            kind, values = "TEXT", np.where(codes < 0, np.nan, codes)
        # Java takes no empty buffer.
        arrays.append(np.ascontiguousarray(values) if len(values) else np.zeros(1))
        buffers.add(lend(arrays[-1]))
        java_kind = java("org.fairprice.cli.Frame$Kind").valueOf(kind)
        fields.add(java("org.fairprice.cli.Frame$Field")(name, java_kind, strings(labels)))
    roles = java("java.util.HashMap")(_roles(frame))
    lent = java("org.fairprice.cli.Frame").of(fields, buffers, len(frame), roles)
    return lent.withModel(str(frame.attrs.get("model", "")))


def _roles(frame: pd.DataFrame) -> dict[str, str]:
    """What an earlier result records of its columns, and which of them are the index."""
    levels = named_levels(frame).values()
    recorded = frame.attrs.get("roles", {})
    # pandas hands attrs on to whatever is made from a table, so they count only while it is whole.
    if not set(recorded) <= {*frame.columns, *levels}:
        recorded = {}
    # An index stays in view, so it must not give way to an argument as a held column does.
    firm = {name: role for name, role in recorded.items() if role != "held" or name not in levels}
    return {**dict.fromkeys(levels, "row_label"), **firm}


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
    if frame.model():
        table.attrs["model"] = str(frame.model())
    if points is not None:
        # A level that was read, passed over or asked for is no index of the result.
        others = {*np.atleast_1d(arguments.get("keep", []))}
        others |= {n for n, role in _roles(points).items() if role not in ("kept", "row_label")}
        others |= {"markup", "quarter"} if "targets" in arguments else set()
        labels = ("kept", "result", "index", "status")
        if all(
            name not in others and table.attrs["roles"].get(name) in labels
            for name in named_levels(points).values()
        ):
            return with_index(table, points, each)
    return table


def with_index(table: pd.DataFrame, points: pd.DataFrame, each: int = 1) -> pd.DataFrame:
    """The table with the points' index, and without the columns that would repeat it."""
    for level, name in enumerate(points.index.names):
        # A column that differs from the level of its name stays, to show what was computed.
        values = points.index.get_level_values(level)
        differs = name in points.columns and not values.equals(pd.Index(points[name]))
        name = str(name).strip()
        if name in table and table.attrs["roles"][name] in ("kept", "parameter") and not differs:
            del table[name]
    # Without a copy, naming the result's index would name the caller's.
    table.index = points.index.copy() if each == 1 else points.index.repeat(each)
    return table
