"""A table as a program prints it."""

from .table import Table


class PrintedTable(Table):
    """A table that may be laid out as a program prints one."""
