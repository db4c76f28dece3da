"""The twin of slices.f90 and ladder.f90 in legacy/fast."""
