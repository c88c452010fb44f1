"""Decodes MathType and Equation 3.0 objects (MTEF) into nodes."""

from submissions.mtef.containers import decode_metafile, decode_mtef, decode_object

__all__ = ["decode_metafile", "decode_mtef", "decode_object"]
