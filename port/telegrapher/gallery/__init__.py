"""The package's main job: drawing the sources' figures for a reader.

``figure_writer.py`` holds ``write_figures``, which ``telegrapher figures`` and ``make figures`` run. ``one_figure.py``
holds ``figure``, for a script or a notebook. ``index.py`` writes the gallery, the page that shows a folder of figures.
The figures' numbers come from ``figures/``, and ``plots/`` draws them.
"""

from .figure_writer import write_figures
from .one_figure import figure

__all__ = ["figure", "write_figures"]
