"""Plots: ``model.py`` describes one as plain data, and the other modules draw it with matplotlib.

``sheet.py`` decides what a picture holds, and ``graph.py`` draws each of its panels on real axes. ``page.py`` lays them
out on a page of our own, and ``on_axes.py`` draws on a user's axes instead. ``render.py`` encodes a page as a file.
"""
