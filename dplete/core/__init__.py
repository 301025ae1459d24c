"""What every layer may use: errors, notes, options, flags, limits, tables and results."""
