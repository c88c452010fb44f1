"""Finding a student, a group and a variant on a title page or in a path."""

import re
from collections.abc import Sequence
from dataclasses import astuple
from pathlib import PurePosixPath

from grader.identity.moodle_paths import Submission, parse_submission_path
from grader.results import Identity
from submissions.statements.linear import plain
from submissions.statements.model import Form, Note

TITLE_PASSAGES = 60
_TO = r"[\s_№#:.¦–—-]*(?:n|no|номер|nо)?[\s_.°]*"
_HOMEWORK = re.compile(r"(?:домашн\w+|дом\.|расч[её]тн\w+|расч[её]тно-графическ\w+)[\s_]+задани\w+[\s№_]*[\d,–-]*")
_TASK = re.compile(rf"(?<![^\W\d_])(?:задани[еюя]|задач[аи]|зад|схема|task|zadanie|zad|з){_TO}(\d{{1,2}})(?!\d)")
_VARIANT = re.compile(rf"(?<![^\W\d_])(?:варианта?|варианту|вар|variant|var|в){_TO}(\d{{1,2}})(?!\d)")
_BOTH = re.compile(rf"(?:вариант|задание|шифр|вар|variant|var){_TO}(\d{{1,2}}) ?[-–./_] ?(\d)(?![\d.]\d)")
_TITLE_TASK = re.compile(rf"\b(?:задани[еюя]|задач[аи]|зад\.|схема|task){_TO}(\d{{1,2}})(?![\d,.]?\d)")
_TITLE_VARIANT = re.compile(rf"\b(?:вариант[ау]?|вар\.?|variant){_TO}(\d{{1,2}})(?![\d,.]?\d)")
_ORDINAL_TASK = re.compile(r"\b(\d{1,2})(?:-?о?е)? задание")
_ORDINAL_VARIANT = re.compile(r"\b(\d{1,2})(?:-?[ыио]?й)? вариант")
_ORDINALS = ("первый", "второй", "третий", "четвертый", "пятый", "шестой", "седьмой", "восьмой", "девятый", "десятый")
_ORDINAL = f"({'|'.join(_ORDINALS)})"
_CLAUSE = r"(?m)(?:^|[,.;] ?)(?:{})(?= *(?:[,.;]|$))"
"""Only a clause of its own counts: «второй вариант конструкции» is no number."""
_SPELLED_VARIANT = re.compile(_CLAUSE.format(f"{_ORDINAL} вариант|вариант {_ORDINAL}"))
_SHORT_VARIANT = re.compile(_CLAUSE.format(r"в[-–](\d\d?)"))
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
_CITIES = (
    "Санкт-Петербург|Новосибирск|Екатеринбург|Казань|Нижний Новгород|Красноярск|Челябинск|Самара|Уфа|Краснодар"
    "|Омск|Воронеж|Пермь|Волгоград|Саратов|Тюмень|Иркутск|Томск"
)
"""University cities, which may also be surnames. A PDF may run a title page's city and year into the author's name."""
_NOT_A_NAME = re.compile(
    r"\b(?:Работу|Выполнила?|Студент(?:ка|а)?(?![ _]\d)|Групп[аы]|Вариант|Задание|Москва|Автор|Исполнитель|Кафедра|ФИО"
    r"|Детали|Записка|Расч[её]т\w*|Пояснительная|Курсов\w+|Домашн\w+|Привод\w*|Отч[её]т)\b"
    rf"|\b(?:{_CITIES})(?=[\s,–—-]*20\d\d)"
)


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
    text = _HOMEWORK.sub(" ", text.lower().replace("ё", "е"))
    text = _SPELLED_VARIANT.sub(lambda spelled: f" вариант {_ORDINALS.index(spelled[1] or spelled[2]) + 1}", text)
    task, variant = _number(text, *tasks), _number(text, *variants)
    both = _BOTH.search(text)
    return (
        (int(both[1]), int(both[2])) if both and (task in (None, int(both[1])) or variant is None) else (task, variant)
    )


def from_title(lines: Sequence[str]) -> Identity:
    text = "\n".join(lines)
    task, variant = _numbers(text, (_TITLE_TASK, _ORDINAL_TASK), (_TITLE_VARIANT, _ORDINAL_VARIANT, _SHORT_VARIANT))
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
    """The identity that a path gives. The file's own name outranks its folders', and an inner folder an outer."""
    if submission := parse_submission_path(file):
        return from_moodle(submission)
    path = PurePosixPath(file)
    found = [_from_name(part) for part in (path.stem, *reversed(path.parent.parts))]
    return merged(found)


def from_moodle(submission: Submission) -> Identity:
    """The identity from Moodle's name and the student's own file name. Moodle's ids are never taken for a variant."""
    name = f"{submission.name} {submission.number}" if submission.is_blind else submission.name
    return merged([Identity(name, _from_name(submission.name).group), from_path(submission.file)])


def _from_name(name: str) -> Identity:
    task, variant = _numbers(name, (_TASK,), (_VARIANT,))
    spaced = _NOT_A_NAME.sub(";", re.sub(r"_+", " ", name))
    group = next((match[1] for match in _GROUP.finditer(spaced) if re.search(r"\D[-–]\d", match[1])), None)
    student = _NAME.search(spaced) or re.search(rf"{_NAME_WORD} [А-ЯЁ]{{2}}\b", spaced)
    return Identity(student[0].strip() if student else None, group, task, variant)


def merged(identities: Sequence[Identity]) -> Identity:
    """Each field from the first identity that has it."""
    columns = zip(*map(astuple, [Identity(), *identities]), strict=True)
    return Identity(*(next((value for value in rest if value != blank), blank) for blank, *rest in columns))
