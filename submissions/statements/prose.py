"""The words around statements: numbers stated in sentences, «принимаем …», and what introduces each."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from submissions.statements.assembly import quantity
from submissions.statements.chains import Member
from submissions.statements.letters import symbol_key
from submissions.statements.linear import END, MID, OPENERS
from submissions.statements.model import Form, Passage, Statement
from submissions.statements.parser import parse
from submissions.statements.terms import has_span
from submissions.statements.tokens import Kind, Token
from submissions.statements.units import UNITS

LONGEST_NUMBER = 9
"""In tokens: `2,1 · 10 ^ ( − 5 ) МПа`."""
CONTEXT = 300
"""Characters of prose kept on each side of a statement."""
FARTHEST_ROUNDING = 1.6
DIAMETER_SIGN = "⌀"

_REFERENCE = re.compile(
    r"(?:табл\w*|рис\w*|формул\w*|гост\w*|раздел\w*|\bп|пункт\w*|стр|№|вариант\w*|задани\w*|стал[ьие]\w*|тип\w*|серии)"
    r"\.? ?[(\[]?$|[\d.]\.$|[(\[]$"
    r"|\b(?:между|от|не более|не менее) $|\b(?:между|от) [\d,.]+(?: \w{1,3})? (?:и|до) $"
)
_NUMBERED_THING = re.compile(r"\b(?:вал|опор)[а-я]? $")
_COPULA = re.compile(r"\s*(?:[–:-]|(?:(?:буд\w+|принима\w+|примем|получ\w+) )?рав[ен]\w*|составл\w+|составит)?\s*")
ACCEPTING = re.compile(
    r"приним|примем|приня[тл]|округл|берем|беру|взял|возьм|назнач|выб[ие]р|выбра|то есть|увеличива|оставля"
)
_ONLY_ACCEPTING = re.compile(
    rf"(?:(?:{ACCEPTING.pattern}|стандарт|ряд|ближайш|значени|равн|гост|окончательн|цел|перв|втор|конструктив|больш"
    r"|меньш|сторон|полученн|результат|числ|соответств|поэтому|тогда)\w*|\w{1,3}\b|\d+|\W)*+"
)
_SENTENCE_END = re.compile(r"(?<!табл)(?<!\bт\.к)(?<!\bсм)(?<!\bрис)(?<!\b[а-я])[.!?](?=\s)")
_EXPLANATION = re.compile(r"\s*,?\s*[–−(-]")
_WORD = re.compile(r"[а-я]{3,}")
_FILLER = re.compile(
    r"(?:\W|\d|где|тогда|отсюда|получ\w+|имеем|подстав\w+|значени\w+|числ\w+|следовательно|итого|\w\b)*+"
)


def numbers_in_prose(
    passage: Passage, tokens: Sequence[Token], taken: Sequence[tuple[int, int]]
) -> Iterator[Statement]:
    """Numbers that stand in a sentence outside every chain."""
    spans = iter([*taken, (len(passage.text) + 1, 0)])
    start, end = next(spans)
    resume = 0
    for index, token in enumerate(tokens):
        while token.start >= end > 0:
            start, end = next(spans)
        if index < max(resume, 1) or token.kind is not Kind.NUMBER or token.start >= start:
            continue
        parsed = parse(tokens, index, min(index + LONGEST_NUMBER, len(tokens)), spaced_products=False)
        if parsed is None:
            continue
        resume, finish = parsed.end, tokens[parsed.end - 1].end
        previous = tokens[index - 1]
        unit = parsed.unit or (UNITS["mm"] if previous.text == DIAMETER_SIGN else None)
        value = quantity(Member(parsed.term, unit, token.start, finish))
        in_a_calculation = previous.text in ("·", "/", "+", "…", "^", MID, END, *OPENERS) and previous.kind is Kind.SIGN
        goes_on = re.match(r"[.,]\d|-?[а-я]", passage.prose[finish : finish + 2])
        is_label = token.text in "1234" and _NUMBERED_THING.search(passage.prose[: token.start][-8:])
        if (
            value
            and not is_label
            and not in_a_calculation
            and not _is_loose_index(tokens, index)
            and not goes_on
            and not _REFERENCE.search(passage.prose[: token.start][-24:])
        ):
            name = _symbol_before(passage, tokens, index)
            symbols = (symbol_key(name.text),) if name else ()
            yield Statement(
                passage, name.start if name else token.start, finish, symbols, result=value, form=Form.PROSE
            )


def _is_loose_index(tokens: Sequence[Token], index: int) -> bool:
    """True for a subscript that has come away from its letter, as the 1 in `P · η 1 η2`."""
    around = [token.kind for token in tokens[index - 1 : index + 2]]
    return around == [Kind.NAME, Kind.NUMBER, Kind.NAME] and len(tokens[index].text) == 1


def _symbol_before(passage: Passage, tokens: Sequence[Token], index: int) -> Token | None:
    """The symbol that a sentence gives this number, as `m` in `модуль m равен 2 мм`; None if there is none."""
    name = next((token for token in reversed(tokens[max(0, index - 3) : index]) if token.kind is Kind.NAME), None)
    return name if name and _COPULA.fullmatch(passage.prose, name.end, tokens[index].start) else None


class SentenceTracker:
    """Tracks the current sentence over a note's passages, which must be given in order."""

    def __init__(self) -> None:
        self.lead = self.table_lead = self.sentence = ""

    def with_context(self, passage: Passage, statements: Sequence[Statement]) -> Iterator[Statement]:
        """The passage's statements with their `before`, `after`, `sentence` and `lead` filled in."""
        position = 0
        for statement, following in zip(statements, [*statements[1:], None], strict=False):
            head = _WORD.match(passage.prose, statement.start)
            before = self._advance(passage.prose[position : statement.start]) + (head[0] if head else "")
            rest = passage.prose[statement.end : following.start if following else None]
            unitless = statement.form is Form.PROSE and statement.result is not None and statement.result.unit is None
            after = _explanation(rest, following, unitless)
            position = statement.end + len(after)
            yield replace(statement, before=before, after=after[:CONTEXT], sentence=self.sentence, lead=self.lead)
        self._advance(passage.prose[position:] + " . ")
        if passage.tabular:
            self.lead = self.table_lead
        self.table_lead = self.lead

    def _advance(self, prose: str) -> str:
        """The part of the current sentence that this prose adds. A finished sentence becomes the lead."""
        *finished, unfinished = _SENTENCE_END.split(prose[-2 * CONTEXT :])
        for ending in finished:
            sentence, self.sentence = self.sentence + ending, ""
            self.lead = sentence[-CONTEXT:] if _says_something(sentence) else self.lead
        self.sentence = (self.sentence + unfinished)[-CONTEXT:]
        return unfinished[-CONTEXT:]


def in_context(statement: Statement) -> Statement:
    """The statement with `before` and `after` filled in, for one that `read_statements` did not make."""
    prose = statement.passage.prose
    before = _SENTENCE_END.split(prose[max(0, statement.start - CONTEXT) : statement.start])[-1]
    rest = prose[statement.end : statement.end + CONTEXT]
    return replace(statement, before=before, after=re.split("[,;]", _explanation(rest, None))[0])


def _says_something(prose: str) -> bool:
    return bool(_WORD.search(prose)) and not _FILLER.fullmatch(prose)


def _explanation(prose: str, following: Statement | None, counts: bool = False) -> str:
    """What a dash or bracket adds after a statement, the short end of its sentence, or the noun that it counts."""
    sentence = _SENTENCE_END.split(prose + " ", maxsplit=1)[0][: len(prose)]
    reaches_next = following is not None and len(sentence) == len(prose)
    if not _EXPLANATION.match(prose):
        clause = re.split("[,;]| и ", sentence, maxsplit=1)[0]
        is_tail = re.match(r"\s+(?:под|для|на|при|у)\b", clause) and not (reaches_next and clause == sentence)
        noun = re.match(r" [а-я]{4,}", clause) if counts else None
        return clause if is_tail else noun[0] if noun else ""
    if reaches_next:
        cut = max(sentence.rfind(","), sentence.rfind(";"), sentence.rfind(")") + 1 or -1)
        return sentence[:cut] if cut > 0 else sentence
    return sentence


def with_accepted_values(statements: Sequence[Statement]) -> list[Statement]:
    """The statements, with the 33 of `= 32,8. Принимаем 33` merged into the one before it as its accepted value."""
    merged: list[Statement] = []
    for statement in statements:
        previous = merged[-1] if merged else None
        if previous and _picks_from_range(statement, previous):
            merged[-1] = replace(previous, formulas=(), substitutions=(), result=statement.result, end=statement.end)
        elif previous and _accepts(statement, previous):
            assert statement.result and previous.result
            accepted = replace(statement.result, unit=statement.result.unit or previous.result.unit)
            same_passage = statement.passage is previous.passage
            merged[-1] = replace(previous, accepted=accepted, end=statement.end if same_passage else previous.end)
        else:
            merged.append(statement)
    return merged


def _only_accepts(statement: Statement) -> bool:
    is_bare = statement.form is Form.PROSE and not statement.symbols and statement.result is not None
    return is_bare and bool(
        ACCEPTING.search(statement.before) and _ONLY_ACCEPTING.fullmatch(statement.before + statement.after)
    )


def _picks_from_range(statement: Statement, previous: Statement) -> bool:
    """True if the statement picks a value from the range just before it: `l = 48…60 мм, принимаем 55 мм`."""
    is_range = previous.result is None and any(map(has_span, previous.substitutions))
    return is_range and statement.passage is previous.passage and _only_accepts(statement)


def _accepts(statement: Statement, previous: Statement) -> bool:
    if not _only_accepts(statement) or not statement.result or not previous.result:
        return False
    near = statement.passage.index - previous.passage.index <= 1
    ratio = statement.result.value / previous.result.value if previous.result.value else 0
    alike = statement.result.unit in (None, previous.result.unit) or previous.result.unit is None
    return near and alike and 1 / FARTHEST_ROUNDING <= ratio <= FARTHEST_ROUNDING
