"""Every option, once. The command line, the Python signatures and the man pages follow from it."""
