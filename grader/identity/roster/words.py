"""Cutting a name, a file name or a line of a title page into words, and telling which could be a first name."""

import re
import unicodedata
from dataclasses import dataclass

from grader.identity.roster.spelling import folded

LONGEST_TEXT = 2000
LONGEST_GROUP_PREFIX = 4

_SILENT = re.compile("['’ʼ`\u0301\u00ad\u200b]")
_CASE_CHANGE = re.compile(r"(?<=[а-яёa-z])(?=[А-ЯЁA-Z])|(?<=[А-ЯЁA-Z]{2})(?=[А-ЯЁA-Z][а-яёa-z]{2})")
_PHRASE_BREAK = re.compile(r"[\n/\\()\[\]:;|]")
_WORD = re.compile(r"[^\W\d_]+|\d+")
_TWO_LETTER_INITIAL = re.compile(r"[YJI][uaeo]|[ZKCS]h|Ts|Shch|Дж")
_PATRONYMIC = re.compile(r".{2,}(?:ича?|[вч]н[аы]|ich|vna)")
_ABOUT_THE_WORK = re.compile(
    r"(?:студент|выполн|сдал|автор|работ|запис|поясн|расчет|задан|задач|вариант|групп|курсов|домашн|проект|привод"
    r"|редуктор|детал|кинемат|зубчат|передач|подшип|отчет|исправ|испр|финал|итог|готов|копи|верси|черновик|титул|част"
    r"|нов[аыо][яйе]|документ|скан|контрольн|провер|обучающ|student|zapis|poyasn|ras[cs]?h?ch?et|zadan|variant|grupp"
    r"|group|kursov|detal|privod|redu[ck]t|ot[cs]het|ispr|final|fixed|copy|homework|report|task|draft|version|document"
    r"|submission|assignsubmission|author|rabota)\w*"
    r"|р?пз|дз|дм|к[пр]|ргр?|лр|вар|зад|гр|ст|фио|курса?|вал(?:ы|ов)?|машин|по|от|на|для|r?pz|dz|dm|k[pr]|rgr|hw|var"
    r"|new|old|notes?|file|part|scan|by|of|docx?|docm|pdf|txt|md|rtf|odt|zip"
)
_NUMBER_MARKS = frozenset("вvзzn")
"""`в5` and `v2` number a variant or a version."""


@dataclass(frozen=True)
class Word:
    text: str
    phrase: int
    """Words of different phrases are not parts of one name."""
    before_number: bool = False

    @property
    def is_initial(self) -> bool:
        return self.text.isalpha() and (len(self.text) == 1 or bool(_TWO_LETTER_INITIAL.fullmatch(self.text)))

    @property
    def is_patronymic(self) -> bool:
        return bool(_PATRONYMIC.fullmatch(folded(self.text)))

    @property
    def may_be_initials(self) -> bool:
        """True if it may be two initials with no dots: `АБ`, `ab`."""
        return len(self.text) == 2 and self.text.isalpha() and not self.text.istitle()

    @property
    def may_be_group_prefix(self) -> bool:
        return self.before_number and 1 < len(self.text) <= LONGEST_GROUP_PREFIX and not self.text.istitle()

    @property
    def is_about_the_work(self) -> bool:
        word = folded(self.text)
        return word.isdigit() or bool(_ABOUT_THE_WORK.fullmatch(word)) or (self.before_number and word in _NUMBER_MARKS)


def words_of(text: str) -> list[Word]:
    text = _CASE_CHANGE.sub(" ", _SILENT.sub("", unicodedata.normalize("NFC", text[:LONGEST_TEXT])))
    words = []
    for number, phrase in enumerate(_PHRASE_BREAK.split(text)):
        for word in _WORD.finditer(phrase):
            # In `А. В. 5` the initial is closed by its dot and space; in `в.5` and `МД-21` the number belongs to it.
            before_number = bool(re.match(r"[ _.-]?\d", phrase[word.end() : word.end() + 2]))
            words.append(Word(word[0], number, before_number))
    return words
