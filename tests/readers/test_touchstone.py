"""The Touchstone reader against circuits worked by hand, and against scikit-rf where that follows the specification."""

import itertools
import os

import numpy as np
import pytest
import skrf

from support import ROUNDING, close
from telegrapher import InputError, ValidityWarning
from telegrapher.readers import touchstone_text
from telegrapher.readers.sweeps import read_one_port, read_two_port

V2 = "[Version] 2.0\n# MHz {} RI R 50\n[Number of Ports] {}\n{}[Network Data]\n{}\n[End]\n"
ORDER = "[Two-Port Data Order] 21_12\n"


@pytest.fixture
def file(tmp_path):
    def saved(text, name="x.s1p"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        return tmp_path / name

    return saved


def two_port(path):
    return read_two_port(path)


@pytest.mark.parametrize(
    "text",
    [
        "#\n0.002 0.5 0",  # every default: GHz, S, MA and 50 Ω
        "# MHz RI\n2 0.5 0",
        "#khz db\n2000 -6.020599913279624 360",
        "# MHz S RI R 75\n2 0.3333333333333333 0",
        "# MHz S RI R 75 ! 50 Ω elsewhere\n# MHz S RI R 75\n\t2\t+3.333333333333333D-01\t0 ! a remark",
        "# MHz S RI R 50,0\n2,0 0,5 0,0",
        "# MHz S RI R 50\n2.0, 0.5, 0.0",
        "# MHz Z RI R 75\n2 2 0",  # Version 1 divides Z by R,
        "# MHz Y RI R 75\n2 0.5 0",  # and multiplies Y by it.
        V2.format("Z", 1, "[Reference] 20\n", "2 150 0"),  # Version 2 does neither.
        V2.format("Y", 1, "", "2 0.006666666666666667 0"),
        V2.format("S", 1, "[Reference]\n! a remark\n100\n[Number of Frequencies] 1\n", "2 0.2 0"),
        V2.format("S", 1, "[Begin Information]\n[Anything] 1 2\nwords\n[End Information]\n", "2\n0.5 0") + "trailer",
        "# MHz S RI\n2 0.2 0\n! Gamma ! 0 1\n! Port Impedance100 0",
        "! Port impedance: 100 ohm\n# MHz S RI\n2 0.2 0",
        "! Port impedance is set on the front panel\n!PortZ Port1:75+j0\n# MHz S RI\n2 0.5 0",
        "# MHz S RI R 50\n2 0.5 0 0.00001 0 0 0 0 0",
        "# MHz S DB R 50\n2 -6.020599913279624 0 0 0 0 0 0 0",
        "# MHz S DB R 50\n2 -6.020599913279624 0 -inf 0 -inf 0 -inf 0",
        "# MHz S RI R 50\n0 1 0\n2 0.49 0\n2 0.51 0",
    ],
)
@pytest.mark.parametrize("name", ["x.s1p", "x.S2P", "x.ts"])
def test_every_spelling_of_150_ohms_at_2_megahertz(file, text, name):
    frequency, impedance, _ = read_one_port(file(text, name))
    close([frequency, impedance], [[2e6], [150]], ROUNDING)


def test_the_option_line_in_any_order(file):
    for fields in itertools.permutations(["kHz", "Z", "RI", "R 10"]):
        found = read_one_port(file(f"# {' '.join(fields)}\n1 3 4", "x.csv"))
        close([found.frequency[0], found.impedance[0], found.reference], [1e3, 30 + 40j, 10], ROUNDING)


# 50 Ω in series from port 1, then 50 Ω across port 2. Port 1 sees 75 Ω, port 2 sees 33⅓ Ω, and 1/5 of the source's
# voltage reaches the far load. Each list is in the order 11, 21, 12, 22.
PAD = [[0.2, 0.4], [0.4, -0.2]]
PAD_IN_SI = {
    "Z": [100, 50, 50, 50],
    "Y": [0.02, -0.02, -0.02, 0.04],
    "H": [50, -1, 1, 0.02],
    "G": [0.01, 0.5, -0.5, 25],
}
PAD_NORMALISED = {"Z": [2, 1, 1, 1], "Y": [1, -1, -1, 2], "H": [1, -1, 1, 1], "G": [0.5, 0.5, -0.5, 0.5]}


def row(values):
    return "1 " + " ".join(f"{value} 0" for value in values)


@pytest.mark.parametrize("kind", "ZYHG")
def test_a_resistive_pad_in_each_kind_of_parameter(file, kind):
    n11, n21, n12, n22 = PAD_IN_SI[kind]
    for text in (
        f"# MHz {kind} RI R 50\n{row(PAD_NORMALISED[kind])}",
        V2.format(kind, 2, ORDER, row([n11, n21, n12, n22])),
        V2.format(kind, 2, "[Two-Port Data Order] 12_21\n", row([n11, n12, n21, n22])),
    ):
        close(two_port(file(text, "x.s2p")).s, [PAD], ROUNDING)


@pytest.mark.parametrize("half", ["Lower", "upper"])
def test_half_a_matrix(file, half):
    close(two_port(file(V2.format("Z", 2, f"{ORDER}[Matrix Format] {half}\n", row([100, 50, 50])))).s, [PAD], ROUNDING)


def test_noise_data_are_passed_over_and_unordered_rows_are_not(file):
    rows, noise = "3 .1 0 .2 0 .3 0 .4 0\n1 .5 0 .6 0 .7 0 .8 0\n", "1 .7 .6 69 .4\n9 2.7 .5 -33 .4"
    for text in (f"# MHz S RI\n{rows}{noise}", V2.format("S", 2, ORDER, f"{rows}[Noise Data]\n{noise}")):
        found = two_port(file(text, "x.s2p"))
        close(found.frequency, [1e6, 3e6], 0)
        close(found.s, [[[0.5, 0.7], [0.6, 0.8]], [[0.1, 0.3], [0.2, 0.4]]], 0)


def random_network(z0, **options):
    rng = np.random.default_rng(7)
    s = rng.uniform(-0.4, 0.4, (5, 2, 2, 2)).view(complex)[..., 0]
    return skrf.Network(frequency=skrf.Frequency(1, 5, 5, "MHz"), s=s, z0=z0, name="x", **options)


@pytest.mark.parametrize("form", ["ri", "ma", "db"])
@pytest.mark.parametrize(("version", "z0"), [("1.0", 75), ("2.0", 75), ("2.1", [75, 20])])
def test_against_scikit_rf(file, form, version, z0):
    network = random_network(z0)
    found = two_port(file(network.write_touchstone(return_string=True, form=form, version=version), "x.s2p"))
    network.renormalize(75)
    close(found.s, network.s, 1e-10)  # scikit-rf renormalises through Z, which costs a few digits
    close(found.frequency, network.f, ROUNDING)


@pytest.mark.parametrize("waves", ["traveling", "power", "pseudo"])
def test_complex_port_impedances_that_change_with_frequency(file, waves):
    network = random_network(np.linspace([70 - 9j, 30 + 4j], [80 - 2j, 35], 5), s_def=waves)
    found = two_port(file(network.write_touchstone(return_string=True, write_z0=True), "x.s2p"))
    close(skrf.network.s2z(found.s, found.reference), network.z, 1e-10)  # as above


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# MHz S RI R 50\n2 0.2 0\n! Port Impedance 100 0", "comments say 100 Ω, and they were used"),
        ("# MHz S RI R 50\n# GHz S RI R 75\n2 0.5 0", "only the first counts"),
        ("# MHz S RI\n2 0.5 0 0.7 0 0.7 0 0.5 0", "only its S11 was used"),
        ("# MHz S RI\n2 0 0 0 0 0 0 0.5 0", "S22 was used"),
        ("# MHz S RI\n2 0.4 0\n2 0.6 0\n3 0.5 0", "disagree at 2 MHz"),
    ],
)
def test_a_choice_is_told(file, text, message):
    with pytest.warns(ValidityWarning, match=message):
        close(read_one_port(file(text)).impedance[0], 150, ROUNDING)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no option line"),
        ("# MHz S RI\n! nothing", "no data"),
        ("Title\n# MHz S RI\n1 0 0", "line 1: 'title' stands above the option line"),
        ("# MHz S XY\n1 0 0", "unknown word 'xy'"),
        ("# MHz GHz\n1 0 0", "both MHZ and GHZ"),
        ("# MHz R\n1 0 0", "R with no resistance"),
        ("# MHz R 0\n1 0 0", "above zero"),
        ("# MHz R 50 75\n1 0 0", "one for each port"),
        ("# MHz H\n1 1 0", "describe a two-port"),
        ("# MHz\n1 0 0\n2 0", "line 3: this line has 2 numbers"),
        ("# MHz\n1 0 0 0 0 0 0 0 0\n2 0 0 0 0", "line 3: this line has 5 numbers"),  # cut short, and not noise
        ("# MHz\n1 0 0\n2 nan 0", "line 3: a value is not a finite"),
        ("# MHz\n1 0 0\n2 x 0", "line 3: '2 x 0' is not a row of numbers"),
        ("# MHz\n-1 0 0", "line 2: the frequency is negative"),
        ("# MHz\n0 0 0", "no frequency above 0 Hz"),
        ("# MHz Z RI\n1 -1 0", "not passive"),
        ("# MHz\n1 .9 0\n2 .9 0\n1 .1 0\n2 .1 0", "several sweeps that disagree"),
        ("# MHz\n1 0 0\n! Port Impedance 75 0\n2 0 0\n! Port Impedance 75 0\n3 0 0", "2 '! Port Impedance' comments"),
        ("# MHz\n1 0 0\n! Port Impedance 0 75", "real part above zero"),
        ("# MHz\n[Reference] 75\n1 0 0", r"must begin with \[Version\] 2.0"),
        ("[Version] 3.0\n# MHz\n1 0 0", "must be one of 2.0"),
        ("[Version] 2.0\n# MHz\n1 0 0", r"needs \[Number of Ports\]"),
        (V2.format("S", 4, "", ""), "4-port"),
        (V2.format("S", 1, "[Colour] red\n", ""), "not a Touchstone keyword"),
        (V2.format("S", 2, "[Mixed-Mode Order] D1,2 C1,2\n", ""), "mixed-mode"),
        (V2.format("S", 2, "", row([0] * 4)), "whether S21 or S12 comes first"),
        (V2.format("S", 2, ORDER, row([0] * 3)), "lacks 2 of its numbers"),
        (V2.format("S", 2, ORDER + "[Reference] 50\n", row([0] * 4)), "one resistance for each port"),
        (V2.format("S", 1, "[Number of Frequencies] 2\n", "1 0 0"), "has 1 frequencies"),
    ],
)
def test_a_fault_is_named(file, text, message):
    with pytest.raises(InputError, match=message):
        read_one_port(file(text))


def test_limits(file, monkeypatch):
    with pytest.raises(InputError, match="4-port"):
        read_one_port(file("# MHz\n1 0 0 0 0 0 0 0 0", "x.s4p"))
    monkeypatch.setattr(touchstone_text, "MOST_FREQUENCIES", 1)
    with pytest.raises(InputError, match="which is the limit"):
        read_one_port(file("# MHz\n1 0 0\n2 0 0"))


@pytest.mark.parametrize(
    "text",
    [
        "Freq (MHz),R,X\n2,30,-40\n3,35,10",
        "# MHz R X\n2 30 -40\n3 35 10",
        "Frequency [kHz];SWR;Xs (ohm);Rs (ohm);Rp\n3000;1,5;10,0;35,0;1\n2000;3,0;-40,0;30,0;1",
        "f (Hz),Re(Z),Im(Z),|Z|\n2e6,30,-40,50\n3e6,35,10,36",
        "f (Hz),Z real (kohm),Z imag (kohm)\n2e6,0.03,-0.04\n3e6,0.035,0.01",
        "2000000,30,-40\n3000000,35,10",
    ],
)
@pytest.mark.filterwarnings("ignore:.*could be a phase")  # said of a table with no header
def test_tables_of_r_and_x(file, text):
    frequency, impedance, _ = read_one_port(file(text, "x.txt"))
    close([frequency, impedance], [[2e6, 3e6], [30 - 40j, 35 + 10j]], ROUNDING)


def test_a_table_from_a_pipe():
    out, into = os.pipe()
    os.write(into, b"f (MHz),R,X\n2,30,-40\n3,35,10\n")
    os.close(into)
    close(read_one_port(f"/dev/fd/{out}").impedance, [30 - 40j, 35 + 10j], ROUNDING)
    os.close(out)


@pytest.mark.filterwarnings("ignore:.*could be a phase")  # said of a table with no header
def test_a_tables_unit_of_frequency(file):
    path = file("2.0,30,-40\n3.0,35,10", "x.csv")
    with pytest.warns(ValidityWarning, match="MHz was taken"):
        close(read_one_port(path).frequency, [2e6, 3e6], 0)
    close(read_one_port(path, frequency_unit="kHz").frequency, [2e3, 3e3], 0)
    with pytest.raises(InputError, match="only a table takes frequency_unit"):
        read_one_port(file("# MHz\n1 0 0"), frequency_unit="kHz")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("f (MHz),R,|X|\n2,30,40\n3,35,10", "without its sign"),
        ("f (MHz),Rp,Xp\n2,30,40\n3,35,10", "no two columns are headed as R and X"),
        ("f (MHz),real,imag\n2,-0.5,0.4\n3,0.3,0.1", "seems to hold a reflection"),
        ("f (MHz),R,X\n2,30,(40)\n3,35,(10)", "line 2: X is '.40.'"),
        ("2,30,40,1\n3,35,10,1", "The columns are 1, 2, 3, 4"),
    ],
)
def test_a_table_that_is_not_r_and_x(file, text, message):
    with pytest.raises(InputError, match=message):
        read_one_port(file(text, "x.csv"))


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("f (MHz),SWR,S21 (dB),S21 phase (deg)\n2,1.1,-1,-9\n3,1.1,-2,-18", None),
        ("f (MHz),Insertion loss (dB)\n2,1\n3,2", None),
        ("2e6,-1\n3e6,-2", None),
        ("f (MHz),Cable A (dB),Cable B (dB)\n2,-3,-1\n3,-4,-2", "cable b"),
        ("f (MHz),Cable A (dB),Cable B (dB)\n2,-3,-1\n3,-4,-2", 3),
    ],
)
def test_tables_of_s21(file, text, column):
    close(read_two_port(file(text, "x.csv"), column=column), [[2e6, 3e6], [-1, -2]], ROUNDING)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("f (MHz),Old (dB),New (dB)\n2,-3,-1\n3,-4,-2", "Choose with read="),
        ("f (MHz),S21\n2,0.9\n3,0.8", "not a cable's s21_db"),
        ("f (MHz),S21 real\n2,-0.9\n3,-0.8", "no column is the size of S21"),
        ("f (MHz),loss (dB/100ft)\n2,1\n3,2", "telegrapher datasheet"),
    ],
)
def test_a_table_that_is_not_s21(file, text, message):
    with pytest.raises(InputError, match=message):
        two_port(file(text, "x.csv"))
