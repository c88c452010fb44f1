"""Statically determinate bars, shafts and beams by the method of sections.

Each result is a `Sum` in the loads' own symbols, so that a course can print it, mark by it and draw from it.
"""
