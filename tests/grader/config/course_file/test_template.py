import re
import tomllib
from dataclasses import fields

import pytest

from grader.config.course_file import course_file_template, load_settings
from grader.config.course_file.tables.export import tables_workbook
from grader.config.settings import Settings
from reference.catalogue import load_course
from reference.words import Language

COURSE = load_course()


@pytest.mark.parametrize("language", Language)
def test_the_template_loads_to_the_defaults(tmp_path, language):
    path = tmp_path / "course.toml"
    path.write_text(course_file_template(COURSE, language), encoding="utf-8")
    assert load_settings(path) == Settings()


@pytest.mark.parametrize("language", Language)
def test_every_suggestion_can_be_switched_on(tmp_path, language):
    text = re.sub(r"^# (?=\w+ = )", "", course_file_template(COURSE, language), flags=re.MULTILINE)
    path = tmp_path / "course.toml"
    path.write_text(text, encoding="utf-8")
    (tmp_path / "variants.xlsx").write_bytes(tables_workbook(load_course(), language))
    settings = load_settings(path)
    assert set(tomllib.loads(text)) == {"version", "tables", *(field.name for field in fields(Settings))} - {"scoring"}
    assert settings.language is language
    assert settings.points == {1: 20, 2: 40, 3: 40}
    assert settings.weights == {step.id: step.weight for step in COURSE.steps.values()}
    assert all(step.title[language] in text for step in COURSE.steps.values())
