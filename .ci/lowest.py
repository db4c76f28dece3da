"""Print each dependency pinned to the lowest version that pyproject.toml allows, for pip's --constraint."""

import sys
import tomllib
from pathlib import Path

declared = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text())
project = declared["project"]
for requirement in (
    declared["build-system"]["requires"] + project["dependencies"] + project["optional-dependencies"]["rf"]
):
    if ">=" not in requirement:
        sys.exit(f"{requirement} has no lower bound in pyproject.toml")
    print(requirement.replace(">=", "=="))
