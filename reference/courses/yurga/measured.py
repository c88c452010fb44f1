"""Table 1, upper half: what the team counts and measures. Any length may be a list of measurements."""

from typing import Any

from reference.courses.yurga.facts import all_spanned, two_stages
from reference.courses.yurga.parts import Gear, Stage
from reference.model.rules import both
from reference.model.steps import Given, Phrase, Step
from reference.words import Words

HAND = Phrase(
    r"(?:направлени|наклон)[^.;]{0,70}?\b(?P<value>прав|лев)(?:ое|ый|ая|\.|\b)",
    lambda word: "right_hand" if word == "прав" else "left_hand",
)
MEASURED = "измерен|измерил|замер"
ASKED: dict[str, Any] = {"minor": False, "weight": 0.5}


def in_words(*openings: str) -> tuple[Phrase, ...]:
    """A size with no symbol: «паз глубиной 5 мм»."""
    number = r"(?: равн\w+| составля\w+)?[ :–-]+(?P<value>\d+(?:[.,]\d+)?) ?мм"
    return tuple(Phrase(opening + number, lambda text: float(text.replace(",", "."))) for opening in openings)


def of_keyway(size: str) -> tuple[Phrase, ...]:
    return in_words(rf"{size}\w+(?: шпоночного)? паза", rf"\bпаз\w*[^.;]{{0,70}}? {size}(?:ой|а|у)")


# fmt: off
def common_normals(gear: Gear) -> tuple[Given, Given]:
    """The manual has room for one pair of lengths to a stage. Where both gears are spanned, one pair is enough."""
    i = gear.index
    alike: dict[str, Any] = {
        **gear.if_spanned, "weight": 0.5, "cues": ("нормал[ьи]\\b",), "source": "Д",
        "minor": all_spanned,
    }
    return (
        Given(
            f"W{i}", "W_n", "mm", gear.words("Длина общей нормали", "Common normal"),
            spellings=f"W_k W_zn W_nср {gear.spell('W_n#')}", loose="W", **alike,
        ),
        Given(
            f"W{i}_next", "W_n+1", "mm", gear.words("Следующая длина общей нормали", "Next common normal"),
            spellings="W_k+1 W_zn+1 W_n+1ср", **alike,
        ),
    )


def of_gear(gear: Gear) -> tuple[Step, ...]:
    i, stage = gear.index, gear.stage
    return (
        Given(
            f"z{i}", f"z_{gear.mark}", "", gear.words("Число зубьев", "Tooth count"), cues=(r"числ\w+ зуб",),
            spellings=gear.spell("z_# Z_#"), loose="z Z", **ASKED, **gear.own,
        ),
        Given(
            f"hand{i}", "", "", gear.words("Направление линии зуба", "Hand of the helix"), phrases=(HAND,), weight=0.5,
            subject=gear.own["subject"], when=both(stage.when, stage.has_teeth("helical")),
        ),
        Given(
            f"b{i}", f"b_{gear.mark}", "mm", gear.words("Ширина венца", "Face width"), spellings=gear.spell("b_# B_#"),
            loose="b", cues=(r"^(?!.*(?:рабоч|шпон|паз)).*ширин",), **ASKED, **gear.own,
        ),
    )


def of_stage(stage: Stage) -> tuple[Step, ...]:
    s, pinion = stage.index, stage.pinion
    slanted: dict[str, Any] = {**stage.if_slanted, "weight": 0.5}
    return (
        Given(
            f"a_w{s}", f"a_w{stage.mark}", "mm",
            stage.words("Измеренное межосевое расстояние", "Measured centre distance"),
            spellings=stage.spell("a_w# a_ω# a_w#изм a_ω#изм a_w#ср a_изм#"),
            cues=(r"^(?!.*(?:стандартн|делительн|редуктора|суммарн)).*межосев",), **ASKED, **stage.own,
        ),
        *(step for pair in zip(*map(of_gear, stage.gears), strict=True) for step in pair),
        Given(
            f"b_w{s}", f"b_w{stage.mark}", "mm", stage.words("Рабочая ширина венца", "Working face width"),
            spellings=stage.spell("b_w# b_ω# b_w#ср"), cues=(r"рабоч\w+ ширин[аую]\b",), **ASKED, **stage.own,
        ),
        *(step for gear in stage.gears for step in common_normals(gear)),
        Given(
            f"beta_tip{s}", f"β_a{stage.mark}", "deg",
            pinion.words("Угол наклона по вершинам зубьев", "Helix angle at the tips"),
            spellings=stage.spell("β_a#"), cues=("наклон|угол", "вершин|отпечат|выступ"), **slanted,
        ),
        Given(
            f"d_tip{s}", f"d_a{pinion.mark}изм", "mm",
            pinion.words("Измеренный диаметр вершин", "Measured tip diameter"),
            loose=f"d_a {pinion.spell('d_a#')}", cues=(MEASURED, "вершин|выступ"), **slanted,
        ),
    )


OVERALL = Given(
    "a_w", "a_w", "mm", Words("Межосевое расстояние редуктора", "Distance between the input and output shafts"),
    spellings="a_ω a_wΣ a_Σ a_wобщ a_wред", cues=(r"межосев\w+ расстояни\w+ редуктора|(?:суммарн|общ)\w+ межосев",),
    when=two_stages, weight=0.5,
)

SHAFT_END = (
    Given(
        "d_shaft", "d", "mm", Words("Диаметр конца выходного вала", "Diameter of the output shaft's end"),
        spellings="d_в d_вых d_вала d_ср", source="5.3",
        phrases=in_words(r"диаметр\w* (?:конца (?:выходного|тихоходного|ведомого)|выходного(?: конца)?) вала"),
        cues=(r"^(?!.*(?:\bвходн|быстроходн|ведущ)).*диаметр", r"конц|выходн|вала\b"), **ASKED,
    ),
    Given(
        "key_b", "b'", "mm", Words("Ширина шпоночного паза", "Keyway width"), spellings="b b_ш b_шп b_п",
        cues=("ширин", "паз|шпон"), phrases=of_keyway("ширин"), source="5.3", **ASKED,
    ),
    Given(
        "key_t", "t", "mm", Words("Глубина шпоночного паза", "Keyway depth"), spellings="t_1 t_п",
        cues=("глубин",), phrases=of_keyway("глубин"), source="5.3", **ASKED,
    ),
    Given(
        "key_l", "l", "mm", Words("Длина шпоночного паза", "Keyway length"), spellings="l_ш l_шп l_п", loose="L",
        cues=(r"^(?!.*(?:рабоч|расчетн)).*длин", "паз|шпон"), phrases=of_keyway("длин"), source="5.4", **ASKED,
    ),
    Given("key_h", "h", "mm", Words("Высота шпонки", "Key height"), cues=("высот", "шпон"), weight=0.5),
)
# fmt: on
