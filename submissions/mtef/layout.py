"""Turns a tree of MTEF records into nodes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby

from submissions.document import Fraction, Node, Root, Subscript, Superscript, Text
from submissions.mtef.characters import FUNCTION_STYLE, printed
from submissions.mtef.records import Character, Equation, Line, Matrix, MtefError, Pile, Record, Template
from submissions.node_stream import GAP, LINE_BREAK, OVERBAR, SPACE, accented, inline, joined


@dataclass(frozen=True, slots=True)
class _Filled:
    """A template with its slots read."""

    slots: tuple[list[Node], ...]
    signs: tuple[str, ...]
    variation: int

    def slot(self, index: int) -> list[Node]:
        return self.slots[index] if index < len(self.slots) else []

    def scripts(self, first: int) -> list[Node]:
        return [Subscript(inline(self.slot(first))), Superscript(inline(self.slot(first + 1)))]


Builder = Callable[[_Filled], list[Node]]


def lay_out(equation: Equation) -> list[Node]:
    """Loose nodes, with LINE_BREAK between the lines of a pile or matrix."""
    return _sequence(equation.items, _TEMPLATES if equation.version == 5 else _OLD_TEMPLATES)


def _is_function_letter(record: Record) -> bool:
    return isinstance(record, Character) and record.typeface == FUNCTION_STYLE and printed(record).isalpha()


def _sequence(records: Sequence[Record], templates: dict[int, Builder]) -> list[Node]:
    groups = [
        (is_name, [node for record in group for node in _record(record, templates)])
        for is_name, group in groupby(records, _is_function_letter)
    ]
    nodes: list[Node] = []
    for index, (is_name, group) in enumerate(groups):
        following = groups[index + 1][1][:1] if index + 1 < len(groups) else []
        # The editor draws a thin space around a function name that has an argument, but stores none.
        if is_name and _text(following)[:1].isalnum():
            nodes += [SPACE, *group, SPACE] if _text(nodes[-1:])[-1:].isalpha() else [*group, SPACE]
        else:
            nodes += group
    return nodes


def _text(nodes: list[Node]) -> str:
    return "".join(node.text for node in nodes if isinstance(node, Text))


def _record(record: Record, templates: dict[int, Builder]) -> list[Node]:
    match record:
        case Character():
            return [Text(printed(record))]
        case Line(items):
            return _sequence(items, templates)
        case Pile(lines):
            return joined((_record(line, templates) for line in lines), LINE_BREAK)
        case Matrix(columns, cells):
            read = [_record(cell, templates) for cell in cells]
            return joined((joined(read[at : at + columns], GAP) for at in range(0, len(read), columns)), LINE_BREAK)
        case Template(selector, variation, items):
            if selector not in templates:
                raise MtefError(f"template {selector}")
            slots = tuple(_record(item, templates) for item in items if not isinstance(item, Character))
            signs = tuple(printed(item) for item in items if isinstance(item, Character))
            return templates[selector](_Filled(slots, signs, variation))


def _between(opening: str, closing: str, template: _Filled) -> list[Node]:
    # A pair of brackets stays on one line. A lone brace gathers lines that are statements of their own.
    body = template.slot(0)
    return [Text(opening), *(inline(body) if opening and closing else body), Text(closing)]


def _fence(pair: str, template: _Filled) -> list[Node]:
    """The slot in brackets. Bit 0 of the variation asks for the left bracket, and bit 1 for the right."""
    return _between(pair[0] if template.variation & 1 else "", pair[1] if template.variation & 2 else "", template)


def _old_fence(pair: str, template: _Filled) -> list[Node]:
    """As `_fence`, before MTEF 5: variation 1 is the left bracket alone, and 2 the right."""
    return _between("" if template.variation == 2 else pair[0], "" if template.variation == 1 else pair[1], template)


def _interval(template: _Filled) -> list[Node]:
    return _between("()[]"[template.variation & 3], "()[]"[template.variation >> 4 & 3], template)


def _fraction(template: _Filled) -> list[Node]:
    if len(template.slots) != 2:
        raise MtefError("fraction")
    return [Fraction(inline(template.slot(0)), inline(template.slot(1)))]


def _root(template: _Filled) -> list[Node]:
    return [Root(inline(template.slot(0)), inline(template.slot(1)))]


def _scripts(template: _Filled) -> list[Node]:
    return template.scripts(0)


def _body(template: _Filled) -> list[Node]:
    return template.slot(0)


def _accent(mark: str, template: _Filled) -> list[Node]:
    return accented(template.slot(0), mark)


def _operator(sign: str, template: _Filled) -> list[Node]:
    """A large operator. Its slots are the operand, the lower and upper limit, and perhaps the author's own sign."""
    own: list[Node] = template.slot(3) or [Text("".join(template.signs))]
    return [*([Text(sign)] if sign else own), *template.scripts(1), *template.slot(0)]


def _limit(template: _Filled) -> list[Node]:
    return [*template.slot(0), *template.scripts(1)]


def _arrow(template: _Filled) -> list[Node]:
    """An arrow followed by the words over it, which are not to be taken for an exponent."""
    return joined([[Text("".join(template.signs) or "→")], *filter(None, map(inline, template.slots))], SPACE)


def _braced(template: _Filled) -> list[Node]:
    return [*template.slot(0), Subscript(inline(template.slot(1)))]


_PAIRS = ("⟨⟩", "()", "{}", "[]", "||", "‖‖", "⌊⌋", "⌈⌉")

# Long division, bra-kets and struck-out matter are left out: an equation with them goes to a person.
_TEMPLATES: dict[int, Builder] = {
    **{selector: partial(_fence, pair) for selector, pair in enumerate((*_PAIRS, "⟦⟧"))},
    9: _interval,
    10: _root,
    11: _fraction,
    **dict.fromkeys((12, 37), _body),
    13: partial(_accent, OVERBAR),
    14: _arrow,
    **{selector: partial(_operator, sign) for selector, sign in enumerate((*"∫∑∏∐⋃⋂", "", ""), 15)},
    23: _limit,
    **dict.fromkeys((24, 25), _braced),
    **dict.fromkeys((27, 28, 29), _scripts),
    **{selector: partial(_accent, mark) for selector, mark in enumerate("\u20d7\u0303\u0302\u0311", 31)},
}

_OLD_TEMPLATES: dict[int, Builder] = {
    **{selector: partial(_old_fence, pair) for selector, pair in enumerate(_PAIRS)},
    **{selector: partial(_between, *pair) for selector, pair in enumerate(("[[", "]]", "][", "[)", "(]"), 8)},
    13: _root,
    **dict.fromkeys((14, 41), _fraction),
    **dict.fromkeys((15, 44), _scripts),
    **dict.fromkeys((16, 46), _body),
    17: partial(_accent, OVERBAR),
    **dict.fromkeys((18, 19, 20), _arrow),
    **{selector: partial(_operator, sign) for selector, sign in enumerate("∫∬∭∫∬∭", 21)},
    **dict.fromkeys((27, 28), _braced),
    **{selector: partial(_operator, sign) for selector, sign in enumerate("∑∑∏∏∐∐⋃⋃⋂⋂", 29)},
    39: _limit,
    **dict.fromkeys((42, 43), partial(_operator, "")),
    47: partial(_accent, "\u20d7"),
    48: partial(_accent, "\u0311"),
}
