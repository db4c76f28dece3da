"""--spice and --step on the command line."""

from pathlib import Path

import numpy as np
import pytest

from support import close

COAX = "exact coax --inner copper:0.45mm --outer copper:1.5mm:1.7mm --permittivity 2.3"


def test_the_band_is_the_highest_frequency_unless_it_is_given(run):
    found = run(f"{COAX} --sweep 1MHz 50MHz --points 3 --length 3m --spice a.cir --json").json["spice"]
    assert (found["name"], found["max_frequency"], found["length"]) == ("a", 50e6, 3)
    run(f"{COAX} --frequency 0 --length 3m --spice a.cir --max-frequency 1GHz --spice-name Feed_1")
    assert "to 1 GHz" in Path("a.cir").read_text()
    assert "\n.subckt Feed_1 a b ref\n" in Path("a.cir").read_text()


def test_a_line_that_is_not_causal_says_so_once(run):
    said = run(f"{COAX} --loss-tangent 0.01 --frequency 100MHz --length 3m --spice a.cir --step a.csv").err
    assert said.count("not causal") == 1


def test_a_step_as_numbers_and_as_a_plot(run):
    step = f"{COAX} --frequency 1MHz --length 3m --load 150 --source-impedance 50 --rise-time 1ns --duration 1us"
    run(f"{step} --step s.csv")
    assert Path("s.csv").read_text().startswith("time (s),input_voltage (V),load_voltage (V),input_current (A),load_c")
    close(np.loadtxt("s.csv", delimiter=",", skiprows=1)[-1], [1e-6, 0.75, 0.75, 5e-3, 5e-3], 2e-3)  # 0.15 Ω of copper
    run(f"{step} --step s.png")
    assert Path("s.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--frequency 1MHz --spice a.cir", "--spice needs --length"),
        ("--frequency 0 --length 1 --spice a.cir", "needs --max-frequency"),
        ("--frequency 1MHz --max-frequency 1GHz", "without --spice or --step"),
        ("--frequency 1MHz --length 1 --spice a.cir --rise-time 1ns", "without --step"),
        ("--frequency 1MHz --length 1 --spice a.cir --spice-name 'a b'", "must be a letter"),
        ("--frequency 1MHz --length 1 --spice a.cir --step s.png --load 50+5j", "plain resistance"),
        ("--frequency 1MHz --length 1 --spice a.cir --step s.txt", ".csv"),
    ],
)
def test_a_refusal_writes_nothing(run, flags, message):
    assert message in run(f"{COAX} {flags}", status=2).err
    assert not list(Path().iterdir())
