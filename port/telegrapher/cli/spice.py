"""The options that take a line into the time domain: a SPICE subcircuit, and a step response."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click
import numpy as np

from ..base.csv_text import csv_chunks
from ..line import Line
from ..plots.picture import FORMATS, picture
from . import options
from .flags import OptionValues, need, refuse
from .options import with_unit
from .output import columns_of, save

STEP_SHAPE = ("source_impedance", "rise_time", "duration")
STEP_FORMATS = [f".{form}" for form in (*FORMATS, "csv")]

spice_options = options.shared(
    "SPICE options",
    "These take a length of the line into the time domain. See [SPICE](spice.md).",
    click.option("--spice", type=options.OUTPUT, help="Write the length as a SPICE subcircuit to this file."),
    click.option("--spice-name", metavar="NAME", help="The subcircuit's name.  [default: the file's]"),
    with_unit(
        "--max-frequency",
        "Hz",
        "Top of the band in which the subcircuit is valid.  [default: the highest frequency given]",
    ),
    click.option(
        "--step", type=options.OUTPUT, help="Write the length's response to a 1 V step: .png, .svg, .pdf or .csv."
    ),
    with_unit("--source-impedance", "Ω", "The resistance of the step's source.  [default: matched]"),
    with_unit("--rise-time", "s", "The step's rise time.  [default: a 200th of the duration]"),
    with_unit("--duration", "s", "How long to follow the step.  [default: ten delays]"),
)


@dataclass
class Simulation(OptionValues):
    """The values of ``spice_options``."""

    spice: str | None
    spice_name: str | None
    max_frequency: float | None
    step: str | None
    source_impedance: float | None
    rise_time: float | None
    duration: float | None

    def check(self, others: Mapping[str, Any]) -> None:
        self.only_with("spice", "spice_name")
        self.only_with("step", *STEP_SHAPE)
        if self.step and Path(self.step).suffix.lower() not in STEP_FORMATS:
            raise click.UsageError(f"the name after --step must end in one of {', '.join(STEP_FORMATS)}")
        if not self.wanted:
            refuse(self.given("max_frequency"), "without --spice or --step")

    @property
    def wanted(self) -> bool:
        return bool(self.spice or self.step)

    def write(self, line: Line, length: float | None, title: str, load: complex | None) -> dict[str, Any]:
        """Write the files that were asked for, and return the sections to print. ``load`` is for the step response."""
        sections: dict[str, Any] = {}
        if self.wanted:
            need({"length": length}, "length", purpose="--spice" if self.spice else "--step")
        if self.spice and length is not None:
            from ..lab.spice.subcircuit import name_for, subcircuit  # for the sake of start-up time

            band = float(np.max(line.frequency)) if self.max_frequency is None else self.max_frequency
            if not band:
                need(vars(self), "max_frequency", purpose="at 0 Hz, --spice")
            name = name_for(self.spice) if self.spice_name is None else self.spice_name
            sections["spice"] = subcircuit(line, length, band, name)
            save(self.spice, sections["spice"].text)
        if self.step and length is not None:
            shape = self.given(*STEP_SHAPE, "max_frequency")
            shape["load"] = load
            if self.spice:  # Both files then describe the same causal line.
                shape["max_frequency"] = sections["spice"].max_frequency
            response = line.step_response(length=length, **shape)
            if Path(self.step).suffix.lower() == ".csv":
                save(self.step, csv_chunks({name: x for name, x in columns_of(response).items() if np.ndim(x)}))
            else:
                save(self.step, picture(response._plot("voltage", title), self.step))
        return sections
