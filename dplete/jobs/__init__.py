"""Each command as a function: check the options, read, analyse. Python and the CLI both call these."""
