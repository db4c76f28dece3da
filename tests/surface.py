"""Descriptions of the public interface as plain data, so that one release can be held against another."""

import inspect

import click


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
