"""Feeds mutated input to one part of the product for a bounded time, and prints each distinct failure with its seed.

usage: python -m benchmarks.fuzzing audit|check|equations|files [SECONDS [FIRST_SEED]]

The seconds are processor time. An input depends only on its seed, so `... check 0 SEED` repeats one.
The exit status is 1 if anything was found.
"""

import json
import re
import sys
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from itertools import count
from pathlib import Path
from random import Random

from grader.audit import audit
from grader.config.settings import DEFAULTS
from grader.copying.profile import profile_of
from grader.outputs.json_output import audit_json, dumps, note_json
from grader.outputs.markup import mark_up_audit
from grader.outputs.reports import render_report
from grader.outputs.reports.mathml import mathml
from grader.pipeline.note import check_document
from submissions.document import Document, Format, Paragraph, Place
from submissions.errors import Reason, UnreadableFileError
from submissions.formats import read_document
from submissions.mtef import decode_mtef, decode_object
from submissions.node_stream import paragraphs_in
from submissions.statements import read_statements
from submissions.traces import file_traces
from tests.hostile import pdfs
from tests.hostile.files import TOWERS, nested_omml, omml_tower
from tests.submissions.docx import building
from tests.submissions.mtef.encoding import encode, equation_object
from tests.submissions.pdf.sheets import sheet_of
from tests.written import NOTES

SLOW_SECONDS = 10
NUMBERS = [*TOWERS, "0", "-1", "0,0", "1e-99", "10^308", "10^-320", "10^30", "0,000001", "90°", "1…0", "٣", "²", "½"]
SIGNS = [
    *"=≈<>≤→+-·*/^√∛()[]{}|_$\\,.;:%°'…\t\n \0\u0301\ue000\ue005\ufffc\ufffd",
    *("sin", "tg", "arccos", "ln", "lg", "min(", "π", "мм", "Н·м", "кВт", "HB", "принимаем", "<sub>", "</sup>", "$$"),
    *(r"\frac", r"\sqrt[", r"\over", r"\text{", r"\begin{cases}", "&", r"\\", "&#1;", "&#xD800;"),
]
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


@cache
def notes() -> list[list[str]]:
    paths = sorted(path for path in NOTES.iterdir() if path.suffix in (".md", ".txt"))
    return [path.read_text(encoding="utf-8").splitlines() for path in paths]


def formula(chance: Random) -> str:
    return chance.choice([line for line in chance.choice(notes()) if "=" in line] or ["a = 1"])


def mutated_line(line: str, chance: Random) -> str:
    for _ in range(chance.randint(1, 3)):
        start = chance.randint(0, len(line))
        end, kind = min(start + chance.randint(0, 8), len(line)), chance.random()
        if kind < 0.5 and (numbers := list(_NUMBER.finditer(line))):
            (start, end), piece = chance.choice(numbers).span(), chance.choice(NUMBERS)
        elif kind < 0.6:
            piece = line[start:end] * chance.choice([2, 30, 300])
        else:
            piece = "".join(chance.choices(SIGNS, k=chance.randint(0, 3)))
        line = line[:start] + piece + line[end:]
    return line


def mutated_bytes(data: bytes, chance: Random) -> bytes:
    mutant = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        start, other = (chance.randint(0, len(mutant)) for _ in range(2))
        pieces = [b"", chance.randbytes(1), bytes([chance.randrange(48)]), b"\xff", mutant[other : other + 20] * 5]
        mutant[start : start + chance.choice([0, 1, 1, 1, 4])] = chance.choice(pieces)
    return bytes(mutant)


def mutated_numbers(text: str, chance: Random) -> str:
    absurd = ["0", "-1", "0.001", "999999999", "-99999", "9" * 40]
    return re.sub(r"\b\d+\b", lambda match: chance.choice(absurd) if chance.random() < 0.05 else match[0], text)


def strict_json(value: object) -> None:
    """Infinity and NaN are not JSON, and half a surrogate pair is not UTF-8."""
    json.dumps(json.loads(dumps(value).encode()), allow_nan=False)


def audit_document(document: Document, original: bytes = b"") -> None:
    note = read_statements(document)
    found = audit(document, note, DEFAULTS.tolerances.result)
    strict_json(audit_json(found, DEFAULTS.language))
    for equation in found.equations:
        mathml(equation.line.nodes).encode()
    profile_of("note", document, note)
    if original:
        mark_up_audit(original, found, DEFAULTS.language)
        file_traces(original)


def fuzz_audit(chance: Random) -> None:
    audit_document(read_document("\n".join(mutated_line(formula(chance), chance) for _ in range(6)).encode()))


def fuzz_check(chance: Random) -> None:
    share = chance.choice([0.03, 0.1, 0.3])
    lines = [mutated_line(line, chance) if chance.random() < share else line for line in chance.choice(notes())]
    document = read_document("\n".join(lines).encode())
    note = read_statements(document)
    result = check_document(document, "note", DEFAULTS, note=note)
    strict_json(note_json(result, DEFAULTS.language))
    render_report(result, DEFAULTS).encode()
    profile_of("note", document, note, result=result)


def fuzz_equations(chance: Random) -> None:
    nodes = next(paragraphs_in(read_document(f"{formula(chance)[:150]}\nx".encode()).blocks)).nodes
    try:
        mtef = encode(nodes, chance.choice([2, 3, 5]))
    except (UnicodeError, UnboundLocalError):  # The encoder knows only some letters and nodes.
        return
    for _ in range(10):
        if chance.random() < 0.2:
            decoded = decode_object(mutated_bytes(equation_object(mtef[:4000]), chance))
        else:
            decoded = decode_mtef(mutated_bytes(mtef, chance))
        if decoded:
            audit_document(Document((Paragraph(decoded, Place(paragraph=1)),), Format.DOCX))


def fuzz_files(chance: Random) -> None:
    if chance.random() < 0.5:
        sheet = sheet_of("1. Shafts", "F = 2 * 3 = 9 N", "a     b     1", "c     d     2")
        sheet.fraction(sheet.text(72, 600, "d = "), 600, "2*4", "(3)")
        sheet.grid([72, 150, 250], [500, 480, 460])
        sheet.text(80, 485, "12")
        sheet.image(72, 400, 80, 20)
        sheet.outlines(72, 300, 4)
        content = mutated_numbers("\n".join(sheet.operations), chance).replace("/Courier", "/F")
        data = pdfs.pdf(
            content.encode(), pages=chance.randint(1, 3), box=mutated_numbers("0 0 595 842", chance).encode()
        )
    else:
        cell = building.cell("F = 2 * 3 = 9", '<w:gridSpan w:val="2"/>')
        body = building.table(building.row(cell, "1")) + nested_omml(2)
        body += building.paragraph(building.equation(omml_tower(2)), building.picture("a.png", 50, 20))
        data = building.docx(mutated_numbers(body, chance))
    data = mutated_bytes(data, chance) if chance.random() < 0.4 else data
    audit_document(read_document(data), data)


TARGETS = {"audit": fuzz_audit, "check": fuzz_check, "equations": fuzz_equations, "files": fuzz_files}


def failure(target: Callable[[Random], None], seed: int) -> str | None:
    """Where it failed. A refusal is no failure, unless it reports that a reader crashed."""
    started = time.process_time()
    try:
        target(Random(seed))
    except Exception as caught:
        error: BaseException = caught
        if isinstance(caught, UnreadableFileError):
            if caught.reason is not Reason.CRASHED:
                return None
            error = caught.__cause__ or caught
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if "site-packages" not in frame.filename]
        return f"{type(error).__name__} at " + " < ".join(f"{Path(f.filename).name}:{f.lineno}" for f in frames[:-4:-1])
    return "slow" if time.process_time() - started > SLOW_SECONDS else None


def main(name: str, seconds: str = "120", first_seed: str = "0") -> int:
    with suppress(ImportError):
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (2 * 1024**3,) * 2)
    deadline, found = time.process_time() + float(seconds), set()
    for seed in count(int(first_seed)):
        if (where := failure(TARGETS[name], seed)) and where not in found:
            found.add(where)
            print(f"seed {seed}: {where}", flush=True)
        if time.process_time() >= deadline:
            break
    print(f"{name}: {seed - int(first_seed) + 1} inputs, {len(found)} failures")
    return bool(found)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
