"""Notes of simulated students whose habits a test sets."""

from dataclasses import replace
from functools import cache

from benchmarks.copying_students import COURSE, Habits, design
from benchmarks.copying_writing import Pen, body_lines, title_page
from grader.config.settings import DEFAULTS
from grader.copying.comparison import find_copying
from grader.copying.profile import profile_of
from grader.pipeline.note import check_document
from grader.results import Identity
from submissions.formats import read_document
from submissions.statements import read_statements

PLAIN = Habits("plain", 4, 0.0, {}, {}, {})
OWN_CHOICES = {"steel1": "50", "steel2": "50", "HB1": 255.0, "HB2": 195.0, "psi_ba": 0.315, "tau_in": 18.0}
INDIVIDUAL = Habits("individual", 4, 0.15, {}, OWN_CHOICES | {"K_safe": 1.1, "beta_first": 14.0}, {})
PLAIN_PEN = Pen("0", "manual")


def lines(habits=PLAIN, task=1):
    """The manual's wording, with no sentence or typo of the student's own."""
    written = body_lines(design(COURSE.variant(task, 1), habits), PLAIN_PEN)
    return {key: line.partition("\n")[0] for key, line in written.items()}


def text(student, habits=PLAIN, task=1, title_task=None, **changed):
    return title_page(student, title_task or task, 1) + "\n".join((lines(habits, task) | changed).values())


def profile(file, written, marked=True):
    document = read_document(written.encode())
    note = read_statements(document)
    return profile_of(file, document, note, (), check_document(document, file, DEFAULTS, note=note) if marked else None)


def note(number, habits=PLAIN, task=1, marked=True, **changed):
    return profile(f"n{number}.txt", text(f"Студент {number:02}", habits, task, **changed), marked)


def handed_in_by(original, number, **changes):
    return replace(original, **{"file": f"n{number}.txt", "identity": Identity(f"Студент {number:02}"), **changes})


@cache
def classmates(marked=True):
    return tuple(note(50 + task, task=task, marked=marked) for task in range(3, 11))


def levels(notes, **options):
    found = find_copying(notes, **options)
    return {(found.notes[p.a].file, found.notes[p.b].file): str(p.level) for p in found.pairs}


def only_pair(notes):
    found = find_copying(notes)
    (pair,) = found.pairs
    source = None if pair.source is None else found.notes[pair.source].file
    return pair, {str(evidence.kind): evidence for evidence in pair.evidence}, source
