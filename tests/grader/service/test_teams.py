"""A team's report counts for its members only on the instructor's word."""

import re

import pytest

from tests.grader.service.machines import until
from tests.grader.service.people import Class, joint_report, staff, table

SLIPS = {name: lambda value: float(f"{value * 1.3:.4g}") for name in ("da1", "df4", "T_shaft")}


def marks(group):
    return [(row["homeworks"][0]["points"], row["provisional"]) for row in group.rows()]


@pytest.mark.slow
def test_a_name_on_a_title_page_gives_and_takes_nothing_until_it_is_confirmed(server, instructor):
    group = Class(instructor, 6, course="yurga")
    (first, second, third, *_), ids = group.students, [row["id"] for row in group.rows()]
    receipt = first.submit(joint_report(1, 2, 3), homeworks=[1])
    review, nothing = f"/notes/{receipt}/review/", (None, False)
    server.settle()
    full = group.rows()[0]["total"]
    assert marks(group) == [(full, True), *[nothing] * 5]
    assert second.get(f"/notes/{receipt}/files/1").status_code == 404
    assert re.findall(r'value="(\d+)" checked', instructor.get(review).text) == list(map(str, ids[:3]))

    stranger = Class(instructor, 1).rows()[0]["id"]
    refused = [instructor.post(review, do="team", members=members) for members in ([stranger], ids)]
    assert [answer.status_code for answer in (*refused, instructor.post(review, do="accept"))] == [400] * 3
    instructor.do(review, do="team", members=ids[1:3])
    credited = [*[(full, False)] * 3, *[nothing] * 3]
    assert marks(group) == credited
    assert second.get(f"/notes/{receipt}/files/1").is_success and receipt in second.get("/my/").text
    assert "Студент 02, Студент 03" in instructor.get(f"{group.path}log/").text

    # An outsider, and then a member, name the team on a report with next to nothing in it.
    for position in (3, 2):
        empty = group.students[position].submit(joint_report(1, 2, 3, 4, is_empty=True), homeworks=[1])
        server.settle()
        assert marks(group)[:2] == credited[:2]
        assert first.get(f"/notes/{empty}/").status_code == 404
    assert group.students[3].get(f"/notes/{receipt}/").status_code == 404
    instructor.do(f"/notes/{empty}/review/", do="set_aside")

    instructor.do(f"/students/{ids[0]}/", do="total", homework=1, points=50, comment="Не смог объяснить")
    group.release(1)
    assert [student.result(receipt)["points"] for student in (first, second, third)] == [50, full, full]
    assert "Не смог объяснить" not in second.get(f"/notes/{receipt}/report").text
    assert [row[-3] for row in table(instructor.get(f"{group.path}rating.csv").content)[2:4]] == ["зачтено"] * 2

    instructor.do(review, do="team", members=ids[1])
    assert (marks(group)[2], third.get(f"/notes/{receipt}/").status_code) == (nothing, 404)


@pytest.mark.slow
def test_members_who_each_hand_in_the_report_are_not_flagged_but_an_outsider_is(server):
    group = Class(staff(server), 3, course="yurga")
    for student, team in zip(group.students, [(1, 2), (1, 2), (3, 1, 2)], strict=True):
        student.submit(joint_report(*team, slips=SLIPS), homeworks=[1])
    server.settle()
    group.instructor.do(f"{group.path}review/")
    page = until(lambda: "/flags/" in (text := group.instructor.get(f"{group.path}review/").text) and text)
    pairs = re.findall(r"<b>(Студент \d+ — Студент \d+)</b>", page)
    assert sorted(pairs) == ["Студент 01 — Студент 03", "Студент 02 — Студент 03"]
