"""Refusing a job that cannot fit in memory, before any of it is done."""

import math
import os
from pathlib import Path

from .errors import InputError

SMALL = 100e6  # bytes. Below this the system is not asked, since asking would cost more than the job.
# For cgroups v2 and v1: the file of the limit, the file of statistics, and its key for unreclaimable memory
_GROUPS = (
    ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory.stat", "anon"),
    ("/sys/fs/cgroup/memory/memory.limit_in_bytes", "/sys/fs/cgroup/memory/memory.stat", "total_rss"),
)


def check_memory(needed: float, what: str) -> None:
    """Raise unless ``needed`` more bytes can be had. ``what`` names the job: "49,000,000 cases"."""
    if needed > SMALL and needed > (free := available()):
        raise InputError(
            f"{what} would need about {_size(needed)} of memory, and {_size(free)} is free: work in smaller pieces"
        )


def available() -> float:
    """The bytes that this process can still take; infinite where the system does not say."""
    return max(0.0, min(_left_in_machine(), _left_in_container(), _left_in_process()))


def _left_in_machine() -> float:
    if kilobytes := _entry("/proc/meminfo", "MemAvailable:"):
        return 1024 * kilobytes
    try:
        return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    except (AttributeError, OSError, ValueError):
        return math.inf


def _left_in_container() -> float:
    for limit, statistics, held in _GROUPS:
        try:
            return int(Path(limit).read_text()) - _entry(statistics, held)
        except (OSError, ValueError):  # There is no such group, or its limit is "max".
            continue
    return math.inf


def _left_in_process() -> float:
    """The bytes left under the caps that ``ulimit -v`` and ``ulimit -d`` set, as batch systems do."""
    try:
        import resource
    except ImportError:  # Windows has none.
        return math.inf
    left = math.inf
    for kind, used in ((resource.RLIMIT_AS, "VmSize:"), (resource.RLIMIT_DATA, "VmData:")):
        cap, _ = resource.getrlimit(kind)
        if cap != resource.RLIM_INFINITY:
            left = min(left, cap - 1024 * _entry("/proc/self/status", used))
    return left


def _entry(path: str, key: str) -> int:
    """The number after ``key`` in a file such as /proc/meminfo, or 0 if there is none."""
    try:
        words = Path(path).read_text(errors="replace").split()
        return int(words[words.index(key) + 1])
    except (OSError, ValueError):
        return 0


def _size(count: float) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:.0f} MB"
