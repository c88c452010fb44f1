"""Giving each step of the course its line of the note: by symbol, unit, section, words, order and substitutions.

Never by how close a result is to the expected one, which would hide the very errors that are sought.
"""
