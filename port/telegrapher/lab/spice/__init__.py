"""A line in the time domain: a causal approximation of it, its SPICE subcircuit, and its step response."""
