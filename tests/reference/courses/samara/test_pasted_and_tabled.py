"""Powers that pasting has flattened, and tables whose headings hold a ratio or a power of ten."""

import pytest

from tests.reference.courses.samara.test_notes import note
from tests.written import faults_of, steps_of


def failing_sums(result):
    return [equation.line.quote.split()[0] for equation in result.audit.equations if not equation.holds]


def test_flattened_powers_are_restored():
    shares = ("kT2 = 0,85; kn2 = 1,1; kt2 = 0,25", "")
    for result in (note("pasted.txt"), note("pasted.txt", *shares)):
        assert (faults_of(result), failing_sums(result)) == ({"N_HE_g": "arithmetic"}, ["NHEg"])
        assert not steps_of(result)["k_HE"].remarks


def test_a_flattened_decimal_exponent_is_restored():
    assert failing_sums(note("capped.txt", "280^2.4", "2802.4")) == []


def test_a_flattened_sum_can_still_fail():
    assert "k_FE" in faults_of(note("pasted.txt", "0,15 = 0,6713", "0,15 = 0,7613"))


@pytest.mark.parametrize("heading", ["NFE, 10⁶", "NFE, ×10^6", "NFE·10⁻⁶"])
def test_a_column_of_millions(heading):
    assert steps_of(note("two_flows.md", "NFE, 10⁶", heading))["N_FE_4"].found == pytest.approx(6.51e6)


def test_rows_of_ratios_under_roman_numerals():
    steps = steps_of(note("gear_by_gear.txt"))
    assert [steps[name].found for name in ("k_T2", "k_n3", "k_t4")] == [0.9, 1.1, 0.1]
