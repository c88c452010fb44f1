"""Whose note it is and which variant: from the title page, the file's name, the roster and the given data."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import PurePosixPath

from grader.binding.binder import Binding
from grader.marking.choices import same_datum
from grader.marking.passes import value_of
from grader.messages import Joined, Message, message
from grader.moodle.paths import Submission, parse_submission_path
from grader.results import Identity
from grader.roster import match_student
from reference.course import Course, Variant
from reference.steps import Given
from submissions.statements.linear import plain
from submissions.statements.model import Form, Note

TITLE_PASSAGES = 60
TELLING_DATA = 2
_TO = r"[\s_№#:.¦–—-]*(?:n|no|номер|nо)?[\s_.°]*"
_HOMEWORK = re.compile(r"(?:домашн\w+|дом\.|расч[её]тн\w+|расч[её]тно-графическ\w+)[\s_]+задани\w+[\s№_]*[\d,–-]*")
_TASK = re.compile(rf"(?<![^\W\d_])(?:задани[еюя]|задач[аи]|зад|схема|task|zadanie|zad|з){_TO}(\d{{1,2}})(?!\d)")
_VARIANT = re.compile(rf"(?<![^\W\d_])(?:варианта?|варианту|вар|variant|var|в){_TO}(\d{{1,2}})(?!\d)")
_BOTH = re.compile(rf"(?:вариант|задание|шифр|вар|variant|var){_TO}(\d{{1,2}}) ?[-–./_] ?(\d)(?![\d.]\d)")
_TITLE_TASK = re.compile(rf"\b(?:задани[еюя]|задач[аи]|зад\.|схема|task){_TO}(\d{{1,2}})(?![\d,.]?\d)")
_TITLE_VARIANT = re.compile(rf"\b(?:вариант[ау]?|вар\.?|variant){_TO}(\d{{1,2}})(?![\d,.]?\d)")
_ORDINAL_TASK = re.compile(r"\b(\d{1,2})(?:-?о?е)? задание")
_ORDINAL_VARIANT = re.compile(r"\b(\d{1,2})(?:-?[ыио]?й)? вариант")
_GROUP = re.compile(r"(?<![^\W_])([А-ЯЁA-Z]{1,5}[а-я]?\d?[- –]?\d{2,4}(?:[-–/.]\d{1,3})?[А-Яа-я]?)(?![^\W_])")
_BARE_GROUP = re.compile(r"(?<![^\W_])([А-ЯЁа-яё]{2,4}-\d\d-\d\d?)(?![^\W_])")
_GROUP_CUE = re.compile(r"(?i:групп[аыe]|гр\.|\bгр\b|group)[\s:¦№_]*")
_NAME_WORD = r"[А-ЯЁ][а-яё]+(?:-[А-ЯЁ][а-яё]+)?"
_INITIALS = r"[А-ЯЁ]\. ?(?:[А-ЯЁ]\.?)?"
_NAME = re.compile(
    rf"(?:Студент(?:ка)?|Student)[ _]\d{{2,3}}\b|{_NAME_WORD} {_INITIALS}(?![а-яё])"
    rf"|(?<![А-ЯЁа-яё]){_INITIALS} ?{_NAME_WORD}"
    rf"|{_NAME_WORD} {_NAME_WORD}(?: {_NAME_WORD})?"
)
_AUTHOR_CUE = re.compile(r"(?i:выполнил|разработал|автор|исполнитель|студент|обучающ|фио|ф\.и\.о|student)")
_CHECKER_CUE = re.compile(r"(?i:проверил|принял|руководител|преподавател|доцент|профессор|ассистент)")
_NOT_A_NAME = re.compile(
    r"\b(?:Работу|Выполнила?|Студент(?:ка|а)?(?![ _]\d)|Групп[аы]|Вариант|Задание|Москва|Автор|Исполнитель|Кафедра|ФИО"
    r"|Детали|Записка|Расч[её]т\w*|Пояснительная|Курсов\w+|Домашн\w+|Привод\w*|Отч[её]т)\b"
)


@dataclass(frozen=True)
class Claim:
    """What one source says."""

    source: str
    identity: Identity


@dataclass(frozen=True)
class Settled:
    identity: Identity
    variant: Variant | None
    doubts: tuple[Message, ...]
    owners: tuple[Variant, ...]
    """The variants whose data the note uses."""


def title_lines(note: Note) -> list[str]:
    """The passages before the first calculation."""
    worked = (s.passage.index for s in note.statements if s.form is Form.EQUATION and s.substitutions)
    return [plain(passage.text) for passage in note.passages[: min(next(worked, TITLE_PASSAGES), TITLE_PASSAGES)]]


def _number(text: str, *patterns: re.Pattern[str]) -> int | None:
    match = next((found for pattern in patterns if (found := pattern.search(text))), None)
    return int(match[1]) if match else None


def _numbers(
    text: str, tasks: Sequence[re.Pattern[str]], variants: Sequence[re.Pattern[str]]
) -> tuple[int | None, ...]:
    text = _HOMEWORK.sub(" ", text.lower())
    task, variant = _number(text, *tasks), _number(text, *variants)
    both = _BOTH.search(text)
    return (
        (int(both[1]), int(both[2])) if both and (task in (None, int(both[1])) or variant is None) else (task, variant)
    )


def from_title(lines: Sequence[str]) -> Identity:
    text = "\n".join(lines)
    task, variant = _numbers(text, (_TITLE_TASK, _ORDINAL_TASK), (_TITLE_VARIANT, _ORDINAL_VARIANT))
    cue = _GROUP_CUE.search(text)
    group = _GROUP.match(text, cue.end()) or re.compile(r"(\S*\d[\w/-]*)").match(text, cue.end()) if cue else None
    group = group or _BARE_GROUP.search(text)
    return Identity(_author(lines), group[1].upper() if group else None, task, variant)


def _author(lines: Sequence[str]) -> str | None:
    """The first name at or just after «выполнил», and before «проверил»."""
    for index, line in enumerate(lines):
        if cue := _AUTHOR_CUE.search(line):
            text = _CHECKER_CUE.split("\n".join([line[cue.start() :], *lines[index + 1 : index + 4]]))[0]
            if name := _NAME.search(_NOT_A_NAME.sub(";", text)):
                return " ".join(name[0].replace("_", " ").split())
    return None


def from_path(file: str) -> Identity:
    """The file's own name is heard before its folders'."""
    if submission := parse_submission_path(file):
        return _from_moodle(submission)
    path = PurePosixPath(file)
    found = [_from_name(part) for part in (path.stem, *reversed(path.parent.parts))]
    return merged(found)


def _from_moodle(submission: Submission) -> Identity:
    """Only the student's own part of the path can name a variant: Moodle's is full of ids."""
    name = f"{submission.name} {submission.number}" if submission.is_blind else submission.name
    return merged([Identity(name, _from_name(submission.name).group), from_path(submission.file)])


def _from_name(name: str) -> Identity:
    task, variant = _numbers(name, (_TASK,), (_VARIANT,))
    spaced = _NOT_A_NAME.sub(";", re.sub(r"_+", " ", name))
    group = next((match[1] for match in _GROUP.finditer(spaced) if re.search(r"\D[-–]\d", match[1])), None)
    student = _NAME.search(spaced) or re.search(rf"{_NAME_WORD} [А-ЯЁ]{{2}}\b", spaced)
    return Identity(student[0].strip() if student else None, group, task, variant)


def identity_from_name(file: str, roster: Sequence[Identity]) -> Identity:
    """All that is known of a file that cannot be read."""
    if submission := parse_submission_path(file):
        return merged([claim.identity for claim in _moodle_claims(submission, Identity(), roster)[0]])
    return merged([*filter(None, [match_student(roster, *PurePosixPath(file).with_suffix("").parts)]), from_path(file)])


def claims_about(
    file: str, title: Identity, roster: Sequence[Identity], told: Identity
) -> tuple[list[Claim], list[Message]]:
    """What each source says, in order of authority, and the doubts about whose note it is."""
    if submission := parse_submission_path(file):
        claims, strangers = _moodle_claims(submission, title, roster)
        return [Claim("options", told), *claims], strangers
    named = from_path(file)
    by_title = match_student(roster, title.student) if title.student else None
    by_name = match_student(roster, *PurePosixPath(file).with_suffix("").parts) if file else None
    doubts = []
    if by_title and by_name and by_title != by_name:
        doubts.append(message("identity.other_student", title=by_title.student or "", file=by_name.student or ""))
    elif roster and not (by_title or by_name):
        doubts.append(message("identity.not_on_roster"))
    elif not roster and title.student and named.student and not _could_be_one(title.student, file):
        doubts.append(message("identity.other_student", title=title.student, file=named.student))
    sources = {"options": told, "roster": by_name or by_title, "title": title, "file": named}
    return [Claim(source, identity) for source, identity in sources.items() if identity], doubts


def _moodle_claims(
    submission: Submission, title: Identity, roster: Sequence[Identity]
) -> tuple[list[Claim], list[Message]]:
    """Moodle knows who signed in, so its name outranks the title page. Under blind marking it gives none."""
    named = _from_moodle(submission)
    listed = match_student(roster, title.student) if title.student else None
    doubts = []
    if not (submission.is_blind or submission.is_team):
        names = (submission.name, title.student or submission.name)
        is_one = any(match_student([Identity(one)], other) for one, other in (names, names[::-1]))
        if not is_one and names[0] != names[1]:
            doubts.append(message("identity.other_student", title=names[1], file=submission.name))
        listed = match_student(roster, submission.name) or (listed if is_one else None)
    if roster and not listed and not submission.is_team:
        doubts.append(message("identity.not_on_roster"))
    if submission.is_team and listed:
        listed = replace(listed, student=None)
    sources = {"roster": listed, "title": title if submission.is_blind else replace(title, student=None), "file": named}
    return [Claim(source, identity) for source, identity in sources.items() if identity], doubts


def _could_be_one(student: str, file: str) -> bool:
    return match_student([Identity(student)], *PurePosixPath(file).with_suffix("").parts) is not None


def merged(identities: Sequence[Identity]) -> Identity:
    """Each field from the first identity that has it."""
    columns = zip(*map(astuple, [Identity(), *identities]), strict=True)
    return Identity(*(next((value for value in rest if value != blank), blank) for blank, *rest in columns))


def data_owners(course: Course, binding: Binding, spoken: dict[str, list[str]]) -> tuple[Variant, ...]:
    """The variants that fit the note's given data and, where it names them, its drives."""
    fixed = {name for variant in course.dealt for name in variant.data}
    fixed -= {name for name in fixed if len(course.dealt) > 1 and len({v.data.get(name) for v in course.dealt}) == 1}
    givens = [step for step in course.steps.values() if isinstance(step, Given) and step.id in fixed]
    stated = {}
    for step in givens:
        found = binding.occurrences.get(step.id, ())
        occurrences = [o for o in found if o.certain] or [
            o for o in found if not o.runner_up and not o.statement.symbols
        ]
        if occurrences and isinstance(value := value_of(step, occurrences[0]), float):
            stated[step.id] = value
    unstated = Counter(course.homework_of[step.id] for step in givens if step.id not in stated)
    told = Counter(course.homework_of[name] for name in stated)
    telling = {homework for homework in told if unstated[homework] <= 1 or told[homework] >= TELLING_DATA}
    stated = {name: value for name, value in stated.items() if course.homework_of[name] in telling}
    if not stated:
        return ()
    fitting = [
        v for v in course.dealt if all(same_datum(value, v.data.get(name, "")) for name, value in stated.items())
    ]

    def unnamed_drives(variant: Variant) -> int:
        return sum(value not in spoken[name] for name, value in variant.data.items() if spoken.get(name))

    fewest = min(map(unnamed_drives, fitting), default=0)
    return tuple(variant for variant in fitting if unnamed_drives(variant) == fewest)


def settle(course: Course, claims: Sequence[Claim], owners: Sequence[Variant]) -> Settled:
    """The claims are in order of authority. The given data decide only what no claim does."""
    if course.own_data:
        return Settled(replace(merged([claim.identity for claim in claims]), task=None), None, (), ())
    if not course.has_tasks:
        claims = [Claim(claim.source, replace(claim.identity, task=None)) for claim in claims]
    doubts = []
    usable = []
    for claim in claims:
        if _matching(course.variants, claim.identity):
            usable.append(claim)
        else:
            doubts.append(message("identity.no_such_variant", claim=_told(claim)))
    numbers = merged([claim.identity for claim in usable])
    said = [claim for claim in usable if (claim.identity.task, claim.identity.variant) != (None, None)]
    named = _matching(course.variants, numbers)
    if any(not _matching(named, claim.identity) for claim in said):
        doubts.append(message("identity.disagree", claims=Joined(tuple(map(_told, said)), "; ")))
    candidates = named if len(named) == 1 else _matching(owners, numbers)
    variant = candidates[0] if len(candidates) == 1 else None
    if variant is None:
        doubts.append(
            message("identity.ambiguous", variants=variant_names(course, candidates))
            if candidates
            else message("identity.unknown")
        )
    elif owners and variant not in owners and not any(_same_givens(course, variant, owner) for owner in owners):
        names = {"variant": variant_names(course, [variant]), "owners": variant_names(course, owners)}
        doubts.append(message("identity.other_data", **names))
    person = merged([claim.identity for claim in claims])
    task, number = (variant.task, variant.number) if variant else (numbers.task, numbers.variant)
    identity = replace(person, task=task if course.has_tasks else None, variant=number)
    return Settled(identity, variant, tuple(doubts), tuple(owners))


def _same_givens(course: Course, first: Variant, second: Variant) -> bool:
    return all(value == second.data.get(name) for name, value in first.data.items() if name in course.steps)


def _matching(variants: Sequence[Variant], identity: Identity) -> list[Variant]:
    return [v for v in variants if identity.task in (None, v.task) and identity.variant in (None, v.number)]


def variant_name(task: int | None, number: int | None) -> Message:
    if task is None:
        return message("identity.number", variant="—" if number is None else number)
    return message("identity.variant", task=task, variant="—" if number is None else number)


def variant_names(course: Course, variants: Sequence[Variant]) -> Joined:
    return Joined(tuple(variant_name(v.task if course.has_tasks else None, v.number) for v in variants), "; ")


def _told(claim: Claim) -> Message:
    numbers = variant_name(claim.identity.task, claim.identity.variant)
    return message("identity.claim", source=message(f"identity.source.{claim.source}"), numbers=numbers)
