import random

import pytest

from submissions.text import read_text
from tests.submissions.notation import lines


def read(source):
    return lines(read_text(source.encode()))


@pytest.mark.parametrize(
    "source",
    [
        "2*3*4 = 24",
        "2 * 3 * 4 и 2 *T* 1000",
        "K_HV = K_H_1 * d_",
        "10**3 + 2**4",
        "a = (b+c)*d*(e+f)",
        "x^2+y^2 = 2^3^4",
        "[σ](1+k) при a<b и c>d",
        "от 5$ до 10$",
        "Подпись ______ дата ______",
        "1. Расчёт",
        "-5 + 3",
        "+ 3·5 = 20",
        "a = 1\tb = 2",
    ],
)
def test_typed_text_survives(source):
    assert read(source) == [source]


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        ("**a = 2*3** и *b*, _c_, ***d***", "a = 2*3 и b, c, d"),
        ("**Таблица 1****Данные**", "Таблица 1Данные"),
        ("*F*<sub>t</sub> = 10<SUP>3</SUP> &le; d~1~^2^", "F_‹t› = 10^‹3› ≤ d_‹1›^‹2›"),
        (r"\[σ\] = 2\*3 по \[1\]", "[σ] = 2*3 по [1]"),
        ("  - $a$$b$", "a\tb"),
        ("> * `K_a*b*` [ГОСТ](https://example.org/a)", "K_a*b* ГОСТ"),
        ('a = ![формула](a.png) <img src="b.png">', "a = ‹picture› ‹picture›"),
    ],
)
def test_markup(source, expected):
    assert read(source) == [expected]


def test_a_wrapped_calculation_keeps_its_minus():
    assert read("a = 5 -\n- 3 = 2\n- 24 страницы") == ["a = 5 -", "- 3 = 2", "24 страницы"]


def test_headings_and_places():
    document = read_text("## 1 **Привод** ##\r\n\r\n**Валы**\r\n**a = 5**\r\nОпоры\r\n===\r\n#1 вал".encode())
    assert lines(document) == ["1 Привод", "Валы", "a = 5", "Опоры", "#1 вал"]
    assert [(block.place.line, block.heading) for block in document.blocks] == [
        (1, True),
        (3, True),
        (4, False),
        (5, True),
        (7, False),
    ]


def test_pipe_tables():
    assert read("| Вал | $|T|$ |\n|:--|--:|\n| 1<br>2 | a\\|b |\n| 3 |\nтекст") == [
        [["Вал", "|T|"], ["1¶2", "a|b"], ["3", ""]],
        "текст",
    ]
    assert read("|a| = |b|\n|c| = |d|") == ["|a| = |b|", "|c| = |d|"]


def test_tab_tables():
    assert read("\tP\tn\n1\t4\t950\nитог\t\t\nтекст") == [
        [["", "P", "n"], ["1", "4", "950"], ["итог", "", ""]],
        "текст",
    ]
    assert read("\tодин\n\tдва\na = 1\t(1)\nb = 2\t(2)") == ["один", "два", "a = 1\t(1)", "b = 2\t(2)"]


def test_any_mixture_of_marks_is_read():
    marks = r"$ $$ \( \) \[ \] { } _ ^ * ** ` | & \\ \frac \sqrt [ ] \text \begin{cases} \end{cases} \over <sub> </sub>"
    pieces = [*marks.split(), "\n", "\t", " ", "a", "1", "=", "---", "![](a)", "\ufffc", "<!--", "-->", "\\"]
    generator = random.Random(1)
    for _ in range(1500):
        assert "\n" not in "".join(map(str, read("".join(generator.choices(pieces, k=20)))))


def test_the_manual(shared):
    found = lines(read_text((shared / "manuals" / "gubkin-drive.txt").read_bytes()))
    assert "P_‹TP›=‹P_‹3›∕η›=‹3,6∕0,89›=4,04 кВт" in found
    assert not [line for line in found if "\\" in line or "$" in line]
