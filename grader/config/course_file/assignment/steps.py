"""The part of a `[[step]]` that needs no other step: its kind, name, title and unit."""

from dataclasses import dataclass, field
from typing import get_args

from grader.config.course_file.assignment import names as naming
from grader.config.course_file.assignment.names import Names
from grader.config.course_file.assignment.wording import cues_of, title_of
from grader.config.course_file.entries import Entries
from grader.config.course_file.problems import quoted
from grader.config.course_file.shapes import ROUTES, STRING
from grader.config.course_file.units import unit_code
from grader.wording.messages import Joined, catalogue
from reference.declared.outline import Kind, StepOutline
from reference.model.units import UNIT_NAMES
from reference.words import Language

_ABOUT = ("title", "source", "empirical")
_QUANTITY = (*_ABOUT, "unit", "symbol")
KEYS: dict[Kind, tuple[str, ...]] = {
    "given": (*_QUANTITY, "text"),
    "formula": (*_QUANTITY, "optional"),
    "lookup": (*_QUANTITY, "optional", "table", "column", "by"),
    "choice": (*_QUANTITY, "optional", "among", "table", "column", "from", "to", "multiple", "prefer", "text"),
    "condition": _ABOUT,
}


@dataclass
class Draft:
    """A `[[step]]` with its outline, which linking and the step's table go on to complete."""

    entries: Entries
    name: str
    outline: StepOutline
    is_text: bool = False
    reads: list[str] = field(default_factory=list)
    is_sound: bool = True
    """False once a problem with it has been noted."""

    @property
    def id(self) -> str:
        return self.outline["id"]

    @property
    def kind(self) -> Kind:
        return self.outline["kind"]


def texts_of(entries: Entries, key: str) -> list[str]:
    """What stands under the key of a step's kind: one text, or for a formula or a condition each of its routes."""
    written = entries.read(key, ROUTES) if key in ("formula", "condition") else entries.read(key, STRING)
    return [written] if isinstance(written, str) else written


def _name(entries: Entries, key: str, written: str) -> str:
    name = naming.typed(written)
    if name in (*naming.FUNCTION_NAMES, *naming.PI_NAMES):
        raise entries.refusal(key, "step.reserved_name", name=name)
    if not naming.is_name(name):
        raise entries.refusal(key, "step.bad_name", name=quoted(written))
    return name


def draft_of(entries: Entries, names: Names) -> Draft:
    """Adds the step's name to `names`. Raises InputError for a bad kind or name; other problems are noted."""
    kinds = [kind for kind in get_args(Kind) if kind in entries]
    if len(kinds) != 1:
        raise entries.refusal(kinds[-1] if kinds else "", "step.which_kind", kinds=Joined(get_args(Kind)))
    kind: Kind = kinds[0]
    written, name = texts_of(entries, kind)[0], ""
    if kind == "formula" and "=" not in written:
        raise entries.refusal(kind, "step.no_name")
    if kind != "condition":
        name = _name(entries, kind, written.partition("=")[0] if kind == "formula" else written)
        if naming.id_of(name) in names.ids.values():
            raise entries.refusal(kind, "step.name_twice", name=name)
        names.ids[name] = naming.id_of(name)
    symbol = naming.symbol_of(name)
    outline = StepOutline(
        kind=kind, id=names.ids.get(name, ""), symbol=symbol, unit="", title=[], source="", cues=[], empirical=False
    )
    draft = Draft(entries, name, outline, is_sound=False)
    with entries.problems.noting():
        known = entries.known_keys((kind, *KEYS[kind]), listing="")
        _describe(draft)
        draft.is_sound = len(known) == len(entries.values)
    return draft


def _describe(draft: Draft) -> None:
    entries, outline = draft.entries, draft.outline
    draft.is_text = entries.flag("text") or any(isinstance(option, str) for option in options_of(entries))
    ru, en = (str(catalogue(language, "course_file")["untitled"][draft.kind]) for language in Language)
    untitled = (draft.name, draft.name) if draft.is_text else (ru, en)
    outline["title"] = title_of(entries, untitled)
    outline["cues"] = cues_of(outline["title"][0]) if "title" in entries and not draft.is_text else []
    outline["source"], outline["empirical"] = entries.text("source"), entries.flag("empirical")
    if "symbol" in entries:
        outline["spellings"] = [outline["symbol"]]
        outline["symbol"] = naming.symbol_of(_name(entries, "symbol", entries.text("symbol")))
    if "optional" in entries or draft.is_text:
        outline["minor"] = entries.flag("optional") or draft.is_text
    if draft.is_text:
        outline["symbol"] = ""
    unit = unit_code(entries.text("unit"))
    if unit is None:
        units = Joined(tuple(words for code, words in UNIT_NAMES.items() if code), "; ")
        raise entries.refusal("unit", "step.unknown_unit", unit=entries.text("unit"), units=units)
    outline["unit"] = unit


def options_of(entries: Entries) -> list[object]:
    options = entries.values.get("among", [])
    return options if isinstance(options, list) else []
