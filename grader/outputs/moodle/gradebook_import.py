"""The CSV for Moodle's gradebook import, where one unknown student or one bad grade aborts everything."""

import re
from collections import Counter
from collections.abc import Iterable

from grader.outputs.moodle.feedback import Feedback, MoodleFile, by_participant
from grader.outputs.moodle.worksheet import Field, Worksheet, as_text, csv_bytes
from grader.outputs.moodle.worksheet_filling import grade_for
from grader.wording.input_error import InputError
from grader.wording.messages import message

_KEYS = {
    Field.EMAIL: re.compile(r"\w[^\s@]*@[^\s@]+"),
    Field.USERNAME: re.compile(r"\w\S*"),
    # A spreadsheet turns a long number into `1,23E+11`.
    Field.ID_NUMBER: re.compile(r"(?!\d(?:[.,]\d+)?[Ee]\+\d+$)\w.*"),
}
"""What Moodle can find a student by, best first. None may start as a formula does: a key cannot be escaped."""


def gradebook_csv(worksheet: Worksheet, feedback: Iterable[Feedback], item: str = "") -> MoodleFile:
    """The CSV, with `item` heading the grades. Raises InputError if the worksheet has nothing to find students by."""
    given = by_participant(feedback)
    keys = {field: _usable_keys(worksheet, field) for field in _KEYS}
    field = max(keys, key=lambda field: (len(keys[field].keys() & given.keys()), bool(keys[field])))
    if not keys[field]:
        raise InputError(message("moodle.no_key_column"))
    key_heading, name_heading, grade_heading = (
        worksheet.headings[worksheet.columns.get(column, worksheet.columns[Field.IDENTIFIER])]
        for column in (field, Field.NAME, Field.GRADE)
    )
    rows, graded, notices = [[key_heading, name_heading, as_text(item.strip()) or grade_heading]], [], []
    for participant in (participant for participant in worksheet.participants if participant.number in given):
        grade = grade_for(participant, given[participant.number])
        # Importing a blank erases the grade that Moodle has.
        if participant.is_locked or (grade is None and participant.fields[Field.GRADE] not in ("", "-")):
            continue
        if key := keys[field].get(participant.number):
            rows.append([key, as_text(participant.name.strip()), grade or ""])
            graded += [participant.number] if grade else []
        elif grade:
            notices.append(message("moodle.no_key", name=participant.name, column=key_heading))
    return MoodleFile(csv_bytes(rows), tuple(graded), tuple(notices))


def _usable_keys(worksheet: Worksheet, field: Field) -> dict[int, str]:
    """The field's valid values by participant number, without those that two participants share."""
    keys = {participant.number: participant.fields[field] for participant in worksheet.participants}
    counts = Counter(key.casefold() for key in keys.values())
    return {number: key for number, key in keys.items() if _KEYS[field].fullmatch(key) and counts[key.casefold()] == 1}
