"""The twin of layers.f90 in legacy/fast."""
