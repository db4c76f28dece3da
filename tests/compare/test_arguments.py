"""Inputs by name, quantities with units, f2py routines, and a machine with no compiler."""

import astropy.units
import numpy as np
import pint
import pytest
from ports import coax, showing, stratton
from scipy import special
from scipy.linalg import blas

from telegrapher import InputError, compare, engines, nasa

UNITS = {"pint": pint.UnitRegistry().Unit, "astropy": lambda unit: astropy.units.Unit(unit.replace("ohm", "Ohm"))}


def test_metals_and_gauges_by_name():
    cable = nasa.stranded(15e-3, "24AWG", 20e3, materials=nasa.Materials(resistivity="silver"))
    table = {"radius": 15e-3, "frequency": 20e3, "RMAX": cable.resistance}
    assert compare.table("stranded", table, thickness="24AWG", resistivity="silver").passed
    assert compare.table("stranded", table | {"thickness": "24AWG", "resistivity": "silver"}).passed
    assert not compare.table("stranded", table, thickness="24AWG", resistivity="gold").passed
    with pytest.raises(InputError, match="gauge"):
        compare.table("coax", table, thickness="24AWG")


@pytest.mark.parametrize("library", UNITS)
def test_a_functions_quantities_are_converted(library):
    def giving(factor, unit):
        return lambda radius, thickness: {"RDC": factor * coax(radius, thickness, 0)["RDC"] * UNITS[library](unit)}

    assert compare.function("coax", giving(1000, "mohm"), thickness=0.5 * UNITS[library]("mm")).passed
    assert not compare.function("coax", giving(1, "mohm")).passed
    with pytest.raises(InputError, match="cannot be converted"):
        compare.function("coax", giving(1, "m"))


@pytest.mark.parametrize("library", UNITS)
@pytest.mark.parametrize("heading", ["RMAX", "resistance (kohm)"])
def test_a_tables_quantities_are_converted(library, heading):
    unit = UNITS[library]
    table = {"radius": np.array([15.0, 15.0]) * unit("mm"), "thickness": 0.5e-3, "frequency": [0, 20] * unit("kHz")}
    assert compare.table("coax", table | {heading: np.array([35.81, 58.0]) * unit("mohm")}).passed
    assert not compare.table("coax", table | {heading: np.array([0.03581, 0.058]) * unit("mohm")}).passed


def test_an_f2py_routine_gets_the_lambda_to_write():
    with pytest.raises(InputError) as raised:
        compare.function("coax", blas.drotg)
    wrapped = eval(str(raised.value).splitlines()[-1], {"drotg": blas.drotg})
    assert wrapped(a=3.0, b=4.0) == pytest.approx({"c": 0.6, "s": 0.8})


@pytest.mark.parametrize(
    ("kind", "port"),
    [("coax", coax), ("airline", lambda f, a, b: stratton(f, a, b)), ("kelvin", lambda x: {"ber": special.ber(x)})],
)
def test_with_no_compiler_the_twin_grades(monkeypatch, kind, port):
    monkeypatch.setattr(engines.compiled, "_core", lambda: (None, "there was no compiler"))
    report = compare.function(kind, port, rtol=1e-6)
    assert (report.passed, report.as_dict()["engine"], "twin" in str(report)) == (True, "python", True)
    if kind == "coax":
        assert compare.function(kind, showing("SKIN", "DINDI", skin_constant=530)).first_wrong_step == "SKIN"
