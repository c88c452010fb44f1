import io

import pytest
from rich.console import Console

from grader.config.settings import Settings
from grader.outputs.terminal import encodable, show_audit, show_result
from grader.results import Audit, FileFailure
from reference.words import Language
from submissions.errors import Reason
from tests.grader.sample_results import SECRET, eventful_note, line, note, with_fault

ENGLISH = Settings(language=Language.EN)


def printed(show, *arguments, encoding="utf-8", **options):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    show(Console(file=stream, width=80, color_system=None), *arguments, **options)
    stream.flush()
    return stream.buffer.getvalue().decode(encoding)


def test_faults_come_first_with_line_place_and_consequences():
    text = printed(show_result, eventful_note(), ENGLISH)
    in_order = ["80 of 100, mark 4 (provisional)", "a doubt", "z2 = 777  (line 11)", "= 1500 Н  (line 20)", "1777 N"]
    in_order += ["(1): F_r", "Left to the instructor", "Not found", "second row", "no page numbers", "x = 700"]
    positions = [text.index(piece) for piece in in_order]
    assert positions == sorted(positions)
    assert "the same line again" not in text
    assert "y = 2 + 2" not in text


@pytest.mark.parametrize("language", Language)
def test_hints_give_no_value_away(language):
    text = printed(show_result, eventful_note(), Settings(language=language), hints=True, explain=True)
    assert SECRET not in text
    assert "= 1500 Н" in text
    assert ("Пересчитайте результат." if language is Language.RU else "Work the result out again.") in text


def test_explain_shows_every_step_and_the_unbound_lines():
    text = printed(show_result, eventful_note(), ENGLISH, explain=True)
    assert all(piece in text for piece in ("treatment1", "tempered", "by its symbol", "q = 42"))


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "cp1252", "ascii"])
def test_old_consoles_at_80_columns(encoding):
    result = with_fault(line("σ_H = √(x²) ≤ " + "9" * 100_000))
    for shown in (result, eventful_note()):
        text = printed(show_result, shown, Settings(), encoding=encoding, explain=True)
        assert max(map(len, text.splitlines())) <= 80
        assert len(text) < 10_000


def test_missing_characters_are_spelled_out():
    assert encodable("Δσ ≤ 10⁻³ — «да»…", "cp866") == 'Deltasigma <= 10^-3 - "да"...'


def test_student_text_is_neither_markup_nor_control():
    result = with_fault(
        line("[/bold] [red]x :smile: \x1b[2J\x9b\x07\u202e"), student="[link=a]\x1b]0;", file="\udcff.txt"
    )
    text = printed(show_result, result, Settings(), explain=True)
    assert "[/bold] [red]x :smile:" in text
    assert not set(text) & set("\x1b\x9b\x07\u202e")


def test_no_points_are_shown_where_nothing_was_marked():
    assert "Points" not in printed(show_result, note(points=(None,) * 3, mark=None), ENGLISH)
    assert "The file is empty." in printed(show_result, FileFailure("a.docx", Reason.EMPTY), ENGLISH)


def test_audit():
    audit = Audit(eventful_note().audit.equations, 2, (line("z = […]", page=3),))
    text = printed(show_audit, audit, Language.EN)
    assert "Sums recomputed: 3. Right: 1. Wrong: 2." in text
    assert "The note says 12, but the sum gives 777." in text
    assert "page 3" in text
