"""What the codes of TeX's fonts stand for, where a PDF gives no Unicode for them."""


def _table(runs: dict[int, str]) -> dict[int, str]:
    return {first + offset: character for first, run in runs.items() for offset, character in enumerate(run)}


MATH_EXTENSION = _table(
    {
        0x00: "()[]⌊⌋⌈⌉{}⟨⟩⏐⏐/\\",
        0x10: "()()[]⌊⌋⌈⌉{}⟨⟩/\\",
        0x20: "()[]⌊⌋⌈⌉{}⟨⟩/\\/\\",
        0x30: "⎛⎞⎡⎤⎣⎦⎢⎥⎧⎫⎩⎭⎨⎬⎪⏐",
        0x40: "⎝⎠⎜⎟⟨⟩",
        0x50: "∑∏∫",
        0x58: "∑∏∫",
        0x68: "[]⌊⌋⌈⌉{}√√√√⎷⏐⏐",
    }
)

MATH_ITALIC = _table({0x00: "ΓΔΘΛΞΠΣΥΦΨΩαβγδεζηθικλμνξπρστυφχψωεθπρςφ", 0x3A: ".,</>", 0x40: "∂", 0x60: "ℓ"})

MATH_SYMBOLS = _table(
    {0x00: "−·×∗÷⋄±∓", 0x0E: "∘•", 0x11: "≡", 0x14: "≤≥", 0x18: "∼≈", 0x20: "←→", 0x29: "⇒", 0x30: "′∞∈"}
    | {0x66: "{}⟨⟩|‖", 0x70: "√"}
)

# The T2A encoding of Cyrillic text. Its letters stand where Windows-1251 has them, except for Ё.
CYRILLIC_TEXT = _table(
    {
        0x10: "“”",
        0x15: "–—",
        0x20: bytes(range(0x20, 0x7F)).decode("ascii") + "-",
        0x9C: "Ё№",
        0xBC: "ё„«»" + bytes(range(0xC0, 0x100)).decode("cp1251"),
    }
) | {0x1B: "ff", 0x1C: "fi", 0x1D: "fl"}

# A bitmap font has no name, so it may also be the companion font of signs, whose codes Russian text does not use.
BITMAP_TEXT = CYRILLIC_TEXT | {0xB0: "°", 0xB1: "±", 0xB7: "·"}
