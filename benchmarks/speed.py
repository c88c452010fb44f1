"""The speed of whole commands, each as a ratio in one run. Needs `pip install ".[bench]"`.

audit   `grader audit --pdf FILE` against pdfplumber's text of it
check   `grader check` of a DOCX against importing SymPy, python-docx and pdfplumber
group   grading 30 PDF notes against pdfplumber and copydetect; needs LibreOffice, or --notes FOLDER
long    a note ten times the usual length against a usual one
many    3,000 notes against 300, and a rerun after one more
"""

import argparse
import random
import shutil
import subprocess
import sys
import tempfile
from copy import deepcopy
from functools import partial
from pathlib import Path

import docx

from benchmarks.copying_year import write_year
from benchmarks.timing import Cost, compare, cost_of, grader
from grader.outputs.solutions.docx import solution_docx
from reference.catalogue import load_course
from reference.solver import solve
from reference.words import Language
from submissions.office import find_libreoffice

ROUNDS = 5
GROUP, FEW, MANY = 30, 300, 3000
EXTRACT = """
import pathlib, sys, pdfplumber
for name in sys.argv[2:]:
    with pdfplumber.open(name) as pdf:
        text = "\\n".join(page.extract_text() for page in pdf.pages)
    pathlib.Path(sys.argv[1], pathlib.Path(name).stem + ".txt").write_text(text, encoding="utf-8")
"""
DETECT = """
import copydetect
detector = copydetect.CopyDetector(
    [sys.argv[1]], extensions=["txt"], disable_filtering=True, silent=True, autoopen=False,
    out_file=str(pathlib.Path(sys.argv[1], "report.html")),
)
detector.run()
"""
"""Without its HTML report, which would only make the comparison easier."""


def python(code: str, *arguments: object) -> Cost:
    return cost_of([sys.executable, "-c", code, *map(str, arguments)])


def worked_note(folder: Path, number: int) -> Path:
    course, chance, path = load_course(), random.Random(number), folder / f"Студент {number:02}.docx"
    solution = solve(course, chance.choice(course.variants), chance=chance)
    folder.mkdir(parents=True, exist_ok=True)
    path.write_bytes(solution_docx(solution, Language.RU, student=path.stem, group="ХТ-24-01"))
    return path


def graded(notes: Path, out: Path, *, afresh: bool = True) -> Cost:
    if afresh:
        shutil.rmtree(out, ignore_errors=True)
    return cost_of(grader("grade", notes, "--out", out))


def audit(work: Path, options: argparse.Namespace) -> None:
    ours = partial(cost_of, grader("audit", options.pdf))
    compare("audit / pdfplumber", ours, partial(python, EXTRACT, work, options.pdf), 0.5, ROUNDS)


def check(work: Path, options: argparse.Namespace) -> None:
    ours = partial(cost_of, grader("check", options.docx or worked_note(work, 1)))
    compare("check / imports", ours, partial(python, "import sympy, docx, pdfplumber"), 2, ROUNDS)


def group(work: Path, options: argparse.Namespace) -> None:
    notes = options.notes or work / "pdf"
    if not notes.exists():
        sources = [worked_note(work / "docx", number) for number in range(1, GROUP + 1)]
        profile = f"-env:UserInstallation={(work / 'office').resolve().as_uri()}"
        command = [find_libreoffice(), profile, "--headless", "--convert-to", "pdf", "--outdir", notes, *sources]
        subprocess.run(command, check=True, capture_output=True)
    texts = tempfile.mkdtemp(dir=work)
    theirs = partial(python, EXTRACT + DETECT, texts, *notes.glob("*.pdf"))
    compare("grade / pdfplumber and copydetect", partial(graded, notes, work / "graded"), theirs, 1, options.rounds)


def long(work: Path, options: argparse.Namespace) -> None:
    usual = options.docx or worked_note(work, 1)
    document = docx.Document(str(usual))
    *content, section = document.element.body
    for element in content * 9:
        section.addprevious(deepcopy(element))
    document.save(str(work / "long.docx"))
    ours, theirs = (partial(cost_of, grader("check", path)) for path in (work / "long.docx", usual))
    compare("ten times the length / usual", ours, theirs, 12, options.rounds)


def many(work: Path, options: argparse.Namespace) -> None:
    for size in (FEW, MANY):
        if not (work / str(size)).exists():
            write_year(work / str(size), 101, size - size // 11, size // 11)
    ours, theirs = (partial(graded, work / str(size) / "notes", work / f"graded-{size}") for size in (MANY, FEW))
    compare(f"{MANY} notes / {FEW}", ours, theirs, 11)
    added = worked_note(work / str(FEW) / "notes", FEW + 1)
    print(f"rerun of {FEW} after one more note:", graded(added.parent, work / f"graded-{FEW}", afresh=False))
    added.unlink()


if __name__ == "__main__":
    measures = {measure.__name__: measure for measure in (audit, check, group, long, many)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folder", type=Path, help="where the generated notes are kept between runs")
    parser.add_argument("what", nargs="+", choices=measures)
    parser.add_argument("--pdf", type=Path, help="the note to audit")
    parser.add_argument("--docx", type=Path, help="a note to check instead of a generated one")
    parser.add_argument("--notes", type=Path, help="a folder of PDF notes instead of generated ones")
    parser.add_argument("--rounds", type=int, default=3)
    given = parser.parse_args()
    if "audit" in given.what and not given.pdf:
        parser.error("audit needs --pdf")
    given.folder.mkdir(parents=True, exist_ok=True)
    for name in given.what:
        measures[name](given.folder, given)
