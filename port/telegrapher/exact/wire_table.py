"""Build wires and a shield from the rows of a user's wire table."""

from typing import TYPE_CHECKING, Any

from ..base.errors import InputError, argument, errors_about, warn
from ..base.inputs import PathLike, non_negative, positive, require
from ..base.metals import metal
from ..base.units import show
from ..line.cross_section import Layer, Layers
from .multipole.arrangement import Arrangement
from .wire import MOST_WIRES, Wire, strands, strands_across

if TYPE_CHECKING:
    from ..readers.columns import Read
    from ..readers.table import Table
    from ..readers.text import LineRange

GROUPS = {"outward": "outward", "out": "outward", "go": "outward", "back": "back", "return": "back", "shield": "shield"}
AIR = {"permittivity": 1.0, "loss_tangent": 0.0}
# A value in each of these columns has an effect only if its row also has a value in the column that it maps to.
NEEDS = {"permittivity": "insulation", "loss_tangent": "insulation", "cladding_metal": "cladding"}


def read(
    path: PathLike,
    sheet: str | int | None = None,
    shield: Layers = (),
    *,
    read: "Read" = None,
    lines: "LineRange" = None,
    is_filled: bool = False,
) -> Arrangement:
    """Read a wire table. Errors name a wire by its line in the file.

    ``shield`` is used if the table has no shield of its own. ``is_filled`` is true if the user has separately given the
    dielectric round the wires.
    """
    from ..readers.table import Table
    from ..readers.wire_table import rows_of

    table = Table(path, sheet, lines=lines)
    if len(table) > MOST_WIRES + 100:  # Some rows may be the shield's.
        raise InputError(f"{path} has {len(table):,} rows: the limit is {MOST_WIRES:,} wires")
    rows, columns = rows_of(table, read)
    parts: dict[str, list[Any]] = {"outward": [], "back": [], "shield": []}
    names: dict[str, list[str]] = {"outward": [], "back": []}
    for at, row in enumerate(rows):
        try:
            group = _group(row)
            laid = [] if group == "shield" else _wires(row)
            parts[group] += laid or _shield(row)
        except InputError as error:
            raise table.error(at, str(error)) from None
        if laid:
            names[group] += [f"{'the wire' if len(laid) == 1 else 'a strand'} of line {table.lines[at]}"] * len(laid)
            table.notes += [note] if len(laid) > 1 and (note := width_note(laid)) not in table.notes else []
    _check_idle_cells(table, rows, is_filled)
    if parts["shield"] and shield:
        raise InputError(f"{path} has a shield of its own, so another cannot be given")
    tube = sorted(parts["shield"], key=lambda layer: layer.inner_radius) or shield
    columns.report()
    with errors_about(path):
        return Arrangement.of(parts["outward"], parts["back"], tube, names["outward"] + names["back"])


def width_note(conductor: list[Wire]) -> str:
    """A note of a stranded conductor's overall width, in case the user gave that width as the strand's diameter."""
    strand = 2 * conductor[0].radius
    sizes = show(strand, "m", 4), show(strand * strands_across(len(conductor)), "m", 4)
    return f"{len(conductor)} strands of diameter {sizes[0]} make a conductor {sizes[1]} across"


def _check_idle_cells(table: "Table", rows: list[dict[str, Any]], is_filled: bool) -> None:
    """Warn of cells that have no effect, or refuse them where ignoring them would give a wrong answer.

    A stray value usually comes from filling a column all the way down, and gets a warning. It is an error if no row can
    use the column, or if the shield's row has a dielectric that no sleeve has: the user probably meant that to fill the
    shield, which is done by an argument. If ``is_filled``, such a cell in the shield's row only warns.
    """
    for name, needed in NEEDS.items():
        used = {row.get(name) for row in rows if row.get(needed)}
        idle = [
            at for at, row in enumerate(rows) if row.get(name, AIR.get(name)) != AIR.get(name) and not row.get(needed)
        ]
        for at in idle:
            if name in AIR and _group(rows[at]) == "shield" and rows[at][name] not in used and not is_filled:
                filling = " ".join(argument(one, rows[at][one]) for one in AIR if one in rows[at])
                raise table.error(at, f"a {name} is that of a sleeve; for what fills the shield, add {filling}")
        if idle and not used and not (is_filled and all(_group(rows[at]) == "shield" for at in idle)):
            raise InputError(
                f"{table.path} gives a {name}, but no wire has {needed}: add a column headed {needed} (mm)"
            )
        for at in idle[:1]:
            warn(str(table.error(at, f"the {name} has no effect, since this row has no {needed}")), UserWarning)


def _group(row: dict[str, Any]) -> str:
    word = row.get("group", "")
    if (name := word.casefold().strip(" .*_-")) not in GROUPS:
        raise InputError(f"the group is {word!r:.40}: it must be outward, back or shield")
    return GROUPS[name]


def _wires(row: dict[str, Any]) -> list[Wire]:
    for name in ("x", "y"):
        if name not in row:
            raise InputError(f"{name} is empty")
    sleeve = {name: row[name] for name in ("insulation", "permittivity", "loss_tangent") if name in row}
    count = row.get("strands", 1.0)
    if not sleeve.get("insulation"):
        sleeve = {}
    elif "permittivity" not in sleeve:
        raise InputError("the insulation needs its permittivity, in a column of that name")
    elif count != 1:
        raise InputError("a sleeve round several strands cannot be solved: give each insulated strand its own row")
    return strands(Wire(_layers(row), row["x"], row["y"], **sleeve), int(count) if count.is_integer() else count)


def _shield(row: dict[str, Any]) -> list[Layer]:
    if row.get("x") or row.get("y"):
        raise InputError("the shield is centred on the origin: make its x and y zero, and move the wires")
    if row.get("insulation") or row.get("strands", 1) != 1:
        raise InputError("the shield is a bare tube, with no insulation or strands")
    if not _radius(row, "inner_"):
        raise InputError("the shield needs an inner_diameter, which is its bore")
    return _layers(row)


def _layers(row: dict[str, Any]) -> list[Layer]:
    """The layers of one row. Its diameter is the overall one, so any cladding lies inside it."""
    inner, outer = _radius(row, "inner_"), _radius(row, "")
    require(outer > 0, "the diameter", 2 * outer, "it must be given, and above zero")
    require(inner < outer, "the inner diameter", 2 * inner, "it must be below the diameter, {outer}", outer=2 * outer)
    resistivity, permeability = metal(row.get("metal", "copper"))
    core = float(positive("resistivity", row.get("resistivity", resistivity))), row.get("permeability", permeability)
    cladding = float(non_negative("cladding", row.get("cladding", 0.0)))
    if not cladding:
        return [Layer(inner, outer, *core)]
    rule = "it must be thinner than the metal, {wall}"
    require(cladding < outer - inner, "cladding", cladding, rule, wall=outer - inner)
    return [
        Layer(inner, outer - cladding, *core),
        Layer.of(row.get("cladding_metal", "copper"), outer - cladding, outer),
    ]


def _radius(row: dict[str, Any], prefix: str) -> float:
    diameter, radius = f"{prefix}diameter", f"{prefix}radius"
    if diameter in row and radius in row:
        raise InputError(f"give either the {diameter} or the {radius}")
    if radius in row:
        return float(non_negative(radius, row[radius]))
    return float(non_negative(diameter, row.get(diameter, 0.0))) / 2
