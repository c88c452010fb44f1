"""How gears, symbols and hardness look in a note's folded prose, where Latin look-alikes are Cyrillic."""

import re
from collections.abc import Iterator
from functools import lru_cache

from reference.courses.samara.gearbox import GEARS, MESHES

LABEL = r"(?:[1-9]|g'|[аgbв][12]?|f)"
"""A gear's index: `а` and `в` are the folded a and B."""
_IN_WORDS = rf"(?!в\b){LABEL}"
_LISTED = rf"{_IN_WORDS}(?![\w']|[,.]\d\d| ?(?:мм|кг|%|об/|-?й\b))"
_GEAR_NOUN = r"(?:шестер[не]\w*|колес\w*|сателлит[ауе]?|венц\w+)"
_NAMED_GEARS = re.compile(rf"{_GEAR_NOUN} +(?:№ ?)?(?P<labels>{_LISTED}(?: ?(?:,|и|, и) ?{_LISTED})*)")
_STRUCTURE = re.compile("[\ue000-\uf8ff_{}]")
_TYPED_SIGMA = re.compile(r"sigmа|\bб(?=\]?[нf])")
_TO_LABEL = str.maketrans("ав", "ab")
_ALIASES = {mark: gear.label for gear in GEARS.values() for mark in gear.marks}

CORE = "сердцевин"
CORE_REACH = 28
_NOT_OF_THE_CORE = "".join(f"(?<!{CORE}[^,;]{{{gap}}})" for gap in range(1, CORE_REACH))
NOT_A_RANGE = r"(?! ?(?:\.{2,3}|…|[-–−÷]) ?\d)"
_TREATED_TO = "|".join(
    f"(?<={word} до )" for word in ("твч", "закалк.", "закалкой", "аци.", "ацией", "ани.", "ени.", "нием")
)
"""«Закалка до 50 HRC» names the hardness reached, and «твёрдость до 50 HRC» only a bound."""
_NOT_A_BOUND = (
    r"(?<![\d….,÷<≤>≥])(?<!\d[–−-])(?<![…<≤>≥] )(?<!\.\. )(?<!\d [–−-] )(?<!ее )(?<![шж]е )(?<!от )"
    f"(?:(?<!до )|{_TREATED_TO})"
)


def _hardness(scale: str, number: str, where: str) -> tuple[str, str]:
    """`HRC 60` and `60 HRC`, but no range, no bound, and not the core's hardness in the next cell of a table."""
    return (
        rf"(?<![\w·*])(?={scale})(?<!\d )(?<!\d ¦ ){where}{scale} ?(?P<value>{number})\b{NOT_A_RANGE}",
        rf"\b(?={number} ?{scale}){_NOT_A_BOUND}(?<!rс )(?<!rс ¦ ){where}(?P<value>{number}) ?{scale}\b(?! ?=)",
    )


_ROCKWELL = ("[нh]rсэ?", r"[2-6]\d(?:,5)?")
ROCKWELL = _hardness(_ROCKWELL[0], r"[3-6]\d(?:,5)?", _NOT_OF_THE_CORE)
BRINELL = _hardness("нв", r"(?!350)[1-3]\d\d", _NOT_OF_THE_CORE)
CORE_ROCKWELL = _hardness(*_ROCKWELL, f"(?!{_NOT_OF_THE_CORE})")


@lru_cache(maxsize=2)
def worded(prose: str) -> str:
    """Without the marks of scripts and fractions."""
    return re.sub(" +", " ", _STRUCTURE.sub("", prose))


@lru_cache(maxsize=2)
def symbolic(prose: str) -> str:
    """Without spaces too, so that `σ_F lim b =` and `σFlimb=` look alike. A speed is kept off the word before it."""
    return re.sub(r"[ \t^]", "", _TYPED_SIGMA.sub("σ", worded(prose)).replace(" n", ";n"))


def label_of(written: str) -> str:
    plain = written.translate(_TO_LABEL)
    return _ALIASES.get(plain, plain)


def _is_a_decimal(labels: str) -> bool:
    """«колёс 1,2» may be a list, and «для колеса 1,8» is a value."""
    digits = re.fullmatch(r"(\d),(\d)", labels)
    return digits is not None and int(digits[2]) != int(digits[1]) + 1


def gear_mentions(words: str) -> Iterator[tuple[re.Match[str], list[str]]]:
    """Each place that names gears by their indices: «колёс 1, 2 и a»."""
    for match in _NAMED_GEARS.finditer(words):
        if not _is_a_decimal(match["labels"]):
            yield match, [label_of(written) for written in re.findall(LABEL, match["labels"])]


def _subject(label: str, *others: str) -> str:
    folded = label.replace("a", "а")
    return "|".join((rf"{_GEAR_NOUN} +(?:№ ?)?{folded}(?![\w']|, ?{_LISTED}| +и +{_LISTED})", *others))


_UNLABELLED = rf"\b(?! +(?:№ ?)?{_IN_WORDS}(?![\w']))"
_BY_ROLE = {
    "1": rf"\bшестерн[яией]{_UNLABELLED}",
    "2": rf"(?:(?:для|у|твердость|материал) (?:зубчатого )?колеса|(?<![а-я] )\bколесо|(?<= и )колес[оа]){_UNLABELLED}",
    "a": rf"(?:солнечн\w+(?: {_GEAR_NOUN})?|\bсолнц[еа]){_UNLABELLED}(?! {_GEAR_NOUN})",
    "g": rf"сателлита?{_UNLABELLED}",
    "b": rf"(?:корончат\w+(?: {_GEAR_NOUN})?|эпицикл\w*|\bкорон[аы]){_UNLABELLED}(?! {_GEAR_NOUN})",
}
_MESH_NOUN = r"(?:зацеплени|\bпар|ступен|передач)[а-я]{1,2} +\(?"
MESH_SUBJECTS = {
    f"mesh_{first}{second}": rf"{_MESH_NOUN}{first} ?[-–−—] ?{second}\b".replace("a", "а") for first, second in MESHES
}
GEAR_SUBJECTS = {
    **{gear.subject: _subject(label, *filter(None, [_BY_ROLE.get(label)])) for label, gear in GEARS.items()},
    "any_gear": rf"(?:центральн\w+|кажд\w+|всех)(?: зубчат\w+)? колес\w*{_UNLABELLED}|колес +{_LISTED}"
    rf"|{_MESH_NOUN}{LABEL} ?[-–−—] ?{LABEL}\b",
}
"""A pinion and a wheel with no index are gears 1 and 2. `any_gear` ends the reach of a gear named earlier."""
