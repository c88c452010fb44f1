"""Checks of a course: that its names resolve, its units agree and every variant has a design."""
