"""A PDF gives what the Word file that it was made from gives."""

import subprocess

import pytest

from grader.outputs.solutions.docx import solution_docx
from grader.pipeline.note import check_file
from reference.solver import solve
from reference.words import Language
from submissions.formats import read_document
from submissions.office import find_libreoffice
from submissions.statements import read_statements
from tests.generated import COURSE
from tests.written import faults_of


@pytest.mark.skipif(find_libreoffice() is None, reason="LibreOffice is not installed")
@pytest.mark.parametrize("suffix", ["pdf", "odt", "doc"])
@pytest.mark.slow
def test_a_converted_note_gets_the_same_marks(tmp_path, suffix):
    solution = solve(
        COURSE, COURSE.variant(10, 3), {"bearing_kind": "angular"}, slips={"F_r": lambda value: value * 0.8}
    )
    (tmp_path / "note.docx").write_bytes(solution_docx(solution, Language.RU, student="Студент 01", group="ХТ-24-01"))
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = [find_libreoffice(), profile, "--headless", "--convert-to", suffix, "note.docx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)
    original, twin = check_file(tmp_path / "note.docx"), check_file(tmp_path / f"note.{suffix}")
    assert faults_of(twin) == {"F_r": "arithmetic"}
    assert [(s.id, s.verdict, s.found) for s in twin.steps] == [(s.id, s.verdict, s.found) for s in original.steps]


@pytest.mark.parametrize("name", ["linkage", "landing-gear"])
@pytest.mark.slow
def test_real_twins_state_the_same_sums(shared, name):
    def stated(suffix):
        note = read_statements(read_document((shared / f"notes/real/{name}.{suffix}").read_bytes()))
        return [
            (s.result.value, len(s.substitutions))
            for s in note.statements
            if s.result and s.form == "equation" and not s.passage.tabular
        ]

    word, pdf = stated("docx"), stated("pdf")
    assert word and set(word) <= set(pdf)
