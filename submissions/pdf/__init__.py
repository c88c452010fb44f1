"""PDF files, rebuilt into paragraphs, formulas and tables from glyph positions and drawn rules."""

from submissions.pdf.reader import read_pdf

__all__ = ["read_pdf"]
