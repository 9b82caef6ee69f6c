import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pytest
from models import endless, endless_knapsacks

import midpath
from midpath import _arrays, _worker

pytestmark = pytest.mark.skipif(os.name == "nt", reason="uses POSIX's signals and fork")

ENDLESS = """
import midpath, midpath._worker, models, pathlib, signal
pathlib.Path("worker").write_text(str(midpath._worker.current().process.pid))
signal.signal(signal.SIGINT, signal.default_int_handler)
result = midpath.solve(**models.endless(), options={"gap": 0, "disp": True})
print("ended", result.termination, result.fun < 0, midpath.solve([1], bounds=(3, 4)).fun)
"""


def least(bound: float) -> float | None:
    return midpath.solve([1], bounds=(bound, bound + 1)).fun


def worker_id() -> int:
    return _worker.current().process.pid


def solve_in_child(bound: int) -> tuple[float | None, int]:
    return least(bound), worker_id()


def solve_endless(monkeypatch: pytest.MonkeyPatch, at_incumbent: Callable[[], object]) -> Any:
    """Calls back once, in the solving thread, when the log shows the first incumbent."""
    pending = [at_incumbent]

    def log(line: str) -> None:
        if line.startswith("*") and pending:
            pending.pop()()

    monkeypatch.setattr(_arrays, "show", log)
    return midpath.solve(**endless(), options={"gap": 0, "disp": True})


def interrupt() -> None:
    raise KeyboardInterrupt


@pytest.fixture
def restarted() -> Iterator[None]:
    midpath.shutdown()
    yield
    midpath.shutdown()


@pytest.fixture
def searching() -> Iterator[subprocess.Popen[str]]:
    """A Python program in a process group of its own, whose endless solve has an incumbent."""
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS],
        env=os.environ | {"PYTHONPATH": str(Path(__file__).parent)},
        stdout=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as program:
        try:
            assert any(line.startswith("*") for line in program.stdout)
            yield program
        finally:
            program.kill()


def test_keeps_one_worker_across_solves_and_refusals() -> None:
    first = worker_id()
    with pytest.raises(ValueError, match="no option"):
        midpath.solve([1], options={"colour": "red"})
    assert least(2) == 2
    assert worker_id() == first


def test_threads_get_their_own_answers() -> None:
    midpath.shutdown()
    with ThreadPoolExecutor(8) as pool:
        values, workers = zip(*pool.map(solve_in_child, range(200)), strict=True)
    assert values == tuple(range(200))
    assert len(set(workers)) == 1


def test_a_long_solve_does_not_hold_up_another(monkeypatch: pytest.MonkeyPatch) -> None:
    answers = []

    def meanwhile() -> None:
        other = threading.Thread(target=lambda: answers.append(least(5)))
        other.start()
        other.join()
        interrupt()

    result = solve_endless(monkeypatch, meanwhile)
    weights, capacities = endless_knapsacks()
    assert answers == [5]
    assert (result.status, result.termination) == (1, "interrupted")
    assert (weights @ result.x <= capacities).all()


def test_ctrl_c_at_a_terminal_keeps_the_incumbent(searching: subprocess.Popen[str]) -> None:
    os.killpg(searching.pid, signal.SIGINT)
    assert searching.stdout.read().splitlines()[-1] == "ended interrupted True 3.0"
    assert searching.wait() == 0


def test_ctrl_c_is_raised_if_there_is_no_incumbent(monkeypatch: pytest.MonkeyPatch) -> None:
    pending = [interrupt]
    monkeypatch.setattr(_arrays, "show", lambda line: pending and pending.pop()())
    weights, capacities = endless_knapsacks()
    exact_fit = endless() | {"constraints": (weights, capacities, capacities)}
    with pytest.raises(KeyboardInterrupt):
        midpath.solve(**exact_fit, options={"disp": True})
    assert least(1) == 1


@pytest.mark.skipif(sys.platform != "linux", reason="looks into /proc")
def test_the_worker_does_not_outlive_python(searching: subprocess.Popen[str]) -> None:
    worker = int(Path("worker").read_text())
    # This reads as ended only once the worker has let go of its end of the pipe.
    with open(f"/proc/{worker}/fd/1", "rb") as replies:
        searching.kill()
        assert b"interrupted" in replies.read()


def test_a_dead_worker_raises_and_is_replaced(monkeypatch: pytest.MonkeyPatch) -> None:
    first = worker_id()
    with pytest.raises(midpath.WorkerError, match="killed by signal 9"):
        solve_endless(monkeypatch, lambda: os.kill(first, signal.SIGKILL))
    assert least(2) == 2
    assert worker_id() != first


def test_a_worker_that_died_while_idle_is_replaced() -> None:
    process = _worker.current().process
    process.kill()
    process.wait()
    assert least(2) == 2


@pytest.mark.filterwarnings("ignore:This process .* is multi-threaded")
def test_a_forked_child_starts_its_own_worker() -> None:
    assert least(1) == 1
    worker = _worker.current()
    with multiprocessing.get_context("fork").Pool(1) as pool:
        value, childs_worker = pool.apply(solve_in_child, (7,))
        assert value == 7
        assert childs_worker != worker.process.pid
        assert solve_in_child(8) == (8, worker.process.pid)
        # Were the child still holding its input open, the worker would have to be killed.
        midpath.shutdown()
        assert worker.process.returncode == 0


@pytest.mark.usefixtures("restarted")
@pytest.mark.parametrize("variable", ["PATH", "JAVA_HOME"])
def test_says_what_to_install(variable: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv(variable, os.getcwd())
    with pytest.raises(midpath.WorkerError, match=f"{variable}.*needs Java 17 or later. Install"):
        least(1)
    script = Path(sys.executable).with_name("midpath")
    command = subprocess.run([script, "-v"], capture_output=True, text=True, check=False)
    assert command.returncode == 1
    assert "needs Java 17" in command.stderr


@pytest.mark.usefixtures("restarted")
def test_says_that_a_java_is_too_old(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'openjdk version \"11.0.2\"' >&2\n")
    java.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(midpath.WorkerError, match="older than Java 17"):
        least(1)


@pytest.mark.usefixtures("restarted")
@pytest.mark.parametrize(
    ("flag", "cause"), [("-XX:+NoSuchFlag", "NoSuchFlag"), ("-Xlog:gc", "not be understood")]
)
def test_reports_a_bad_start(flag: str, cause: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_OPTS", flag)
    with pytest.raises(midpath.WorkerError, match=cause):
        least(1)


@pytest.mark.usefixtures("restarted")
def test_survives_models_too_large_for_its_heap(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("JAVA_OPTS", "-Xmx24m")
    first = worker_id()
    # The first does not fit as arrays, and the second does not as a model.
    for size in (2_000_000, 400_000):
        with pytest.raises(MemoryError, match="JAVA_OPTS=-Xmx"):
            midpath.solve([1.0] * size)
    assert solve_in_child(1) == (1, first)


def test_the_command_starts_without_numpy() -> None:
    probe = "import sys, midpath._launcher; sys.exit('numpy' in sys.modules)"
    assert subprocess.call([sys.executable, "-c", probe]) == 0
