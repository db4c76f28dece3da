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


def test_the_band_serves_as_the_frequency(run):
    command = "exact coax --inner copper:0.5mm --outer copper:1.6mm:1.8mm --length 3m --spice a.cir"
    assert "give --max-frequency" in run(command, 2).err
    assert run(f"{command} --max-frequency 10MHz --json").json["spice"]["max_frequency"] == 10e6


@pytest.mark.parametrize("output", ["--spice a.cir", "--step a.csv"])
@pytest.mark.parametrize(
    ("cable", "doubt"),
    [
        ("RG-6 --frequency 14MHz", "where the maker gives 1.01"),
        ("551 --frequency 14MHz", "dc resistance of 22.7 Ω: the published k's"),  # 2·400·0.249956/8.686 Ω in 100 ft
        ("551 --sweep 1MHz 30MHz", "mislead below 10 MHz"),
    ],
)
def test_a_doubtful_dc_resistance_is_told_once(run, cable, doubt, output):
    assert run(f"datasheet --cable {cable} --length 30m {output}").err.count(doubt) == 1


def test_the_summary_says_in_words_that_a_line_is_not_causal(run):
    assert "not causal, so" in run("datasheet --cable RG-58 --frequency 100MHz --length 30m --spice a.cir").out
