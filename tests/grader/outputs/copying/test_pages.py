import json
import re
import string
import tomllib
from dataclasses import replace

import pytest

from grader.copying.comparison import find_copying
from grader.outputs.copying import render_overview, render_pair, write_pages
from grader.outputs.copying.explanations import Explainer
from grader.outputs.copying.name_hiding import NameHider
from grader.outputs.json_output import copying_json
from grader.results import Identity
from grader.wording.messages import LOCALE
from reference.words import Language
from submissions.traces import Traces
from tests.grader.copying.notes import INDIVIDUAL, classmates, profile, text

REMARK = "Расчёт, выполненный Образцовым вместе с Примеровой, подробно обсуждался <script> всей нашей дружной группой "
REMARK += "после долгих вечерних занятий накануне зимней сессии. " * 2


@pytest.fixture(scope="module")
def findings():
    people = {"Образцов_РПЗ.txt": "Образцов А.Б.", "Primerova.txt": "Примерова Анна Петровна"}
    notes = [profile(file, text(student, INDIVIDUAL, F_a=REMARK)) for file, student in people.items()]
    traces = Traces(authors=frozenset({"Obraztsov_home1 Шаблонов", "Макет Макетов"}))
    return find_copying([*(replace(note, traces=traces) for note in notes), *classmates()])


@pytest.mark.parametrize("language", list(Language))
@pytest.mark.slow
def test_a_pair_page_is_self_contained_and_marks_both_notes(findings, language):
    page = render_pair(Explainer(findings, language), 1)
    assert "Образцов А.Б." in page and "Макет Макетов" in page
    assert "<script" not in page and "&lt;script&gt;" in page
    assert not re.search(r"(?:src|href)=|url\(", page)
    assert len(re.findall(r'<mark class="choices">[^<]*= 255', page)) == 2


def test_hidden_names_are_nowhere(findings):
    explainer = Explainer(findings, Language.RU, hides_names=True)
    as_json = json.dumps(copying_json(explainer, has_pages=True), ensure_ascii=False)
    everything = render_pair(explainer, 1) + render_overview(explainer) + as_json
    assert "подробно обсуждался" in everything
    assert not re.search("(?i)образцов|примеров|primerova|Анна |петровна|макет|obraztsov|ХТ-24", everything)


@pytest.mark.parametrize("name", ["ОБРАЗЦОВ", "Oбpaзцoву", "Obraztsov", "Анны", "Иной В.Г.", "Студент 77", "a@b.ru"])
def test_a_name_is_hidden_in_any_form(findings, name):
    notes = [*findings.notes, replace(findings.notes[0], identity=Identity("Студент 01"))]
    assert NameHider(notes).hide(f"вал и {name}: образец 12") == f"вал и {'█' * len(name)}: образец 12"


def test_a_cleared_pairs_page_and_an_old_key_are_removed(findings, tmp_path):
    write_pages(tmp_path, Explainer(findings, Language.RU, hides_names=True))
    assert "Primerova.txt" in (tmp_path / "copying-key.txt").read_text(encoding="utf-8-sig")
    (tmp_path / "copying" / "mine.html").touch()
    write_pages(tmp_path, Explainer(find_copying([]), Language.RU))
    assert sorted(path.name for path in tmp_path.rglob("*.*")) == ["index.html", "mine.html"]


def test_both_languages_have_the_same_entries_and_values():
    def shape(entry):
        if isinstance(entry, dict):
            return {key: shape(value) for key, value in entry.items()}
        return {name for _, name, _, _ in string.Formatter().parse(entry) if name}

    russian, english = (tomllib.loads((LOCALE / name / "copying.toml").read_text("utf-8")) for name in ("ru", "en"))
    assert shape(russian) == shape(english)
