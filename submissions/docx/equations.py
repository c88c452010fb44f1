"""Reads Word equations (OMML) into nodes."""

from collections.abc import Callable

from submissions import limits
from submissions.document import Fraction, Node, Root, Subscript, Superscript, Text
from submissions.docx.ooxml import Element, M, W, accepted, child, is_on, is_removed, value
from submissions.node_stream import GAP, LINE_BREAK, OVERBAR, SPACE, accented, inline, joined, tidy

_RUNS = frozenset({M + "r", W + "r"})
_ARGUMENTS = frozenset(M + name for name in ("e", "num", "den", "sub", "sup", "deg", "fName", "lim"))
_DEFAULT_ACCENT = "\u0302"
# In an equation array & aligns the lines and # sends the equation's number to the margin.
_ARRAY_MARKS = str.maketrans({"&": None, "#": "\t"})


def _properties(structure: Element) -> Element | None:
    return child(structure, structure.tag + "Pr")


def _setting(structure: Element, name: str, default: str | None = None) -> str | None:
    found = value(_properties(structure), M + name)
    return default if found is None else found


class EquationReader:
    """`read_run` gives the nodes of one run, since runs hold the same things inside an equation as outside.

    `is_unseen` tells of a structure that has been read whether all its runs were left out: its signs then go too.
    """

    def __init__(self, read_run: Callable[[Element], list[Node]], is_unseen: Callable[[Element], bool]) -> None:
        self._is_unseen = is_unseen
        self._read_run = read_run
        self._depth = 0

    def read(self, parent: Element | None) -> list[Node]:
        if parent is None:
            return []
        self._depth += 1
        limits.check_nesting(self._depth)
        nodes: list[Node] = []
        for element in accepted(parent, _CONTENT):
            if element.tag in _RUNS:
                nodes += self._read_run(element)
            elif is_removed(_properties(element)):
                # The structure is deleted, but what was typed into it may have been kept.
                nodes += (node for argument in accepted(element, _ARGUMENTS) for node in self.read(argument))
            else:
                structure = _STRUCTURES[element.tag](self, element)
                nodes += [] if self._is_unseen(element) else structure
        self._depth -= 1
        return nodes

    def _argument(self, structure: Element, name: str) -> list[Node]:
        if is_on(_setting(structure, name + "Hide")):
            return []
        return self.read(child(structure, M + name))

    def _arguments(self, structure: Element) -> list[list[Node]]:
        return [self.read(argument) for argument in structure.iterchildren(M + "e")]

    def _scripts(self, structure: Element) -> list[Node]:
        lower, upper = self.read(child(structure, M + "sub")), self.read(child(structure, M + "sup"))
        return [Subscript(inline(lower)), Superscript(inline(upper))]

    def _base(self, structure: Element) -> list[Node]:
        return self.read(child(structure, M + "e"))

    def _scripted(self, structure: Element) -> list[Node]:
        return self._base(structure) + self._scripts(structure)

    def _prescripted(self, structure: Element) -> list[Node]:
        return self._scripts(structure) + self._base(structure)

    def _fraction(self, structure: Element) -> list[Node]:
        upper, lower = inline(self._argument(structure, "num")), inline(self._argument(structure, "den"))
        if _setting(structure, "type") == "noBar":
            return [*upper, GAP, *lower]
        return [Fraction(upper, lower)]

    def _radical(self, structure: Element) -> list[Node]:
        degree = inline(self._argument(structure, "deg"))
        return [Root(inline(self._base(structure)), degree)]

    def _delimited(self, structure: Element) -> list[Node]:
        opening, closing = _setting(structure, "begChr", "(") or "", _setting(structure, "endChr", ")") or ""
        body = joined(self._arguments(structure), Text(_setting(structure, "sepChr", "|") or ""))
        # A pair of brackets stays on one line. A lone brace gathers lines that are statements of their own.
        return [Text(opening), *(inline(body) if opening and closing else body), Text(closing)]

    def _function(self, structure: Element) -> list[Node]:
        name, argument = self._argument(structure, "fName"), tidy(self._base(structure))
        touches = bool(argument) and isinstance(argument[0], Text) and argument[0].text[0].isalnum()
        return [*name, SPACE, *argument] if touches else [*name, *argument]

    def _operator(self, structure: Element) -> list[Node]:
        lower, upper = inline(self._argument(structure, "sub")), inline(self._argument(structure, "sup"))
        sign = Text(_setting(structure, "chr") or "∫")
        return [sign, Subscript(lower), Superscript(upper), *self._base(structure)]

    def _accent(self, structure: Element) -> list[Node]:
        return accented(self._base(structure), _setting(structure, "chr") or _DEFAULT_ACCENT)

    def _bar(self, structure: Element) -> list[Node]:
        base = self._base(structure)
        return accented(base, OVERBAR) if _setting(structure, "pos") == "top" else base

    def _grouped(self, structure: Element) -> list[Node]:
        base, sign = self._base(structure), _setting(structure, "chr") or ""
        # Students draw a long arrow as a grouping character over nothing.
        return base if inline(base) else [Text(sign)]

    def _lower_limit(self, structure: Element) -> list[Node]:
        return [*self._base(structure), Subscript(inline(self._argument(structure, "lim")))]

    def _upper_limit(self, structure: Element) -> list[Node]:
        return [*self._base(structure), Superscript(inline(self._argument(structure, "lim")))]

    def _phantom(self, structure: Element) -> list[Node]:
        return self._base(structure) if is_on(_setting(structure, "show", "on")) else []

    def _array(self, structure: Element) -> list[Node]:
        nodes = joined(self._arguments(structure), LINE_BREAK)
        return [Text(node.text.translate(_ARRAY_MARKS)) if isinstance(node, Text) else node for node in nodes]

    def _matrix(self, structure: Element) -> list[Node]:
        return joined((joined(self._arguments(row), GAP) for row in structure.iterchildren(M + "mr")), LINE_BREAK)


_STRUCTURES: dict[str, Callable[[EquationReader, Element], list[Node]]] = {
    M + "sSub": EquationReader._scripted,
    M + "sSup": EquationReader._scripted,
    M + "sSubSup": EquationReader._scripted,
    M + "sPre": EquationReader._prescripted,
    M + "f": EquationReader._fraction,
    M + "rad": EquationReader._radical,
    M + "d": EquationReader._delimited,
    M + "func": EquationReader._function,
    M + "nary": EquationReader._operator,
    M + "acc": EquationReader._accent,
    M + "bar": EquationReader._bar,
    M + "box": EquationReader._base,
    M + "borderBox": EquationReader._base,
    M + "groupChr": EquationReader._grouped,
    M + "limLow": EquationReader._lower_limit,
    M + "limUpp": EquationReader._upper_limit,
    M + "phant": EquationReader._phantom,
    M + "eqArr": EquationReader._array,
    M + "m": EquationReader._matrix,
}
_CONTENT = _RUNS | _STRUCTURES.keys()
