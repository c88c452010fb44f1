"""What a note's words say of its drive: how many stages, of what kind, and what stands before and after them.

Introductions and copied definitions name every kind of reducer, so the commonest name wins, not the first.
"""

import re
from collections import Counter
from collections.abc import Mapping

from reference.courses.multistage.subjects import STAGES

COUNTS = ("one", "two", "three")
TEETH = {"helical": "косозуб|косы[емх]", "spur": "прямозуб|прямы[емх]и? зуб", "herringbone": "шеврон|раздвоенн"}
BELT = r"(?<!в)(?<!пе)рем(?:ен[нь]|н)"
"""Not «временный» or «переменный»."""
CHAIN = r"цепн\w+ передач|передач\w+ цепн"
OPEN_PAIR = (
    r"открыт\w+ (?:зубчат|цилиндр|коническ|прямозуб)|(?:зубчат|цилиндрическ|коническ|прямозуб)\w+ открыт\w+ передач"
)
LEAST_MENTIONS = 3

_COUNT_WORDS = {
    "one": r"(?:одно|\b1-?)[ -]?ступенчат",
    "two": r"(?:двух|\b2-?х?)[ -]?ступенчат|(?:коническо|червячно)[ -]+цилиндр|цилиндр\w*о[ -]+червячн",
    "three": r"(?:трех|\b3-?х?)[ -]?ступенчат",
}
_THIRD_STAGE = rf"{STAGES['stage_3']}|втор\w+ промежуточн|промежуточн\w+ ступен"
_SECOND_STAGE = r"(?:тихоходн|быстроходн)\w+ (?:\w+ ){0,2}ступен|промежуточн\w+ вал"
_REDUCER = r"\w*(?: \w+){0,2}[ -]редуктор"
_KINDS = {
    "worm_last": r"цилиндр\w*о[ -]+червячн",
    "worm": rf"червячно[ -]+цилиндр|червячн{_REDUCER}|редуктор\w* червячн",
    "bevel": rf"коническо[ -]+цилиндр|коническ{_REDUCER}|редуктор\w* коническ",
    "planetary": f"(?:планетарн|волнов){_REDUCER}",
    "cylindrical": rf"цилиндрическ{_REDUCER}|редуктор\w* цилиндрическ",
}
_CLOSED_PAIRS = {
    kind: rf"расчет(?![^\n]*открыт)(?: \w+){{0,3}} {words}\w+(?: \w+){{0,2}} (?:передач|ступен)"
    for kind, words in (("worm", "червячн"), ("bevel", "коническ"))
}
_BELT_AFTER = (
    rf"(?:выходн|тихоходн)\w+ вал[^.\n]{{0,30}}(?:шкив|{BELT})|редуктор\w*(?:,| и| [–-])? ?\w*{BELT}\w+ передач"
)
_BELT_BEFORE = rf"двигател(?:(?!редуктор)[^.\n]){{0,40}}(?:шкив|{BELT})|{BELT}[^.\n]{{0,40}}редуктор"


def _commonest(prose: str, patterns: Mapping[str, str]) -> str | None:
    joined = "|".join(f"(?P<{name}>{pattern})" for name, pattern in patterns.items())
    counts = Counter(str(match.lastgroup) for match in re.finditer(joined, prose))
    return max(counts, key=counts.__getitem__, default=None)


def stage_count(prose: str) -> str | None:
    """None where the note gives no sign of a second stage, and does not say that it has one only."""
    said = _commonest(prose, _COUNT_WORDS)
    if said in ("two", "three"):
        return said
    for count, signs in (("three", _THIRD_STAGE), ("two", _SECOND_STAGE)):
        if len(re.findall(signs, prose)) >= LEAST_MENTIONS:
            return count
    return said


def reducer_kind(prose: str) -> str | None:
    named = _commonest(prose, _KINDS)
    return named if named not in (None, "cylindrical") else _commonest(prose, _CLOSED_PAIRS) or named


def _has_belt_last(prose: str) -> bool:
    return bool(re.search(_BELT_AFTER, prose)) and not re.search(_BELT_BEFORE, prose)


def first_drive(prose: str) -> str:
    return "belt" if re.search(BELT, prose) and not _has_belt_last(prose) else "coupling"


def last_drive(prose: str) -> str:
    return _commonest(prose, {"chain": CHAIN, "gear": OPEN_PAIR}) or ("belt" if _has_belt_last(prose) else "coupling")


def numberings(prose: str) -> list[str] | None:
    """The shaft whose speed is divided by the reducer's first ratio is the input shaft."""
    letters = re.sub(r"[\W_]", "", prose)
    for likeliest, other, number in (("from_input", "from_motor", 1), ("from_motor", "from_input", 2)):
        if re.search(rf"[nω]{number + 1}[nω]{number}[ui](?:ред|зп|б|р(?!ем|п))", letters):
            return [likeliest, other]
    return None


def stage_names(number: int, count: int) -> list[str]:
    """The subjects that mean this stage of so many."""
    if count == 1:
        return list(STAGES)
    return [f"stage_{number}", "fast_stage" if number == 1 else "slow_stage" if number == count else "middle_stage"]


def tooth_form(number: int, prose: str) -> str | None:
    """By the clauses that name both the stage and one form."""
    count = COUNTS.index(stage_count(prose) or "one") + 1
    names = "редуктор" if count == 1 else "|".join(STAGES[name] for name in stage_names(number, count))
    votes: Counter[str] = Counter()
    for clause in re.split(r"[.;,\n]", prose) if number <= count else ():
        forms = [form for form, words in TEETH.items() if re.search(words, clause)]
        if forms and re.search(names, clause):
            # A split stage has helical wheels, and is named by both words.
            votes.update(["herringbone"] if "herringbone" in forms else forms if len(forms) == 1 else [])
    return "herringbone" if votes["herringbone"] else max(votes, key=votes.__getitem__, default=None)
