"""Make a libm.so to link against that offers only what an older glibc had: old_libm.py 2.28 FOLDER

glibc keeps every old version of a function, but a linker always takes the newest: exp of 2.29 and hypot of 2.35, say,
which no older system has. This library has each name at its newest version up to the floor, and no code. It is
never shipped or run: the modules load the system's real libm.so.6, and ask it for those versions.
"""

import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path


def ordinal(version: str) -> tuple[int, ...]:
    return tuple(map(int, version.split(".")))


def functions(floor: str) -> dict[str, str]:
    """Each function of this machine's libm, with its newest version that is not above the floor."""
    libm = subprocess.check_output(["gcc", "-print-file-name=libm.so.6"], text=True).strip()
    listing = subprocess.check_output(["nm", "--dynamic", "--defined-only", "--with-symbol-versions", libm], text=True)
    found = re.findall(r"(?m) [TWi] (\w+)@@?GLIBC_([\d.]+)$", listing)
    oldest_first = sorted(found, key=lambda pair: ordinal(pair[1]))
    return {name: version for name, version in oldest_first if ordinal(version) <= ordinal(floor)}


def main(floor: str, folder: Path) -> None:
    versions = functions(floor)
    names = defaultdict(list)
    for name, version in versions.items():
        names[version].append(name)
    (folder / "libm.c").write_text("".join(f"void {name}(void) {{}}\n" for name in versions))
    (folder / "libm.map").write_text("".join(f"GLIBC_{v} {{ {'; '.join(names[v])}; }};\n" for v in names))
    linking = ["-shared", "-nostdlib", "-Wl,-soname,libm.so.6", "-Wl,--version-script,libm.map"]
    subprocess.run(["gcc", "-fPIC", "-fno-builtin", *linking, "libm.c", "-o", "libm.so"], cwd=folder, check=True)


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
