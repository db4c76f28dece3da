"""Warn if an installed drawing library is not the version that drew the tracked pictures.

Usage: drawing_versions.py constraints.txt
"""

import re
import sys
from importlib.metadata import version
from pathlib import Path

for name, pinned in re.findall(r"(?m)^(\w+)==(\S+)", Path(sys.argv[1]).read_text(encoding="utf-8")):
    if version(name) != pinned:
        print(
            f"The tracked pictures were drawn with {name} {pinned}, which could not be installed or has been replaced. "
            f"These were drawn with {version(name)}, so git may show them as changed, though their numbers are not. "
            "`git restore '*.png'` brings the tracked ones back.",
            file=sys.stderr,
        )
