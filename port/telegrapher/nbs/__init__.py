"""NBS Monograph 96 (Nelson and Coryell, 1966): precision air lines, and the Kelvin functions behind them."""

from .air import air_line, centre_diameter
from .functions import expansions, kelvin

__all__ = ["air_line", "centre_diameter", "expansions", "kelvin"]
