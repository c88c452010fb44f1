"""How a simulated student words a design, and the file that it is handed in as."""

import io
import random
import re
import zipfile
from dataclasses import dataclass
from xml.sax.saxutils import escape

from grader.outputs.solutions.blocks import worked_solution
from grader.wording.solution_blocks import Heading, StepLine
from reference.solver import Solution
from reference.words import Language
from submissions.statements.linear import encode, plain

WORDINGS = {"manual": 70, "verbs": 18, "formal": 12}
"""Percentages. Followers of the other textbook have its wording instead."""
LEADS = {
    "manual": "{lead}",
    "verbs": "Далее находим: {lead}",
    "formal": "Согласно методике вычисляется {lead}",
    "textbook": "Следующим шагом по учебнику идёт {lead}",
}
COMMON_MISSPELLINGS = {"Коэффициент": "Коэфициент", "Расчётное": "Рассчётное", "шестерни": "шестерини"}
MISSPELLING_SHARE = 0.05
TYPOS = (0, 0, 1, 1, 2, 3, 4)
OWN_SENTENCES = (0, 0, 0, 1, 2, 4)
SENTENCE_PARTS = (
    ("На этом этапе", "В данном разделе", "Теперь", "После этого", "Прежде всего", "Для дальнейшей работы"),
    ("необходимо", "следует", "нужно", "требуется", "полезно", "предстоит"),
    ("внимательно", "последовательно", "заново", "подробно", "отдельно"),
    ("рассмотреть", "оценить", "обосновать", "записать", "разобрать", "сопоставить"),
    ("основные величины,", "главные зависимости,", "полученные сведения,", "принятые допущения,"),
    ("потому что", "так как", "поскольку", "ведь"),
    ("именно они", "они заметно", "они прямо", "все они"),
    ("определяют", "задают", "ограничивают", "меняют"),
    ("стоимость изделия.", "качество машины.", "удобство сборки.", "облик конструкции.", "трудоёмкость ремонта."),
)
_LOOK_ALIKES = dict(zip("аеорсх", "aeopcx", strict=True))
_LONG_WORD = re.compile("[а-яё]{9,}")
_PACKAGE = "http://schemas.openxmlformats.org/package/2006"
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


@dataclass(frozen=True)
class Pen:
    seed: str
    wording: str


def draw_pen(seed: str, follows_textbook: bool) -> Pen:
    drawn = random.Random(f"pen {seed}").choices(list(WORDINGS), list(WORDINGS.values()))[0]
    return Pen(seed, "textbook" if follows_textbook else drawn)


def body_lines(solution: Solution, pen: Pen) -> dict[str, str]:
    """By step or heading."""
    chance, lines = random.Random(f"text {pen.seed}"), {}
    blocks = worked_solution(solution, Language.RU)
    lines["drive"] = " ".join(blocks[0].facts)
    for block in blocks:
        if isinstance(block, Heading):
            lines[block.text] = block.text
        elif isinstance(block, StepLine):
            lead = block.lead if pen.wording == "manual" else block.lead[0].lower() + block.lead[1:]
            chains = (
                " ".join(f"{m.sign} {plain(encode(m.nodes))}".strip() for m in c.members) + c.unit for c in block.chains
            )
            lines[block.step] = f"{LEADS[pen.wording].format(lead=lead)} {'; '.join(chains)}".rstrip() + block.tail
    headings = [block.text for block in blocks if isinstance(block, Heading)]
    for heading in chance.sample(headings, chance.choice(OWN_SENTENCES)):
        lines[heading] += "\n" + " ".join(map(chance.choice, SENTENCE_PARTS))
    for right, wrong in COMMON_MISSPELLINGS.items():
        if chance.random() < MISSPELLING_SHARE:
            lines = {key: line.replace(right, wrong) for key, line in lines.items()}
    for key in chance.sample(sorted(solution.course.steps), chance.choice(TYPOS)):
        slip = random.Random(f"{pen.seed} {key}")
        if key in lines and (words := _LONG_WORD.findall(lines[key])):
            word = slip.choice(words)
            at = slip.randrange(1, len(word) - 2)
            typed = slip.choice([word[at + 1], word[at] * 2 + word[at + 1], word[at + 1] + word[at]])
            lines[key] = lines[key].replace(word, word[:at] + typed + word[at + 2 :], 1)
    return lines


def with_look_alikes(text: str, chance: random.Random) -> str:
    def disguised(word: re.Match[str]) -> str:
        return "".join(_LOOK_ALIKES.get(letter, letter) if chance.random() < 0.6 else letter for letter in word[0])

    return re.sub("[а-яё]{5,}", disguised, text)


def title_page(student: str, task: int, variant: int) -> str:
    return f"Расчётно-пояснительная записка\nЗадание {task}. Вариант {variant}\nВыполнил: {student}\nГруппа ХТ-24-01\n"


def as_docx(text: str) -> bytes:
    """Typed formulas with real subscripts and powers."""

    def run(piece: str) -> str:
        script = {"_": "subscript", "^": "superscript"}.get(piece[:1])
        properties = f'<w:rPr><w:vertAlign w:val="{script}"/></w:rPr>' if script else ""
        return f'<w:r>{properties}<w:t xml:space="preserve">{escape(piece[bool(script) :])}</w:t></w:r>'

    pieces = (re.split(r"(_−?[^\W_]+|\^−?\d+)", line) for line in text.splitlines())
    body = "".join(f"<w:p>{''.join(map(run, filter(None, line)))}</w:p>" for line in pieces)
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_PACKAGE}/content-types"><Default Extension="rels" ContentType='
        '"application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/word/document.xml" '
        'ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>',
        "_rels/.rels": f'<Relationships xmlns="{_PACKAGE}/relationships"><Relationship Id="rId1" '
        f'Type="{_OFFICE}/officeDocument" Target="word/document.xml"/></Relationships>',
        "word/document.xml": '<w:document xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">'
        f"<w:body>{body}</w:body></w:document>",
    }
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()
