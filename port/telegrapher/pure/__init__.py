"""The twin: each routine of the Fortran core again, one case at a time, on the standard library alone.

It shares no code and no constants with the Fortran, so that their agreement means something.
"""
