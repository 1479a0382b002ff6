"""Columns that Java writes straight into NumPy's memory."""

from __future__ import annotations

import ctypes
from dataclasses import dataclass
from typing import Any

import jpype.nio
import numpy as np
import numpy.typing as npt
import pandas as pd


def lend(array: npt.NDArray[Any]) -> Any:
    """A Java buffer over a contiguous array, which the caller must keep until Java is done.

    A buffer that owned the array would hold its memory until Java next collects its garbage.
    """
    view = (ctypes.c_char * array.nbytes).from_address(array.ctypes.data)
    return jpype.nio.convertToDirectBuffer(memoryview(view))


@dataclass(frozen=True)
class Field:
    """A column's name and kind, copied out of Java."""

    name: str
    kind: str
    labels: pd.CategoricalDtype

    @staticmethod
    def of(field: Any) -> Field:
        labels = pd.CategoricalDtype([str(label) for label in field.labels()])
        return Field(str(field.name()), str(field.kind()), labels)

    def typed(self, values: npt.NDArray[Any]) -> Any:
        """Java's numbers as what they stand for."""
        if self.kind == "NUMBER":
            return values
        if self.kind == "COUNT":
            return values if np.isnan(values).any() else values.astype(np.int64)
        if values.dtype.kind == "f":
            values = np.where(np.isnan(values), -1, values).astype(np.int32)
        texts = pd.Categorical.from_codes(values, dtype=self.labels)
        return texts if self.kind == "CATEGORY" else texts.astype(object)


def to_pandas(frame: Any) -> pd.DataFrame:
    columns = {}
    for position, field in enumerate(map(Field.of, frame.fields())):
        values = np.empty(frame.rows())
        if len(values):
            frame.copyColumn(position, lend(values))
        columns[field.name] = field.typed(values)
    return pd.DataFrame(columns, copy=False)
