"""The student's own figures, and those that the course expects and the note lacks."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from grader.binding.survey import Survey
from reference.model.course import Course, Section
from reference.model.drawings import FigureKind
from reference.model.rules import Values
from reference.words import Words
from submissions.document import Opaque, OpaqueKind, Place
from submissions.statements.letters import fold_prose
from submissions.statements.linear import OPAQUE, plain
from submissions.statements.model import Note, Passage

# Heights in points.
LOWEST_CAPTIONED = 20.0
LOWEST_ANNOUNCED = 55.0
LOWEST_BARE = 90.0
"""A lower picture that nothing calls a figure is taken for a formula."""
TALLEST_LOGO = 170.0

# In passages.
TITLE_PAGE = 40
MOST_LABELS = 60
PROSE_BEFORE_CAPTION = 1

# In characters.
LONGEST_LABEL = 24
LONGEST_CAPTION = 250

_NUMBERED_CAPTION = re.compile(r"рис(?:унок|\b|\d)")
_BARE_CAPTION = re.compile(r"(?:(?:кинематическ|расчетн)\w+ )?(?:схем[аы]|эпюр[аы]|график|эскиз)\b[^=:]*$")
_KEY = re.compile(r"(?:где )?\d{1,2} ?[-–−.)] ?[а-я]")
_KEY_OF_A_DRIVE = re.compile(r"\d ?[-–−.)] ?(?:электро)?двигатель.*\d ?[-–−.)] ?[^\d]*редуктор")
_KINDS: dict[FigureKind, re.Pattern[str]] = {
    "diagram": re.compile(
        r"эпюр|схем\w* (?:\w+ ){0,2}(?:вал(?:а|ов)|балки|бруса|стержня)\b|схем\w* нагружени"
        r"|(?:график|диаграмм)\w* (?:\w+ )?моментов"
    ),
    "scheme": re.compile(
        r"кинематическ\w+ схем|схем\w* (?:\w+ ){0,2}(?:привода|редуктора|установки)|схем\w* (?:к )?задани"
        r"|^(?:рис\w*)?[\W\d]*привод\b"
    ),
}
_SOMETHING_ELSE = re.compile(
    r"шпон|^(?!.*(?:схем|реакци|момент|привод)).*(?:колес|шестерн|подшипник|муфт|корпус|крышк|двигател|звездочк|шкив)"
)
_TITLE_WORDS = re.compile(r"министерств|университет|институт|кафедр|факультет|выполнил|проверил|пояснительная записка")
_OF_A_FORMULA = re.compile(r"(?:формул|уравнени|выражени|услови)\w*[^.]{0,30}$|=\s*$")
_IN_A_FORMULA = re.compile(f"=\\s*{OPAQUE}|{OPAQUE}\\s*=")


@dataclass(frozen=True)
class StudentFigure:
    section: str
    """The section in which it stands, which need not be the one that it illustrates."""
    kind: FigureKind | Literal[""]
    """Empty where the words around it do not tell, or tell of something else."""
    caption: str
    picture: Opaque
    """Without an image if it is drawn in Word's own shapes, is a metafile, or is only linked to."""
    places: tuple[Place, ...]


@dataclass(frozen=True)
class Lacking:
    section: str
    caption: Words
    certain: bool
    """False where a picture that could not be identified may be it."""


@dataclass(frozen=True)
class _Candidate:
    picture: Opaque
    place: Place
    start: int
    end: int
    """The passages from `start` up to `end` hold it, or stand within it."""
    is_drawn: bool = False
    """It is made of lines, so it is no pasted formula."""


def figures_in(survey: Survey, course: Course) -> tuple[StudentFigure, ...]:
    """In the note's order, without formulas pasted as pictures and the title page's logo. A scanned page counts."""
    note, figures = survey.note, []
    worked = {s.passage.index for s in note.statements if s.substitutions}
    taken: set[int] = set()
    for candidate in sorted(_candidates(note), key=lambda found: (found.start, found.end)):
        caption = _caption(candidate, note.passages, worked, taken)
        text = _words(caption) if caption else candidate.picture.label
        kind = _kind(fold_prose(text))
        if not kind and not _SOMETHING_ELSE.search(fold_prose(text)):
            kind = _kind_from_around(candidate, note.passages)
        if not _is_figure(candidate, note.passages, caption, kind):
            continue
        taken.update([caption.index] if caption else [])
        topic = survey.topics[min(candidate.start, len(survey.topics) - 1)] if survey.topics else None
        section = topic.section if topic else course.sections[0].id
        figures.append(StudentFigure(section, kind, text, candidate.picture, (candidate.place,)))
    return tuple(figures)


def lacking_figures(
    figures: Sequence[StudentFigure], course: Course, sections: Collection[str], values: Values
) -> list[Lacking]:
    """For the worked `sections`, in the course's order. `values` are the student's, and may be incomplete."""
    lacking = []
    for section in course.sections:
        if section.figure is None or section.id not in sections or not _is_drawn_for(section, values):
            continue
        kind = section.figure.kind
        rivals = [other.id for other in course.sections if other.figure and other.figure.kind == kind]
        alike = [figure.section for figure in figures if figure.kind == kind]
        if section.id in alike or (alike and len(rivals) == 1):
            continue
        # Several assignments' diagrams may stand together at the end.
        spare = len(alike) > len(set(alike).intersection(rivals))
        doubted = spare or any(_could_be(figure, section, course) for figure in figures)
        lacking.append(Lacking(section.id, section.figure.caption, certain=not doubted))
    return lacking


def _is_drawn_for(section: Section, values: Values) -> bool:
    """False only where the course, given all that it reads, draws nothing."""
    try:
        return section.drawings is None or bool(section.drawings(values))
    except (LookupError, ValueError, TypeError, ArithmeticError):
        return True


def _could_be(figure: StudentFigure, section: Section, course: Course) -> bool:
    if figure.kind or _SOMETHING_ELSE.search(fold_prose(figure.caption)):
        return False
    if section.standalone or (section.figure and section.figure.kind == "scheme"):
        return True
    # Diagrams follow the forces that they show; the section before may still be thought to go on.
    order = [other.id for other in course.sections]
    return figure.picture.kind is OpaqueKind.SCANNED_PAGE or order.index(figure.section) >= order.index(section.id) - 1


def _candidates(note: Note) -> Iterator[_Candidate]:
    drawn = [artwork.place for artwork in note.artwork if artwork.place.box]
    met: set[int] = set()
    for passage in note.passages:
        if not passage.opaque or _IN_A_FORMULA.search(passage.text):
            continue
        offsets = [match.start() for match in re.finditer(OPAQUE, passage.text)]
        for picture, offset in zip(passage.opaque, offsets + [0] * len(passage.opaque), strict=False):
            place = passage.places_of(offset, offset + 1)[0]
            if id(picture) not in met and not any(_lies_within(place, outer) for outer in drawn):
                yield _Candidate(picture, place, passage.index, passage.index + 1)
            met.add(id(picture))
    for artwork in note.artwork:
        yield _Candidate(artwork.picture, artwork.place, *_span(artwork.place, note.passages), is_drawn=True)
    for artwork in note.table_pictures:
        if id(artwork.picture) not in met:
            yield _Candidate(artwork.picture, artwork.place, *_span(artwork.place, note.passages))


def _lies_within(inner: Place, outer: Place) -> bool:
    if not inner.box or not outer.box or (inner.part, inner.page) != (outer.part, outer.page):
        return False
    x, y = (inner.box[0] + inner.box[2]) / 2, (inner.box[1] + inner.box[3]) / 2
    return outer.box[0] <= x <= outer.box[2] and outer.box[1] <= y <= outer.box[3]


def _depth(place: Place, edge: int) -> tuple[int, float]:
    """Grows down a file. `edge` is 3 for the top of a box and 1 for its bottom."""
    return place.page or place.paragraph or place.line or 0, -place.box[edge] if place.box else 0.0


def _span(place: Place, passages: Sequence[Passage]) -> tuple[int, int]:
    """Where something that is in no passage stands among them."""
    own = [(p.index, p.places[0][1]) for p in passages if p.places[0][1].part == place.part]
    after = own[-1][0] + 1 if own else len(passages)
    start = next((index for index, other in own if _depth(other, 1) >= _depth(place, 3)), after)
    return start, next((index for index, other in own if index >= start and _depth(other, 3) > _depth(place, 1)), after)


def _words(passage: Passage) -> str:
    return plain(passage.text.replace(OPAQUE, " "))


def _prose(passage: Passage) -> str:
    return fold_prose(_words(passage))


def _caption(candidate: _Candidate, passages: Sequence[Passage], worked: set[int], taken: set[int]) -> Passage | None:
    """Under the picture, past its labels and its key; failing that, just above it."""
    bare, prose_met = None, 0
    for passage in passages[candidate.start : candidate.end + MOST_LABELS]:
        prose = _prose(passage)
        if _NUMBERED_CAPTION.match(prose) and len(prose) <= LONGEST_CAPTION:
            return passage
        if passage.index < candidate.end:
            continue
        if not prose_met and not passage.heading and _is_bare_caption(prose):
            bare = bare or passage
        elif len(prose) > LONGEST_LABEL and not _KEY.match(prose):
            prose_met += 1
        is_next_figure = bool(passage.opaque) and bool(bare or prose_met)
        if prose_met > PROSE_BEFORE_CAPTION or passage.index in worked or is_next_figure:
            break
    above = passages[candidate.start - 1] if candidate.start and candidate.start - 1 not in taken else None
    is_caption = above and (_NUMBERED_CAPTION.match(_prose(above)) or _is_bare_caption(_prose(above).rstrip(":")))
    return above if is_caption else bare


def _is_bare_caption(prose: str) -> bool:
    return len(prose) <= LONGEST_CAPTION / 2 and bool(_BARE_CAPTION.match(prose))


def _kind(prose: str) -> FigureKind | Literal[""]:
    return next((kind for kind, pattern in _KINDS.items() if pattern.search(prose)), "")


def _kind_from_around(candidate: _Candidate, passages: Sequence[Passage]) -> FigureKind | Literal[""]:
    """From its labels, the last sentence before it, or the key to its parts."""
    within = " ".join(map(_prose, passages[candidate.start : candidate.end]))
    before = _prose(passages[candidate.start - 1])[-LONGEST_CAPTION // 2 :] if candidate.start else ""
    key = " ".join(prose for p in passages[candidate.end : candidate.end + 6] if _KEY.match(prose := _prose(p)))
    return _kind(within) or _kind(before) or ("scheme" if _KEY_OF_A_DRIVE.search(key) else "")


def _is_figure(candidate: _Candidate, passages: Sequence[Passage], caption: Passage | None, kind: str) -> bool:
    picture = candidate.picture
    height = picture.size[1] if picture.size else None
    if picture.kind is OpaqueKind.SCANNED_PAGE:
        return True
    if caption:
        is_next_to_it = candidate.start <= caption.index <= candidate.end
        return height is None or height >= (LOWEST_CAPTIONED if is_next_to_it else LOWEST_ANNOUNCED)
    if kind:
        return height is None or candidate.is_drawn or height >= LOWEST_ANNOUNCED
    is_on_title_page = any(_TITLE_WORDS.search(passage.prose) for passage in passages[candidate.start : TITLE_PAGE])
    if is_on_title_page and (candidate.is_drawn or (height or 0) <= TALLEST_LOGO):
        return False
    if candidate.is_drawn or height is not None:
        return candidate.is_drawn or (height or 0) > LOWEST_BARE
    before = _prose(passages[candidate.start - 1]) if candidate.start else ""
    is_alone = not any(map(_words, passages[candidate.start : candidate.end]))
    return is_alone and not _OF_A_FORMULA.search(before) and not _OF_A_FORMULA.search(fold_prose(picture.label))
