import re

import pytest
from markdown_it import MarkdownIt

from grader.outputs.reference_page import reference_page
from reference.catalogue import course_names, load_course
from reference.model.repetition import repeated
from reference.model.steps import Formula
from reference.solver.describing.families import families
from reference.words import Language, Words
from tests.command import ROOT
from tests.grader.config.course_file.files import course_of, example

PAGES = ROOT / "docs" / "courses"


@pytest.mark.parametrize("name", course_names())
def test_the_committed_page_is_current(name):
    is_current = (PAGES / f"{name}.md").read_text(encoding="utf-8") == reference_page(load_course(name), Language.EN)
    assert is_current, "run: grader courses show --all --out docs/courses --lang en"


def test_a_page_has_the_formulas_tables_variants_and_readings():
    page = reference_page(load_course("gubkin"), Language.RU)
    assert re.search(r"\| `F_t` \| Окружная сила `F_t` \| Н \| `\(2·T_2·10\^3\)/d_2`", page)
    assert "| цепная передача | 0,92 | 0,94 |" in page
    assert "| 1 | 1 | муфта | цепная передача | 3,8 | 20 | 10000 |" in page
    assert "### Misprints" in page


def test_an_instructor_s_words_stay_text():
    title = "<b>Вал</b> | *жирно* _курсив_ [ссылка](x) `код` &amp;"
    course = course_of(example("shaft.toml").replace("Диаметр вала", title), variants_csv=example("variants.csv"))
    html = MarkdownIt("commonmark").enable("table").render(reference_page(course, Language.RU))
    assert "<td>&lt;b&gt;Вал&lt;/b&gt; | *жирно* _курсив_ [ссылка](x) `код` &amp;amp; <code>d</code></td>" in html


def test_repeated_steps_are_one_family_and_look_alikes_are_not():
    block = [
        Formula(name, name, "mm", Words("", f"{title} of stage {{n}}"), by="m * z")
        for name, title in (("d", "Diameter"), ("b", "Width"))
    ]
    steps = [step for n in "123" for step in repeated(block, {"z": f"z{n}"}, suffix=f"_{n}", fills={"n": n})]
    found = {head: [step.id for step in family] for head, family in families(steps).items()}
    assert found == {"d_1": ["d_1", "d_2", "d_3"], "b_1": ["b_1", "b_2", "b_3"]}
