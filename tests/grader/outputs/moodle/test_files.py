import csv
import io
import zipfile

import pytest

from grader.identity.moodle_paths import parse_submission_path
from grader.outputs.moodle import (
    Feedback,
    FeedbackFile,
    feedback_zip,
    fill_worksheet,
    gradebook_csv,
    read_worksheet,
)
from grader.outputs.moodle.worksheet_filling import readable_date
from grader.wording.input_error import InputError
from grader.wording.messages import say
from reference.words import Language

RUSSIAN = [
    [
        *("Идентификатор", "Полное имя", "Адрес электронной почты", "Статус", "Оценка", "Максимальная оценка"),
        *("Оценка может быть изменена", "Последнее изменение (оценка)", "Отзыв в виде комментария"),
    ],
    ["Участник12", "Студент 01", "s01@example.org", "Ответы; для оценки", "", "10,00", "Да", "-", ""],
    ["Участник7", "Студент 02", "s02@example.org", "", "6,50", "10,00", "Да", "вторник, 15 октября 2024, 14:05", "Да"],
    ["Участник9", "Студент 03", "s03@example.org", "", "4,00", "10,00", "Нет", "-", 'Две\nстроки, "так"'],
]
ENGLISH = "Identifier,Full name,Email address,Username,Grade,Maximum Grade,Last modified (grade),Feedback comments\n"


def saved(rows, separator=",", encoding="utf-8-sig"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows(rows)
    return text.getvalue().encode(encoding)


def rows_of(written):
    assert written.data.startswith(b"\xef\xbb\xbf")
    return list(csv.reader(io.StringIO(written.data.decode("utf-8-sig"), newline="")))


def english(*lines):
    return read_worksheet((ENGLISH + "\n".join(lines)).encode())


@pytest.mark.parametrize(
    ("path", "name", "number", "file"),
    [
        ("Студент 01_123_assignsubmission_file/РПЗ_1.docx", "Студент 01", 123, "РПЗ_1.docx"),
        ("Студент 01_123_assignsubmission_file_/дз/РПЗ.docx", "Студент 01", 123, "дз/РПЗ.docx"),
        ("курс/Студент 01_123_assignsubmission_file_РПЗ_1.docx", "Студент 01", 123, "РПЗ_1.docx"),
        ("Участник_5_assignsubmission_file_а.zip/б.pdf", "Участник", 5, "а.zip/б.pdf"),
        ("А_1_assignsubmission_file_Б_2_assignsubmission_file_в.pdf", "А", 1, "Б_2_assignsubmission_file_в.pdf"),
        ("Default group_assignsubmission_file/a.pdf", "Default group", None, "a.pdf"),
    ],
)
def test_paths(path, name, number, file):
    submission = parse_submission_path(path)
    assert (submission.name, submission.number, submission.file) == (name, number, file)


def test_kinds_of_owner():
    def parsed(name):
        return parse_submission_path(f"{name}_4_assignsubmission_file/a.pdf")

    assert parse_submission_path("Студент 01_3_5.docx") is None
    assert parsed("Participant").is_blind and not parsed("Студент 01").is_blind
    assert all(parsed(name).is_team for name in ("Бригада 2", "Group A", "МА-21-03"))
    assert not any(parsed(name).is_team for name in ("Студент 01", "Участник", "Имя Фамилия"))


@pytest.mark.parametrize(
    "data",
    [
        saved(RUSSIAN),
        saved(RUSSIAN, ";", "cp1251"),
        saved(RUSSIAN, "\t", "utf-16"),
        b"sep=;\r\n" + saved([["Ведомость"], [], *([*row, ""] for row in RUSSIAN), ["", ""]], ";", "utf-8"),
    ],
)
def test_only_grades_comments_and_dates_change(data):
    feedback = [Feedback(12, "", 0.855, "=1+1\n<b> & σ"), Feedback(7, "", None), Feedback(9, "", 1.0)]
    filled = fill_worksheet(read_worksheet(data), feedback)
    expected = [list(row) for row in RUSSIAN]
    expected[1][4], expected[1][8] = "8.55", "<p>=1+1<br>&lt;b&gt; &amp; σ</p>"
    expected[2][7] = "2024-10-15 14:05"
    assert rows_of(filled) == expected
    assert filled.graded == (12,) and [notice.text for notice in filled.notices] == ["moodle.locked"]


def test_lines_that_excel_saved_as_single_cells():
    lines = ['Identifier,"Full name",Grade,"Maximum Grade","Last modified (grade)"', '"Participant 3","A, B",,5.00,-']
    (participant,) = read_worksheet(saved([[line] for line in lines], ";")).participants
    assert (participant.number, participant.name, participant.maximum) == (3, "A, B", 5)


def test_a_comment_is_added_once_after_the_existing_one():
    feedback = [Feedback(7, "", 0.7, "См. п. 2 & 3")]
    once = fill_worksheet(read_worksheet(saved(RUSSIAN)), feedback)
    assert rows_of(once)[2][8] == "Да<p>См. п. 2 &amp; 3</p>" and once.notices[0].text == "moodle.replaced"
    assert fill_worksheet(read_worksheet(once.data), feedback).data == once.data


@pytest.mark.parametrize(
    ("share", "maximum", "grade"),
    [
        *((0, "100", "0.00"), (1 + 1e-15, "100.00", "100.00"), (2 / 3, "5", "3.33"), (1, "9.999", "9.999")),
        *((1.01, "100", ""), (-0.1, "100", ""), (float("nan"), "100", ""), (None, "100", "")),
    ],
)
def test_scaling(share, maximum, grade):
    worksheet, feedback = english(f"Participant 1,A,a@example.org,a,,{maximum},-,"), [Feedback(1, "A", share)]
    assert rows_of(fill_worksheet(worksheet, feedback))[1][4] == grade
    assert rows_of(gradebook_csv(worksheet, feedback))[1] == ["a@example.org", "A", grade]


@pytest.mark.parametrize(
    ("cell", "written"),
    [
        ("Пятница, 3 Май 2024, 9:07", "2024-05-03 09:07"),
        ("среда, 6 марта 2024 г., 00:30", "2024-03-06 00:30"),
        ("Tuesday, 15 October 2024, 2:05 PM", "Tuesday, 15 October 2024, 2:05 PM"),
    ],
)
def test_dates(cell, written):
    assert readable_date(cell) == written


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("", "not_a_worksheet"),
        ("ФИО;Вариант\nСтудент 01;1", "not_a_worksheet"),
        ("PK\x03\x04", "not_csv"),
        (ENGLISH, "empty"),
        ("Identifier,Grade,Scale,Last modified (grade)\n", "scale"),
        ("Identifier,Full name\n", "no_column"),
        ("Grade," + ENGLISH, "two_columns"),
        (ENGLISH + "Participant 1,A,,,,окт.00,-,", "maximum"),
        (ENGLISH + "Total,,,,,10,-,", "identifier"),
        (ENGLISH + "Participant 1,A,,,,10,-,\n" * 2, "twice"),
        (ENGLISH + 'Participant 1,A,,,,10,-,"cut', "damaged"),
        (ENGLISH + "Participant 1,A,,,8,5,10,-,text", "damaged"),
    ],
)
def test_refusals(text, problem):
    with pytest.raises(InputError) as raised:
        read_worksheet(text.encode(), "w.csv")
    assert raised.value.message.text == f"moodle.worksheet.{problem}"
    assert all("w.csv" in say(raised.value.message, language) for language in Language)


def test_the_gradebook_csv_erases_nothing_and_guesses_nobody():
    worksheet = english(
        "Participant 1,=A,same@example.org,u1,,10,-,",
        "Participant 2,B,same@example.org,u2,7.00,10,-,",
        "Participant 3,C,,,,10,-,",
        "Participant 4,D,d@example.org,u4,,10,-,",
    )
    written = gradebook_csv(worksheet, [Feedback(1, "", 0.5), Feedback(2, ""), Feedback(3, "", 1), Feedback(5, "", 1)])
    assert rows_of(written) == [["Username", "Full name", "Grade"], ["u1", "'=A", "5.00"]]
    assert [notice.values["name"] for notice in written.notices] == ["C"]
    with pytest.raises(InputError):
        gradebook_csv(english("Participant 1,A,,,,10,-,"), [Feedback(1, "A", 1)])


def test_feedback_names_are_those_that_moodle_splits():
    files = (
        FeedbackFile("../Отчёт.html", b"1"),
        FeedbackFile("отчёт.html", b"2"),
        FeedbackFile("я" * 300 + ".pdf", b""),
    )
    archive = zipfile.ZipFile(io.BytesIO(feedback_zip([Feedback(12, ".Студент_01/а", files=files), Feedback(7, "B")])))
    first, second, long = archive.namelist()
    assert first.split("_", 4) == ["Студент 01 а", "12", "assignsubmission", "file", "Отчёт.html"]
    assert second.endswith("_отчёт (2).html") and archive.read(second) == b"2"
    assert long.endswith("я.pdf") and len(long.encode()) <= 255
