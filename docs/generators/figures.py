"""Generate figures/README.md, the Markdown version of the gallery."""

from telegrapher.gallery.introduction import markdown as page

__all__ = ["page"]
