"""What a note tells of its gearbox and its load. The scheme is a picture, so the indices of the symbols must tell."""

import re
from dataclasses import dataclass
from functools import lru_cache

from reference.courses.samara.gearbox import (
    IDLER,
    MOST_LOADS,
    NONE,
    PAIR,
    PLANETARY,
    STAGES,
    STEPPED,
    Gearbox,
    gearbox,
)
from reference.courses.samara.notation import LABEL, gear_mentions, label_of, symbolic, worded

_OF_A_GEAR = re.compile(rf"(?:n[нhf]е|[кz][нhf]l|\[σ\]?[нhf]\]?|σ[нhf]р)(?P<label>{LABEL}|[аgbв]3)\]?=")
_OF_A_PAIR = re.compile(r"(?:\[σ\]?[нhf]\]?|σ[нhf]р)(\d)[-−–,]?(\d)\]?=")
_TENTH_GEAR = re.compile(r"n[нhf]е1\d=")
_PLANETS = re.compile(
    r"\b(?:ас|n[аgb]\^?[hн]) ?= ?\d|сателлитов[^.\n;а-я]*\d|\b(?:[2-9]|(?:дв|тр|четыр|пят|шест)[аиеьуюмя]+) сателлит"
    r"|(?m:^[\W\d]*(?:для )?сателлита?(?: ?\(.*\))?[:.]? ?$)"
)
"""Their number, a speed relative to the carrier, or a subheading: the manual's theory has none of these."""
_NUMBERED_PLANETARY = re.compile(r"(?:сателлит[ауе]?|(?:солнечн|корончат)\w+ \w+) \d(?![\d,.]\d)")
_PLANETARY_PLACE = re.compile(
    r"ступень (?P<number>\d)\W+планетарн|(?P<ordinal>перв|втор|треть|четверт|быстроходн)\w+ (?:ступень\W+|– )планетарн"
    r"|(?P<leading>планетарно-)|(?P<trailing>о-планетарн)"
)
_ORDINALS = {"перв": 1, "быстроходн": 1, "втор": 2, "треть": 3, "четверт": 4}
_IDLER = re.compile(r"паразит|промежуточн\w+ (?:зубчат\w+ )?(?:колес|шестер)")
_SPEED = re.compile(r"(?<![а-яa-z])n(\d)(?==(?:[^=;\n]*=)*?(\d+(?:[,.]\d+)?)(?![\d,.]?\d|[=/·*×+−–(-]))")
_BY_OUTPUT = re.compile(r"nвых=n(\d)=|n(\d)=nвых=")
_STAGE_COUNTS = {"двух": 2, "трех": 3, "четырех": 4}
_EQUIVALENCE_SUM = re.compile(r"к[нh]е=(?:[^=\n]*=)*?(\(?\d[^=\nа-я]*)=")
_SPEED_SHARE = re.compile(r"(?:кni?\d?|n[рi]?\d/n[нh]|ni/n[нh]\d)=\d")
_SPEED_IN_A_LOAD = re.compile(r"режим[^\n]*(?:оборот|частот|скорост|об/мин)|n\w* ?/ ?n|\bкn|(?m:^\d+[,.]\d+ ?$)")
"""A number alone is a cell of a table whose heading was not understood."""

_BOTH_SIDES = re.compile(r"(?<!не )знакоперемен|(?:двумя|обеими|разными) сторон|двух?сторонн|(?<!не)(?<!не )реверсивн")
_ONE_SIDE = re.compile(r"одной сторон|односторонн|не ?реверсивн")
_CLAUSE_END = re.compile(rf"\n|; |\. |, (?!{LABEL}\b)| а ")
_REVERSING = re.compile(r"(?<!не)(?<!не )\bреверсивн(?:ый|ая|ое)\b|с реверсом")
_ONE_WAY = re.compile(r"не ?реверсивн|без реверса")


@dataclass(frozen=True)
class Scheme:
    stages: tuple[str, ...]
    reach: str
    """`within`, or the reason why these stages may not be the note's."""

    @property
    def box(self) -> Gearbox:
        return gearbox(self.stages)


@lru_cache(maxsize=2)
def scheme(prose: str) -> Scheme:
    symbols, words = symbolic(prose), worded(prose)
    worked = list(dict.fromkeys(label_of(match["label"]) for match in _OF_A_GEAR.finditer(symbols)))
    named = [label for _, labels in gear_mentions(words) for label in labels]
    numbers = {int(label) for label in worked if label.isdigit()}
    # A number after «колесо» may be anything, so words alone add only the gear that comes next.
    while str(max(numbers, default=0) + 1) in named:
        numbers.add(max(numbers, default=0) + 1)
    letters = {label for label in worked if not label.isdigit()}
    if not letters and _PLANETS.search(words):
        letters = {"a", *(label for label in named if not label.isdigit())}
    pairs = {(int(first), int(second)) for first, second in _OF_A_PAIR.findall(symbols)}

    planetary = [STEPPED if "f" in letters else PLANETARY] * bool(letters)
    planetary += [PLANETARY] * any(label.endswith("2") for label in letters)
    is_planetary_alone = planetary and not re.search("о-планетарн|планетарно-", words)
    ordinary = _ordinary_stages(max(numbers, default=0 if is_planetary_alone else 2), pairs)
    stages = _in_order(ordinary, planetary, worked, words)
    fitting = next(tuple(stages[:count]) for count in range(len(STAGES), 0, -1) if gearbox((*stages[:count],)).is_whole)
    box = gearbox(fitting)

    if len(fitting) < len(stages) or _TENTH_GEAR.search(symbols) or any(label.endswith("3") for label in letters):
        return Scheme(fitting, "too_many_gears")
    if load_steps(prose) > MOST_LOADS:
        return Scheme(fitting, "too_many_loads")
    is_unclear = (
        bool(_NUMBERED_PLANETARY.search(words))
        or any((str(first), str(second)) not in box.meshes for first, second in pairs)
        or (bool(numbers) and min(numbers) > 2)
        or (IDLER in fitting and not _IDLER.search(words) and not _shows_an_idler(box, pairs))
        or _stages_told(words) > len(fitting)
        or max(_speeds(prose), default=0) > max(box.shafts, len(box.numbered))
    )
    return Scheme(fitting, "unclear_scheme" if is_unclear else "within")


def _stages_told(words: str) -> int:
    """More than the indices show means that a stage is left out, or that each numbers its gears from 1."""
    counts = [_STAGE_COUNTS[word] for word in re.findall(r"(двух|трех|четырех)ступенчат", words)]
    return max((*counts, 2 if re.search(r"(?:втор|тихоходн)\w+ ступен", words) else 1))


def _ordinary_stages(count: int, pairs: set[tuple[int, int]]) -> list[str]:
    """Gears mesh two by two, unless the note pairs one with both its neighbours or one is left over."""
    stages, first = [], 1
    while first <= count:
        is_left_over = count == first + 2 and (count, count + 1) not in pairs
        stages.append(IDLER if (first + 1, first + 2) in pairs or is_left_over else PAIR)
        first += 3 if stages[-1] == IDLER else 2
    return stages


def _shows_an_idler(box: Gearbox, pairs: set[tuple[int, int]]) -> bool:
    return all((int(label), int(label) + 1) in pairs for label in box.between if label.isdigit())


def _in_order(ordinary: list[str], planetary: list[str], worked: list[str], words: str) -> list[str]:
    """A planetary stage stands where the note's words put it, or else where the note comes to its gears."""
    told: list[int] = []
    for match in _PLANETARY_PLACE.finditer(words):
        last = len(ordinary) + len(planetary)
        told.append(int(match["number"] or _ORDINALS.get(match["ordinal"], 1 if match["leading"] else last)))
    places = sorted(set(told))
    if len(places) != len(planetary):
        before = next((index for index, label in enumerate(worked) if not label.isdigit()), len(worked))
        start = len(ordinary) if before == len(worked) else min(before // 2, len(ordinary))
        places = [start + offset + 1 for offset in range(len(planetary))]
    stages = list(ordinary)
    for place, kind in zip(places, planetary, strict=True):
        stages.insert(place - 1, kind)
    return stages


def stage(index: int, prose: str) -> str:
    stages = scheme(prose).stages
    return stages[index] if index < len(stages) else NONE


def _speeds(prose: str) -> dict[int, str]:
    """The speeds that the note gives a value, by index."""
    return {int(index): value for index, value in _SPEED.findall(symbolic(prose))}


def numbering(prose: str) -> list[str]:
    """Whether n₃ is the speed of the third shaft or of gear 3. Two gears of one shaft have equal speeds."""
    box, speeds = scheme(prose).box, _speeds(prose)
    if all(box.shaft_of[label] == int(label) for label in box.numbered):
        return ["shafts"]
    if max(speeds, default=0) > box.shafts or len(set(speeds.values())) < len(speeds):
        return ["gears"]
    return ["shafts"] if box.shafts in speeds else ["shafts", "gears"]


def output(prose: str) -> str | None:
    """The index of the speed that the note calls n_вых."""
    if told := _BY_OUTPUT.search(symbolic(prose)):
        return str(told[1] or told[2])
    found = scheme(prose)
    last = len(found.box.numbered) if numbering(prose) == ["gears"] else found.box.shafts
    return str(last) if found.reach == "within" and last not in _speeds(prose) else None


def fixed_member(prose: str) -> list[str]:
    if "дифференциал" in prose:
        return ["neither", "ring"]
    if re.search(r"неподвижн\w+ водил|водило неподвижн", prose) or "планетарн" not in prose:
        return ["carrier", "ring"]
    return ["ring"]


def load_steps(prose: str) -> int:
    """As many as the note gives shares for, or sums terms for."""
    symbols = symbolic(prose)
    indices = [int(index) for index in re.findall(r"к[тt](\d\d?)=", symbols)]
    sums = _EQUIVALENCE_SUM.findall(symbols)
    named = re.findall(r"\bрежим\w* (\d)\b[^\n]*к[тtn]", worded(prose))
    return max((*indices, *map(int, named), *(terms.count("+") + 1 for terms in sums)), default=1)


def load(prose: str) -> list[str]:
    """A varying load whose steps cannot be read counts as two with no data, so its calculations go unchecked."""
    if (count := load_steps(prose)) > 1:
        return [str(min(count, MOST_LOADS))]
    if re.search(r"постоянн", prose) and not re.search(r"(?<!знако)переменн\w+ (?:режим|нагруз)", prose):
        return ["constant"]
    return ["2"] if re.search(r"к[нhf]е=0[,.]\d", symbolic(prose)) else ["constant", "2"]


def speed_shares(prose: str) -> str:
    """A share of speed that is not found counts as 1, unless the note shows that it has shares in some other form."""
    symbols = symbolic(prose)
    if load_steps(prose) == 1 or _SPEED_SHARE.search(symbols):
        return "read"
    terms = [term for terms in _EQUIVALENCE_SUM.findall(symbols) for term in terms.split("+")]
    if not terms:
        return "unread" if _SPEED_IN_A_LOAD.search(worded(prose)) else "read"
    beside_torque = (re.findall(r"[·*×⋅∙х]\(?([\d,.]+)", term) for term in terms)
    has_two_shares = any(sum(not re.fullmatch(r"1[,.]?0*", n) for n in numbers) > 1 for numbers in beside_torque)
    return "unread" if has_two_shares else "read"


def sides(label: str, prose: str) -> list[str]:
    """Whether the gear's teeth work with one side or both. Where the note does not say, its numbers do."""
    box, words = scheme(prose).box, worded(prose)
    if label not in box.gears:
        return []
    if label in box.between and not label.isdigit():
        return ["both"]
    clauses = [c for c in _CLAUSE_END.split(words) if any(label in labels for _, labels in gear_mentions(c))]
    # «Коэффициент двустороннего нагружения колеса 1» only names the factor.
    clauses = [re.split("коэффициент|учитыва", clause)[0] for clause in clauses]
    said = [name for name, told in (("one", _ONE_SIDE), ("both", _BOTH_SIDES)) if any(map(told.search, clauses))]
    if said:
        return said
    reverses, one_way = _REVERSING.search(words), _ONE_WAY.search(words)
    if reverses and not one_way:
        return ["both"]
    if label in box.between:
        return ["both", "one"]
    has_several_meshes = re.search(rf"с(?:{label})?=[2-9]", symbolic(prose)) or "поточн" in prose
    return ["one"] if one_way and not reverses and not (label.isdigit() and has_several_meshes) else ["one", "both"]
