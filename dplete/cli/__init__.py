"""The command line: it only wires reading, analysis and writing together."""
