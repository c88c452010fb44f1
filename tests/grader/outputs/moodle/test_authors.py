import pytest

from grader.identity.claims import claims_about, identity_from_name
from grader.identity.moodle_paths import parse_submission_path
from grader.identity.naming import from_path, merged
from grader.outputs.moodle import read_worksheet
from grader.outputs.moodle.grade_decisions import owners_of
from grader.results import Identity

ROSTER = (Identity("Студент 01", "МА-21-03", 1, 2), Identity("Студент 02", "МА-21-03", 3, 4))


def author(name, title, roster=ROSTER):
    claims, doubts = claims_about(f"{name}_7_assignsubmission_file/РПЗ.docx", Identity(title), roster, Identity())
    return merged([claim.identity for claim in claims]), [doubt.message.text for doubt in doubts]


def test_moodle_outranks_the_title_page():
    assert author("Студент 01", "Студент 02") == (ROSTER[0], ["identity.other_student"])
    assert author("Студент 09", "Студент 02") == (
        Identity("Студент 09"),
        ["identity.other_student", "identity.not_on_roster"],
    )
    assert author("Имя Фамильный", "Фамильный И.О.", ()) == (Identity("Имя Фамильный"), [])


def test_blind_marking_and_teams():
    assert author("Участник", "Студент 02") == (ROSTER[1], [])
    assert author("Participant", None, ()) == (Identity("Participant 7"), [])
    assert author("Бригада 1", "Студент 02") == (Identity("Бригада 1", "МА-21-03", 3, 4), [])


@pytest.mark.parametrize("name", ["Фамильный В", "Фамильный З", "Вариант 2"])
def test_ids_are_not_variants(name):
    assert identity_from_name(f"Задание 1-45/{name}_3_assignsubmission_file_5.docx", ()) == Identity(name)
    assert from_path(f"{name}_3_assignsubmission_file_вариант 5.docx") == Identity(name, variant=5)


def test_a_team_whose_number_is_a_participants_gets_nobody_elses_row():
    sheet = "Identifier,Full name,Grade,Maximum Grade,Last modified (grade)\nParticipant 3,Студент 01,,10,-"
    assert (
        owners_of(parse_submission_path("Ракета_3_assignsubmission_file/a.pdf"), read_worksheet(sheet.encode())) == []
    )
