"""Figures as data: a registry of curves with units, one renderer, and the gallery."""

from .writing import write_figures

__all__ = ["write_figures"]
