"""Decodes text in the encodings that Russian files come in."""

import codecs
import math
import re
from collections import Counter

# UTF-32 comes first because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = {"cp1251": 3.0, "cp866": 1.0, "koi8-r": 0.0, "mac-cyrillic": 0.0}
"""A bonus to each one's log-likelihood, which decides when a text has only a few Russian letters."""

_SAMPLE_BYTES = 65_536
_LATIN_AND_CYRILLIC_PAGES = (0x00, 0x04)
_MIN_UTF16_SHARE = 0.5
_MAX_BROKEN_UTF8_SHARE = 0.05

# Rounded occurrences in a thousand letters of Russian prose.
_LETTERS_BY_FREQUENCY = {
    100: "ое",
    75: "аи",
    60: "нтс",
    45: "рвл",
    30: "кмдпу",
    17: "яыьгзб",
    10: "чйхж",
    4: "шюцщэф",
    1: "ъё",
}
_LETTER_FREQUENCIES = {letter: count for count, letters in _LETTERS_BY_FREQUENCY.items() for letter in letters}
_USUAL_SIGNS = "–—«»№°·…±“”„•\u00a0≤≥≈√÷²│─"
_SIGN_FREQUENCY = 3
_STRAY_FREQUENCY = 0.01
_CAPITALS_PENALTY = 1.2
_CAPITALS = re.compile("[А-ЯЁ]+")
_CASE_BREAK_PENALTY = 3.0
_CASE_BREAK = re.compile("[а-яё][А-ЯЁ]")
_LINE_END = re.compile("\r{0,2}\n|\r")


def decode_text(data: bytes) -> str:
    """The text without a byte-order mark and with every line ending as `\\n`. Undecodable bytes become U+FFFD."""
    text = data.decode(_encoding_of(data), "replace")
    return _LINE_END.sub("\n", text.lstrip("\ufeff").rstrip("\x1a\x00"))


def _encoding_of(data: bytes) -> str:
    if marked := next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None):
        return marked
    if wide := _unmarked_utf16(data[:_SAMPLE_BYTES]):
        return wide
    if _is_utf8(data):
        return "utf-8"
    first = re.search(rb"[\x80-\xff]", data)
    sample = data[first.start() if first else 0 :][:_SAMPLE_BYTES]
    return max(_CODE_PAGES, key=lambda page: _CODE_PAGES[page] + _likeness_to_russian(sample.decode(page, "replace")))


def _unmarked_utf16(sample: bytes) -> str | None:
    even, odd = (sum(map(half.count, _LATIN_AND_CYRILLIC_PAGES)) for half in (sample[::2], sample[1::2]))
    if abs(odd - even) <= _MIN_UTF16_SHARE * len(sample) / 2:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _is_utf8(data: bytes) -> bool:
    """True for UTF-8, allowing a few broken bytes as in a file that was cut short."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    beyond_ascii = len(text) - len(text.encode("ascii", "ignore"))
    return broken <= _MAX_BROKEN_UTF8_SHARE * beyond_ascii


def _likeness_to_russian(text: str) -> float:
    """A log-likelihood. Case matters: Mac Cyrillic shares most small letters with cp1251, and KOI8-R swaps cases."""
    counts = Counter(text)
    letters = sum(count * math.log(_frequency(sign)) for sign, count in counts.items() if not sign.isascii())
    return (
        letters
        - _CAPITALS_PENALTY * len(_CAPITALS.findall(text))
        - _CASE_BREAK_PENALTY * len(_CASE_BREAK.findall(text))
    )


def _frequency(character: str) -> float:
    if frequency := _LETTER_FREQUENCIES.get(character.lower()):
        return frequency
    return _SIGN_FREQUENCY if character in _USUAL_SIGNS else _STRAY_FREQUENCY
