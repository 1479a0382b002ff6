"""The ``fairprice`` command."""

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    if sys.platform == "win32":
        sys.exit("fairprice: the command needs a POSIX shell: use WSL, or the Python functions")
    # Archives of classes would otherwise stay in the package after it is uninstalled.
    try:
        cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "fairprice"
        cache.mkdir(parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        cache = Path(os.devnull)
    os.environ.setdefault("FAIRPRICE_CACHE", str(cache))
    script = Path(__file__).parent / "java" / "bin" / "fairprice"
    # Python ignores this signal, and the shell would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv("/bin/sh", ["sh", str(script), *sys.argv[1:]])
