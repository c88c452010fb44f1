from io import BytesIO

import docx

from grader.config.settings import DEFAULTS
from grader.pipeline.feedback import make_marked_copies
from grader.pipeline.note import check_sources
from grader.pipeline.uploads import as_sources


def word_file(text):
    document, output = docx.Document(), BytesIO()
    document.add_paragraph(text)
    document.save(output)
    return output.getvalue()


def test_each_part_has_a_copy_of_its_own_and_a_file_beside_the_note_has_none():
    uploads = [(name, word_file(name)) for name in ("1/РПЗ.docx", "2/РПЗ.docx", "старая.docx")]
    with as_sources(uploads) as sources:
        copies = make_marked_copies(check_sources(sources[:2], DEFAULTS), DEFAULTS, sources)
    assert [copy.stem + copy.suffix for copy in copies] == ["РПЗ.docx", "РПЗ (2).docx"]
    assert [docx.Document(BytesIO(copy.data)).paragraphs[-1].text for copy in copies] == ["1/РПЗ.docx", "2/РПЗ.docx"]
