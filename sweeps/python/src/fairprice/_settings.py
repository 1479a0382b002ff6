"""Turns keyword arguments into the settings that Java reads."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd

from fairprice import _frames, _tables
from fairprice._jvm import java


def to_java(arguments: Mapping[str, Any], tables: Mapping[str, pd.DataFrame]) -> tuple[Any, ...]:
    """The settings that are not None, the tables, and the folder where relative names start."""
    texts, frames = java("java.util.LinkedHashMap")(), java("java.util.LinkedHashMap")()
    for name, value in arguments.items():
        if value is not None:
            texts.put(name, _frames.strings(_text(item) for item in _items(name, value)))
    for name, table in tables.items():
        # The labels of a series may be its dates; those of points matter only if they are kept.
        labelled = name in _tables.BY_QUARTER or "" in _items("keep", arguments.get("keep"))
        frames.put(name, _frames.to_java(table, labelled))
    # The working directory may have been deleted.
    with suppress(FileNotFoundError):
        return texts, frames, os.getcwd()
    return texts, frames, "."


def _items(name: str, value: object) -> Iterable[object]:
    if hasattr(value, "dims"):  # xarray's items are arrays again
        value = np.asarray(value)
    if isinstance(value, pd.DataFrame) or hasattr(type(value), "schema"):
        raise ValueError(f"{name} cannot be a DataFrame. To store a result in a file, use out.")
    if isinstance(value, np.ndarray):
        if value.ndim > 1:
            raise ValueError(f"{name} must be one value or a flat list, not of shape {value.shape}")
        return list(np.atleast_1d(value).tolist())
    if isinstance(value, Mapping) and name == "set":
        given = {key: values for key, values in value.items() if values is not None}
        return [f"{key}={','.join(map(_text, _items(key, given[key])))}" for key in given]
    if isinstance(value, Mapping) and name in ("rename", "units"):
        return [f"{old}={new}" for old, new in value.items()]
    return value if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _text(item: object) -> str:
    if pd.isna(item) is True or item is np.ma.masked:
        return "none"
    if isinstance(item, pd.Period):
        return str(_tables.in_calendar(item))
    if isinstance(item, (float, np.floating)):
        return repr(float(item))
    return str(item).lower() if isinstance(item, (bool, np.bool_)) else str(item)
