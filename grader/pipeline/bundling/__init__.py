"""Sorting files into notes: which are parts of one, which only lie beside it, and who has handed in twice."""
