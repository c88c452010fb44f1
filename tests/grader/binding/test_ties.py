"""Which line each step gets, on the tiny course."""

from dataclasses import replace

import pytest

from grader.binding.ties import Strength
from grader.config.settings import DEFAULTS
from tests.grader.tiny_course import LINES, bound


def value(occurrence):
    return occurrence and occurrence.value.value


def counted(changes, **more):
    """By step, the value of its counted line and whether the tie is certain."""
    return {name: (value(tie.counted), tie.counted.certain) for name, tie in bound(changes, **more).ties.items()}


def test_every_line_of_the_right_note_is_its_own_step_s():
    ties = bound({}).ties
    assert {name: tie.counted.statement.quote for name, tie in ties.items()} == {
        name: line for name, line in LINES.items() if "=" in line
    }
    assert {(tie.counted.certain, tie.strength, tie.rival) for tie in ties.values()} == {(True, Strength.FIRM, None)}


# fmt: off
TIES = {
    "another spelling": ({"F": "Ft = 2400 Н"}, {"F": (2400, True)}),
    "a wrong result is tied as firmly as a right one": ({"F": "F = 2·250000/200 = 7 Н"}, {"F": (7, True)}),
    "words alone": ({"F": "Окружная сила равна 2400 Н."}, {"F": (2400, False)}),
    "the unit tells two numbers under the same words apart": (
        {"F": "Окружная сила 2400 Н.\nОкружная сила приложена на плече 100 мм."}, {"F": (2400, False)},
    ),
    "a symbol in the unit of another quantity": ({"R": "R = 15 мм"}, {"R": None}),
    "a reused symbol goes by its section": ({"R": "F = 2500/4 = 625 Н"}, {"F": (2500, True), "R": (625, True)}),
    "a quotation of an earlier section's value": ({"R": "F = 2500 Н"}, {"F": (2500, True), "R": None}),
    "a shared symbol goes by its subject, whatever the order": (
        {"d1": "Диаметр колеса d = 210 мм", "d2": "Диаметр шестерни d = 55 мм"}, {"d1": (55, True), "d2": (210, True)},
    ),
    "a shared symbol with no subject goes to each step in turn": (
        {"d1": "d = 2·25 = 50 мм", "d2": "d = 2·100 = 200 мм"}, {"d1": (50, False), "d2": (200, False)},
    ),
    "an unknown symbol with the step's own inputs": ({"F": "Q = 2·250000/200 = 2400 Н"}, {"F": (2400, False)}),
    "no symbol, with the step's own inputs": ({"R": "2500/4 = 600 Н"}, {"R": (600, False)}),
    "the note's own inputs count even when they are wrong": (
        {"F": "F = 2·250000/200 = 2000 Н", "R": "Q = 2000/4 = 500 Н"}, {"R": (500, False)},
    ),
    "the right result from other numbers ties nothing": ({"R": "Q = 600 + 25 = 625 Н"}, {"R": None}),
    "a foreign part's symbols mean something else": (
        {"R": "R = 2500/4 = 625 Н\n4. Цепной контур\nR = 900/3 = 300 Н"}, {"R": (625, True)},
    ),
    "a value that is given up": ({"m": "Берём m = 2 мм вместо m = 1 мм"}, {"m": (2, True)}),
    "a choice that stands only in a later substitution": ({"eta": ""}, {"eta": (0.8, False)}),
    "a table value that stands only in a later substitution": ({"K": ""}, {"K": (1.3, False)}),
    "an unexpected number is proved by the rest of the calculation": (
        {"K": "", "sigma": "σ = 1,5·2500/(20·2) = 93,75 МПа"}, {"K": (1.5, True)},
    ),
    "a value tied by words gives way to the one that is used": ({"eta": "Берём КПД 0,9."}, {"eta": (0.8, False)}),
    "an unexpected value tied by words is proved by its use": (
        {"eta": "Берём КПД 0,5.", "P_motor": "Pдв = 4/0,5 = 8 кВт"}, {"eta": (0.5, True)},
    ),
    "a value tied by words and not used": ({"eta": "Берём КПД 0,5.", "P_motor": ""}, {"eta": (0.5, False)}),
    "a calculation that fails shows nothing": ({"K": "", "sigma": "σ = 1,3·2500/(20·2) = 60 МПа"}, {"K": None}),
    "a line with one step's symbol and another's calculation": (
        {"d1": "", "d2": "d1 = 2·100 = 200 мм"}, {"d1": None, "d2": (200, False)},
    ),
}
# fmt: on


@pytest.mark.parametrize(("changes", "expected"), TIES.values(), ids=TIES)
def test_tie(changes, expected):
    found = counted(changes)
    assert {name: found.get(name) for name in expected} == expected


# The step, its lines, and the values of: the counted line, its rival, the passes given up, the restatements.
# fmt: off
REPEATS = {
    "the last counts, though the first is right": ("R", "R = 625 Н\nR = 700 Н", (700, 625, [], [])),
    "the last counts, and is right": ("R", "R = 700 Н\nR = 625 Н", (625, 700, [], [])),
    "a rounding is no rival": ("sigma", "σ = 81,25 МПа\nσ = 81 МПа", (81.25, None, [], [])),
    "an announced second pass": ("m", "m = 1 мм\nПересчитаем: m = 2 мм", (2, None, [1], [])),
    "a worked line outranks a later bare value": ("R", "R = 2500/4 = 600 Н\nR = 625 Н", (600, None, [], [625])),
    "a list of guesses has no rival": (
        "R", "\n".join(f"R = {guess}·1 = {guess} Н" for guess in range(625, 700, 10)), (695, None, [], []),
    ),
    "the step's own calculation outranks a later one of other numbers": (
        "R", "R = 2500/4 = 625 Н\nR = 900/3 = 300 Н", (625, 300, [], []),
    ),
}
# fmt: on


@pytest.mark.parametrize(("step", "lines", "expected"), REPEATS.values(), ids=REPEATS)
def test_several_lines_of_one_step(step, lines, expected):
    tie = bound({step: lines}).ties[step]
    given_up, restated = ([value(line) for line in kind] for kind in (tie.superseded, tie.restated))
    assert (value(tie.counted), value(tie.rival), given_up, restated) == expected


@pytest.mark.parametrize("lines", ["R = {} Н\nR = 700 Н", "R = 2500/4 = {} Н\nR = 900/3 = 300 Н", "Q = 2500/4 = {} Н"])
def test_a_right_result_changes_no_tie(lines):
    def places(result):
        tie = bound({"R": lines.format(result)}).ties["R"]
        return tie.counted.statement.position, tie.rival and tie.rival.statement.position, tie.strength

    assert places(625) == places(555)


def test_a_value_seen_only_in_a_substitution_is_tentative():
    assert bound({"K": ""}).ties["K"].strength is Strength.TENTATIVE


def test_a_spelling_from_the_course_file():
    assert "R" not in counted({"R": "Q = 600 Н"})
    assert counted({"R": "Q = 600 Н"}, settings=replace(DEFAULTS, spellings={"R": ("Q",)}))["R"] == (600, True)


def test_a_person_s_correction_replaces_the_step_s_lines():
    tie = bound({"R": "R = 700 Н\nR = 62 Н"}, corrections={"R": 625.0}).ties["R"]
    assert (value(tie.counted), tie.counted.statement.quote, tie.rival) == (625, "R = 62 Н", None)


def test_a_homework_is_held_by_its_calculations_and_not_by_quoted_results():
    quoted = dict.fromkeys(LINES, "") | {"T": "T = 250 Н·м"}
    assert (bound({}).homeworks, bound(quoted).homeworks) == ({1}, set())
