import pytest

from grader.audit import audit
from grader.wording.messages import say
from reference.words import Language
from submissions.formats import read_document
from submissions.statements import read_statements


def audited(text):
    document = read_document(text if isinstance(text, bytes) else text.encode())
    return audit(document, read_statements(document), 0.01)


def verdicts(text):
    return [equation.holds for equation in audited(text).equations]


@pytest.mark.parametrize(
    "text",
    [
        "P = 2500·0,8 = 2 кВт",
        "σ = 219,2/2,7·10^-6 = 81,18 МПа",
        "T = 4·103/99,4 = 40,24 Н·м",
        "F = 1968·tg 10°16' = 356 Н",
        "Δ = (509 − 513,6)/509 = 0,9 %",
        "l = 1,2·115 = 140 мм",
        "C = 0,5·(20,4 + 17,5) = 20 мм",
        "N = 573·105·5000 = 3.01·108",
        "σ = 5011/1.3·10-4 = 38.5·106 Н/м2",
        "ν = 45000*191^-0.83*70^-0.5 = 68.7 мм^2/с",
        "μ = 1875,63·40/2926,43 = 25,64 мм/(м·с⁻¹)",
        "b = 0,25·125 ≈ 30 мм",
        "L = 17,54·(4,26/0,42)^3 = 18 000 ч",
    ],
)
def test_a_right_calculation_is_confirmed(text):
    assert verdicts(text) == [True]


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        ("S = 0,45·2,09 = 0,773 кН", "gives 0.9405, and 0.773 is written"),
        ("N = 60·235,5·24000 = 3,39·10^7", "power of ten"),
        ("x = 0,03 − 0,004 = −0,026", "sign"),
        ("d = 214 + 2·7 = 218 мм", "typo"),
        ("d = 90 мм\nv = 3,14·80·1430/60000 = 6,74 м/с", "90 in place of 80"),
        ("m = 1,5 мм\nc = 0,25·m = 0,25·2,15 = 0,375 мм", "2.15 is substituted for m, which was 1.5"),
        ("σ = 118 < 100 МПа", "118 < 100 is false"),
    ],
)
def test_a_wrong_calculation_is_found_with_its_likely_cause(text, hint):
    (equation,) = audited(text).equations
    assert not equation.holds and hint in say(equation.message, Language.EN)


@pytest.mark.parametrize(
    "text", ["L = 6856 > 8000 ч – условие не выполняется", "F = 0,9 кН > 800 Н", "σ = 79,7 < [σ] = 160 МПа"]
)
def test_an_inequality_that_is_true_or_admitted_to_fail_is_no_fault(text):
    assert verdicts(text) == []


def test_a_stale_number_quotes_both_places():
    (stale,) = audited("z2 = 32·4 = 128\nm = 1,5\nd2 = m·z2 = 1,5·132 = 198 мм").stale
    assert (stale.holds, stale.earlier_line.quote, stale.line.places[0].line) == (True, "z2 = 32·4 = 128", 3)


@pytest.mark.parametrize(
    "text",
    [
        "z2 = 128\nm = 1,5\nd2 = m·z2 = 128·1,5 = 192",
        "T2 = 198,4 Н·м\nd2 = 200 мм\nF = 2·T2/d2 = 2·198·10^3/200 = 1980 Н",
        "d = 55 мм\n" + "Текст.\n" * 20 + "W = 0,1·d^3 = 0,1·40^3 = 6400",
    ],
)
def test_reordered_rounded_and_reused_numbers_are_not_stale(text):
    assert audited(text).stale == ()


def test_a_calculation_that_cannot_be_parsed_is_unreadable_and_not_wrong():
    found = audited("y = 2·(3 + 4·5 = 99")
    assert (found.equations, len(found.unreadable)) == ((), 1)


def test_the_manual_s_own_slips_are_found(shared):
    found = audited((shared / "manuals/gubkin-drive.txt").read_bytes())
    wrong = {equation.stated for equation in found.equations if not equation.holds}
    listed = {0.1, 13.2e8, 3.3e7, 198, 0.984, 33.6, 0.773, 93.3}
    garbled_in_this_copy = {50.3, 513.6}
    assert wrong == listed | garbled_in_this_copy
    assert {201.2, 0.167} <= {equation.stated for equation in found.stale}
