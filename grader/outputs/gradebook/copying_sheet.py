"""The fourth sheet: the pairs that look copied, and the notes with signs of disguise."""

from grader.copying.findings import Level
from grader.outputs.copying.explanations import Explainer
from grader.outputs.gradebook.cells import BODY, CENTRED, HEADING, VERDICT_STYLES, Sheet
from grader.results import Verdict

_WIDTHS = {
    "pair": 9,
    "cluster": 10,
    "level": 16,
    "first": 24,
    "second": 24,
    "source": 20,
    "weight": 8,
    "needed": 8,
    "evidence": 78,
}
_LEVEL_STYLES = {Level.LIKELY: VERDICT_STYLES[Verdict.WRONG], Level.POSSIBLE: VERDICT_STYLES[Verdict.CARRIED]}
_LINK = {**CENTRED, "font_color": "#2B5C8A", "underline": 1}
_NUMBER = {**CENTRED, "num_format": "0.0"}
_HEADING_ROW = 1


def write_copying(sheet: Sheet, explainer: Explainer) -> None:
    text, findings = explainer.voice, explainer.findings
    sheet.put(0, 0, text("no_penalty") if findings.pairs else text("nothing"), {"italic": True})
    for column, (key, width) in enumerate(_WIDTHS.items()):
        sheet.set_width(column, width)
        sheet.put(_HEADING_ROW, column, text(f"column.{key}"), HEADING)

    def whose(note: int) -> str:
        return "\n".join(filter(None, [explainer.name(note), explainer.file(note)]))

    for number, pair in enumerate(findings.pairs, 1):
        row = _HEADING_ROW + number
        sheet.raw.write_url(row, 0, f"external:{explainer.page(number)}", sheet.format(_LINK), f"№ {number}")
        sheet.put(row, 1, explainer.cluster_of[pair.a], CENTRED)
        sheet.put(row, 2, text(f"level.{pair.level}"), {**CENTRED, **_LEVEL_STYLES[pair.level]})
        sheet.put(row, 3, whose(pair.a))
        sheet.put(row, 4, whose(pair.b))
        sheet.put(row, 5, None if pair.source is None else explainer.name(pair.source))
        sheet.put(row, 6, round(pair.weight, 1), _NUMBER)
        sheet.put(row, 7, round(pair.needed, 1), _NUMBER)
        sheet.put(row, 8, "\n".join(explainer.reasons(pair)))
    for row, (note, disguise) in enumerate(explainer.disguises, _HEADING_ROW + len(findings.pairs) + 1):
        cells = {2: text("disguises"), 3: whose(note), 8: explainer.disguise(disguise)}
        for column in range(len(_WIDTHS)):
            sheet.put(row, column, cells.get(column), CENTRED if column == 2 else BODY)
    sheet.raw.freeze_panes(_HEADING_ROW + 1, 0)
    sheet.raw.repeat_rows(_HEADING_ROW)
    sheet.raw.fit_to_pages(1, 0)
