"""One module for each command: its help, its examples, and the job that it runs."""
