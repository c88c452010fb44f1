"""Reads plain text and Markdown with LaTeX mathematics into a Document."""

from submissions.text.blocks import read_text
from submissions.text.encodings import decode_text

__all__ = ["decode_text", "read_text"]
