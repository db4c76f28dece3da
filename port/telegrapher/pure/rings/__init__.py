"""The twin of legacy/rings."""
