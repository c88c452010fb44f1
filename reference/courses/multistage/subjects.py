"""The words by which notes name their stages, shafts and gears."""

import re

_COMPARED = "".join(
    f"(?<!{words} )".replace(" ", r"\s")
    for words in ("как для", "как и для", "что и для", "как в", "как и в", "как у", "как и у", "аналогично", "расчету")
)
"""«Как и для быстроходной ступени» does not leave the slow one."""
_FEMININE = r"(?:ая|ой|ую|ья|ь?ей|ью)\b"
_MASCULINE = r"(?:[ыи]й|[ое]го|[ое]му?)\b(?! (?:шкив|колес|участ|конц|диск))"


def _numbered_stage(ordinal: str, number: str) -> str:
    before_noun = r"(?=(?:(?: и|,) \w+){0,2}(?: \(?\w{7,}\)?){0,3} (?:ступен|передач))"
    return (
        rf"{_COMPARED}(?:\b{ordinal}{_FEMININE}{before_noun}|(?<![\w.,])(?:{number})(?:-?[ао]?[яйю])? ступен\w+"
        rf"|\bступень (?:№ ?)?(?:{number})\b(?![.,]\d))"
    )


def _numbered_shaft(ordinal: str, number: str) -> str:
    return (
        rf"\b{ordinal}\w+ вал|(?<![\w.,])(?:{number})(?:-?о?(?:й|м|го))? вал(?:[ау]|ом)?\b"
        rf"|\bвал[ау]? (?:№ ?)?(?:{number})\b(?![.,]\d)"
    )


def _spaced(patterns: dict[str, str]) -> dict[str, str]:
    """Words are often typed with two spaces between them."""
    return {name: re.sub(r" (?![?-])", " +", pattern) for name, pattern in patterns.items()}


STAGES = {
    "stage_1": _numbered_stage("перв", "1|i"),
    "stage_2": _numbered_stage("втор", "2|ii"),
    "stage_3": _numbered_stage("трет", "3|iii"),
    "fast_stage": f"{_COMPARED}быстроходн{_FEMININE}",
    "middle_stage": f"{_COMPARED}промежуточн{_FEMININE}",
    "slow_stage": f"{_COMPARED}тихоходн{_FEMININE}",
    "all_stages": r"(?:всех|обеих|обоих) (?:\w+ )?(?:ступен|передач)",
}

SHAFTS = {
    "motor_shaft": r"вал\w* (?:электро)?двигател",
    "first_middle_shaft": rf"перв\w+ промежуточн{_MASCULINE}",
    "second_middle_shaft": rf"втор\w+ промежуточн{_MASCULINE}",
    "middle_shaft": f"промежуточн{_MASCULINE}",
    "input_shaft": rf"(?:ведущ|быстроходн){_MASCULINE}|\bвходн\w+\)? вал|вал\w*[ -](?:червяк|быстроходной)",
    "pinion_shaft": r"вал\w*[ -]шестерн",
    "wheel_shaft": r"вал\w* колеса",
    "output_shaft": rf"(?:ведом|тихоходн?){_MASCULINE}|выходн\w+\)? вал(?!\w* привода)",
    "machine_shaft": (
        r"исполнительн|рабоч\w+ (?:вал|орган|машин)|выходн\w+ вал\w* привода"
        r"|(?:приводн\w+ )?вал\w* (?:приводного )?(?:барабан|конвейер|транспортер|механизм|машин)|барабан"
    ),
    # One textbook's name for the input shaft, and another's for the driven machine's.
    "drive_shaft": r"приводн\w+ вал",
    **{
        f"shaft_{count}": _numbered_shaft(ordinal, f"{count}|{roman}")
        for count, (ordinal, roman) in enumerate(
            (("нулев", "0"), ("перв", "i"), ("втор", "ii"), ("трет", "iii"), ("четверт", "iv"), ("пят", "v"))
        )
    },
}

SUBJECTS = (
    _spaced(STAGES),
    _spaced(SHAFTS),
    {"pinion": r"шестер[не]", "wheel": r"(?<!под )колес(?:[оаеу]|ом)\b|для колес\b"},
    {"bending": r"изгиб|нормальн\w+ напряж", "torsion": r"кручени|касательн"},
)
