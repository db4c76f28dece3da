"""``python -m telegrapher`` is the same as the command."""

from .cli import main

main()
