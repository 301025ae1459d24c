"""Each command as a function, for Python and the command line alike: read, then analyse.

A job's parameters name its classes of options. Anything heavy is imported inside the job, so that
--help can list the options without loading numpy.
"""
