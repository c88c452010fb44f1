"""What the text of a roster's cell is: a name, a group, a task and variant, a title or a signature."""

import re

MOST_NAME_WORDS = 7

_ORDINAL = re.compile(r"^(?:№ ?)?\d{1,4}(?:[.)] ?| |$)|^[-–—•*] ")
_ASIDE = re.compile(r"\(.*?\)|[*+,;\u2600-\u27bf\ufe0f\U0001f300-\U0001faff]")
"""Remarks in brackets, and the ticks with which a list is kept."""
_NAME_OPENING = re.compile(r"[А-ЯЁA-Z][^\W\d_]+[ -][А-ЯЁA-Z]")
_NAME = re.compile(r"[^\W\d_](?:[^\W\d_]|[ .'’ʼ`\u0301–-])*(?:[ _-]?\d{1,3})?")
_PARTICLE = re.compile(
    r"оглы|кызы|гызы|у+лу|улы|угли|кизи|ван|фон|дер?|д[аи]|[аэ]ль|ибн|бе?и?н|van|von|der?|d[aio]|al|bin"
)
_UNIVERSITY = r"(?-i:[А-Я](?:П?[а-я]{1,3})?Г[ТАП]?У)"
"""The usual abbreviations of a state university: РГУ, МГТУ, СамГТУ, СПбГУ."""
_TITLE = re.compile(
    r"\b(?:спис[ко]\w{1,2}|ведомость|журнал|университет\w*|институт\w*|академи[яи]|факультет\w*|кафедр\w+|дисциплин\w+"
    r"|министерство|направлени\w+|специальност\w+|семестр\w*|курса?|года?|(?:под)?групп[аы]|студентов|обучения"
    r"|детали машин|домашн(?:ее|ие|их)|задани[еяй]|вариант(?:ы|ов)?|примечани[ея]|утверждаю|фгбоу|фгаоу|страница"
    rf"|{_UNIVERSITY}"
    r"|roster|list|university|faculty|department|course|semester|group|students|machine design|notes?|page|report)\b",
    re.IGNORECASE,
)
_SIGNATURE = re.compile(
    r"(?:(?:зам|зав|ст|и\. ?о|главный|ведущий|старший)\.? ?)?"
    r"(?:руководитель|ответственн\w+|инспектор|ассистент|декан(?:а|ат|ата)?|директора?|заместитель|заведующ\w+"
    r"|преподавател[ьи]|староста"
    r"|куратор|секретарь|методист|специалист|диспетчер|начальник|экзаменатор|доцент|профессор|кафедрой|исполнитель"
    r"|составила?|проверила?|подпис[ьи]|итого|всего|дата|м\. ?п\.?$|отлично|хорошо|(?:не)?удовлетворительно"
    r"|не явил\w+|dean|head of|teacher|instructor|lecturer|signature|signed|total|date)(?!\w)|.*_{3}",
    re.IGNORECASE,
)
_GROUP_CODE = re.compile(r"[^\W\d_]{1,6}\d{0,2}[-–]\d[\w/.–-]*(?<!\.)")
_NAMED_GROUP = re.compile(
    r"(?i:\b(?:групп[аыеу]|гр\b\.?|group))[ :№#«\"–-]*((?:[А-ЯЁA-Z]{1,5} )?[\w/.–-]{0,12}\d[\w/.–-]*(?<!\.))"
)
_WHOLE_NUMBER = re.compile(r"(?:№ ?|(?:задание|зад|вариант|вар|task|variant|в|з)\.? ?№? ?)?(\d{1,3})(?:[.,]0*)?", re.I)
_PAIR = re.compile(
    r"(?:(?:задание|зад|task|з)\.? ?№? ?)?(\d{1,3})"
    r"(?: ?[.,/\\_–—−-] ?|[.,]? ?(?:вариант|вар|variant|в)\.? ?№? ?)(\d{1,2})",
    re.IGNORECASE,
)
_NOTHING = re.compile(r"[\s?–—−-]*|нет|н/д|#?n/?a|none|null", re.IGNORECASE)


def starts_with_ordinal(text: str) -> bool:
    return bool(_ORDINAL.match(text))


def without_ordinal(text: str) -> str:
    return _ORDINAL.sub("", text)


def name_in(text: str, *, in_name_column: bool = False) -> str | None:
    """The name without its list number and remarks. Elsewhere than in a column of names, it must be cased like one."""
    name = " ".join(_ASIDE.sub(" ", without_ordinal(text)).split())
    words = name.split()
    if not _NAME.fullmatch(name) or len(words) > MOST_NAME_WORDS or _TITLE.search(name) or is_signature(name):
        return None
    is_sentence = not name.islower() and any(word.islower() and not _PARTICLE.fullmatch(word) for word in words)
    return None if (is_sentence and not in_name_column) or _GROUP_CODE.fullmatch(name) else name


def holds_a_name(text: str) -> bool:
    """Whether a cell that is no clean name still seems meant as one."""
    return bool(_NAME_OPENING.search(text)) and not (_TITLE.search(text) or is_signature(text))


def is_signature(text: str) -> bool:
    """True for a line that closes the list: who signs it, the date, the totals."""
    return bool(_SIGNATURE.match(text))


def is_group_code(text: str) -> bool:
    return bool(_GROUP_CODE.fullmatch(text))


def group_in_title(text: str) -> str | None:
    if named := _NAMED_GROUP.search(text):
        return named[1]
    return next(filter(is_group_code, text.split()), None)


def is_blank(text: str) -> bool:
    return bool(_NOTHING.fullmatch(text))


def whole_number(text: str) -> int | None:
    number = _WHOLE_NUMBER.fullmatch(text)
    return int(number[1]) or None if number else None


def task_and_variant(text: str) -> tuple[int, int] | None:
    """Both numbers from `3.5`, `3-5` or `3/5`; None for any other text."""
    pair = _PAIR.fullmatch(text)
    return (int(pair[1]), int(pair[2])) if pair and int(pair[1]) and int(pair[2]) else None
