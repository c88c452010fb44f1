"""A unit as an instructor types it."""

from reference.model.units import UNIT_NAMES
from submissions.statements.linear import encode_text
from submissions.statements.units import match_unit

_NAMED = {name: code for code, words in UNIT_NAMES.items() for name in (code, words.ru, words.en)} | {
    "-": "",
    "—": "",
    "–": "",
    "град.": "deg",
    "час.": "h",
    "ч.": "h",
}


def unit_code(written: str) -> str | None:
    """The unit's code, or None if no step can be declared in it."""
    text = written.strip()
    if text in _NAMED:
        return _NAMED[text]
    linear = encode_text(text)
    found = match_unit(linear)
    return found[0].code if found and found[1] == len(linear) and found[0].code in UNIT_NAMES else None
