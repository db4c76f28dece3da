"""Descriptions of the public interface as plain data, so that one release can be held against another."""

import inspect

import click

from telegrapher import Layer, compare, datasheet, exact, harmonics, measure, nasa, nbs, rings


def parameters(function):
    """Each parameter's name, its kind, and its default where that is a plain value."""
    found = []
    for parameter in inspect.signature(function).parameters.values():
        if parameter.default is parameter.empty:
            default = "required"
        elif isinstance(parameter.default, str | int | float | tuple | None):
            default = repr(parameter.default)
        else:
            default = "an object"
        found.append([parameter.name, parameter.kind.name, default])
    return found


def commands(command, path="telegrapher"):
    """Every command, under the words that call it."""
    found = {path: command}
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            found |= commands(command.get_command(context, name), f"{path} {name}")
    return found


def flags(command):
    """For each flag or argument: how many values it takes, whether it repeats or is required, and its choices."""
    return {
        name: {
            "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
            "repeats": parameter.multiple,
            "required": parameter.required,
            "choices": list(getattr(parameter.type, "choices", ())),
        }
        for parameter in command.params
        for name in parameter.opts
    }


def keys(value, path=""):
    """The path to every key of a JSON value. The items of a list share their list's path."""
    if isinstance(value, list):
        return set().union(*(keys(item, path) for item in value))
    if isinstance(value, dict):
        return set().union(*({f"{path}/{key}"} | keys(item, f"{path}/{key}") for key, item in value.items()))
    return set()


def examples(stored):
    """An object of each released class, got as a user gets it."""
    case, wire = (15e-3, 0.5e-3, 20e3), Layer.of("copper", 0, 1e-3)
    line, table = nbs.air_line("7mm", frequency=1e9), datasheet.cable("RG-213")
    end, spectrum = line.terminate(length=1, load=75), harmonics.waveform("square")
    points = {"frequency": [1e6, 1e7, 1e8, 1e9], "attenuation": [0.006, 0.02, 0.07, 0.3]}
    points |= {"impedance": 50, "velocity_factor": 0.66}
    pair = exact.wires(outward=exact.Wire(wire), back=exact.Wire(wire, 0.01), frequency=50)
    through = measure.read_through(stored / "line.s2p", length=5)
    fitted = measure.fit(through)
    opened = measure.read_one_port(stored / "open.s1p")
    return {
        "Layer": wire,
        "Line": nasa.coax(*case).line,
        "Spectrum": spectrum,
        "Materials": nasa.Materials(),
        "Termination": end,
        "Profile": end.profile(),
        "ElectricalLength": line.electrical_length(1),
        "Resonator": line.resonator("half-open"),
        "Stub": line.stub(50),
        "Cable": nasa.coax(*case),
        "Coax": nasa.coax(*case),
        "Stranded": nasa.stranded(*case),
        "Parallel": nasa.parallel(*case),
        "ExactCable": nasa.coax(*case).exact(),
        "Design": nasa.design(power=1e5, voltage=1e3, frequency=2e4, max_loss=2e3, radius_step=1e-3),
        "AirLine": line,
        "Expansions": nbs.expansions(40),
        "Worksheet": datasheet.worksheet(**points),
        "Fit": datasheet.fit(**points),
        "PublishedCable": table,
        "Distortion": harmonics.distortion(spectrum),
        "ResistanceIncrease": harmonics.resistance_increase(**harmonics.paper_cable(), frequency=50),
        "RingLine": rings.parallel(conductor=wire, spacing=0.02, frequency=50),
        "OpenShort": rings.read_open_short(stored / "open.s1p", stored / "short.s1p", length=5),
        "Wire": exact.Wire(wire),
        "WireLine": pair,
        "Choice": datasheet.choose_model(**points),
        "CableLine": table.line(1e7),
        "StepResponse": line.step_response(length=1),
        "Subcircuit": line.write_spice(stored / "example.cir", length=1, max_frequency=1e8),
        "Through": through,
        "CableFit": fitted,
        "Comparison": measure.compare(through, fitted.line(1e6)),
        "OnePort": opened,
        "Report": compare.table("coax", stored / "coax.csv"),
        "Load": measure.remove(
            frequency=opened.frequency, input_impedance=opened.impedance, line=fitted.line(1e6), length=1
        ),
    }


def members(example):
    """An object's public attributes, and the parameters of its public methods."""
    names = [name for name in dir(example) if name[0] != "_"]
    methods = [name for name in names if inspect.isroutine(inspect.getattr_static(example, name))]
    methods = [name for name in methods if callable(getattr(type(example), name))]
    return {
        "attributes": [name for name in names if name not in methods],
        "methods": {name: parameters(getattr(type(example), name)) for name in methods},
    }
