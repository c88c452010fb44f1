from dataclasses import replace
from functools import cache

import pytest

from grader.config.settings import DEFAULTS
from grader.pipeline.bundling.bundles import find_bundles, with_duplicates_flagged
from grader.pipeline.note import check_document
from grader.results import Identity
from grader.standing.wheel_drawing import as_drawing_alone, compare_drawing, is_drawing_alone, split_drawing
from reference.catalogue import load_course
from submissions.formats import read_document
from submissions.joining import join_documents
from tests.grader.standing.drawing_sheets import bound, drawing, parameters
from tests.submissions.pdf.flat_text import flat_lines
from tests.submissions.pdf.sheets import pdf_of, sheet_of

COURSE = load_course("gubkin")
# cos β = 0.95, so β = 18.1949° and d = 2.5·96/0.95 = 252.632 mm.
STATED = {"m": 2.5, "z2": 96.0, "beta": 18.19, "grade": 8.0, "d2": 252.6}
NOTE = pdf_of(sheet_of("Делительный диаметр колеса", "d2 = 2,5·96/0,95 = 252,6 мм"))


def split(data):
    return split_drawing(read_document(data), COURSE)


def agreement(entries, **stated):
    return {row.step: row.agrees for row in compare_drawing(entries, STATED | stated, COURSE)}


@pytest.mark.parametrize(
    "layout",
    [{}, {"plotted": True, "drop": 0}, {"scale": 0.707}, {"size": (210, 297)}, {"scaled": "", "drop": 0}],
    ids=["A3", "boxed cells against the frame", "fitted to A4", "upright A4", "no label of scale"],
)
def test_the_table_is_read_and_the_sheet_taken_out(layout):
    rest, entries = split(drawing(**layout))
    rows = compare_drawing(entries, STATED, COURSE)
    assert (rest.blocks, rest.artwork) == ((), ())
    assert [row.drawn for row in rows] == pytest.approx([2.5, 96, 18 + 11 / 60 + 42 / 3600, 8, 252.63])
    assert all(row.agrees for row in rows)
    assert rows[1].line.quote == "Число зубьев z 96"


@pytest.mark.parametrize("turn", [0, 90])
def test_a_page_of_the_note(turn):
    rest, entries = split(bound(NOTE, drawing(), turn=turn))
    assert flat_lines(rest) == flat_lines(read_document(NOTE))
    assert all(agreement(entries).values())
    assert entries[0].line.places[0].page == 2


def test_a_file_beside_the_note():
    joined = join_documents({"wheel.pdf": read_document(drawing()), "note.pdf": read_document(NOTE)})
    rest, entries = split_drawing(joined, COURSE)
    assert flat_lines(rest) == flat_lines(read_document(NOTE))
    assert rest.page_size == pytest.approx((210, 297), abs=1)
    assert entries[0].line.places[0].part == "wheel.pdf"


@pytest.mark.parametrize(
    "make",
    [
        lambda: drawing(name="Шестерня"),
        lambda: drawing(name="Вал-шестерня"),
        lambda: drawing(rows=parameters()[3:]),
        lambda: drawing(size=(210, 297), scaled="Листов"),
        lambda: drawing(size=(210, 297), drop=80),
    ],
    ids=["pinion", "pinion shaft", "another table", "a framed page of text", "a table in the body"],
)
def test_what_is_not_the_wheels_drawing_stays(make):
    document = read_document(make())
    assert split_drawing(document, COURSE) == (document, ())


@pytest.mark.parametrize(
    ("drawn", "stated", "expected"),
    [
        ({"m": "2", "z": "95", "beta": "18°30'", "grade": "9-B", "d": "257,63"}, {}, [False] * 5),
        ({"m": "2,50", "beta": "18,2°", "grade": "8-7-7-В", "d": "Ø253"}, {"grade": "8"}, [True] * 5),
        ({"beta": "18Å11'42\"", "grade": "8-В ГОСТ 1643"}, {"d2": 252.632}, [True] * 5),
        ({"m": "", "beta": "–", "d": "25 2 6"}, {"grade": None}, [None, True, None, None, None]),
    ],
)
def test_comparison(drawn, stated, expected):
    assert list(agreement(split(drawing(parameters(**drawn)))[1], **stated).values()) == expected


def test_of_two_wheels_the_reducers_is_compared():
    _, entries = split(bound(drawing(parameters(m="4", z="60", d="240")), drawing()))
    assert list(agreement(entries).values()) == [True] * 5


@cache
def checked():
    return check_document(read_document(NOTE), "", DEFAULTS)


def note(file, student=None):
    return replace(checked(), file=file, identity=Identity(student), sections=("gears",), doubts=())


def sheet(file, student=None):
    return as_drawing_alone(replace(note(file, student), sections=()), read_document(NOTE))


def test_the_title_block_says_whose_it_is():
    result = as_drawing_alone(note("wheel.pdf"), read_document(drawing(author="Студент 07")))
    assert is_drawing_alone(result)
    assert result.identity.student == "Студент 07"


MOODLE = "Студент 01_101_assignsubmission_file_/"


@pytest.mark.parametrize(
    ("notes", "drawn", "owner"),
    [
        ([("a/n.docx",), ("b/n.docx",)], ("b/wheel.pdf",), "b/n.docx"),
        ([("a/n.docx",), ("b/n.docx",)], ("b/чертежи/1.pdf",), "b/n.docx"),
        ([("n1.docx",), ("n12.docx",)], ("n1_wheel.pdf",), "n1.docx"),
        ([("07 записка.docx",), ("08 записка.docx",)], ("Чертёж колеса 08.pdf",), "08 записка.docx"),
        ([("a.docx", "Студент 01"), ("b.docx", "Студент 02")], ("wheel.pdf", "Студент 02"), "b.docx"),
        ([("note.docx",)], ("wheel.pdf",), "note.docx"),
        ([(MOODLE + "записка.docx",)], (MOODLE + "чертёж.pdf",), MOODLE + "записка.docx"),
        ([("1.docx",), ("2.docx",)], ("чертёж (1).pdf",), None),
        ([("a.docx",), ("b.docx",)], ("wheel.pdf",), None),
        ([("a/n.docx", "Студент 01")], ("a/wheel.pdf", "Студент 02"), None),
        ([("a.docx", "Студент 01"), ("b.docx", "Студент 01")], ("wheel.pdf", "Студент 01"), None),
    ],
)
def test_a_drawing_joins_its_note_where_that_can_be_told(notes, drawn, owner):
    bundles = find_bundles([*(note(*given) for given in notes), sheet(*drawn)])
    assert [[part.file for part in bundle] for bundle in bundles] == ([[owner, drawn[0]]] if owner else [])


def test_a_drawing_is_no_second_note():
    results = [note("a.docx", "Студент 01"), sheet("wheel.pdf", "Студент 01")]
    assert with_duplicates_flagged(results) == results
