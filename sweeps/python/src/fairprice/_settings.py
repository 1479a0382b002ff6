"""Turns keyword arguments into the settings that Java reads."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import jpype
import numpy as np
import pandas as pd

from fairprice._jvm import java

_FOLDER = "fairprice-frame-"


def strings(items: Iterable[object]) -> Any:
    """A Java list of text."""
    return java("java.util.Arrays").asList(jpype.JArray(jpype.JString)([str(i) for i in items]))


def directory() -> str:
    """The working directory, which may have been deleted."""
    with suppress(FileNotFoundError):
        return os.getcwd()
    return "."


def to_java(arguments: Mapping[str, object], files: ExitStack) -> Any:
    """The settings that are not None. A DataFrame becomes a file until ``files`` closes."""
    texts = java("java.util.LinkedHashMap")()
    for name, value in arguments.items():
        if name == "costs" and np.ndim(value) == 1:  # type: ignore[arg-type]
            value = pd.DataFrame({"cost": value})
        if isinstance(value, pd.DataFrame):
            file = Path(files.enter_context(TemporaryDirectory(prefix=_FOLDER))) / name
            # An index of dates or of named values may matter, and mere row numbers do not.
            numbered = pd.api.types.is_integer_dtype(value.index.dtype) and not named_levels(value)
            value.to_csv(file, index=not numbered, na_rep="none")
            texts.put(name, strings([file]))
        elif value is not None:
            texts.put(name, strings(_text(item) for item in _items(name, value)))
    return texts


def named_levels(frame: pd.DataFrame) -> list[Any]:
    """The levels of its index that are columns in all but place."""
    return [name for name in frame.index.names if name is not None and name not in frame.columns]


def without_files(message: str) -> str:
    """A message about a DataFrame, without the name of the file that carried it."""

    def place(match: re.Match[str]) -> str:
        row = int(match[2] or 0) - 2
        return match[1] + (f".iloc[{row}]" if row >= 0 else "")

    return re.sub(rf"\S*{_FOLDER}\w+[/\\](\w+)(?:, line (\d+))?", place, message)


def _items(name: str, value: object) -> Iterable[object]:
    if isinstance(value, np.ndarray):
        if value.ndim > 1:
            raise ValueError(f"{name} must be one value or a flat list, not of shape {value.shape}")
        return list(np.atleast_1d(value).tolist())
    return value if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def _text(item: object) -> str:
    if isinstance(item, (float, np.floating)):
        return "none" if np.isnan(item) else repr(float(item))
    return str(item).lower() if item is None or isinstance(item, (bool, np.bool_)) else str(item)
