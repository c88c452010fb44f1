"""Writes grades and comments into the grading worksheet, and changes nothing else that Moodle would notice."""

import html
import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal

from grader.outputs.moodle.feedback import Feedback, MoodleFile, by_participant
from grader.outputs.moodle.worksheet import Field, Participant, Worksheet, as_text, csv_bytes, number_in
from grader.wording.messages import Message, message

GRADE_STEP = Decimal("0.01")
_MONTHS = ("янв", "фев", "мар", "апр", "ма[йя]", "июн", "июл", "авг", "сен", "окт", "ноя", "дек")
_RUSSIAN_DATE = re.compile(
    r"(?:[а-я]+\.?,? )?(?P<day>\d\d?) (?P<month>[а-я]+)\.? (?P<year>\d{4})(?: ?г\.?)?,? (?:в )?"
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::\d\d)?(?: ?(?P<half>[ap]m))?"
)
_TAG = re.compile(r"<[^<>]*>")
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


def fill_worksheet(worksheet: Worksheet, feedback: Iterable[Feedback]) -> MoodleFile:
    """The filled worksheet. A row with no feedback, or no grade in it, keeps the grade that Moodle has."""
    given = by_participant(feedback)
    columns = worksheet.columns
    read_back = {columns.get(Field.GRADE), columns.get(Field.COMMENT)}
    rows, graded = [list(worksheet.headings)], []
    notices: list[Message] = []
    for participant in worksheet.participants:
        cells = [cell if column in read_back else as_text(cell) for column, cell in enumerate(participant.cells)]
        cells[columns[Field.GRADED_AT]] = readable_date(cells[columns[Field.GRADED_AT]])
        rows.append(cells)
        item = given.pop(participant.number, None)
        if item is None:
            continue
        if (grade := grade_for(participant, item)) is not None:
            cells[columns[Field.GRADE]] = grade
            graded.append(participant.number)
        notices += filter(None, [_about_grade(participant, item, grade)])
        if item.comment.strip() and Field.COMMENT in columns:
            cells[columns[Field.COMMENT]] = _with_comment(cells[columns[Field.COMMENT]], item.comment)
        elif item.comment.strip():
            notices.append(message("moodle.no_comment_column", name=participant.name))
    notices += [message("moodle.not_in_worksheet", name=item.name, number=str(n)) for n, item in given.items()]
    return MoodleFile(csv_bytes(rows), tuple(graded), tuple(notices))


def grade_for(participant: Participant, feedback: Feedback) -> str | None:
    """The grade with a decimal point, which every site reads. None without a share in range, or if it is locked."""
    # Rounding first keeps a sum of floats from landing a hair outside the range, or on the wrong side of a half.
    share = None if feedback.share is None else round(feedback.share, 12)
    if share is None or not 0 <= share <= 1 or participant.is_locked:
        return None
    exact = round(Decimal(str(abs(share))) * participant.maximum, 8)
    return f"{min(exact.quantize(GRADE_STEP, ROUND_HALF_UP), participant.maximum):f}"


def readable_date(cell: str) -> str:
    """A Russian date as `2024-10-15 14:05`; any other cell unchanged. Moodle skips rows with its own Russian dates."""
    date = _RUSSIAN_DATE.fullmatch(" ".join(cell.casefold().split()))
    month = date and next((n for n, start in enumerate(_MONTHS, 1) if re.match(start, date["month"])), None)
    if not date or not month:
        return cell
    hour = int(date["hour"]) % 12 + 12 * (date["half"] == "pm") if date["half"] else int(date["hour"])
    return f"{date['year']}-{month:02}-{int(date['day']):02} {hour:02}:{date['minute']}"


def _about_grade(participant: Participant, feedback: Feedback, grade: str | None) -> Message | None:
    old = participant.fields[Field.GRADE]
    if grade is None and feedback.share is not None:
        return message("moodle.locked" if participant.is_locked else "moodle.out_of_range", name=participant.name)
    if grade is not None and old not in ("", "-") and number_in(old) != Decimal(grade):
        return message("moodle.replaced", name=participant.name, old=old, new=grade)
    return None


def _with_comment(existing: str, comment: str) -> str:
    """The cell with the comment appended as HTML, unless it is there. The tag also stops it becoming a formula."""
    lines = [_CONTROL.sub(" ", line) for line in comment.strip().splitlines()]
    said = " ".join(" ".join(lines).split())
    # The worksheet may hold an earlier upload of the same comment, with or without its tags.
    earlier = (" ".join(text.split()) for text in (html.unescape(_TAG.sub(" ", existing)), existing))
    if any(f" {said} " in f" {text} " for text in earlier):
        return existing
    return f"{existing if existing.strip() else ''}<p>{'<br>'.join(map(html.escape, lines))}</p>"
