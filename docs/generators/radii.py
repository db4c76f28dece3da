"""Generate docs/radii.svg, which labels the radii RAD1 to RAD6 of the NASA report's routines. It is not to scale."""

import math
from collections.abc import Iterator

COPPER, TEFLON, SHIELD, INK = "#e3a56b", "#dcebf5", "#bdbdbd", "#1a1a1a"
# From the inside out: each radius as drawn, the colour within it, and the argument that sets that layer's size
COAX = [
    (70, "white", "radius"),
    (100, COPPER, "thickness"),
    (135, TEFLON, "insulation"),
    (165, COPPER, "outer_thickness"),
    (200, TEFLON, "outer_insulation"),
    (220, SHIELD, "shield"),
]
# The same for one of the two parallel lines, without the arguments
LINE = [(34, "white"), (52, COPPER), (72, TEFLON), (84, SHIELD)]


def _text(x: float, y: float, words: str, anchor: str = "middle", style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" {style}>{words}</text>'


def _line(x1: float, y1: float, x2: float, y2: float, style: str = "") -> str:
    return f'<path d="M{x1:.0f} {y1:.0f}L{x2:.0f} {y2:.0f}" stroke="{INK}" {style}/>'


def _radius(x: float, y: float, length: float, degrees: float, label: str, label_at: float) -> Iterator[str]:
    """An arrow from the centre, and a dotted line on to its label."""
    dx, dy = math.cos(math.radians(degrees)), -math.sin(math.radians(degrees))
    tip, end = (x + length * dx, y + length * dy), (x + label_at * dx, y + label_at * dy)
    yield _line(x, y, *tip, 'marker-end="url(#head)"')
    yield _line(*tip, *end, 'stroke-dasharray="1 3"')
    yield _text(end[0] + 4 * dx, end[1] + 4 * dy, label, "start" if dx > 0.3 else "end" if dx < -0.3 else "middle")


def _coax(x: float, y: float) -> Iterator[str]:
    """The SVG elements of a quarter of the coax, with its centre at (x, y)."""
    for size, colour, _ in reversed(COAX):
        yield f'<path d="M{x} {y}h{size}a{size} {size} 0 0 0 {-size} {-size}z" fill="{colour}" stroke="#777"/>'
    inside = 0
    for number, (size, _, argument) in enumerate(COAX, start=1):
        yield from _radius(x, y, size, 94 - 14 * number, f"RAD{number}", 232)
        middle, below = x + (inside + size) / 2, y + 2 + 18 * number
        yield _line(middle, y - 4, middle, below - 5)
        yield _text(middle - 5, below, argument, "end", 'font-family="monospace"')
        inside = size


def _pair(x: float, y: float, spacing: float) -> Iterator[str]:
    """The SVG elements of the two parallel lines, with the left one's centre at (x, y)."""
    for centre in (x, x + spacing):
        for size, colour in reversed(LINE):
            yield f'<circle cx="{centre}" cy="{y}" r="{size}" fill="{colour}" stroke="#777"/>'
        yield _line(centre, y, centre, y + 112, 'stroke-dasharray="1 3"')
    for number, (size, _) in enumerate(LINE, start=1):
        yield from _radius(x, y, size, 180 - 30 * number, f"RAD{number}", 96)
    both, outside = 'marker-start="url(#head)" marker-end="url(#head)"', LINE[-1][0]
    yield _line(x + outside, y, x + spacing - outside, y, both)
    yield _text(x + spacing / 2, y - 8, "SPACE")
    yield _line(x, y + 106, x + spacing, y + 106, both)
    yield _text(x + spacing / 2, y + 124, "RAD6")


def picture() -> list[str]:
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" width="840" height="420" viewBox="0 0 840 420" '
        f'font-family="sans-serif" font-size="14" fill="{INK}">',
        '<marker id="head" viewBox="0 0 9 6" refX="9" refY="3" markerWidth="9" markerHeight="6" '
        'orient="auto-start-reverse"><path d="M0 0L9 3L0 6z"/></marker>',
        '<rect width="840" height="420" fill="white"/>',
        _text(180, 24, "A quarter of the coax: TRINT and STINT", style='font-weight="bold"'),
        *_coax(50, 290),
        _text(620, 24, "Parallel lines: PRLINT", style='font-weight="bold"'),
        *_pair(500, 190, 236),
    ]
    for at, (colour, name) in enumerate([(COPPER, "conductor"), (TEFLON, "dielectric"), (SHIELD, "shield")]):
        parts.append(f'<rect x="{460 + 120 * at}" y="370" width="16" height="16" fill="{colour}" stroke="#777"/>')
        parts.append(_text(482 + 120 * at, 383, name, "start"))
    return ["\n".join([*parts, "</svg>"])]
