"""Each routine's steps as formulas that NumPy can evaluate, built from the tables that ``--explain`` prints."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ..base.constants import LIGHT_SPEED, MU0
from ..base.results import quantities
from ..base.units import DB_PER_NEPER
from ..nasa import steps as listing
from ..nasa.cables import KINDS
from ..nasa.materials import COPPER_AND_TEFLON, Materials
from ..nasa.printout import BLOCKS, Item
from ..nasa.rounding import ICE_POINT
from ..nasa.routines import DEFAULTS, GAP, OUTER, PI, ROUTINES, own_arguments
from ..nbs import steps as monograph
from ..nbs.air import DESCRIPTION, AirLine
from .working import STRIPS, Formula, Values, Working

PARTS = {"_real": np.real, "_imag": np.imag}

# The formulas that we use at 0 Hz for steps that the listing does not take there
_AT_DC = {"AINDI": "DINDI", "AINDO": "DINDO", "AINDCT": "DCIND", "CIND_real": "AINDCT", "CIND_imag": "-inf"}
_AT_DC |= {"CCAP_real": "CAP", "CCAP_imag": "where(G == 0, G, -inf)"}
_SUM = r"Σ (.*) over 50 strips from (\w+) to (\w+), FX = (.*)"


def layers(kind: str) -> dict[str, str]:
    """The listing's name for each radius after the first, mapped to the layer whose outside it is."""
    names = ("thickness", "insulation", *(() if kind == "parallel" else OUTER), "shield")
    return {f"RAD{n}": name for n, name in enumerate(names, start=2)}


def step_columns(kind: str) -> dict[str, str]:
    """Each step's symbol, mapped to the name of its column: a result's Python name, or else the symbol itself."""
    results = {item.symbol: name for name, item in quantities(KINDS[kind]).items()}
    results.pop("ns", None)  # With no shield, shield_strands is zero and NS is not.
    return {step.symbol: results.get(step.column, step.symbol) for step in listing.STEPS[ROUTINES[kind]]}


def english(kind: str) -> dict[str, Item]:
    """The results that the printed page gives again in English units, under the listing's names."""
    results = quantities(KINDS[kind]).keys() - {"spacing"}  # On a page that is an input.
    return {item.english: item for block in BLOCKS for item in block if item.english and item.quantity in results}


def cable_working(kind: str, arguments: Mapping[str, Any]) -> Working:
    """The formulas of a NASA routine for these arguments, with the inputs under their Python names."""
    known = quantities(KINDS[kind]) | quantities(Materials)
    names = [*own_arguments(ROUTINES[kind]), *quantities(Materials)]
    given = DEFAULTS | {"gap": GAP} | COPPER_AND_TEFLON.as_dict() | dict(arguments)
    spelt = {known[name].symbol.upper(): name for name in names if known[name].symbol}
    spelt |= {name: inner for name, inner in OUTER.items() if name not in arguments}
    spelt |= {"RAD1": "radius", "TSINK": f"(sink_temperature_c + {ICE_POINT:g})", "PI": str(PI)}
    formulas = _spelt_out(_cable_formulas(kind, has_dc=not np.all(arguments["frequency"])), spelt)
    return Working(formulas, _with_two_axes({name: given[name] for name in names if name in given}))


def _cable_formulas(kind: str, has_dc: bool) -> Iterator[Formula]:
    """The radii, the listing's steps, and the derived results. With ``has_dc``, each has its branch for 0 Hz."""
    for n, (symbol, layer) in enumerate(layers(kind).items(), start=1):
        yield _plain(symbol, f"RAD{n} + {layer}", f"Radius outside the {layer.replace('_', ' ')}")
    columns = step_columns(kind)
    for step in listing.STEPS[ROUTINES[kind]]:
        code = step.formula
        if found := re.fullmatch(_SUM, code):
            term, start, end, share = found.groups()
            code = f"strips(lambda RX: {term.replace('FX', f'({share})')}, {start}, {end}, 0.5, {STRIPS})"
        parts = {part: f"{part[1:]}({code})" for part in PARTS} if "j*" in code else {"": code}
        for part, code in parts.items():
            at_dc = step.at_dc or _AT_DC.get(step.symbol + part)
            whole = f"where(FREQ == 0, {at_dc}, {code})" if has_dc and at_dc else code
            column, shown_at_dc = columns[step.symbol] + part, "" if part else at_dc or ""
            yield Formula(step.symbol + part, whole, step.name, step.title, step.formula, column, shown_at_dc)
    yield _plain("total_mass", "CMASS + TMASS", "Total mass")
    if kind == "stranded":
        yield _plain("shield_strands", "where(shield > 0, NS, 0)", "Strands in the shield")
    symbols = {column: symbol for symbol, column in columns.items()}
    for name, item in english(kind).items():
        code = f"{symbols[item.quantity]}*{item.scale:.15g}" + (f" + {item.offset:g}" if item.offset else "")
        yield _plain(name, code, f"{item.label.capitalize()} in the page's English units")


def air_working(line: AirLine) -> Working:
    """The formulas of an air line, with the inputs under their Python names.

    Russell's R and L have no closed formula, so their values are taken from ``line``.
    """
    given = {name: getattr(line, name) for name in ("frequency", *DESCRIPTION)}
    spelt = {"f": "frequency", "ω": "(2*π*frequency)", "a": "centre_diameter", "b": "bore_diameter"}
    spelt |= {"ε": "permittivity", "ρ_i": "inner_resistivity", "ρ_o": "outer_resistivity", "v0": repr(monograph.V0)}
    spelt |= {"μ0": repr(MU0), "μ_i": f"({MU0!r}*inner_permeability)", "μ_o": f"({MU0!r}*outer_permeability)"}
    formulas = []
    for step in monograph.STEPS[line.method]:
        code = step.formula if step.closed else f"our_{step.field}"
        if not step.closed:
            given[code] = getattr(line, step.field)
        formulas.append(Formula(step.symbol, code, step.symbol, step.title, step.formula, step.field))
    formulas += [
        _plain("conductance", "0*f", "Conductance"),
        _plain("gamma_real", "α", "Real part of γ"),
        _plain("gamma_imag", "β", "Imaginary part of γ"),
        _plain("z0_real", "Z*cos(θ)", "Real part of Z0"),
        _plain("z0_imag", "Z*sin(θ)", "Imaginary part of Z0"),
        _plain("velocity_factor", f"ω/(β*{LIGHT_SPEED:.0f})", "Velocity factor"),
        _plain("attenuation_db", f"α*{DB_PER_NEPER!r}", "Attenuation in decibels"),
    ]
    return Working(_spelt_out(formulas, spelt), _with_two_axes(given))


def _spelt_out(formulas: Iterable[Formula], spelt: Mapping[str, str]) -> Iterator[Formula]:
    """The formulas with each symbol in ``spelt`` replaced by its expression."""
    for formula in formulas:
        yield formula._replace(code=re.sub(r"\w+", lambda word: spelt.get(word[0], word[0]), formula.code))


def _plain(symbol: str, code: str, title: str) -> Formula:
    """A formula that has one name for its symbol, step and column, and is shown as it is computed."""
    return Formula(symbol, code, symbol, title, code, symbol)


def _with_two_axes(values: Mapping[str, Any]) -> Values:
    """The inputs broadcast to the shape (1, rows) that ``Working`` uses."""
    arrays = np.broadcast_arrays(*(np.atleast_2d(np.asarray(value, float)) for value in values.values()))
    return dict(zip(values, arrays, strict=True))
