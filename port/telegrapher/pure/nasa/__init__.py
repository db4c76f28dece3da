"""The twin of legacy/nasa."""
