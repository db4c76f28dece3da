"""Rearranging a table so that each column holds one quantity: splitting pairs, and joining stacked traces."""

from itertools import groupby, pairwise

from . import headings
from .cells import is_point, is_value, pair
from .layout import is_comment, lined_up
from .text import Grid, peek


def unpaired(grid: Grid) -> Grid:
    """The grid with each column whose cells hold two numbers split into two columns."""
    sample, grid = peek(grid)
    if any(_rejoined(cells) != cells for _, cells in sample):
        sample, grid = peek(grid._replace(rows=((line, _rejoined(cells)) for line, cells in grid.rows), source=None))
    paired = {at for _, cells in sample if not is_comment(cells) for at, cell in enumerate(cells) if pair(cell)}
    titles = (" ".join(cells) for _, cells in sample if not any(map(is_point, cells)))
    in_title = next((units for units in map(headings.loss_units, titles) if len(units) == 2), [])

    def spread(cells: list[str]) -> list[str]:
        has_points = any(map(is_point, cells))
        cells = cells if has_points else lined_up(cells, grid.separator)
        parts = (
            [cell] if at not in paired else pair(cell) or [cell, "-"] if has_points else _two_headings(cell, in_title)
            for at, cell in enumerate(cells)
        )
        return [cell for part in parts for cell in part]

    rows = ((line, spread(cells)) for line, cells in grid.rows)
    across = tuple(line for at, line in enumerate(grid.across) for _ in range(1 + (at in paired)))
    return grid._replace(rows=rows, source=None, across=across) if paired else grid


def _rejoined(cells: list[str]) -> list[str]:
    """Rejoin each pair such as ``0.9, -0.3`` that was split into two cells at the space or the tab in it."""
    whole: list[str] = []
    for cell in cells:
        is_second = whole and whole[-1].endswith(",") and pair(whole[-1] + cell)
        whole.append(whole.pop() + cell if is_second else cell)
    return whole


def _two_headings(heading: str, in_title: list[str]) -> list[str]:
    """A heading for each number of a pair. Two units of loss, in the heading or a title, go to them in order."""
    units = headings.loss_units(heading) or in_title
    if len(units) == 2:
        return [f"{headings.without_loss_units(heading)} ({unit})".strip() for unit in units]
    return [f"first of {heading}", f"second of {heading}"] if heading else ["", ""]


def side_by_side(grid: Grid) -> Grid | None:
    """Traces that were saved one under another with the same first column, as one table, or else None."""
    runs = [list(rows) for _, rows in groupby(grid.rows, key=lambda row: all(map(is_value, row[1])))]
    headed = [[words[-1], *data] for words, data in pairwise(runs) if all(map(is_value, data[0][1]))]
    if len(headed) < 2 or len({tuple(cells[0] for _, cells in block[1:]) for block in headed}) > 1:
        return None
    (top, header), *rows = [
        (line, first + [cell for _, cells in rest for cell in cells[1:]])
        for (line, first), *rest in zip(*headed, strict=True)
    ]
    if len(set(header)) < len(header):  # Headings that every trace has do not say what any of them is.
        header = [header[0], *(f"data {at}" for at in range(2, len(header) + 1))]
    return Grid([*runs[0][:-1], (top, header), *rows], grid.separator)
