"""Starts the `midpath` command that the wheel holds. Its own script chooses the JVM's flags."""

import contextlib
import os
import shutil
import signal
import subprocess
import sys
import zlib
from pathlib import Path

from midpath._errors import WorkerError

HOME = Path(__file__).resolve().with_name("_home")

_ADVICE = (
    "Midpath needs Java 17 or later. Install it, as by 'apt install default-jre-headless',"
    " 'brew install openjdk', 'winget install Microsoft.OpenJDK.21' or"
    " 'conda install -c conda-forge openjdk', and put java on the PATH or set JAVA_HOME."
)


def java_fault() -> str | None:
    """Says why the script would find no Java, if it would not."""
    home = os.environ.get("JAVA_HOME")
    if not home:
        return None if shutil.which("java") else f"there is no java on the PATH. {_ADVICE}"
    if shutil.which("java", path=os.path.join(home.strip('"'), "bin")):
        return None
    return f"JAVA_HOME is {home}, which has no bin/java. {_ADVICE}"


def command(*arguments: str) -> list[str]:
    fault = java_fault()
    if fault:
        raise WorkerError(fault)
    if os.name == "nt":
        return [str(HOME / "bin" / "midpath.cmd"), *arguments]
    # Not every installer keeps a file executable.
    return ["/bin/sh", str(HOME / "bin" / "midpath"), *arguments]


def environment() -> dict[str, str]:
    """The script's class archive goes to the user's cache, since pip would not uninstall it."""
    variables = dict(os.environ)
    if os.name != "nt" and not variables.get("MIDPATH_CACHE"):
        caches = variables.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
        # An archive is tied to its jars' place.
        cache = os.path.join(caches, "midpath", f"{zlib.crc32(os.fsencode(HOME)):08x}")
        # The script does without an archive if it cannot write there.
        with contextlib.suppress(OSError):
            os.makedirs(cache, exist_ok=True)
        variables["MIDPATH_CACHE"] = cache
    return variables


def main() -> None:
    try:
        words = command(*sys.argv[1:])
    except WorkerError as fault:
        sys.exit(f"midpath: {fault}")
    if os.name == "nt":
        # Windows cannot replace a process. The JVM hears Ctrl-C itself, and reports before it ends.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        sys.exit(subprocess.call(words, env=environment()))
    os.execve(words[0], words, environment())
