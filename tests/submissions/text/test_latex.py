import pytest

from submissions.text import read_text
from tests.submissions.notation import lines

CASES = [
    (r"F_t = \frac{2 T_2}{d_2}", "F_‹t›=‹2T_‹2›∕d_‹2››"),
    (r"\sqrt[3]{\dfrac12} + \sqrt x", "√‹3;‹1∕2››+√‹x›"),
    (r"{a + b \over c}", "‹a+b∕c›"),
    (r"\eta^2_3 K_{H \beta} \Psi", "η_‹3›^‹2›K_‹Hβ›Ψ"),
    (r"10^-3 P_вых x_ab", "10^‹-3›P_‹вых›x_‹a›b"),
    (r"m \cos\beta \cdot \operatorname{tg} 20^\circ", "m cos β·tg 20°"),
    (r"\cos^3 10^{\circ}16' \tg{a}", "cos^‹3›10°16'tg a"),
    (r"4{,}04 \text{ кВт}", "4,04 кВт"),
    (r"5 \text{Н} \cdot \text{м}", "5 Н·м"),
    (r"50 Н \cdot м при n", "50 Н·м при n"),
    (r"4\text{А}112", "4А112"),
    (r"\text{при $a > 1$ и  b_1 } x", "при a>1 и b_1 x"),
    (r"\left[ \sigma \right]_H \leq \Big( 1 \Big) \left. x \right|", "[σ]_‹H›≤(1)x|"),
    (r"(3 \dots 5) \quad 1\,000\% \tag{2}", "(3…5)\t1 000%\t(2)"),
    (r"\displaystyle\boxed{\mathbf{S} \ge \bar{F}_1}", "S≥F\u0304_‹1›"),
    (r"\unknown x + \frac{1}{2", "unknown x+‹1∕2›"),
]


@pytest.mark.parametrize(("source", "expected"), CASES)
def test_formulas(source, expected):
    assert lines(read_text(f"$${source}$$".encode())) == [expected]


@pytest.mark.parametrize(
    "form", ["$$%s$$", r"\(%s\)", r"\[%s\]", "$ %s $", "```math\n%s\n```", r"\begin{equation*}%s\end{equation*}"]
)
def test_delimiters(form):
    assert lines(read_text((form % "a_1 = 2").encode())) == ["a_‹1›=2"]


def test_rows_keep_their_source_lines():
    source = "текст\n$$\n\\begin{aligned}\na &= 1 +\n 2 \\\\[2mm]\nb &= 3 & c &= 4\nd = 5\n\\end{aligned}\n$$\nконец"
    document = read_text(source.encode())
    assert lines(document) == ["текст", "a=1+2", "b=3\tc=4", "d=5", "конец"]
    assert [block.place.line for block in document.blocks] == [1, 4, 6, 7, 10]


def test_an_unclosed_formula_does_not_swallow_the_text():
    source = "$$a = 1\n\nДалее считаем вал\n\n$$b_1 = 2$$"
    assert lines(read_text(source.encode())) == ["$$a = 1", "Далее считаем вал", "b_‹1›=2"]
