"""A small course built from plain data, as an instructor's file declares it. Nothing in the data is executed."""

from reference.declared.course import declared_course

__all__ = ["declared_course"]
