import re
import subprocess
import sys
from string import Formatter

import pytest

from grader.wording.messages import catalogue, wording
from reference.words import Language
from tests.grader.service.machines import ROOT, environment

USES = {
    r'RefusalError\(\s*"(\w+)"': "service.refusal.",
    r'context\.tell\("(\w+)"': "service.done.",
    r'message\(\s*"(service[\w.]+)"': "",
    r'\{\{ text\("([\w.]+\w)"[,)]': "service.",
}


def placeholders(entries):
    if isinstance(entries, dict):
        return {key: placeholders(entry) for key, entry in entries.items()}
    return {name for _, name, _, _ in Formatter().parse(entries) if name}


@pytest.mark.parametrize("name", ["service", "service_cli"])
def test_both_languages_have_the_same_entries(name):
    assert placeholders(catalogue(Language.RU, name)) == placeholders(catalogue(Language.EN, name))


def test_every_key_in_the_source_has_an_entry():
    files = [
        ROOT / "grader/cli/serve.py",
        *(ROOT / "grader/service").rglob("*.py"),
        *(ROOT / "grader/service").rglob("*.html"),
    ]
    source = "".join(file.read_text(encoding="utf-8") for file in files)
    for pattern, prefix in USES.items():
        assert [wording(prefix + key, Language.RU) for key in re.findall(pattern, source)]


def test_the_command_line_does_not_load_the_service():
    code = (
        "import sys, grader.cli, grader.pipeline.group; assert not {'django', 'celery', 'waitress'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], env=environment(), check=True)
