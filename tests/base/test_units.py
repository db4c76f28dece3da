import pytest

from telegrapher import InputError
from telegrapher.base.units import parse, show


@pytest.mark.parametrize(
    ("text", "si", "value"),
    [
        ("15mm", "m", 15e-3),
        ("50m", "m", 50),
        ("0.033in", "m", 0.0008382),
        ("100 feet", "m", 30.48),
        ("67um", "m", 67e-6),
        ("67 μm", "m", 67e-6),
        ("1,5 MHz", "Hz", 1.5e6),
        ("0,500 GHZ", "Hz", 5e8),
        ("1,000,000", "Hz", 1e6),
        ("14mhz", "Hz", 14e6),
        ("1.5D-03", "m", 1.5e-3),
        ("2 mΩ", "Ω", 2e-3),
        ("2 Mohm", "Ω", 2e6),
        ("30.48 pF/ft", "F/m", 1e-10),
        ("3.048 ohms per 1000 ft", "Ω/m", 0.01),
        ("1.7 µΩ·cm", "Ω·m", 1.7e-8),
        ("212 °F", "°C", 100),
        ("300K", "°C", 26.85),
        ("66%", "", 0.66),
    ],
)
def test_parse(text, si, value):
    assert parse(text, si) == value


@pytest.mark.parametrize(
    ("text", "si", "message"),
    [
        ("20k", "Hz", "unknown unit 'k'"),
        ("15kHz", "m", "unknown unit"),
        ("1,500 kHz", "Hz", "may mean 1500 or 1.500"),
        ("2 MOHM", "Ω", "may be mΩ or MΩ"),
        ("14mHz", "Hz", "slip for MHz"),
        ("nan", "m", "not a number"),
        ("1.2.3", "m", "not a number"),
        ("", "m", "not a number"),
    ],
)
def test_refuses(text, si, message):
    with pytest.raises(InputError, match=message):
        parse(text, si)


def test_show():
    shown = [show(0.99999999e-3, "m"), show(4e-8 - 2e-8j, "H"), show(0.0058, "%"), show(2500.0, "kg"), show(-0.0, "W")]
    assert shown == ["1 mm", "40 - j20 nH", "0.58 %", "2500 kg", "0 W"]
