import re
from base64 import b64decode
from dataclasses import replace
from io import BytesIO
from string import Formatter

import pytest
from lxml import html
from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, RectangleObject

from grader.config.settings import Settings
from grader.outputs.reports import render_report
from grader.results import Doubt, DoubtKind, FileFailure, StepMark, Verdict
from grader.wording.messages import catalogue, message
from reference.words import Language
from submissions.document import Opaque, OpaqueKind
from submissions.errors import Reason
from tests.grader.sample_results import SECRET, eventful_note, line, note, with_fault

ENGLISH = Settings(language=Language.EN)


def page(result, settings=ENGLISH, **options):
    return html.fromstring(render_report(result, settings, **options))


def words(element):
    return " ".join(element.text_content().split())


def test_a_fault_shows_the_line_the_working_and_the_reason():
    card = page(eventful_note()).get_element_by_id("about-F_t")
    assert [words(row) for row in card.find_class("formula")] == [
        "Ft=2·88850/100=1500Н",
        "Ft=2000·T2d2",
        "Ft=2000·88.85100=1777N",
    ]
    assert len(card.xpath(".//mfrac")) == 2
    assert "HV" in card.xpath(".//p/sub/text()")


def test_a_drift_quotes_both_places():
    card = page(eventful_note()).get_element_by_id("about-d2")
    assert [words(place) for place in card.find_class("place")][:2] == ["line 14", "line 11"]


@pytest.mark.parametrize("language", Language)
def test_cause_and_consequence_link_to_each_other_and_nothing_leads_outside(language):
    root = page(eventful_note(), Settings(language=language))
    assert root.xpath("//*[@id='about-F_t']//a/@href") == ["#step-F_r"]
    assert root.xpath("//*[@id='step-F_r']//a/@href") == ["#about-F_t"]
    assert set(root.xpath("//@href")) <= {f"#{name}" for name in root.xpath("//@id")}
    assert not root.xpath("//script | //link | //@src")


def test_sections_in_order():
    headings = [words(heading) for heading in page(eventful_note()).iter("h2")]
    assert "provisional" in headings[0]
    assert headings[1:] == [
        "For the instructor to confirm",
        "Faults",
        "Left to the instructor",
        "Not found in the note",
        "Remarks",
        "Other sums",
        "All steps",
    ]


def test_hints_give_no_value_away():
    assert SECRET not in render_report(eventful_note(), ENGLISH, hints=True)


def test_student_text_stays_text():
    hostile = '"><script>x</script>{{7*7}}'
    result = with_fault(line(hostile), student=hostile, file=hostile + "\udcff")
    for shown in (result, FileFailure(hostile, Reason.CORRUPT, hostile)):
        root = html.fromstring(render_report(shown, ENGLISH).encode())
        assert not root.xpath("//script")
        assert words(root.find(".//h1")) == hostile


def test_no_other_student_is_named():
    doubt = Doubt(DoubtKind.OTHER_STUDENT, message("identity.other_student", title="Студент 02", file="Студент 01"))
    text = render_report(note(doubts=(doubt,)), ENGLISH)
    assert "Студент 02" not in text
    assert "whose note this is" in text


def test_nothing_to_mark_shows_no_points():
    assert not page(note(points=(None,) * 3, mark=None)).find_class("score")


def test_a_held_step_shows_its_picture():
    held = StepMark("F_t", Verdict.UNREADABLE, pictures=(Opaque(OpaqueKind.PICTURE, (90, 20), b"\x89PNG"),))
    assert page(note(steps=(held,))).xpath("//img/@src") == ["data:image/png;base64,iVBORw=="]


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_pdf_line_is_cropped_from_its_page(rotation):
    writer, drawing, output = PdfWriter(), DecodedStreamObject(), BytesIO()
    sheet = writer.add_blank_page(595, 842)
    drawing.set_data(b"100 700 200 40 re f")
    sheet.replace_contents(drawing)
    sheet.cropbox = RectangleObject((30, 50, 560, 800))
    sheet.rotate(rotation)
    writer.write(output)
    result = with_fault(line("F = 1", page=1, box=(100, 700, 300, 740)))
    (address,) = page(result, originals={"": output.getvalue()}).xpath("//img/@src")
    image = Image.open(BytesIO(b64decode(address.partition(",")[2])))
    assert (image.width > image.height) == (rotation % 180 == 0)
    assert image.histogram()[0] / (image.width * image.height) == pytest.approx(200 * 40 / (206 * 46), abs=0.03)
    off_page = replace(result.steps[0], line=line("F = 1", page=9, box=(0, 0, 9, 9)))
    assert not page(note(steps=(off_page,)), originals={"": output.getvalue()}).xpath("//img")
    assert not page(result, originals={"": b"no PDF"}).xpath("//img")


@pytest.mark.parametrize("name", ["report", "gradebook", "markup", "terminal"])
def test_both_languages_have_the_same_entries(name):
    def shape(entry):
        if isinstance(entry, dict):
            return {key: shape(value) for key, value in entry.items()}
        return {field for _, field, _, _ in Formatter().parse(entry) if field}

    assert shape(catalogue(Language.RU, name)) == shape(catalogue(Language.EN, name))
    assert not re.search("[а-я]", str(catalogue(Language.EN, name)))
