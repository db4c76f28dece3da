import numpy as np
import pytest

from support import close, measurement
from telegrapher import InputError, ValidityWarning, harmonics

SHAPES = {
    "sine": [1],
    "mains": [1, 0, 0.3, 0, 0.1],
    "strong second": [0.1, 1],
    "strong third": [0.3, 0, 1],
    "strong fifth": [0.2, 0, 0.1, 0, 1],
    "strong eleventh": [0.3, *[0] * 9, 1],
}


def wave(peaks, cycles, per_cycle=211.7):
    angle = 2 * np.pi * np.arange(int(cycles * per_cycle)) / per_cycle + 1
    return sum(peak * np.sin(n * angle + n**2) for n, peak in enumerate(peaks, start=1)), 59.7 * per_cycle


@pytest.mark.parametrize("noise", [0, 0.03])
@pytest.mark.parametrize("cycles", [2.4, 9.6, 250.3])
@pytest.mark.parametrize("name", SHAPES)
def test_finds_the_spectrum(name, cycles, noise):
    x, rate = wave(SHAPES[name], cycles)
    found = harmonics.from_samples(x + 0.5 + noise * np.random.default_rng(1).standard_normal(x.size), sample_rate=rate)
    sigma = noise / x.size**0.5 + 1e-7  # of an amplitude; the second term is the search's own tolerance
    close(found.fundamental, 59.7, 10 * sigma / cycles)
    expected = np.pad(SHAPES[name], (0, 20 - len(SHAPES[name]))) / 2**0.5
    assert np.abs([found.dc - 0.5, *found.rms - expected]).max() < 5 * sigma


def test_a_square_waves_aliases_make_no_subharmonic():
    x = np.sign(np.sin(2 * np.pi * np.arange(3000) / 53.5 + 0.1))
    with pytest.warns(ValidityWarning, match="none of 20 harmonics"):
        close(harmonics.from_samples(x, sample_rate=53.5 * 50).fundamental, 50, 1e-3)  # edges jitter by a sample


def test_flicker_and_drift_are_not_a_fundamental():
    t = np.arange(100_000) / 5e3
    x = (1 + 0.1 * np.sin(2 * np.pi * 10 * t)) * np.sin(2 * np.pi * (50 * t + 1e-3 * t**2))
    found = harmonics.from_samples(x, sample_rate=5e3)
    close([found.fundamental, found.rms[0]], [50.02, 2**-0.5], 1e-4)  # the drift within one window


def test_a_rectified_current_is_referred_to_dc():
    x = np.abs(np.sin(2 * np.pi * np.arange(5000) / 1000))
    found = harmonics.distortion(harmonics.from_samples(x, sample_rate=5e4, fundamental=50))
    assert found.reference == "dc"
    close(found.thdp2, harmonics.distortion(harmonics.waveform("RB")).thdp2, 1e-4)  # aliases


def test_short_records():
    x, rate = wave(SHAPES["mains"], 1.05)
    with pytest.warns(ValidityWarning, match="only 1.05 cycles"):
        close(harmonics.from_samples(x, sample_rate=rate).fundamental, 59.7, 1e-3)  # little overlaps
    x, rate = wave(SHAPES["mains"], 1, per_cycle=64)
    close(harmonics.from_samples(x, sample_rate=rate, fundamental=59.7).rms[2], 0.3 / 2**0.5, 1e-12)


@pytest.mark.parametrize(
    ("record", "options", "message"),
    [
        (wave([1], 0.4), {}, "under one cycle"),
        (wave(SHAPES["mains"], 0.9), {}, "under one cycle"),
        (wave([1], 0.9), {"fundamental": 59.7}, "under one cycle"),
        (wave([1], 9, per_cycle=30.4), {}, "Nyquist.*at most 15 harmonics"),
        ((np.random.default_rng(1).standard_normal(2000), 1e3), {}, "not periodic"),
        (wave([1], 60), {"fundamental": 45}, "next to nothing at"),
        (wave([0, 1, 1], 20), {}, "no line at 59.7 Hz, nor any dc"),
        ((np.ones(100), 1e3), {}, "no fundamental"),
        ((np.full(100, np.nan), 1e3), {}, "finite"),
    ],
)
def test_refusals(record, options, message):
    with pytest.raises(InputError, match=message):
        harmonics.from_samples(record[0], sample_rate=record[1], **options)


def test_a_real_three_phase_record():
    samples, rate = harmonics.read_samples(measurement("three-phase/samples.csv"), read={"current": "modaq_ia_i:A"})
    found = harmonics.from_samples(samples, sample_rate=rate)
    assert (round(found.fundamental, 2), round(found.rms[0], 2)) == (59.96, 17.67)
    assert round(100 * np.linalg.norm(found.rms[1:]) / found.rms[0], 2) == 2.52


@pytest.mark.parametrize("nominal", [59.7, 60, 59.2])
def test_a_given_fundamental_is_nominal(nominal):
    x, rate = wave(SHAPES["mains"], 60)
    found = harmonics.from_samples(x, sample_rate=rate, fundamental=nominal)
    close([found.fundamental, found.rms[4]], [59.7, 0.1 / 2**0.5], 1e-7)  # the search's tolerance


def test_switching_ripple_on_two_cycles():
    x, rate = wave([1, *[0] * 78, 0.05], 2.2, per_cycle=1000)
    close(harmonics.from_samples(x, sample_rate=rate).fundamental, 59.7, 1e-3)  # the ripple leaks


@pytest.mark.parametrize("carrier", [41, 166.67])
def test_pulse_width_modulation(carrier):
    cycles = np.arange(40_000) / 3333.3
    x = np.sign(0.8 * np.sin(2 * np.pi * cycles) - (4 * np.abs(carrier * cycles % 1 - 0.5) - 1))
    with pytest.warns(ValidityWarning, match="not counted"):
        found = harmonics.from_samples(x, sample_rate=60 * 3333.3)
    close([found.fundamental / 60, found.rms[0]], [1, 0.8 / 2**0.5], 0.01)  # edges fall on whole samples


def test_an_interharmonic_is_not_a_longer_period():
    x, rate = wave([0, 1, 0, 0, 0, 0, 0.3], 25, per_cycle=400)
    with pytest.warns(ValidityWarning, match="29% of the rms current"):
        close(harmonics.from_samples(x, sample_rate=rate).fundamental, 2 * 59.7, 1e-4)  # it leaks a little
