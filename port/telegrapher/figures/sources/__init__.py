"""The registry's entries: one module for each source, each with its ENTRIES."""
