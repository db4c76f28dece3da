"""The twin of legacy/exact."""
