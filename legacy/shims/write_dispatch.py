"""Write the Fortran that follows from the table of kernels: ``python write_dispatch.py KERNELS.PY FOLDER``.

meson runs this, so that the kernels' numbers and the order of their columns are declared in one place only.
"""

import runpy
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

NOTICE = "! Written by legacy/shims/write_dispatch.py from engines/kernels.py.\n"
ARRAYS = "first, last, fixed, column, varying, wanted, reals, complexes"

DISPATCH = """\
module shims_dispatch
   use, intrinsic :: iso_c_binding, only: c_double, c_double_complex, c_int
{uses}
   implicit none(type, external)
   private
   public :: run_cases
contains
   pure subroutine run_cases(kernel, first, last, n, inputs, fixed, column, columns, varying, &
                             nreal, wanted, reals, ncomplex, complexes) bind(c, name="run_cases")
      integer(c_int), intent(in) :: kernel, first, last, n, inputs, columns, nreal, ncomplex
      integer(c_int), intent(in) :: column(inputs), wanted(nreal)
      real(c_double), intent(in) :: fixed(inputs), varying(n, columns)
      real(c_double), intent(inout) :: reals(n, nreal)
      complex(c_double_complex), intent(inout) :: complexes(n, ncomplex)
      select case (kernel)
{calls}
      end select
   end subroutine run_cases
end module shims_dispatch
"""

FAST_COLUMNS = """\
module fast_columns
   use fast_cable, only: cable, findings, lanes
   use kinds, only: dp
   implicit none(type, external)
   private
   public :: give, take
contains
   pure subroutine take(c, which, used, values)
      type(cable), intent(inout) :: c
      integer, intent(in) :: which, used
      real(dp), intent(in) :: values(used)
      select case (which)
{takes}
      end select
   contains
      pure subroutine fill(field)
         real(dp), intent(out) :: field(lanes)
         field(:used) = values
         field(used + 1:) = values(1)  ! idle lanes still need a valid case
      end subroutine fill
   end subroutine take

   pure subroutine give(f, which, used, values)
      type(findings), intent(in) :: f
      integer, intent(in) :: which, used
      real(dp), intent(out) :: values(used)
      select case (which)
{gives}
      end select
   end subroutine give
end module fast_columns
"""

LEGACY_COLUMNS = """\
module legacy_columns
   use kinds, only: dp
   use nasa_cable, only: findings
   implicit none(type, external)
   private
   public :: give
{numbers}
   type :: places
{places}
   end type places
   type(places), parameter, public :: column = places()
contains
   pure subroutine give(f, y)
      type(findings), intent(in) :: f
      real(dp), intent(out) :: y(:)
{gives}
   end subroutine give
end module legacy_columns
"""


def numbered(pattern: str, names: Iterable[str]) -> str:
    return "\n".join(pattern.format(n=n, name=name) for n, name in enumerate(names, start=1))


def dispatch(uses: list[str], calls: dict[int, str]) -> str:
    cases = (f"      case ({number})\n         call {call}, {ARRAYS})" for number, call in calls.items())
    return DISPATCH.format(uses="\n".join(f"   use {use}" for use in uses), calls="\n".join(cases))


def sources(table: dict[str, Any]) -> dict[str, str]:
    fast_uses, legacy_uses = (
        ["shims_cases, only: run_blocks", "shims_cables, only: run_cables"],
        ["shims_cases, only: run_blocks"],
    )
    fast_calls, legacy_calls, numbers = {}, {}, []
    for name, kernel in table["KERNELS"].items():
        number = table["NUMBERS"][name]
        if kernel.source == "nasa":
            fast_uses.append(f"{kernel.module}, only: {name}")
            fast_calls[number] = f"run_cables({name}"
            numbers.append(f"   integer, parameter, public :: {name}_kernel = {number}")
        else:
            fast_uses.append(f"{kernel.module}, only: {name}_block")
            fast_calls[number] = f"run_blocks({name}_block, {len(kernel.reals)}"
        if kernel.source:
            legacy_uses.append(f"shims_{kernel.source}, only: {name}_block")
            legacy_calls[number] = f"run_blocks({name}_block, {len(kernel.reals + kernel.working)}"
    inputs, results, working = table["CABLE_INPUTS"], table["CABLE_RESULTS"], table["CABLE_WORKING"]
    return {
        "fast_dispatch.f90": dispatch(fast_uses, fast_calls),
        "fast_columns.f90": FAST_COLUMNS.format(
            takes=numbered("      case ({n})\n         call fill(c%{name})", inputs),
            gives=numbered("      case ({n})\n         values = f%{name}(:used)", results),
        ),
        "legacy_dispatch.f90": dispatch(legacy_uses, legacy_calls),
        "legacy_columns.f90": LEGACY_COLUMNS.format(
            numbers="\n".join(numbers),
            places=numbered("      integer :: {name} = {n}", inputs),
            gives=numbered("      y({n}) = f%{name}", results + working),
        ),
    }


if __name__ == "__main__":
    for file, text in sources(runpy.run_path(sys.argv[1])).items():
        Path(sys.argv[2], file).write_text(NOTICE + text, encoding="utf-8")
