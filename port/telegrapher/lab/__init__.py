"""Numerical methods for real cables. They are independent of the five sources, and are imported only when used."""
