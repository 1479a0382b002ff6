"""A DataFrame of points, with its columns sorted by what they are for."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import pandas as pd

from fairprice import _calls
from fairprice._columns import Field
from fairprice._jvm import java
from fairprice._settings import named_levels, strings


class Table:
    """Named levels of the index count as columns."""

    def __init__(self, points: pd.DataFrame, others: Iterable[str], keep: tuple[str, ...]) -> None:
        if not isinstance(points, pd.DataFrame):
            raise ValueError(f"points must be a DataFrame, not a {type(points).__name__}")
        self._levels = named_levels(points)
        frame = points.reset_index(self._levels) if self._levels else points
        for name in frame.columns[frame.columns.duplicated()]:
            raise ValueError(f"points has two columns named {name!r}")
        for name in set(keep) - set(frame.columns):
            raise ValueError(f"keep: points has no column {name!r}")
        lists = map(strings, (frame.columns, others, keep))
        roles = [str(role) for role in java("org.fairprice.cli.Points").roles(*lists)]
        self._keep = keep
        self._columns = [
            (role, pd.Series(frame[name].array, points.index, name=name))
            for role, name in zip(roles, frame)
        ]
        self.parameters = [role for role in roles if role not in ("status", "kept", "result")]
        if not self.parameters:
            raise ValueError(f"points has no parameter among its columns {list(frame.columns)}")

    def columns(self, *roles: str) -> list[pd.Series]:
        return [column for role, column in self._columns if role in roles]

    def carried(self, fields: list[Field]) -> dict[Any, Any]:
        """The user's own columns. Without a status, a column named like a result may be one."""
        own = self.columns("kept") if self.columns("status") else self.columns("kept", "result")
        carried = {c.name: c.array.copy() for c in own if c.name not in self._levels}
        for name in [field.name for field in fields if field.name in carried]:
            if name in self._keep:
                raise ValueError(f"keep: the result has a column {name!r} of its own; rename yours")
            _calls.warn([f"Warning: the column {name!r} of points is replaced by the output."])
            del carried[name]
        return carried

    def is_index(self, name: str) -> bool:
        return name in self._levels

    def failures(self, status: Field) -> pd.Categorical | None:
        """The statuses that the points came with, if any is a failure."""
        for column in self.columns("status"):
            strange = column[~column.isin(status.labels.categories)]
            if len(strange):
                raise ValueError(
                    f"row {strange.index[0]!r} has the unknown status {strange.iloc[0]!r}."
                    " If this column is your own, rename it."
                )
            if (column != "ok").any():
                return pd.Categorical(column.astype(object), dtype=status.labels)
        return None
