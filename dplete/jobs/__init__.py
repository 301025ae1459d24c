"""Each command as a function, for Python and the command line alike: check, read, analyse."""
