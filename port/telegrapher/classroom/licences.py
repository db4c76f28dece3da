"""The licence texts that the page carries, each extracted from a copy that is already on this computer.

Pyodide's npm package has no licence texts. Python ships its own, and the libraries that we depend on ship most of
the others. The rest come with Debian and Ubuntu.
"""

import re
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

from ..base.errors import warn

SYSTEM = Path("/usr/share")
PYTHON = "this Python"


class Licence(NamedTuple):
    """A licence, and where to look for a copy of its text."""

    title: str
    address: str
    """The URL at which the licence is published."""
    text_pattern: str
    """A regular expression that matches the whole text, from its first words to its last."""
    shipped_by: tuple[str, ...]
    """The places to search, in order. Each is PYTHON, an installed package's name, or a glob under SYSTEM."""


LICENCES = {
    "python": Licence(
        "Python's licence",
        "https://docs.python.org/3/license.html",
        r"A\. HISTORY OF THE SOFTWARE.*?ZERO-CLAUSE BSD.*?PERFORMANCE OF THIS SOFTWARE\.",
        (PYTHON, "et_xmlfile"),  # Some systems leave the file out of their Python.
    ),
    "python-parts": Licence(
        "Notices of smaller works within Python",
        "https://docs.python.org/3/license.html#licenses-and-acknowledgements-for-incorporated-software",
        r"Mersenne Twister\n-+\n.*?(?=\s+Licenses for Software linked to)",
        ("doc/python3.*/copyright",),
    ),
    "dtoa": Licence(
        "The notice of dtoa",
        "https://docs.python.org/3/license.html#strtod-and-dtoa",
        r"[ *]*The author of this software is David M\. Gay.*?PARTICULAR PURPOSE\.",
        ("doc/python3.*/html/_sources/license.rst.txt", "doc/libjq1/copyright"),
    ),
    "unicode": Licence(
        "The Unicode licence",
        "https://www.unicode.org/license.txt",
        r" *UNICODE(?: LICENSE V3|, INC\. LICENSE AGREEMENT).*?authorization\s+of\s+the\s+copyright\s+holder\.",
        ("doc/nodejs/copyright", "doc/libgcc-s1/copyright"),
    ),
    "mpl": Licence(
        "The Mozilla Public License, version 2.0",
        "https://mozilla.org/MPL/2.0/",
        r"Mozilla Public License Version 2\.0.*defined by the Mozilla Public License, v\. 2\.0\.",
        ("common-licenses/MPL-2.0",),
    ),
    "mit": Licence(
        "The MIT licence",
        "https://opensource.org/license/mit",
        r"Permission is hereby granted.*?DEALINGS IN THE\s+SOFTWARE\.",
        ("rich", "telegrapher"),
    ),
    "bsd-2": Licence(
        "The BSD licence with two clauses",
        "https://opensource.org/license/bsd-2-clause",
        r"Redistribution and use.*?SUCH DAMAGE\.",
        ("pygments",),
    ),
    "bsd-3": Licence(
        "The BSD licence with three clauses",
        "https://opensource.org/license/bsd-3-clause",
        r"Redistribution and use.*?SUCH DAMAGE\.",
        ("click", "jinja2"),
    ),
    "apache": Licence(
        "The Apache License, version 2.0",
        "https://www.apache.org/licenses/LICENSE-2.0",
        r" *Apache License\s+Version 2\.0.*?END OF TERMS AND CONDITIONS",
        ("packaging", "common-licenses/Apache-2.0"),
    ),
    "llvm": Licence(
        "LLVM's exceptions to the Apache License",
        "https://llvm.org/LICENSE.txt",
        r" *-+ LLVM Exceptions to the Apache.*?respect to the Combined\s+Software\.",
        ("doc/libllvm*/copyright",),
    ),
    "zlib": Licence(
        "The zlib licence",
        "https://zlib.net/zlib_license.html",
        r" *This software is provided 'as-is'(?:(?!'as-is').)*?madler@alumni\.caltech\.edu",
        ("pillow", "doc/zlib1g/copyright"),
    ),
    "bzip2": Licence(
        "The licence of bzip2",
        "https://sourceware.org/bzip2/",
        r'This program, "bzip2".*?SUCH DAMAGE\.',
        ("pillow",),
    ),
}


def texts() -> dict[str, str | None]:
    """The text of each licence, or None, with a warning, if this computer has no copy of it."""
    found = {key: _text(licence) for key, licence in LICENCES.items()}
    if missing := [LICENCES[key].title for key, text in found.items() if text is None]:
        warn(
            f"the page only links to these texts, since this computer has no copy of them: {'; '.join(missing)}. "
            "The page works without them. The manual says which packages of Debian or Ubuntu have copies"
        )
    return found


def _text(licence: Licence) -> str | None:
    for path in (path for shipper in licence.shipped_by for path in _files(shipper)):
        with suppress(OSError, UnicodeError):
            if found := re.search(licence.text_pattern, path.read_text(encoding="utf-8"), re.DOTALL):
                return re.sub(r"(?m)^ \.$", "", found[0])  # Debian writes an empty line as a full stop.
    return None


def _files(shipper: str) -> Iterator[Path]:
    """The files that may hold a licence's text, for one entry of ``Licence.shipped_by``."""
    if shipper == PYTHON:  # Python's licence is beside the standard library, or on Windows one folder up.
        yield from (Path(folder, "LICENSE.txt") for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    elif "/" in shipper:
        yield from sorted(SYSTEM.glob(shipper), reverse=True)
    else:
        with suppress(metadata.PackageNotFoundError):
            files = metadata.files(shipper) or []
            yield from (Path(file.locate()) for file in files if file.name.startswith(("LICENSE", "LICENCE")))
