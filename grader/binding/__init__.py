"""Tying each statement of a note to a step of the course: by symbol, unit, section, words, order and shape.

Never by how close its number is to the expected one, which would hide the very errors that are sought.
"""
