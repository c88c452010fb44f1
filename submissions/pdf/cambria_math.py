"""What the glyph numbers of Cambria Math stand for.

Word and "Print to PDF" give no Unicode for script-sized and stretched glyphs, so their numbers come through instead.
"""

from string import ascii_lowercase, ascii_uppercase, digits

_LATIN = ascii_uppercase + ascii_lowercase
_SMALL_GREEK = "αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ"
_ITALIC_GREEK = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇" + _SMALL_GREEK

# Each table gives the number of the first glyph in a run of consecutive ones.
_SCRIPT_RUNS = {
    0x0B34: digits + "+−=",
    0x0B45: _LATIN + "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ" + _SMALL_GREEK,
    0x0BB4: "<>",
    0x0BB8: "≤≥" + _LATIN + _ITALIC_GREEK,
}
_SECOND_SCRIPT_LEVEL = 0xF8
"""Scripts of scripts repeat the same runs this much further on."""

_OTHER_RUNS = {
    0x0372: digits,
    0x0723: _LATIN,
    0x07BF: _ITALIC_GREEK,
    0x086D: _LATIN,
    0x0AD9: digits,
    0x0D45: "+−±×·÷",
    0x0D4C: "=≠≈<>≤≥",
    0x0D57: "////{{{{}}}}[[[[]]]](((())))",
    0x0DA5: "√√√√√",
    0x0DB0: "∫∫∫∫",
    0x0DCD: "∑∑",
    0x0E2B: "|||",
    0x11F1: "′′",
    0x123A: "(){}[]" + "()[]{}" * 3,
    0x125A: "|",
    0x1264: "|",
    0x126E: "|",
    0x1270: "⏐",
    0x06C7: "⎛⎜⎝⎞⎟⎠⎡⎢⎣⎤⎥⎦",
}

# Bars and arrows over a letter, which the document model does not keep.
_ACCENTS = (0x0D24, 0x0D25, 0x121C, 0x122C)

_RUNS = _OTHER_RUNS | _SCRIPT_RUNS | {first + _SECOND_SCRIPT_LEVEL: run for first, run in _SCRIPT_RUNS.items()}

CAMBRIA_MATH_GLYPHS = {
    first + offset: character for first, run in _RUNS.items() for offset, character in enumerate(run)
} | dict.fromkeys(_ACCENTS, "")
