"""The names of an assignment's steps: as an instructor types them, as they are printed, and as ids."""

import keyword
import re
import unicodedata
from dataclasses import dataclass, field

from reference.declared.outline import TASK, VARIANT
from reference.model.expression import FUNCTIONS, PI
from submissions.statements.letters import symbol_key

LONGEST_NAME = 30
FUNCTION_NAMES = {name: name for name in FUNCTIONS} | {
    "tg": "tan",
    "ctg": "cot",
    "cot": "cot",
    "arcsin": "asin",
    "arccos": "acos",
    "arctg": "atan",
    "arctan": "atan",
}
PI_NAMES = (PI, "π")
_WORD = r"[^\W\d_]\w*"
NAME = re.compile(rf"(?:\[{_WORD}'*\]\w*|{_WORD})'*")
_LOWERED = re.compile("_?([₀-₉]+)")
_RAISED = re.compile("[⁻⁰¹²³⁴-⁹]+")
_BRACED = re.compile(r"_\{(\w*)\}")
_SIGNS = str.maketrans("′’−–—×∙⋅·∗÷⩽⩾", "''---*****/≤≥")
_TRAILING_DIGITS = re.compile(r"^(\[?[^\W\d_]+\]?)(\d+)")
_TAKEN = {TASK, VARIANT, *FUNCTIONS, PI}


def typed(text: str) -> str:
    """With `_` before each subscript and `^` before each power, and one spelling of each sign and letter."""
    text = _RAISED.sub(lambda raised: f"^({raised[0]})", _LOWERED.sub(r"_\1", _BRACED.sub(r"_\1", text)))
    return unicodedata.normalize("NFKC", text).translate(_SIGNS).strip()


def is_name(text: str) -> bool:
    return len(text) <= LONGEST_NAME and bool(NAME.fullmatch(text)) and id_of(text).isidentifier()


def symbol_of(name: str) -> str:
    """`d1` is printed as d₁."""
    return _TRAILING_DIGITS.sub(r"\1_\2", name)


def id_of(name: str) -> str:
    """`[σ]` is `σ_allowed` in JSON, and a word that the formulas' own syntax has taken gains an underscore."""
    plain = re.sub(r"[\[\]']", "", name) + "_allowed" * ("[" in name) + "_prime" * name.count("'")
    return plain + "_" * (keyword.iskeyword(plain) or plain in _TAKEN)


@dataclass
class Names:
    ids: dict[str, str] = field(default_factory=dict)
    """By name, in the order of the steps."""

    def find(self, name: str) -> str | None:
        """The id of the step so named, or None. Look-alike letters and a missing `_` pass if only one step fits."""
        if name in self.ids:
            return self.ids[name]
        alike = [step for other, step in self.ids.items() if _likeness(other) == _likeness(name)]
        return alike[0] if len(alike) == 1 else None

    def name(self, step: str) -> str:
        return next((name for name, other in self.ids.items() if other == step), step)


def _likeness(name: str) -> tuple[str, bool]:
    """Equal for look-alike names. Unlike a note, a course file tells `k` from `K`."""
    return symbol_key(name), name.lstrip("[")[0].isupper()
