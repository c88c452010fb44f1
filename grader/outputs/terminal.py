"""A marked note and an audit, shown in the terminal."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console, RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from grader.config.settings import Settings
from grader.outputs.reports.findings import (
    Finding,
    Findings,
    calculation_findings,
    findings_of,
    identity_parts,
    quote_of,
    where_of,
)
from grader.outputs.reports.standing import FULL_BAR, Bar, homework_outcome, scope_of
from grader.results import Audit, FileFailure, Line, NoteResult, Standing, Verdict
from grader.wording.messages import message
from grader.wording.text import Voice, printable
from reference.catalogue import load_course
from reference.words import Language

_STYLES = {
    Verdict.OK: "green",
    Verdict.CARRIED: "yellow",
    Verdict.WRONG: "red",
    Verdict.MISSING: "magenta",
    Verdict.UNREADABLE: "cyan",
}
_STANDING_STYLES = {Standing.ACCEPTED: "green", Standing.UNDECIDED: "cyan", Standing.RETURNED: "red", None: ""}
_BAR_WIDTH = 15
_INDENT = 2
_MOST_UNREADABLE = 20
_STAND_INS = {
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("·∙⋅×", "*"),
    **dict.fromkeys("«»“”„", '"'),
    **{"≤": "<=", "≥": ">=", "≈": "~", "≠": "!=", "→": "->", "⇒": "=>", "±": "+/-", "÷": "...", "°": " deg"},
    **{"√": "sqrt", "∛": "cbrt", "∜": "root4", "∞": "inf", "′": "'", "″": '"', "’": "'"},
}
_RAISED = re.compile("[⁰¹²³⁴-⁹⁻]+")


def encodable(text: str, encoding: str) -> str:
    """The text with whatever this encoding lacks spelled out: `σ ≤ 10³` becomes `sigma <= 10^3`."""
    if _fits(text, encoding):
        return text
    text = _RAISED.sub(lambda match: "^" + unicodedata.normalize("NFKC", match[0]), text)
    return "".join(character if _fits(character, encoding) else _stand_in(character, encoding) for character in text)


def show_result(
    console: Console,
    result: NoteResult | FileFailure,
    settings: Settings,
    *,
    hints: bool = False,
    explain: bool = False,
) -> None:
    """Prints a marked note. With `hints`, a fault shows only its step, its kind and the student's line."""
    screen = _Screen(console, settings.language)
    identity = [result.identity.student or "", *identity_parts(result.identity, settings.language)]
    screen.write(result.file, "bold")
    if any(identity):
        screen.write(", ".join(filter(None, identity)))
    if isinstance(result, FileFailure):
        screen.write(screen.report.say(result.message), "red")
        return
    findings = findings_of(result, settings.language, hints=hints)
    _show_standing(screen, result, findings)
    _show_checks(screen, findings)
    _show_findings(screen, findings)
    if explain:
        _show_binding(screen, findings, result.unbound)


def show_audit(console: Console, audit: Audit, language: Language) -> None:
    screen = _Screen(console, language)
    count, right = len(audit.equations), sum(equation.holds for equation in audit.equations)
    summary = screen.own("audit.summary", count=count, right=right, wrong=count - right)
    screen.write(summary if count else screen.own("audit.nothing"), "bold")
    for key, number in (("stale", len(audit.stale)), ("objects", audit.objects_decoded)):
        if number:
            screen.write(screen.own(f"audit.{key}", count=number))
    for number, finding in enumerate(calculation_findings(audit, language), 1):
        console.print()
        screen.finding(finding, number)
    if audit.unreadable:
        screen.heading(screen.own("audit.unreadable"), len(audit.unreadable))
        screen.lines(audit.unreadable[:_MOST_UNREADABLE])
        if len(audit.unreadable) > _MOST_UNREADABLE:
            screen.write(screen.own("audit.more", count=len(audit.unreadable) - _MOST_UNREADABLE), indent=_INDENT)


class _Screen:
    """Prints to a console, always as `Text`, so that nothing a student wrote is taken for markup."""

    def __init__(self, console: Console, language: Language) -> None:
        self.console = console
        self.report, self.own = Voice(language, "report"), Voice(language, "terminal")

    def text(self, text: str, style: str = "") -> Text:
        # Folded, because the ellipsis with which Rich would cut a long word is not in every code page.
        return Text(encodable(printable(text), self.console.encoding), style, overflow="fold")

    def show(self, what: RenderableType, indent: int = 0) -> None:
        self.console.print(Padding.indent(what, indent) if indent else what)

    def write(self, text: str, style: str = "", indent: int = 0) -> None:
        self.show(self.text(text, style), indent)

    def heading(self, text: str, count: int | None = None) -> None:
        self.console.print()
        self.write(text if count is None else f"{text} ({count})", "bold underline")

    def pairs(self, rows: Iterable[tuple[str, str]], indent: int = _INDENT) -> None:
        grid = Table.grid(padding=(0, 1))
        grid.add_column(overflow="fold", max_width=self.console.width // 2)
        grid.add_column(overflow="fold")
        for label, text in rows:
            grid.add_row(self.text(label, "dim"), self.text(text))
        if grid.row_count:
            self.show(grid, indent)

    def bullets(self, items: Iterable[str]) -> None:
        self.pairs(("-", item) for item in items)

    def lines(self, lines: Sequence[Line]) -> None:
        self.pairs((where_of(line, self.report), quote_of(line)) for line in lines)

    def finding(self, item: Finding, number: int) -> None:
        title = self.text(f"{number}. {item.name}", "bold")
        tags = ", ".join(filter(None, (item.kind, item.cost)))
        self.show(title + self.text(f" — {tags}", _STYLES[item.verdict]) if tags else title)
        rows = (
            (self.report("card.written"), self._placed(item.line) or item.found),
            (item.earlier_label, self._placed(item.earlier_line)),
            (item.expected_label, item.expected),
        )
        self.pairs(((f"{label}:", text) for label, text in rows if text), _INDENT + 1)
        for sentence in filter(None, (item.why, *item.remarks)):
            self.write(sentence, indent=_INDENT + 1)
        self.consequences(item)

    def consequences(self, item: Finding) -> None:
        for key, unearned in (("card.follows", False), ("card.unearned", True)):
            if names := [step.short_name for step in item.follows if step.unearned is unearned]:
                self.write(f"{self.report(key, count=len(names))} {', '.join(names)}", "yellow", _INDENT + 1)

    def _placed(self, line: Line | None) -> str:
        if line is None:
            return ""
        where = where_of(line, self.report)
        return f"{quote_of(line)}  ({where})" if where else quote_of(line)


def _show_standing(screen: _Screen, result: NoteResult, findings: Findings) -> None:
    voice, score = screen.report, result.score
    titles = {homework.number: homework.title for homework in load_course(result.course).homeworks}
    screen.console.print()
    screen.write(findings.headline, f"bold {_STANDING_STYLES[score.standing]}")
    screen.bullets(" ".join(filter(None, (scope_of(each, score, voice), each.text))) for each in findings.reasons)
    if score.homeworks:
        screen.console.print()
    screen.pairs(
        (voice("score.homework", number=work.number, title=titles[work.number]), voice.say(homework_outcome(work)))
        for work in score.homeworks
    )
    if findings.coverage:
        screen.write(findings.coverage, "dim", _INDENT)
    if findings.further_doubts:
        screen.console.print()
        screen.write(voice("review.heading"), "bold cyan")
        screen.bullets(findings.further_doubts)


def _show_checks(screen: _Screen, findings: Findings) -> None:
    if not findings.checks:
        return
    voice, grid = screen.report, Table.grid(padding=(0, 1))
    for fixed in (False, False, True, False):
        grid.add_column(overflow="fold", min_width=_BAR_WIDTH + 1 if fixed else None)
    for check in findings.checks:
        for title, label, bar in ((check.title, "claimed", check.claimed), ("", "real", check.real)):
            style = "dim" if bar is None else "red" if bar.fails else "green"
            cells = (_drawn(bar), bar.text) if bar else ("", voice(f"checks.no_{label}"))
            grid.add_row(
                screen.text(title),
                screen.text(voice(f"checks.{label}"), "dim"),
                *(screen.text(c, style) for c in cells),
            )
    screen.heading(voice("checks.heading"))
    screen.show(grid, _INDENT)


def _drawn(bar: Bar) -> str:
    """`#######...|.....`, with the stroke at the limit."""
    cells, limit = ("#" * round(bar.length * _BAR_WIDTH)).ljust(_BAR_WIDTH, "."), round(_BAR_WIDTH / FULL_BAR)
    return f"{cells[:limit]}|{cells[limit:]}"


def _show_findings(screen: _Screen, findings: Findings) -> None:
    voice = screen.report
    faults, missing = findings.having(Verdict.WRONG), findings.having(Verdict.MISSING)
    _show_numbered(screen, voice("faults.heading"), faults)
    _show_numbered(screen, voice("held.heading"), findings.having(Verdict.UNREADABLE))
    if missing:
        screen.heading(voice("missing.heading"), len(missing))
        for item in missing:
            screen.bullets([" ".join((f"{item.name}.", item.why, *item.remarks)).rstrip()])
            screen.consequences(item)
    remarks = [f"{item.name}. {' '.join(item.remarks)}" for item in findings.remarked] + list(findings.remarks)
    if remarks:
        screen.heading(voice("remarks.heading"), len(remarks))
        screen.bullets(remarks)
    _show_numbered(screen, voice("sum.heading"), findings.calculations)


def _show_numbered(screen: _Screen, heading: str, items: Sequence[Finding]) -> None:
    if items:
        screen.heading(heading, len(items))
    for number, item in enumerate(items, 1):
        if number > 1:
            screen.console.print()
        screen.finding(item, number)


def _show_binding(screen: _Screen, findings: Findings, unbound: Sequence[Line]) -> None:
    voice, new_line = screen.report, Text("\n", overflow="fold")
    screen.heading(screen.own("explain.heading"))
    table = Table(box=box.HORIZONTALS, show_lines=True, show_edge=False, pad_edge=False, expand=True)
    for heading, ratio in ((voice("steps.step"), 5), (voice("steps.where"), 3), (screen.own("explain.read"), 12)):
        table.add_column(screen.text(heading), ratio=ratio, overflow="fold")
    for item in findings.steps:
        verdict = voice.say(message(f"results.verdict.{item.verdict}"))
        # The id is what the course file's spellings are listed under.
        step = [screen.text(item.step, "bold"), screen.text(verdict, _STYLES[item.verdict])]
        read = [screen.text(f"{item.name}: {item.found}" if item.found else item.name, "bold")]
        read += [screen.text(quote_of(item.line))] if item.line else []
        read += [screen.text("; ".join(item.binding), "dim")] if item.binding else []
        read += [screen.text(item.why, "dim")] if item.why and item.verdict is Verdict.OK else []
        table.add_row(new_line.join(step), screen.text(where_of(item.line, voice)), new_line.join(read))
    screen.show(table)
    if unbound:
        screen.heading(screen.own("explain.unbound"), len(unbound))
        screen.lines(unbound)


def _fits(text: str, encoding: str) -> bool:
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return False
    return True


def _stand_in(character: str, encoding: str) -> str:
    plain = unicodedata.normalize("NFKC", character)
    name = unicodedata.name(plain[0], "").split()
    if name[:1] == ["GREEK"]:
        plain = name[-1].capitalize() if plain.isupper() else name[-1].lower()
    return _STAND_INS.get(character, plain).encode(encoding, "replace").decode(encoding)
