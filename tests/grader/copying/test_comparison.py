from dataclasses import replace

import pytest

from grader.copying.comparison import find_copying
from grader.results import Identity
from submissions.traces import Traces
from tests.grader.copying.notes import (
    INDIVIDUAL,
    PLAIN,
    classmates,
    handed_in_by,
    levels,
    lines,
    note,
    only_pair,
    profile,
    text,
)

PAIR = ("n1.txt", "n2.txt")
OWN_WORDS = "\n".join(
    f"Раздел посвящён тому, как {who} постепенно {does} каждую {what} внутри нашего небольшого учебного проекта."
    for who in ("конструктор", "технолог", "сборщик", "заказчик", "наладчик", "механик", "контролёр")
    for does in ("уточняет", "оценивает", "сравнивает")
    for what in ("величину", "деталь", "нагрузку")
)


@pytest.fixture(scope="module")
def plain():
    return note(1)


@pytest.fixture(scope="module")
def individual():
    return note(1, INDIVIDUAL)


@pytest.mark.parametrize("alone", [True, False])
@pytest.mark.slow
def test_the_same_defaults_in_the_same_words_are_not_copying(plain, alone):
    assert levels([plain, handed_in_by(plain, 2), *(() if alone else classmates())]) == {}


@pytest.mark.parametrize("alone", [True, False])
def test_the_same_own_choices_and_roundings_are_likely(individual, alone):
    assert levels([individual, handed_in_by(individual, 2), *(() if alone else classmates())]) == {PAIR: "likely"}


def test_a_shared_misconception_is_not_likely():
    spur_row = note(1, replace(PLAIN, factors={"K_HV": 1.14, "K_FV": 1.3}))
    assert [wrong.subject for wrong in spur_row.calculations.wrong_values] == ["K_HV", "K_FV"]
    assert "likely" not in levels([spur_row, handed_in_by(spur_row, 2), *classmates()]).values()


@pytest.mark.slow
def test_a_slip_counts_unless_others_make_it_too():
    habits = replace(PLAIN, factors={"F_r": 1.2})
    slipped = note(1, habits)
    pair, evidence, _ = only_pair([slipped, handed_in_by(slipped, 2), *classmates()])
    assert (pair.level, evidence["slips"].others) == ("possible", 0)
    trapped = [note(20 + task, habits, task) for task in (11, 12)]
    assert levels([slipped, handed_in_by(slipped, 2), *trapped, *classmates()]) == {}


def test_two_followers_of_another_textbook_are_not_likely(individual):
    second = note(2, replace(INDIVIDUAL, seed="another student"))
    for others in ((), classmates()):
        pair, _, _ = only_pair([individual, second, *others])
        assert (pair.level, pair.caveat.text) == ("possible", "copying.caveat.textbook")


def test_another_variants_work_points_to_its_owner(individual):
    taken = profile("n0.txt", text("Студент 02", INDIVIDUAL, task=1, title_task=2))
    pair, evidence, source = only_pair([individual, taken, *classmates()])
    assert (pair.level, source) == ("likely", "n1.txt")
    assert "foreign_data" in evidence


def test_leftovers_point_to_their_source_and_never_suffice(plain):
    old, new = lines(task=1), lines(task=2)
    left = {step: f"{old[step].rpartition('=')[0]}={new[step].rpartition('=')[2]}" for step in ("F_t", "V", "T_wheel")}
    pair, evidence, source = only_pair([plain, note(2, task=2, **left), *classmates()])
    assert (pair.level, source) == ("possible", "n1.txt")
    assert len(evidence["leftovers"].matches) >= 3


@pytest.mark.slow
def test_rare_text_is_found_through_disguise_and_not_in_a_handout():
    disguised = OWN_WORDS.upper().replace("Ё", "Е").replace("О", "O").replace("А", "\u200bA").replace(" ", "  ")
    notes = [note(1, task=1, drive=OWN_WORDS), note(2, task=2, drive=disguised), *classmates()]
    assert levels(notes) == {PAIR: "possible"}
    assert levels(notes, handouts=[profile("manual.txt", OWN_WORDS, marked=False)]) == {}


@pytest.mark.slow
def test_printouts_are_not_compared():
    printout = "\n".join(f"{line} . . . . . . . 12.5" for line in OWN_WORDS.splitlines())
    assert levels([note(1, task=1, drive=printout), note(2, task=2, drive=printout), *classmates()]) == {}


def test_typos_in_stock_sentences_are_evidence():
    written = text("Студент 01").replace("Окружная сила", "Окржуная сила").replace("Требуемая", "Требуммая")
    first = profile("n1.txt", written.replace("Требуммая", "Треббуемая"))
    _, evidence, _ = only_pair([first, handed_in_by(first, 2), *classmates()])
    assert {match.what.values["meant"] for match in evidence["typos"].matches} == {"окружная", "требуемая"}


def test_traces_only_corroborate(plain, individual):
    traces = Traces(frozenset({"picture"}), frozenset({"00A1", "00B2"}), frozenset({"Студент 01"}))
    first = replace(plain, traces=traces)
    assert levels([first, handed_in_by(first, 2), *classmates()]) == {}
    first = replace(individual, traces=replace(traces, authors=frozenset({"RePack by Someone"})))
    _, evidence, _ = only_pair([first, handed_in_by(first, 2), *classmates()])
    assert [match.what.text for match in evidence["traces"].matches] == [
        "copying.match.pictures",
        "copying.match.sessions",
    ]


def test_a_ring_is_one_cluster_and_a_crowd_is_only_possible(individual):
    ring = find_copying([*(handed_in_by(individual, number) for number in range(1, 5)), *classmates()])
    assert [str(pair.level) for pair in ring.pairs] == ["likely"] * 6
    assert list(map(len, ring.clusters)) == [4]
    crowd = find_copying([*(handed_in_by(individual, number) for number in range(1, 21)), *classmates()])
    assert {str(pair.level) for pair in crowd.pairs} == {"possible"}
    assert list(map(len, crowd.clusters)) == [20]


def test_a_worked_example_that_was_handed_out_is_no_evidence(individual):
    assert levels([individual, handed_in_by(individual, 2)], handouts=[individual]) == {}


def test_the_archive_is_the_source_and_is_not_compared_with_itself(individual):
    old = [handed_in_by(individual, number, archived=True) for number in (2, 3)]
    found = find_copying([*old, individual])
    assert [(pair.a, pair.source) for pair in found.pairs] == [(0, 1), (0, 2)]


@pytest.mark.parametrize(
    ("second", "teams", "excuse"),
    [
        ({"identity": Identity("Студент 01", "ХТ-23-02"), "archived": True}, [], "same_student"),
        ({"identity": Identity("Студент 01"), "file": "исправлено.txt"}, [], "same_student"),
        ({"identity": Identity("Студент 01", "ХТ-24-02")}, [], None),
        ({"identity": Identity("Студент 01"), "file": "Студент 02.txt"}, [], None),
        ({}, [("Студент 01", "n2.txt")], "team"),
        ({}, [("Студент 01", "Студент 03"), ("Студент 02", "Студент 04")], None),
    ],
)
def test_own_versions_and_teams(individual, second, teams, excuse):
    found = find_copying([individual, handed_in_by(individual, 2, **second)], teams=teams)
    assert [why for _, _, why in found.excused] == [excuse] * bool(excuse)
    assert len(found.pairs) == (excuse is None)


@pytest.mark.parametrize(
    ("second", "count"), [("Образцов (2).pdf", 0), ("Образцова.pdf", 1), ("Обрезцов.pdf", 1), ("РПЗ.pdf", 1)]
)
def test_with_no_title_page_the_file_names_the_student(individual, second, count):
    notes = [replace(individual, file=file, identity=Identity()) for file in ("Образцов_РПЗ.docx", second)]
    assert len(levels(notes)) == count


def test_a_template_left_unsigned_names_nobody(individual):
    unsigned = [handed_in_by(individual, number, identity=Identity("Фамилия И.О.")) for number in (1, 2)]
    assert levels(unsigned) == {PAIR: "likely"}


def test_with_no_course_the_same_numbers_alone_are_only_possible():
    first = note(1, marked=False)
    assert levels([first, handed_in_by(first, 2), *classmates(marked=False)]) == {PAIR: "possible"}


@pytest.mark.parametrize("count", [0, 1, 2])
def test_next_to_nothing_to_compare(count):
    assert levels([profile(f"{number}.txt", "Текст", marked=False) for number in range(count)]) == {}
