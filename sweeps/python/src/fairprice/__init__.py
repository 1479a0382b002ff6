"""The model of "Pricing under Fairness Concerns", computed by a Java engine in this process.

Arguments are named like the command line's flags, with underscores: ``--cost-shock`` is
``cost_shock``. ``fairprice sweep --help`` lists every parameter and output. Bad input raises
ValueError, and a value that does not exist is NaN, with the reason in the column ``status``.
"""

from importlib.metadata import version as _version

from fairprice._calls import NoSolutionError
from fairprice._commands import (
    calibrate,
    irf,
    long_run,
    optimum,
    path,
    read,
    sensitivity,
    sweep,
    transition,
)
from fairprice._jvm import JavaError
from fairprice._points import solve

__version__ = _version("fairprice")
__all__ = [
    "JavaError",
    "NoSolutionError",
    "calibrate",
    "irf",
    "long_run",
    "optimum",
    "path",
    "read",
    "sensitivity",
    "solve",
    "sweep",
    "transition",
]
