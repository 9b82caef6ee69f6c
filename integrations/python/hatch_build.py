"""Puts the `midpath` command into the wheel, laid out as in its own archive."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Where each folder of the installed command comes from. The launcher runs the examples once, to
# learn which classes to archive.
CONTENTS = {
    "bin": ["distribution/bin/*"],
    "lib": ["distribution/lib/*", "cli/target/midpath-cli.jar", "cli/target/lib/*.jar"],
    "examples": ["examples/*.csv", "examples/*.mps", "examples/*.nl"],
}


class CommandHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        checkout = Path(self.root).resolve().parents[1]
        if not os.environ.get("MIDPATH_JARS_BUILT"):
            build_jars(checkout)
        for folder, patterns in CONTENTS.items():
            for pattern in patterns:
                files = sorted(checkout.glob(pattern))
                if not files:
                    raise RuntimeError(f"the wheel needs {pattern}, which {checkout} lacks")
                for file in files:
                    build_data["force_include"][str(file)] = f"midpath/_home/{folder}/{file.name}"


def build_jars(checkout: Path) -> None:
    maven = shutil.which("mvn")
    if maven is None:
        raise RuntimeError(
            "building Midpath from its sources needs Maven and JDK 17 or later, and mvn is not on"
            " the PATH; install them, or install a wheel, which needs only Java"
        )
    flags = ["-B", "-q", "-Dstyle.color=never", "-Dmaven.test.skip=true", "-pl", "cli", "-am"]
    subprocess.run([maven, *flags, "package"], cwd=checkout, check=True)
