"""The Python twin of ``legacy/nbs``: the formulas of NBS Monograph 96 for a precision coaxial air line."""
