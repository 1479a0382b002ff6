"""Calls written against release 2. Never regenerate release-2.json, which has what they gave."""

import json
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import fairprice

RELEASE = Path(__file__).parents[2] / "cli" / "src" / "test" / "resources" / "release-2"
NAMES = {
    **vars(fairprice),
    "np": np,
    "pd": pd,
    "examples": RELEASE / "examples",
    "stored": RELEASE / "stored",
    "frame": lambda name: pd.read_csv(RELEASE / "examples" / f"{name}.csv"),
}


def outcome(call):
    """What a program can see of a call: its table, or the kind of its error."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            table = eval(call, dict(NAMES))
        except (ValueError, fairprice.NoSolutionError) as error:
            return {"error": type(error).__name__, "status": getattr(error, "status", None)}
    if table is None:
        return None
    return {
        "index": [str(label) for label in table.index],
        "dtypes": {name: str(dtype) for name, dtype in table.dtypes.items()},
        "columns": json.loads(json.dumps(table.astype(object).to_dict("list"))),
        "notes": isinstance(table.attrs.get("notes"), list),
    }
