"""The twin: each routine of the Fortran core again, scalar and literal, on the standard library alone.

It shares no code and no constants with the Fortran, so that their agreement means something.
"""
