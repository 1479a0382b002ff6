"""The model of "Pricing under Fairness Concerns", computed by a Java engine in this process.

Each function's help lists its arguments, with units and defaults. Bad input raises ValueError, and
a value that does not exist is NaN, with the reason in the column ``status``. A table's ``attrs``
has its columns' ``units``, ``labels`` and ``roles``, and any ``notes``.
"""

from importlib.metadata import version as _version

from fairprice import _functions
from fairprice._calls import NoSolutionError
from fairprice._commands import read
from fairprice._functions import *  # noqa: F401, F403
from fairprice._jvm import JavaError

__version__ = _version("fairprice")
__all__ = ["JavaError", "NoSolutionError", "read"]
__all__ += _functions.__all__
