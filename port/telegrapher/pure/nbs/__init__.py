"""The twin of legacy/nbs."""
