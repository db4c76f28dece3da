"""What a reader opens: the folder of figures with its gallery."""

from .folder import write_figures

__all__ = ["write_figures"]
