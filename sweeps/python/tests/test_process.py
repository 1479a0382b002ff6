"""How the package shares a process with Python: signals, forks, threads and a missing Java."""

import os
import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]

# Each would take hours, so the timeout of the script fails the test if Ctrl-C does not stop it.
ENDLESS = [
    "solve(theta=numpy.linspace(1, 20, 10**6), outputs='cycle_gain')",
    "sweep(theta='1..20x100000', gamma='0.1..0.9x100000', out='grid.parquet')",
    "sensitivity(theta=(1, 20), samples=2**30, outputs='transition_welfare', monetary_shock=0.001)",
]


@pytest.mark.parametrize("call", ENDLESS)
def test_ctrl_c_stops_a_call_that_has_shown_progress(python, call):
    run = python(
        f"""
        import io, os, signal, sys, numpy, fairprice

        class Impatient(io.StringIO):
            def write(self, text):
                if "done" in text:
                    os.kill(os.getpid(), signal.SIGINT)
                elif "working" in text:
                    raise KeyboardInterrupt

        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.stderr = Impatient()
        try:
            fairprice.{call}
        except KeyboardInterrupt:
            print(round(fairprice.solve(theta=[9]).markup[0], 4), os.listdir())
        """
    )

    assert run.stdout == "1.4995 []\n", run.stderr


def test_ctrl_c_at_any_moment_leaves_nothing_running(python):
    run = python(
        """
        import random, signal, numpy, jpype, fairprice
        theta = numpy.linspace(1, 20, 30_000)
        fairprice.solve(theta=theta)
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        random.seed(1)
        for _ in range(200):
            try:
                signal.setitimer(signal.ITIMER_REAL, random.uniform(1e-5, 2e-3))
                fairprice.solve(theta=theta)
                signal.setitimer(signal.ITIMER_REAL, 0)
            except KeyboardInterrupt:
                pass
            threads = jpype.JClass("java.lang.Thread").getAllStackTraces().keySet()
            assert not [thread for thread in threads if "fairprice" in thread.getName()]
        """
    )

    assert run.returncode == 0, run.stderr


def test_options_that_stop_java_leave_python_running(python):
    run = python("import fairprice; fairprice.solve()", env={**os.environ, "JAVA_OPTS": "-Xmx16"})

    assert "JavaError: Java does not start with these JAVA_OPTS" in run.stderr


def test_a_fork_is_refused_and_a_spawn_works(python):
    run = python(
        """
        import multiprocessing, fairprice
        fairprice.solve()
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            print(pool.apply(fairprice.solve).status[0])
        with multiprocessing.get_context("fork").Pool(1) as pool:
            pool.apply(fairprice.solve)
        """
    )

    assert run.stdout == "ok\n"
    assert "JavaError: Java does not survive a fork" in run.stderr


def test_threads_may_start_java_and_share_it(python):
    run = python(
        """
        from concurrent.futures import ThreadPoolExecutor
        import fairprice
        impact = lambda theta: fairprice.solve(theta=theta).passthrough_impact[0]
        with ThreadPoolExecutor(4) as pool:
            print(list(pool.map(impact, range(100))) == list(map(impact, range(100))))
        print(fairprice.sweep(theta=[1, 2]).attrs["notes"][0].split(", ")[-1])
        """
    )

    assert (run.returncode, run.stdout) == (0, "True\nvector kernel\n"), run.stderr


@pytest.mark.parametrize("release, message", [(None, "found none"), ("11.0.2", "is Java 11")])
def test_no_suitable_java_is_one_sentence(python, tmp_path, release, message):
    if release:
        (tmp_path / "lib" / "server").mkdir(parents=True)
        (tmp_path / "lib" / "server" / "libjvm.so").touch()
        (tmp_path / "release").write_text(f'JAVA_VERSION="{release}"')

    run = python(
        "import fairprice; fairprice.solve()", env={**os.environ, "JAVA_HOME": str(tmp_path)}
    )

    assert re.search(f"JavaError: fairprice needs Java 17 or later.*{message}.*\n$", run.stderr)
    assert run.stderr.count("Traceback") == 1


def test_the_example(python):
    run = python((ROOT / "sweeps/python/example.py").read_text())

    assert run.stdout == "theta = 21.093\n", run.stderr
    assert Path("example.png").stat().st_size > 10_000


@pytest.mark.parametrize("page", ["README.md", "docs/notebooks.md"])
def test_the_manuals_python(python, page):
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)

    run = python("".join(blocks))

    assert blocks and run.returncode == 0, run.stderr
