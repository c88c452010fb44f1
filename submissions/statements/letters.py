"""Making look-alike letters equal: one key for a symbol however it was typed, one spelling for prose."""

import re
from functools import lru_cache

from submissions.statements.linear import MARKS, STAR_OPERATOR

LATIN_TWINS = "ABCEHKMOPTXYaceopxyk"
CYRILLIC_TWINS = "АВСЕНКМОРТХУасеорхук"
GREEK_NAMES = {
    "alpha": "α",
    "alfa": "α",
    "beta": "β",
    "delta": "δ",
    "epsilon": "ε",
    "eps": "ε",
    "eta": "η",
    "omega": "ω",
    "psi": "ψ",
    "rho": "ρ",
    "sigma": "σ",
    "tau": "τ",
}

_GREEK_NAME = re.compile("|".join(GREEK_NAMES), re.IGNORECASE)
_BASE = str.maketrans(
    CYRILLIC_TWINS[:-1] + "ΑΒΕΗΚΜΝΡΤΧΖ" + "вкkwѡΨѱɛєƐƞȠɳηбϬνυʋϑ",
    LATIN_TWINS[:-1] + "ABEHKMNPTXZ" + "bKKωωψψεεεηηηησσvvvv",
)
_CAPITALS = str.maketrans("ΑΒΕΗΚΜΝΡΤΧΖ", "ABEHKMNPTXZ")
_SUBSCRIPT = str.maketrans("авсенкмрхутпиоoνυ−–ß", "abcehkmpxytnu00vv--β", "_.,()[]{} \t" + MARKS)
_OVER = re.compile("[\u0304\u0305°]")
_BARRED = str.maketrans("āĀēīōūȳᾱ", "aAeiouyα")
_ROMAN = {"I": "1", "II": "2", "III": "3", "IV": "4", "V": "v"}
_PROSE = str.maketrans(LATIN_TWINS + "ёЁİ", CYRILLIC_TWINS + "ееi")


@lru_cache(maxsize=8192)
def symbol_key(written: str) -> str:
    """One key for all spellings of a symbol: `[σ_H]_1`, `[σН1]`, `[sigma]H1`. Only the first letter's case counts."""
    if "/" in written:
        return "/".join(symbol_key(part) for part in written.split("/"))
    written = _OVER.sub("", written.replace(STAR_OPERATOR, "*").translate(_BARRED))
    marks = "'" * written.count("'") + "*" * written.count("*")
    letters = re.sub(f"['*_^\\[\\]\\s{MARKS}]", "", written)
    letters = _GREEK_NAME.sub(lambda match: GREEK_NAMES.get(match[0].lower(), match[0]), letters)
    base, rest = letters[:1].translate(_BASE), letters[1:]
    rest = _ROMAN.get(rest) or rest.translate(_CAPITALS).lower().translate(_SUBSCRIPT)
    return ("[" if "[" in written else "") + base + rest + marks


def fold_prose(text: str) -> str:
    """Lower case, `е` for `ё`, and Cyrillic for Latin look-alikes. Every character keeps its offset."""
    return text.translate(_PROSE).lower()
