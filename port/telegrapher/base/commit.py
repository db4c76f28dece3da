"""Which commit a tree of the source is. The build runs this file as a script, so it imports nothing of ours."""

import subprocess
from pathlib import Path

ARCHIVED = "$Format:%H$"
"""In a source archive, git has replaced this by the commit, as .gitattributes asks."""
DIGITS = 12


def is_clone(root: Path) -> bool:
    """False for someone else's repository, inside which an installed copy may lie."""
    return (root / ".git").exists() and (root / "port" / "telegrapher").is_dir()


def commit_of(root: Path) -> str:
    """The commit of a clone or of an unpacked archive, or "" if it is not known."""
    if not is_clone(root):
        return "" if ARCHIVED.startswith("$") else ARCHIVED[:DIGITS]

    def git(*words: str) -> str:
        command = ["git", "--no-optional-locks", "-C", str(root), *words]
        return subprocess.run(command, capture_output=True, text=True, check=True, stdin=subprocess.DEVNULL).stdout

    try:
        is_edited = git("status", "--porcelain", "port", "legacy", "meson.build")
        return git("rev-parse", "HEAD")[:DIGITS] + (" (edited)" if is_edited else "")
    except (OSError, subprocess.CalledProcessError):
        return ""


if __name__ == "__main__":
    print(commit_of(Path(__file__).resolve().parents[3]))
