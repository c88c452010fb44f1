"""Students' own projects. Every `wrong` listed here has been read against its note."""

import pytest

from grader.pipeline.note import check_file
from tests.reference.courses.multistage.designs import SETTINGS, with_verdict
from tests.written import faults_of, steps_of


@pytest.mark.slow
def test_the_three_stage_project_shows_its_faults_and_no_others(shared):
    result = check_file(shared / "notes/real/three-stage.txt", SETTINGS)
    assert faults_of(result) == {
        "life_factor": "condition",
        **dict.fromkeys(("d1_s1", "d1_s2", "d2_s2"), "formula"),
        **dict.fromkeys(("d2_calc_s3", "d1_s3", "da1_s3", "l_end"), "arithmetic"),
        **dict.fromkeys(("df2_s3", "F_t_s3", "sigma_F2_s3"), "drift"),
        "key_b": "lookup",
        # 4.27 is the factor for 17 teeth, and this pinion has 31.
        "Y_F1_s3": "lookup",
    }
    steps = steps_of(result)
    assert [result.facts[f"teeth{stage}"] for stage in (1, 2, 3)] == ["herringbone", "helical", "spur"]
    # The centre distances stand only inside sums, and the slow wheel's diameter is labelled as the pinion's.
    found = {"u_s1": 7.1, "T_mid2": 2827, "a_s1": 155, "a_s2": 237, "a_s3": 348, "d2_s3": 476}
    assert {name: (steps[name].found, steps[name].verdict) for name in found} == {
        name: (value, "ok") for name, value in found.items()
    }
    # Two couplings are each said to be the slow shaft's.
    assert steps["T_rated_out"].verdict == "unreadable"
    assert steps["key_b"].expected == 32
    assert {"key_h", "key_t1", "da1_s1"} <= with_verdict(result, "carried")


@pytest.mark.parametrize(
    ("name", "values", "faults"),
    [
        ("bevel", {"P_req": 3.97, "n_in": 840, "n_out": 300, "P_out": 3.66, "T_in": 43.16, "T_out": 116.64}, {}),
        # Both sums are labelled as failing.
        ("spur", {"P_req": 7.23, "u_total": 7.54, "T_out": 320}, {"tau_a": "arithmetic", "S": "arithmetic"}),
        # The torque is given in newtons, and the key's sum is labelled as failing.
        ("worm", {"P_req": 2.4, "u_total": 25.82, "T_out": 357.1}, {"T_out": "unit", "sigma_crush": "arithmetic"}),
    ],
)
@pytest.mark.slow
def test_other_reducers_have_their_kinematics_marked_and_their_stages_left_alone(shared, name, values, faults):
    result = check_file(shared / f"notes/real/{name}-reducer.docx", SETTINGS)
    steps = steps_of(result)
    assert {step: steps[step].found for step in values} == values
    assert faults_of(result) == faults
    marked = {homework.number for homework in result.score.homeworks}
    assert 1 in marked and 2 not in marked
