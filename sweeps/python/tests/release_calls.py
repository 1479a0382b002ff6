"""Calls written against a release. Never regenerate release-N.json, which has what they gave."""

import json
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

import fairprice

RESOURCES = Path(__file__).parents[2] / "cli" / "src" / "test" / "resources"


def outcome(release, call):
    """What a program can see of a call: its table, or the kind of its error."""
    examples = RESOURCES / release / "examples"
    names = {
        **vars(fairprice),
        "np": np,
        "pd": pd,
        "examples": examples,
        "stored": RESOURCES / release / "stored",
        "frame": lambda name: pd.read_csv(examples / f"{name}.csv"),
    }
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            table = eval(call, names)
        except (ValueError, fairprice.NoSolutionError) as error:
            return {"error": type(error).__name__, "status": getattr(error, "status", None)}
    if table is None:
        return None
    return {
        "index": [str(label) for label in table.index],
        # pandas 3 has a type for text, which was "object" before.
        "dtypes": {n: "object" if str(t) == "str" else str(t) for n, t in table.dtypes.items()},
        "columns": json.loads(json.dumps(table.astype(object).to_dict("list"))),
        "notes": isinstance(table.attrs.get("notes"), list),
    }
