import pytest

from submissions.text import decode_text

TEXTS = [
    "Определяем мощность двигателя: P = 4 кВт.\nЧастота вращения\n",
    "ЗАДАНИЕ НА КУРСОВУЮ РАБОТУ",
    "Студент 01;3;5",
]
ENCODINGS = "utf-8 utf-8-sig utf-16 utf-16-le utf-16-be utf-32 cp1251 koi8-r cp866 mac-cyrillic"


@pytest.mark.parametrize("encoding", ENCODINGS.split())
@pytest.mark.parametrize("text", TEXTS)
def test_encodings(text, encoding):
    assert decode_text(text.encode(encoding)) == text


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r", "\r\r\n"])
def test_line_endings(ending):
    assert decode_text(f"a{ending}b{ending}".encode()) == "a\nb\n"


def test_utf8_cut_inside_a_letter_is_still_utf8():
    assert decode_text("Частота вращения двигателя".encode()[:-1]) == "Частота вращения двигател\ufffd"
