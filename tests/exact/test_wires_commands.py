import csv
import math
import re
from pathlib import Path

import pytest

from support import COPPER, EPS0, ROUNDING, close
from telegrapher import Layer, exact
from telegrapher.exact import Wire

HEADER = "group,x (mm),y (mm),diameter (mm)"
PAIR = "exact parallel --diameter 1mm --spacing 4mm --frequency 1MHz"
COAX = "exact coax --diameter 1mm --outer copper:2mm:2.2mm --frequency 1MHz"


def constants(found):
    found = found if isinstance(found, dict) else found.as_dict()
    return [found[name] for name in ("resistance", "inductance", "conductance", "capacitance")]


def test_every_column(run):
    Path("cable.csv").write_text(
        "name,Group,x (mm),y (mm),diameter (mm),metal,cladding (um),insulation (mm),permittivity,loss tangent,strands,"
        "inner diameter (mm),resistivity (nohm m),permeability\n"
        "red,Outward,-1,0,1,steel,50,0.2,3,0.01,,,,\n"
        "drain,return,1,0.5,0.3,tin,,,,,7,,,\n"
        "foil,shield,0,0,5.2,,,,,,,5,30,2\n"
    )
    clad = [Layer.of("steel", 0, 0.45e-3), Layer.of("copper", 0.45e-3, 0.5e-3)]
    expected = exact.wires(
        outward=Wire(clad, -1e-3, 0, 0.2e-3, 3, 0.01),
        back=exact.strands(Wire(Layer.of("tin", 0, 0.15e-3), 1e-3, 0.5e-3), 7),
        shield=Layer(2.5e-3, 2.6e-3, 30e-9, 2),
        frequency=1e5,
        permittivity=4,
    )
    found = run("exact wires cable.csv --frequency 100kHz --permittivity 4 --json")
    close(constants(found.json), constants(expected), 1e-7)  # A last digit in a size can change the iteration's path.
    assert not found.err


@pytest.mark.parametrize(
    "table",
    [
        f"{HEADER}\noutward,-2,0,1\nback,2,0,1",
        "My pair\n\nx [cm];y [cm];radius [mm];group\n-0,2;0;0,5;out\n0,2;0;0,5;back",
        "group x y diameter\noutward 0 -2mm 1mm\nback 0 2mm 1000um",
    ],
)
def test_a_pair_however_it_is_written(run, table):
    Path("pair.txt").write_text(table)
    found = run("exact wires pair.txt --frequency 1MHz --json").json
    close(constants(found), constants(run(f"{PAIR} --json").json), 1e-6)  # the solver's promise


def test_a_gauge_and_a_shield_from_the_command_line(run):
    Path("one.csv").write_text(f"{HEADER}\noutward,0,0,36AWG")
    found = run("exact wires one.csv --shield copper:1mm:2mm --frequency 0 --json").json
    close(found["resistance"], COPPER / math.pi * (1 / 0.0635e-3**2 + 1 / 3e-6), ROUNDING)  # 36 AWG is 5 mil


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (f"{HEADER}\noutward,0,0,1\nback,0.5,0,1", "the wire of line 2 and the wire of line 3 overlap by 500 µm"),
        (f"{HEADER}\noutward,0,0,1\noutward,5,0,1", "no return path"),
        (f"{HEADER}\noutward,0,0,1\nbak,5,0,1", "line 3: the group is 'bak'"),
        (f"{HEADER}\noutward,0,0,1\nback,5,,1", "line 3: y is empty"),
        (f"{HEADER}\noutward,0,0,1\nback,5,0,-1", "line 3: diameter is -0.001"),
        (f"{HEADER}\noutward,0,0,1\nshield,0,0,5", "line 3: the shield needs an inner_diameter"),
        (f"{HEADER},insulation (mm)\noutward,0,0,1,1\nback,5,0,1,", "line 2: the insulation needs its permittivity"),
        (f"{HEADER},permittivity\noutward,0,0,1,2\nback,5,0,1,2", "no wire has insulation"),
        (f"{HEADER},metal\noutward,0,0,1,cheese\nback,5,0,1,", "line 2: 'cheese' is neither"),
        ("group,x,y,diameter\noutward,0,0,1\nback,5,0,1", "line 3: x is 5, with no unit"),
        ("group,x (mm),y (mm)\noutward,0,0\nback,5,0", "no column for diameter"),
        (HEADER + "\nback,5,0,1" * 2000, "the limit is 1,000 wires"),
    ],
    ids=lambda text: text[-20:],
)
def test_bad_tables(run, table, message):
    Path("bad.csv").write_text(table)
    assert message in run("exact wires bad.csv --frequency 1MHz", 2).err


def test_a_misspelt_column_is_not_passed_over_in_silence(run):
    Path("pair.csv").write_text(f"{HEADER},insulaton (mm)\noutward,0,0,1,1\nback,5,0,1,1")
    assert "'insulaton (mm)' is not read" in run("exact wires pair.csv --frequency 0").err


def test_offset(run):
    found = run(f"{COAX} --offset 1mm --json").json
    close(found["capacitance"], 2 * math.pi * EPS0 / math.acosh((0.25 + 4 - 1) / 2), 1e-6)  # the solver's promise


def test_strands_and_their_files(run):
    outcome = run(f"{COAX} --strands 7 --currents i.csv --section j.png --json")
    assert "3 mm across" in outcome.err
    rows = list(csv.DictReader(Path("i.csv").read_text().splitlines()))
    assert [row["group"] for row in rows] == ["outward"] * 7 + ["shield"]
    close(sum(float(row["current_real (A)"]) for row in rows[:7]), 1, ROUNDING)
    close(sum(float(row["loss (W/m)"]) for row in rows), outcome.json["resistance"], ROUNDING)
    assert Path("j.png").read_bytes().startswith(b"\x89PNG")


def test_a_dc_resistance_is_that_of_the_whole_stranded_conductor(run):
    wire = "--diameter 0.3mm --dc-resistance 0.08 --relative-permeability 1 --strands 7"
    close(run(f"exact parallel {wire} --spacing 9mm --frequency 0 --json").json["resistance"], 0.16, 1e-9)  # a root


def test_the_sleeve_is_the_same_by_both_solvers(run):
    sleeve = "--insulation 1mm --insulation-permittivity 3 --insulation-loss-tangent 0.02 --causal-at 1kHz --json"
    pair, general = (run(f"{PAIR} {sleeve} {more}").json for more in ("", "--currents i.csv"))
    close(constants(pair), constants(general), 1e-6)  # the solvers' promise
    assert pair["conductance"] > 0


def test_roughness_adds_loss(run):
    smooth, rough = (run(f"{COAX} --json {more}").json["resistance"] for more in ("", "--roughness 10um"))
    assert rough > 1.01 * smooth


@pytest.mark.parametrize(
    ("command", "message"),
    [
        (f"{COAX} --strands 19", "not inside the shield"),
        (f"{COAX} --strands 0", "the number of strands is 0"),
        (f"{COAX} --offset 1.5mm", "touches the shield"),
        (f"{COAX} --offset 1mm --roughness 1um", "--roughness cannot be used"),
        (f"{COAX} --section j.bmp --csv r.csv", "must end in .png"),
        (f"{PAIR} --insulation 1mm", "a sleeve needs --insulation-permittivity"),
        (f"{PAIR} --insulation 0.1mm --insulation-permittivity 2 --strands 7", "round several strands"),
        ("exact parallel --diameter 1mm --spacing 4mm --sweep 1 2 --section j.png", "give one --frequency"),
    ],
)
def test_bad_commands(run, command, message):
    assert message in run(command, 2).err
    assert not list(Path().iterdir())


def test_json_has_each_conductors_current_and_loss(run):
    found = run("exact coax --diameter 1mm --strands 7 --outer copper:2mm:2.2mm --frequency 0 --json").json
    *strands, shield = found["conductors"]
    close([strand["current"]["real"] for strand in strands], [1 / 7] * 7, 1e-9)  # the solver's own residual
    close(strands[0]["loss"], COPPER / (math.pi * 0.25e-6) / 49, 1e-9)
    assert shield["group"] == "shield"
    close(shield["loss"], COPPER / (math.pi * 0.84e-6), 1e-9)


def test_a_velocity_factor_is_refused_with_sleeves(run):
    """It would describe only the space round them, and the line would come out slower than was asked."""
    Path("pair.csv").write_text(f"{HEADER},insulation (mm),permittivity\nout,-2,0,1,0.5,2\nback,2,0,1,0.5,2\n")
    for line in (f"{PAIR} --insulation 0.5mm --insulation-permittivity 2", "exact wires pair.csv --frequency 1MHz"):
        assert "--velocity-factor cannot be used with sleeves" in run(f"{line} --velocity-factor 0.8", 2).err


@pytest.mark.parametrize(
    "line", [PAIR, f"{COAX} --offset 0.1mm", "nasa coax --radius 5mm --thickness 1mm --frequency 1kHz --exact"]
)
def test_an_export_past_the_cut_off_warns(run, line):
    assert "cut-off" in run(f"{line} --length 1cm --spice a.cir --max-frequency 60GHz").err


@pytest.mark.parametrize(
    "table",
    [
        "group,x (mm),y (mm),diameter (AWG),resistivity\nout,0,0,18,aluminium\nback,25.4,0,18,2.65e-8",
        "group,x (mm),y (mm),gauge,resistivity (nohm m)\nout,0,0,18,Aluminum\nback,25.4,0,18AWG,26.5",
        "group;x;y;AWG;metal\nout;0 in;0;18;aluminium\nback;1,0 in;0;18;aluminium",
    ],
)
def test_gauges_and_metals_as_people_write_them(run, table):
    Path("pair.csv").write_text(table)
    found = run("exact wires pair.csv --frequency 0 --json")
    close(found.json["resistance"], 2 * 2.65e-8 / 0.8230e-6, 1e-4)  # The wire table gives 0.8230 mm².
    close(found.json["conductors"][1]["x"], 0.0254, ROUNDING)
    assert not found.err


@pytest.mark.parametrize(
    ("column", "first", "second", "advice"),
    [
        ("cladding_metal", "-3,0,1,silver", "3,0,1,silver", "add a column headed cladding"),
        (
            "inner diameter (mm)",
            "0,0,1,",
            "0,0,4,3",
            "line 2 lies inside the wire of line 3.*make that tube the shield",
        ),
    ],
)
def test_a_table_that_means_something_else(run, column, first, second, advice):
    Path("pair.csv").write_text(f"{HEADER},{column}\nout,{first}\nback,{second}\n")
    assert re.search(advice, run("exact wires pair.csv --frequency 0", 2).err)
