"""What a note tells of its gears' heat treatment. One that copies the manual's survey names every treatment."""

import re
from collections import Counter
from functools import lru_cache

from reference.courses.samara.notation import (
    BRINELL,
    CORE,
    LABEL,
    NOT_A_RANGE,
    ROCKWELL,
    gear_mentions,
    symbolic,
    worded,
)
from reference.courses.samara.tables import TREATMENTS, UNHARDENED
from reference.courses.samara.told_scheme import scheme

_NAMES = {
    "normalised": re.compile(r"нормализ|отжиг|отожж|\bнорм\. "),
    "improved": re.compile(r"улучшени|улучшенн|\bулучш?\b"),
    "through_hardened": re.compile(r"(?:объемн|сквозн)[\w.]+ закал|закал\w+ объемн|объемно.?закал"),
    "surface_hardened": re.compile(r"\bтвч|поверхностн\w+ закал|закал\w+ поверхн|токами высокой"),
    "carburised": re.compile(r"цемент"),
    "nitrided": re.compile(r"азотир|\bазот\."),
}
_CHOOSING = re.compile(
    r"выбира[ею]м?\b|выбер|выбран|принима[ею]м?\b|примем|принят|назнача[ею]м?\b|термообработк\w+ ?[:–-]|\bто ?[:–-]"
    r"|\bбер(?:ем|у)\b|\b(?:сталь|из стали) \d\d(?! и \d)"
)
_SENTENCE_END = re.compile(r"\n|(?<=[а-я\d)]{2})\. ")
_INDEXED = re.compile(rf"(?:нв|[нh]rс|σ[нhf]limb?)(?:ср)?(?!b=)(?:{LABEL}|ш|к)(?:ср)?=")
_CONTACT_LIMIT = re.compile(r"σ[нh]limb?=(?:[^=\n]*=)+?(\d+)(?:[,.]\d+)?мпа")
_OWN_SAFETY = re.compile(rf"sf(?:{LABEL}|ш|к)\]?=")
_STATED_HARDNESS = re.compile(
    rf"(?<!\d)(?<!\d[ ·*])(?:нв ?= ?(?P<HB>[1-3]\d\d)|[нh]rсэ? ?= ?(?P<HRC>[3-6]\d))\b{NOT_A_RANGE}|{CORE}[^,;\n]*"
)
_PINION_OR_WHEEL = re.compile(r"\b(?:(?P<pinion>шестер[не])|колес)\w*")


def _named(words: str) -> list[str]:
    """In «улучшение и закалка ТВЧ» the first only prepares the core."""
    words = re.sub(r"улучшени\w+ ?(?:\+|и|с послед\w+) ?(?=закал|твч|азотир|цемент|поверхн)", "", words)
    return [name for name, pattern in _NAMES.items() if pattern.search(words)]


@lru_cache(maxsize=2)
def _candidates(prose: str) -> list[str]:
    """Those that the note chooses, then those that it only mentions. A note that names none may mean any."""
    mentioned: Counter[str] = Counter()
    chosen = set()
    for sentence in _SENTENCE_END.split(worded(prose)):
        names = _named(sentence)
        mentioned.update(names * (3 if len(names) == 1 else 1))
        if _CHOOSING.search(sentence):
            chosen.update(names)
    named = sorted(mentioned, key=lambda name: (name not in chosen, -mentioned[name]))
    if "закал" in prose and not set(named) - set(UNHARDENED):
        named += ["surface_hardened", "through_hardened"]
    return named or ["carburised", *(name for name in TREATMENTS if name != "carburised")]


def _hardnesses(prose: str) -> dict[str, set[str]]:
    """The surface hardnesses that the note states with no gear's index, by scale."""
    found: dict[str, set[str]] = {"HB": set(), "HRC": set()}
    for match in _STATED_HARDNESS.finditer(worded(prose)):
        if match.lastgroup and match[match.lastgroup] != "350":
            found[match.lastgroup].add(match[match.lastgroup])
    for scale, patterns in (("HB", BRINELL), ("HRC", ROCKWELL)):
        found[scale].update(match["value"] for pattern in patterns for match in re.finditer(pattern, prose))
    return found


@lru_cache(maxsize=2)
def materials(prose: str) -> str:
    stated = _hardnesses(prose)
    limits = set(_CONTACT_LIMIT.findall(symbolic(prose)))
    differ = len(stated["HB"] | stated["HRC"]) > 1 or len(limits) > 1
    return "each" if differ or _INDEXED.search(symbolic(prose)) else "common"


def bending_safety(prose: str) -> str:
    symbols = symbolic(prose)
    values = set(re.findall(r"sf\]?=(\d[,.]\d+)(?![\d.…])", symbols))
    return "each" if _OWN_SAFETY.search(symbols) or len(values) > 1 else "common"


def _on_scale(names: list[str], is_brinell: bool, is_rockwell: bool) -> list[str]:
    """A gear whose hardness is in HB alone is unhardened, and one in HRC is hardened."""
    if is_brinell == is_rockwell:
        return names
    return [name for name in names if (name in UNHARDENED) == is_brinell] or names


def common_treatment(prose: str) -> list[str]:
    if materials(prose) == "each":
        return []
    stated = _hardnesses(prose)
    return _on_scale(_candidates(prose), bool(stated["HB"]), bool(stated["HRC"]))


@lru_cache(maxsize=2)
def _by_gear(prose: str) -> dict[str, list[str]]:
    """The treatments that follow each gear's name, up to the next name."""
    box, told = scheme(prose).box, dict[str, list[str]]()
    pinions = [first for first, _ in box.meshes if first.isdigit() and first not in box.between]
    for line in worded(prose).split("\n"):
        mentions = {match.start(): labels for match, labels in gear_mentions(line)}
        for match in _PINION_OR_WHEEL.finditer(line):
            by_role = [label for label in box.numbered if (label in pinions) == bool(match["pinion"])]
            mentions.setdefault(match.start(), by_role)
        starts = sorted(mentions)
        for start, end in zip(starts, [*starts[1:], len(line)], strict=False):
            for label in mentions[start]:
                told.setdefault(label, []).extend(_named(line[start:end]))
    return told


def own_treatment(label: str, prose: str) -> list[str]:
    """Word order is a weak guide to whose a treatment is, so the note's other treatments stay possible."""
    if materials(prose) == "common" or label not in scheme(prose).box.gears:
        return []
    named, symbols, index = _candidates(prose), symbolic(prose), label.replace("a", "а")
    own = [name for name in _by_gear(prose).get(label, ()) if name in named]
    is_brinell = bool(re.search(rf"нв{index}=(?:[12]\d\d|3[0-4]\d|350)", symbols))
    return _on_scale(list(dict.fromkeys([*own, *named])), is_brinell, bool(re.search(rf"rс{index}=", symbols)))
