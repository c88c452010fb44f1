"""A piece of a course's wording, in both languages."""

from dataclasses import dataclass
from enum import StrEnum


class Language(StrEnum):
    RU = "ru"
    EN = "en"


@dataclass(frozen=True, slots=True)
class Words:
    ru: str
    en: str

    def __getitem__(self, language: Language) -> str:
        return self.ru if language is Language.RU else self.en

    def in_a_sentence(self) -> "Words":
        """Without the capital that starts a title. An abbreviation such as «КПД» keeps its own."""
        return Words(*(text[0].lower() + text[1:] if text[1:2].islower() else text for text in (self.ru, self.en)))


def same_in_both(text: str) -> Words:
    return Words(text, text)
