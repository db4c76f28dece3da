"""What every package needs: errors, input checks, units, results, and writing files."""
