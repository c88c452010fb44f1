"""Reads a Word file (DOCX) into a Document."""

from submissions.docx.body import body_paragraphs, read_docx

__all__ = ["body_paragraphs", "read_docx"]
