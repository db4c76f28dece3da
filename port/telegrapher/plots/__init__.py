"""A plot as data, and the one renderer."""
