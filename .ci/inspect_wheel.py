"""Look inside a wheel, and fail if it would not do on another machine: inspect_wheel.py 2.28 WHEEL SOURCE"""

import platform
import re
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from old_libm import ordinal


def output(*command: str | Path) -> str:
    return subprocess.check_output(command, text=True)


def missing_files(wheel: Path, source: Path) -> Iterator[str]:
    """The whole package must be there, data and templates included, and each text that NOTICE names."""
    for path in (source / "port" / "telegrapher").rglob("*"):
        name = path.relative_to(source / "port")
        if path.is_file() and path.suffix != ".pyi" and not (wheel / name).exists():
            yield f"{name} is missing"
    notice = (source / "NOTICE").read_text()
    for text in {"LICENSE", "NOTICE", *re.findall(r"NOTICE-[\w.-]+\.txt", notice)}:
        if not any(wheel.glob(f"*.dist-info/licenses/{text}")):
            yield f"{text} is missing"
    for library in wheel.glob("*.libs/*"):
        if f"telegrapher.libs/{library.name.partition('-')[0]}-" not in notice:
            yield f"{library.name} is bundled, and NOTICE does not say so"


def faults(binary: Path, floor: str) -> Iterator[str]:
    # auditwheel judges versions, so it misses a function that the linker found nowhere, which has none.
    for name, version in re.findall(r"(?m)^ +U (\w+)@?(\S*)$", output("nm", "-Du", "--with-symbol-versions", binary)):
        if not version and not name.startswith(("Py", "_Py")):
            yield f"{binary.name} calls {name}, which glibc {floor} lacks"
        elif version.startswith("GLIBC_") and ordinal(version.removeprefix("GLIBC_")) > ordinal(floor):
            yield f"{binary.name} needs {name} of {version}"
    # Only the module that is chosen at run time may use AVX, whose instructions all begin with v.
    must_run_anywhere = platform.machine() == "x86_64" and "_avx2." not in binary.name
    if must_run_anywhere and re.search(r":\tv\w+ .*%[xyz]mm", output("objdump", "-d", "--no-show-raw-insn", binary)):
        yield f"{binary.name} has AVX instructions"


def main(floor: str, archive: str, source: Path) -> str | None:
    with tempfile.TemporaryDirectory() as folder, zipfile.ZipFile(archive) as packed:
        packed.extractall(folder)
        binaries = [path for path in Path(folder).rglob("*") if ".so" in path.suffixes]
        found = [*missing_files(Path(folder), source), *(fault for path in binaries for fault in faults(path, floor))]
        versions = re.findall(r"@GLIBC_([\d.]+)", output("nm", "-Du", "--with-symbol-versions", *binaries))
    print(f"{len(binaries)} compiled files, whose newest symbol is of glibc {max(versions, key=ordinal)}")
    return "\n".join(found) or None


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2], Path(sys.argv[3])))
