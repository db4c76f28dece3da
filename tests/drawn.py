"""What a matplotlib figure really shows, for the tests of the drawing."""

from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.text import Text


def shown(figure):
    """The texts that are really drawn, each with its box. matplotlib keeps others, such as ticks out of range."""
    found = {}
    original = Text.draw

    def noting(text, renderer):
        original(text, renderer)
        if text.get_visible() and text.get_text().strip():
            found[text] = Text.get_window_extent(text, renderer)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Text, "draw", noting)
        FigureCanvasAgg(figure).draw()
    return found


def words(figure):
    return " | ".join(" ".join(text.get_text().split()) for text in shown(figure))


def legends(figure):
    """The legends that are shown, whether they belong to the figure or to its axes."""
    found = [*figure.legends, *(axes.get_legend() for axes in figure.axes)]
    return [legend for legend in found if legend and legend.get_visible()]


def assert_tidy(figure):
    """No text is small, cut off or overprinted, no legend covers any axes, and the axes are not squeezed."""
    texts = shown(figure)
    assert min(text.get_fontsize() for text in texts) >= 7  # points, the least that most journals take
    for text, box in texts.items():
        assert figure.bbox.contains(*box.min), text
        assert figure.bbox.contains(*box.max), text
    cores = {text: box.padded(-figure.dpi / 72) for text, box in texts.items()}  # A box has a blank point all round.
    assert [(one, other) for one, other in combinations(cores, 2) if cores[one].overlaps(cores[other])] == []
    boxes = [legend.get_window_extent() for legend in legends(figure)]
    for axes in figure.axes:
        assert all(line.get_clip_on() for line in axes.lines)
        assert not axes.bbox.count_overlaps(boxes)
    top_row = [axes for axes in figure.axes if axes.bbox.y1 == figure.axes[0].bbox.y1]
    assert sum(axes.bbox.width for axes in top_row) > 0.45 * figure.bbox.width
