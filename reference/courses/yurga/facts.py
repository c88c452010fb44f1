"""What shapes a report without being a step of it: the stages, their teeth, which gears were spanned."""

import re
from collections import Counter
from collections.abc import Callable

from reference.model.course import Fact, Option
from reference.words import Words

CLAUSE = 80
"""Characters before a symbol in which the words about it are sought."""
_STAGE = r"(?: \(?\w+\)?)? (?:ступен|передач|пар[аыеу]\b)"
FAST = rf"(?:быстроходн\w+|перв(?:ая|ой|ую)|\b(?:1-?[яй]|i)){_STAGE}|ступень (?:№ ?)?(?:1|i)\b|быстроходн(?:ая|ой)\b"
SLOW = (
    rf"(?:тихоходн\w+|втор(?:ая|ой|ую)|последн\w+|\b(?:2-?[яй]|ii)){_STAGE}|ступень (?:№ ?)?(?:2|ii)\b"
    r"|тихоходн(?:ая|ой)\b"
)
THREE_STAGES = Words(
    "Редуктор трёхступенчатый, а таблица пособия рассчитана на две ступени. Отчёт оценит преподаватель.",
    "The reducer has three stages, and the manual's table has room for two. The instructor will mark the report.",
)
_COUNTS = {
    "one_stage": "одноступенчат",
    "two_stage": "двух-? ?ступенчат|2-?х? ?ступенчат",
    "three_stage": "трехступенчат",
}
_ONE_GEAR = Option(fills={"fast_thickness": "S_bn1 s_bn1", "slow_thickness": "S_bn{s} s_bn{s}"})
"""With one thickness to a stage, its subscript may count the stages. Otherwise it counts the gears."""
_TEETH = {"spur": "прямозуб", "helical": "косозуб", "herringbone": "шеврон"}


def two_stages(stages: str) -> bool:
    return stages != "one_stage"


def all_spanned(spanned: str) -> bool:
    return spanned == "all_gears"


def reverses(rotation: str) -> bool:
    return rotation == "reversing"


def _teeth_of(stage: str, other: str) -> Callable[[str], str | None]:
    """The kind named just after the stage or just before it, or else the only one that the report names at all."""

    def read(prose: str) -> str | None:
        gap = rf"(?:(?!{other}|{'|'.join(_TEETH.values())})[^.;\n]){{0,40}}"
        for pattern in ("(?:{stage}){gap}{kind}", r"{kind}\w+ (?:{stage})"):
            counts = Counter(
                name
                for name, kind in _TEETH.items()
                for _ in re.finditer(pattern.format(stage=stage, gap=gap, kind=kind), prose)
            )
            if len(counts) == 1:
                return next(iter(counts))
        named = [name for name, kind in _TEETH.items() if kind in prose]
        return named[0] if len(named) == 1 else None

    return read


def _has_gear(numbers: str, prose: str) -> bool:
    return bool(re.search(rf"\bz\W?_?[{numbers}]\W? ?= ?\d", prose))


def _stages(prose: str) -> list[str]:
    """The numbers of the gears outrank the words, since an introduction may name reducers of every kind."""
    if _has_gear("56", prose):
        return ["three_stage"]
    if _has_gear("34", prose):
        return ["two_stage"]
    named = [name for name, words in _COUNTS.items() if re.search(words, prose)]
    if len(named) == 1:
        return named
    return ["two_stage", "one_stage"] if re.search(FAST, prose) else ["one_stage", "two_stage"]


def _spanned(prose: str) -> list[str]:
    """The manual's form does not ask which gear was spanned. The one named beside W_n is tried first."""
    found = list(re.finditer(r"\bw\W{0,2}_?n[^=\n+]{0,4}= ?\W?(\d+)", prose))
    clauses = (prose[max(span.start() - CLAUSE, 0) : span.start()].rpartition(".")[2] for span in found)
    named = {gears[-1] for clause in clauses if (gears := re.findall(r"шестер|колес", clause))}
    lengths = {span[1] for span in found}
    one_gear = ["wheels", "pinions"] if named == {"колес"} else ["pinions", "wheels"]
    if len(named) > 1:
        return ["all_gears", *one_gear]
    return one_gear + ["all_gears"] * (len(lengths) > (1 if _stages(prose)[0] == "one_stage" else 2))


def _teeth(stage: str, words: str, other: str) -> Fact:
    return Fact(f"teeth{stage}", dict.fromkeys(_TEETH, Option()), "helical", read=_teeth_of(words, other))


FACTS = (
    Fact(
        "stages",
        {
            "two_stage": Option(fills={"s": "2", "p": "3", "w": "4"}),
            "one_stage": Option(fills={"s": "1", "p": "1", "w": "2"}),
            "three_stage": Option(fills={"s": "2", "p": "3", "w": "4"}, beyond=THREE_STAGES),
        },
        "two_stage",
        spoken=True,
        read=_stages,
    ),
    Fact(
        "numbering",
        {"through": Option(), "by_stage": Option(fills={"p": "1", "w": "2"})},
        "through",
        spoken=True,
        read=lambda prose: "through" if _has_gear("34", prose) else "by_stage",
    ),
    Fact(
        "spanned",
        {"pinions": _ONE_GEAR, "wheels": _ONE_GEAR, "all_gears": Option(fills=dict.fromkeys(_ONE_GEAR.fills, ""))},
        "pinions",
        spoken=True,
        read=_spanned,
    ),
    _teeth("1", FAST, SLOW),
    _teeth("2", SLOW, FAST),
    Fact(
        "layout",
        {
            "asymmetric": Option("несимметричн|асимметричн"),
            "symmetric": Option(r"\bсимметричн(?!\w+ цикл)"),
            "overhung": Option(r"\bконсольн"),
        },
        lambda stages: "asymmetric" if two_stages(stages) else "symmetric",
    ),
    Fact(
        "rotation",
        {"one_way": Option("не ?реверсивн"), "reversing": Option(r"(?<!не )\bреверсивн(?:ый|ая|ой|ого)\b")},
        "one_way",
    ),
)

SUBJECTS = (
    {"fast": FAST, "slow": SLOW},
    {"pinion": r"шестер[не]", "wheel": r"(?<!под )колес(?:[оаеу]|ом)\b"},
    {"contact": "контактн", "bending": "изгиб", "torsion": "кручени", "crushing": "смяти"},
)
