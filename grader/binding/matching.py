"""Going through a note's statements in order, and giving each to the steps that it fits."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from grader.binding.scoring import Fit, Spelling, fit, part_fit, subject_fit
from grader.binding.survey import Item, Survey
from grader.binding.ties import Matches
from grader.binding.vocabulary import Entry, Vocabulary
from grader.values.occurrence import Occurrence
from grader.wording.messages import message
from reference.model.steps import Choice, Formula, Given
from submissions.statements.letters import fold_prose
from submissions.statements.model import Quantity, Statement

CLEAR_MARGIN = 0.7
"""A fit this far ahead of every rival is not in doubt."""


def match_statements(survey: Survey, words: Vocabulary) -> Matches:
    matcher = _Matcher(words)
    for item in survey.items:
        if item.phrase:
            matcher.take_phrase(item)
        else:
            matcher.take_statement(item)
    matcher.share_with_roundings()
    matcher.share_measurements()
    calculations = [
        item for item in survey.items if item.statement.substitutions and item.statement.result and not item.aside
    ]
    return Matches(dict(matcher.found), calculations, matcher.unsettled)


class _Matcher:
    def __init__(self, words: Vocabulary) -> None:
        self.words = words
        self.found: dict[str, list[Occurrence]] = defaultdict(list)
        self.unsettled: list[Item] = []
        self.firsts: Counter[str] = Counter()
        self.cursor = -1
        self.last: tuple[Item, list[Fit]] | None = None
        """The previous statement with its fits, if its own symbol made it certain."""

    def take_statement(self, item: Item) -> None:
        statement = item.statement
        fits = self.last[1] if self.last and _repeats(item, self.last[0]) else self._fits(item)
        self.last = None
        if self._is_quotation(item, fits):
            fits = [found for found in fits if found.entry.step.anywhere and found.entry.section != item.section]
        if not fits:
            self.unsettled.append(item)
            return
        best, clear = self._best(fits)
        if self._is_renaming(item, best.entry):
            return
        certain = clear and best.supported
        occurrence = Occurrence(
            statement,
            statement.result,
            certain,
            best.explanation,
            best.entry.section == item.section,
            item.computed,
            statement.accepted,
            item.aside,
            best.score,
            best.spelling is Spelling.OWN,
            evidence=best.score - best.order,
        )
        if not certain:
            self.unsettled.append(item)
        elif occurrence.own_symbol:
            self.last = item, fits
        for rival in fits if statement.result and not (certain and occurrence.own_symbol) else ():
            if rival is not best:
                at_home = rival.entry.section == item.section
                second = replace(
                    occurrence,
                    certain=False,
                    reasons=rival.explanation,
                    at_home=at_home,
                    score=0.0 if certain else rival.score,
                    runner_up=True,
                    evidence=rival.score - rival.order,
                )
                self.found[rival.entry.step.id].append(second)
        if statement.result or (statement.garbled and certain):
            self.found[best.entry.step.id].append(occurrence)
        if best.supported and (occurrence.at_home or item.computed):
            self.cursor = best.entry.order
        for key in statement.symbols[1:]:
            self._take_alias(item, key, occurrence, best.entry)

    def _is_quotation(self, item: Item, fits: Sequence[Fit]) -> bool:
        """True if a bare value repeats what its symbol meant in another section: `d_2 = 201,2 мм` among the shafts."""
        statement = item.statement
        if item.computed or not statement.symbols or not statement.result or any("words" in f.reasons for f in fits):
            return False
        earlier = (
            entry for entry in self.words.by_symbol.get(statement.symbols[0], ()) if entry.section != item.section
        )
        lines = (o.statement for entry in earlier for o in self.found.get(entry.step.id, ()) if o.certain and o.at_home)
        return any(line.final and line.final.value == statement.result.value for line in lines)

    def _is_renaming(self, item: Item, entry: Entry) -> bool:
        """True if a bare value only numbers like things anew: `n_1 = 1440` after `n_1 = 2880` and `n_2 = 1440`."""
        step, statement = entry.step, item.statement
        earlier = self._last_certain(step.id)
        if item.computed or not statement.result or not isinstance(step, Formula | Given):
            return False
        if not earlier or earlier.computed or earlier.value in (None, statement.result):
            return False
        lasts = (self._last_certain(name) for name in self.found)
        return any(o and o.value == statement.result and _letters(o.statement) == _letters(statement) for o in lasts)

    def _last_certain(self, name: str) -> Occurrence | None:
        return next((o for o in reversed(self.found.get(name, ())) if o.certain), None)

    def _fits(self, item: Item) -> list[Fit]:
        key = item.statement.symbols[0] if item.statement.symbols else ""
        meanings = self.words.by_symbol.get(key, ())
        is_only_meaning = len(key) > 1 and len({entry.section for entry in meanings}) == 1
        fits = (fit(item, entry, self.cursor, is_only_meaning, is_sole=len(meanings) == 1) for entry in meanings)
        spelled = [found for found in fits if found]
        if any(found.spelling is Spelling.OWN or found.supported for found in spelled):
            return _in_written_case(item.statement, spelled) if len(spelled) > 1 else spelled
        unspelled = self.words.describable(item.section)
        return spelled + [
            found for entry in unspelled if key not in entry.loose and (found := fit(item, entry, self.cursor))
        ]

    def _best(self, fits: Sequence[Fit]) -> tuple[Fit, bool]:
        """The best fit, and whether it has no close rival. Of close ones, that with fewest statements is taken."""
        top = max(found.score for found in fits)
        close = [found for found in fits if top - found.score < CLEAR_MARGIN]
        best = min(close, key=lambda found: (self.firsts[found.entry.step.id], -found.score))
        self.firsts[best.entry.step.id] += 1
        return best, len(close) == 1

    def _take_alias(self, item: Item, key: str, occurrence: Occurrence, bound: Entry) -> None:
        """`R_Ax = R_Bx = 380 Н` also states its second symbol."""
        for entry in self.words.by_symbol.get(key, ()):
            is_here = entry.section == item.section and part_fit(item, entry) >= 0
            if key in entry.own and entry is not bound and is_here and occurrence.value:
                self.found[entry.step.id].append(
                    replace(occurrence, certain=False, reasons=(message("binding.alias"),), runner_up=True)
                )

    def take_phrase(self, item: Item) -> None:
        entries = [entry for entry in self.words.entries.values() if item.phrase in entry.step.phrases]
        entries = [entry for entry in entries if entry.section == item.section] or entries
        scores = {e: subject_fit(item, e) + part_fit(item, e) for e in entries if part_fit(item, e) >= 0}
        if not scores:
            return
        best, clear = self._best([Fit(e, score, Spelling.NONE, True, ("phrase",)) for e, score in scores.items()])
        value = item.value if isinstance(item.value, str) or item.value is None else Quantity(item.value, 1.0)
        certain = (
            clear
            and bool(item.phrase and item.phrase.certain)
            and not item.aside
            and best.entry.section == item.section
        )
        occurrence = Occurrence(item.statement, value, certain, best.explanation, aside=item.aside, evidence=best.score)
        self.found[best.entry.step.id].append(occurrence)

    def share_measurements(self) -> None:
        """Attaches a datum's list of measurements to the lines that state its value."""
        for name, found in self.found.items():
            lists = [
                (o, o.value) for o in found if o.certain and isinstance(o.value, Quantity) and o.value.measurements
            ]
            if not lists or not isinstance(self.words.entries[name].step, Given):
                continue
            bare_lists = [occurrence for occurrence, _ in lists if not occurrence.computed]
            stated = [o for o in found if o.certain and o not in bare_lists] or bare_lists
            found[:] = [
                replace(o, value=replace(o.value, measurements=lists[0][1].measurements))
                for o in stated
                if isinstance(o.value, Quantity)
            ]

    def share_with_roundings(self) -> None:
        """Divides lines between a computed step and the standard size taken for it, which share a symbol."""
        for entry in self.words.entries.values():
            choice = entry.step
            if not isinstance(choice, Choice | Formula) or choice.rounds not in self.words.entries:
                continue
            computed, chosen = self.found[choice.rounds], self.found[choice.id]
            for occurrence in [o for o in chosen if o.adopted and not computed]:
                chosen.remove(occurrence)
                computed.append(occurrence)
            if not computed and len({o.value for o in chosen}) > 1:
                computed.append(replace(chosen[0], certain=False, runner_up=True))
            for index, occurrence in enumerate(computed):
                if occurrence.adopted:
                    chosen.append(replace(occurrence, value=occurrence.adopted, adopted=None, computed=False))
                    computed[index] = replace(occurrence, adopted=None)
            if not any(occurrence.certain for occurrence in chosen):
                # A ratio need not be rounded at all.
                as_computed = isinstance(choice, Choice) and choice.as_computed
                settled = (o for o in computed if _is_settled(o) or (as_computed and o.certain))
                chosen += [replace(o, certain=False, computed=False, runner_up=True) for o in settled]
            chosen.sort(key=lambda occurrence: occurrence.statement.position)


def _repeats(item: Item, previous: Item) -> bool:
    """Whether it follows at once and differs only in its numbers, so that it restates a step and is not the next."""

    def looks(line: Item) -> tuple[object, ...]:
        statement = line.statement
        unit = statement.result and statement.result.unit
        words = (statement.before.strip(" ,;"), statement.after.strip(" ,;"))
        name = (statement.symbols, statement.linear.partition("=")[0])
        return name, words, unit, line.rooted, line.shape, line.subjects

    return item.statement.passage.index - previous.statement.passage.index <= 1 and looks(item) == looks(previous)


def _letters(statement: Statement) -> str:
    """Its symbol without a closing index."""
    return "".join(statement.symbols[:1]).rstrip("0123456789")


def _in_written_case(statement: Statement, fits: list[Fit]) -> list[Fit]:
    """The fits less those whose symbol differs from the written one only in case, as `k_T1` does from `k_t1`."""

    def letters(text: str) -> str:
        return "".join(filter(str.isalnum, fold_prose(text)))

    written = letters(statement.linear.partition("=")[0])
    exact = [found.entry.step.symbol for found in fits if letters(found.entry.step.symbol).startswith(written)]

    def is_twin(symbol: str) -> bool:
        return symbol not in exact and symbol.lower() in map(str.lower, exact)

    return [found for found in fits if not is_twin(found.entry.step.symbol)]


def _is_settled(occurrence: Occurrence) -> bool:
    """True if the line may itself be the choice: it ends in `≈ 33` or a whole number, or has no calculation."""
    whole = isinstance(occurrence.value, Quantity) and occurrence.value.value.is_integer()
    return occurrence.statement.rounded or whole or not occurrence.computed
