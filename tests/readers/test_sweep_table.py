"""One antenna's sweep, in each of the ways that an analyser's table may hold it."""

import numpy as np
import pytest
import skrf

from support import close
from telegrapher import InputError, ValidityWarning, measure

MHZ = np.linspace(13, 15, 21)
Z = 60 + 120j * (MHZ - 14.03)
S = (Z - 50) / (Z + 50)
S_DB = 20 * np.log10(abs(S))


def read(tmp_path, header, *columns):
    np.savetxt(tmp_path / "a.csv", np.column_stack([MHZ, *columns]), delimiter=",", header=header, comments="")
    return measure.read_one_port(tmp_path / "a.csv", frequency_unit="MHz").impedance


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        ("Freq,S11(REAL),S11(IMAG)", (S.real, S.imag)),
        ("Freq,re:Trc1_S11,im:Trc1_S11", (S.real, S.imag)),
        ("Freq,S11(DB),S11(DEG)", (S_DB, np.angle(S, deg=True))),
        ("Freq,S11 (dB),S11 phase (rad)", (S_DB, np.angle(S))),
        ("MHz,|Z|,phase (deg)", (abs(Z), np.angle(Z, deg=True))),
        ("Freq,Zmag (kohm),Theta", (abs(Z) / 1000, np.angle(Z, deg=True))),
        ("f/MHz,Re(Z)/Ohm,-Im(Z)/Ohm", (Z.real, -Z.imag)),
        ("Freq,Z' (Ω),−Z'' (Ω)", (Z.real, -Z.imag)),
        ("Freq,z_real_ohm,z_imag_neg_ohm", (Z.real, -Z.imag)),
        ("Freq,Z (Ω),-Phase (°)", (abs(Z), -np.angle(Z, deg=True))),
        ("Freq,Z'/ohm,Z\"/ohm,Z/ohm", (Z.real, Z.imag, abs(Z))),
        ("Freq,Zre,Zimg", (Z.real, Z.imag)),
        ("Freq,Rs,Xs,|Z|,Phase", (Z.real, Z.imag, abs(Z), np.angle(S, deg=True))),
    ],
)
def test_layouts(tmp_path, header, columns):
    close(read(tmp_path, header, *columns), Z, 1e-12)  # rounding


@pytest.mark.parametrize(
    ("header", "columns", "message"),
    [
        ("Freq,real,imag", (abs(S.real), S.imag), "seems to hold a reflection"),
        ("Freq,SWR", ((1 + abs(S)) / (1 - abs(S)),), "does not tell the impedance"),
        ("Freq,S11 (dB),S11 (deg)", (-S_DB, np.angle(S, deg=True)), "return_loss=2"),
        ("Freq,|Z|,Admittance phase", (abs(Z), -np.angle(Z, deg=True)), "no two columns"),
        ("Freq,|Z|,Phase", (abs(Z), np.linspace(-170, 170, 21)), "not the phase of the impedance"),
    ],
)
def test_what_is_no_impedance_is_refused(tmp_path, header, columns, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, header, *columns)


def test_a_normalised_impedance_is_not_taken_for_ohms_in_silence(tmp_path):
    with pytest.warns(ValidityWarning, match="'/Z0' is not understood"):
        read(tmp_path, "Freq,Re(Z)/Z0,Im(Z)/Z0", Z.real / 50, Z.imag / 50)
    found = read(tmp_path, "Freq,S11 normalized (dB),S11 phase (deg)", S_DB, np.angle(S, deg=True))  # with no warning
    close(found, Z, 1e-12)  # rounding


def test_each_trace_has_its_own_frequencies(saved):
    path = saved("Hz,Cable 1 (dB),Hz,Cable 2 (dB)\n1e6,-1,2e6,-3\n3e6,-2,5e6,-4\n")
    assert measure.read_through(path, column="Cable 2").frequency.tolist() == [2e6, 5e6]
    with pytest.raises(InputError, match="different frequencies, in columns 1 and 3"):
        measure.read_one_port(saved("Hz,R,Hz,X\n1e6,30,2e6,-3\n3e6,40,5e6,4\n"))


def test_a_phase_that_may_be_in_radians_is_told(tmp_path):
    with pytest.warns(ValidityWarning, match="within ±π.*z_phase=3:rad"):
        read(tmp_path, "frequency,mag(z),ph(z)", abs(Z), np.angle(Z))
    found = measure.read_one_port(tmp_path / "a.csv", frequency_unit="MHz", read=["z_phase=3:rad"])
    close(found.impedance, Z, 1e-12)  # rounding


@pytest.mark.parametrize("gap", ["\t", "  "])
def test_a_complex_number_with_a_gap_after_its_comma(run, saved, advice, gap):
    rows = "0 1.0e+06 0.48, -0.64\n1 2.0e+06 0.30, -0.40\n".replace(" ", gap)
    saved(f"Index   frequency   v(out)\n{'-' * 30}\n{rows}")
    found = run(f"measure through t.csv --json {advice(run('measure through t.csv', 2).err)[0]}").json
    close(found["matched_loss_db"], -20 * np.log10([0.8, 0.5]), 1e-12)  # rounding


def test_a_reactance_with_no_sign_is_noticed(tmp_path):
    with pytest.warns(ValidityWarning, match="cannot tell its sign"):
        read(tmp_path, "Freq,R,X", Z.real, abs(Z.imag))
    close(read(tmp_path, "Freq,R,X", Z.real, 10 * MHZ).imag, 10 * MHZ, 1e-12)  # a coil, with no warning; rounding


def test_a_guess_at_the_columns_is_told(tmp_path):
    with pytest.warns(ValidityWarning, match="could be a phase"):
        read(tmp_path, "", abs(Z), np.angle(Z, deg=True))


def test_a_feedline_is_removed_against_another_reference(run, tmp_path):
    turn = np.tan(2e6 * np.pi * MHZ * 10 / (0.8 * 299_792_458))
    seen = 50 * (Z + 50j * turn) / (50 + 1j * Z * turn)
    read(tmp_path, "MHz,R,X", seen.real, seen.imag)
    lossless = "--k0 0 --k1 0 --k2 0 --impedance 50 --velocity-factor 0.8"
    run(f"measure remove a.csv {lossless} --length 10m --reference-impedance 75 --out bare.s1p")
    close(skrf.Network("bare.s1p").s[:, 0, 0], (Z - 75) / (Z + 75), 1e-11)  # rounding


# 5 m of 75 Ω between ports of 50 Ω, by scikit-rf
HERTZ = np.linspace(1e6, 50e6, 50)
CABLE = skrf.media.DefinedGammaZ0(
    skrf.Frequency.from_f(HERTZ, unit="Hz"), z0_port=50, z0=75, gamma=0.01 + 3e-8j * HERTZ
).line(5, "m")
PARTS = {"re": np.real, "im": np.imag, "mag": np.abs, "db": lambda s: 20 * np.log10(abs(s)), "rad": np.angle}
PARTS["deg"] = lambda s: np.angle(s, deg=True)


def two_port(tmp_path, header, parts, names=("11", "21"), network=CABLE):
    columns = [PARTS[part](network.s[:, int(i) - 1, int(j) - 1]) for i, j in names for part in parts.split()]
    np.savetxt(
        tmp_path / "a.csv",
        np.column_stack([HERTZ, *columns]),
        delimiter="\t",
        header=header.replace("|", "\t"),
        comments="",
    )
    return tmp_path / "a.csv"


@pytest.mark.parametrize(
    ("header", "parts", "names"),
    [
        ("freq[Hz]|re:Trc1_S11|im:Trc1_S11|re:Trc2_S21|im:Trc2_S21", "re im", ("11", "21")),
        ("freq|dB(S(2,1))|phase(S(2,1))|dB(S(1,1))|phase(S(1,1))", "db deg", ("21", "11")),
        ("Frequency|S11 Log Mag|Phase|S21 Log Mag|Phase", "db deg", ("11", "21")),
        ("Frequency|S11 Mag|S11 Phase|S21 Mag|S21 Phase", "db deg", ("11", "21")),
        ("Angle unit: rad\nHz|S11 lin|S11 ang|S21 lin|S21 ang", "mag rad", ("11", "21")),
        ("|S11||S21|\nHz|dB|rad|dB|rad", "db rad", ("11", "21")),
        ("|S11|S11|S21|S21\nFrequency|Real|Imag|Real|Imag", "re im", ("11", "21")),
        ("Hz|S22 (U)|S22 (°)|S12 (U)|S12 (°)", "mag deg", ("22", "12")),
        ("Hz|s11re|s11im|s21re|s21im|s22re|s22im", "re im", ("11", "21", "22")),
        ("Hz|Return loss (dB)|Phase (deg)|Insertion loss (dB)|Phase (deg)", "db deg", ("11", "21")),
    ],
)
def test_a_two_port_in_any_form(tmp_path, header, parts, names):
    found = measure.read_through(two_port(tmp_path, header, parts, names), length=5)
    close(found.z0, 75, 1e-9)  # rounding, magnified near each half wave
    close(found.attenuation_db, 0.2 / np.log(10), 1e-9)


def test_a_two_port_by_the_users_word(tmp_path):
    read = {"s11_magnitude": 2, "s11_phase": "3:rad", "s21_magnitude": 4, "s21_phase": "5:rad"}
    close(measure.read_through(two_port(tmp_path, "", "mag rad"), read=read, length=5).z0, 75, 1e-9)  # as above


def test_a_tables_own_reference(tmp_path):
    network = CABLE.copy()
    network.renormalize(60)
    header = "Reference impedance: 60 ohm\nHz|S11 re|S11 im|S21 re|S21 im"
    close(
        measure.read_through(two_port(tmp_path, header, "re im", network=network), length=5).z0, 75, 1e-6
    )  # scikit-rf's


def test_s11_is_not_dropped_in_silence(tmp_path):
    with pytest.warns(ValidityWarning, match=r"'S11 \(dB\)' is not used, so the loss includes any mismatch"):
        found = measure.read_through(two_port(tmp_path, "Hz|S11 (dB)|S21 (dB)", "db"))
    close(found.matched_loss_db, -CABLE.s_db[:, 1, 0], 1e-12)  # rounding


@pytest.mark.parametrize("parts", ["re im", "db deg", "mag deg"])
def test_a_two_port_with_no_header_gets_advice_that_works(run, tmp_path, advice, parts):
    two_port(tmp_path, "", parts)
    found = run(f"measure through a.csv --length 5m --json {advice(run('measure through a.csv', 2).err)[0]}").json
    close([z["real"] for z in found["z0"]], 75, 1e-9)  # as above


def test_traces_one_under_another_keep_their_headings(tmp_path):
    blocks = [two_port(tmp_path, f"BEGIN\nHz|S{ij}(DB)|S{ij}(DEG)", "db deg", [ij]).read_text() for ij in ("11", "21")]
    (tmp_path / "a.csv").write_text("END\n".join(blocks))
    close(measure.read_through(tmp_path / "a.csv", length=5).z0, 75, 1e-9)  # as above
