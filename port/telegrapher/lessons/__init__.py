"""The lessons as Jupyter notebooks, made from the manual's own Markdown in ``docs/lessons``.

``notebook`` turns one page into a notebook, and ``folder`` writes them all, with the programs that they link to.
"""
