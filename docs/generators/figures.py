"""figures/README.md"""

from telegrapher.pages.introduction import markdown as page

__all__ = ["page"]
