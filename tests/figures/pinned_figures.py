"""Renewing the stored numbers of the figures and findings. ``make pins`` runs this file, and nothing else does so."""

from telegrapher import engines
from telegrapher.base.atomic_write import write
from telegrapher.check.physics import findings
from telegrapher.figures import pins
from telegrapher.figures.registry import FIGURES


def numbers(name, engine=None):
    entry = FIGURES[name]
    engine = entry.engine(engine)
    return pins.numbers_of(entry, entry.build(engine), engine)


def everything():
    """Each figure as it is drawn by default, and in single precision where it has that. Then each finding."""
    for name, entry in FIGURES.items():
        yield from (numbers(name, engine) for engine in (None, *engines.single_precision(entry.source)))
    yield from (finding.numbers for finding in findings(engines.CORE))


def renew(current):
    """Numbers that are within their tolerance are kept as they are, so the file changes only if something has moved."""
    old, new, labels, changes = pins.stored(), {}, {}, []
    for found in current:
        labels[found.name] = found.labels
        failure = pins.drift(found, old).failure
        new[found.name] = found.flat if failure else old[found.name]
        changes += [f"{found.name}: {failure}"] if failure else []
    changes += [f"{name}: gone" for name in sorted(old.keys() - new.keys())]
    if changes:
        write(pins.FILE, pins.packed(new))
        pins.stored.cache_clear()
    relabelled = [name for name in labels if labels[name] != pins.stored_labels().get(name)]
    changes += [f"{name}: its labels have changed" for name in relabelled]
    if changes:
        write(pins.LABELS_FILE, pins.packed_labels(labels))
        pins.stored_labels.cache_clear()
    print(
        *changes,
        "Renewed the stored numbers. Run `make figures`, and commit them with the pictures."
        if changes
        else "Nothing has moved.",
        sep="\n",
    )


if __name__ == "__main__":
    engines.resolve(engines.CORE)  # Without the Fortran, the twin's numbers would be stored.
    renew(everything())
