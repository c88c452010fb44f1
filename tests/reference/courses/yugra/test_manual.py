"""The manual's tables and worked examples: solved again, and cut out as they stand and checked as notes."""

import re

import pytest

from grader.config.settings import Settings
from reference.catalogue import load_course
from reference.model.course import Variant
from reference.solver import solve
from tests.reference.courses.yugra.invented import course_with, entered
from tests.reference.courses.yugra.written import LABELS, NOTES
from tests.written import checked, faults_of, steps_of

COURSE = load_course("yugra")


@pytest.fixture(scope="module")
def manual(shared):
    return (shared / "manuals/yugra-practicals.txt").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def example(manual):
    def cut(number):
        start = re.search(rf"^#+ \W*ПРАКТИЧЕСКОЕ ЗАНЯТИЕ №{number}", manual, re.M).start()
        text = re.search(r"\*\*Пример[.:].*?(?=[#* ]*Расчетно-графическая работа)", manual[start:], re.S)[0]
        return checked(text, Settings(course="yugra"))

    return cut


def assert_solved(course, data, expected, tolerance=0.005):
    values = solve(course, Variant(0, 0, data)).values
    close = {name: due if isinstance(due, str) else pytest.approx(due, rel=tolerance) for name, due in expected.items()}
    assert {name: values[name] for name in expected} == close


def test_11_the_column():
    course = course_with(
        bar_schemes="scheme,element,load,direction,length\n1,force,F1,down,a\n1,force,F2,down,b\n1,fixed"
    )
    data = {"bar_scheme": "1", "bar_F1": 230e3, "bar_F2": 180e3, "bar_a": 1, "bar_b": 2}
    # At the allowable stress a metre shortens by 120/200 mm.
    assert_solved(course, data, {"bar_N1": -230e3, "bar_N2": -410e3, "bar_A1": 1916, "bar_A2": 3416, "bar_dl": -1.8})


def test_12_one_variant_is_overloaded():
    solutions = [solve(COURSE, variant).values for variant in COURSE.variants[:10]]
    assert [values["rivet_tau"] for values in solutions[:2]] == pytest.approx([119.4, 31.83], rel=1e-3)
    assert [values["rivet_verdict"] for values in solutions] == ["fails", *["holds"] * 9]


def test_13_the_shaft():
    course = course_with(
        shaft_schemes="scheme,element,load,direction\n1,moment,M1,cw\n1,moment,M2,ccw\n1,moment,M3,cw\n1,fixed"
    )
    data = {"shaft_scheme": "1", "shaft_M1": 0.3, "shaft_M2": 0.95, "shaft_M3": 1.4, "shaft_allowed": 30}
    assert_solved(course, data, {"shaft_T1": 0.3, "shaft_T2": -0.65, "shaft_T3": 0.75, "shaft_W1": 10, "shaft_W3": 25})
    # The solver rounds diameters up to a millimetre, and the manual to the nearest or down.
    sizes = {
        "shaft_d1": 3.7,
        "shaft_d2": 4.8,
        "shaft_d3": 5,
        "shaft_D1": 3.8,
        "shaft_D2": 5,
        "shaft_D3": 5.3,
        "shaft_mass_ratio": 1.48,
    }
    assert_solved(course, data, sizes, 0.03)


def test_14_pure_bending():
    course = course_with(
        beam_schemes="scheme,element,load,direction,length\n1,moment,M,cw\n1,pin,,,3\n1,roller\n1,moment,M,ccw"
    )
    data = {"beam_scheme": "1", "beam_F1": 1, "beam_F2": 1, "beam_M": 60, "beam_allowed": 160}
    assert_solved(course, data, {"beam_RA": 0, "beam_M_max": 60, "beam_W": 375, "beam_b": 8.3, "beam_h": 16.6})


def test_14_the_greatest_moment_may_lie_inside_a_span():
    course = course_with(
        beam_schemes="scheme,element,load,direction,length\n1,pin\n1,distributed,3,down,4\n1,point,,,4\n1,roller"
    )
    assert_solved(
        course, {"beam_scheme": "1", "beam_F1": 1, "beam_F2": 1, "beam_M": 1}, {"beam_M_max": 9 * 3 * 8**2 / 128}
    )


def test_15_the_drive():
    course = course_with(drive_schemes="scheme,element,driver,driven\n9,reducer,Z1,Z2\n9,reducer,Z3,Z4")
    data = {"drive_scheme": "9", "drive_sizes": "Z1+Z3", "drive_P": 17, "drive_omega": 144, "drive_omega_out": 12}
    data |= {"drive_Z1": 20, "drive_Z2": 80, "drive_Z3": 18, "drive_Z4": 54, "drive_eta1": 0.97, "drive_eta2": 0.97}
    speeds = {"drive_u": 12, "drive_u1": 4, "drive_u2": 3, "drive_omega2": 36, "drive_omega3": 12}
    assert_solved(
        course, data, speeds | {"drive_eta": 0.94, "drive_P2": 16.49, "drive_P3": 16, "drive_T1": 118, "drive_T3": 1330}
    )


def test_16_the_belt():
    data = {"belt_P": 2.5, "belt_n": 1425, "belt_u": 3, "belt_section": "A", "belt_traction": 0.45}
    sizes = {
        "belt_d1": 90,
        "belt_V": 6.7,
        "belt_d2_calc": 265.95,
        "belt_d2": 280,
        "belt_u_actual": 3.15,
        "belt_a_first": 211.5,
    }
    lengths = {
        "belt_L_calc": 1045.6,
        "belt_L": 1120,
        "belt_a": 251.6,
        "belt_runs": 5.98,
        "belt_C_L": 0.89,
        "belt_C_z": 0.85,
    }
    forces = {
        "belt_omega": 149.15,
        "belt_T": 16.76,
        "belt_Ft": 372.4,
        "belt_F0": 413.8,
        "belt_alpha": 137,
        "belt_F": 770,
    }
    assert_solved(COURSE, data, sizes | lengths | forces)


def test_17_the_spur_pair():
    data = {"spur_a": 330, "spur_da1": 130, "spur_df1": 107.5, "spur_z1": 24}
    sizes = {
        "spur_m": 5,
        "spur_d1": 120,
        "spur_d2": 540,
        "spur_da2": 550,
        "spur_df2": 527.5,
        "spur_z2": 108,
        "spur_u": 4.5,
    }
    assert_solved(COURSE, data, sizes, 1e-9)


def test_18_at_sixty_degrees_the_transverse_sizes_double():
    data = {"helical_beta": 60, "helical_m": 2, "helical_z1": 20, "helical_z2": 50}
    sizes = {
        "helical_pn": 6.2832,
        "helical_pt": 12.566,
        "helical_d1": 80,
        "helical_da2": 204,
        "helical_df1": 75,
        "helical_a": 140,
    }
    assert_solved(COURSE, data, sizes, 1e-4)


def test_19_the_reducer():
    course = course_with(reducers="reducer,type,T,F_in,F_out\n1Ц2У-125,Ц2,630,750,6300\n1Ц2У-160,Ц2,1250,1000,9000")
    data = {"reducer_type": "Ц2", "reducer_T": 750, "reducer_u_min": 8, "reducer_u_max": 50, "reducer_u": 22}
    assert_solved(
        course, data, {"reducer_T_required": 1125, "reducer_F_out": 4192, "reducer_F_in": 893.8, "reducer": "1Ц2У-160"}
    )


def test_20_the_light_bearing_will_not_do():
    course = course_with(bearings="bearing,C,C0\n208,25.6,18.1\n308,31.9,22.7")
    data = {"bearing_d": 40, "bearing_n": 1000, "bearing_Fr": 2500}
    assert_solved(course, data, {"bearing": "308", "bearing_P": 3500, "bearing_L": 760, "bearing_Lh": 12700}, 0.01)


def test_13_as_a_note(example):
    assert faults_of(example(13)) == {"shaft_heavier": "choice"}


def test_15_as_a_note(example):
    result = example(15)
    assert faults_of(result) == {"drive_P2": "arithmetic", "drive_P3": "arithmetic"}
    assert (steps_of(result)["drive_P2"].found, steps_of(result)["drive_P2"].expected) == pytest.approx((13.58, 16.49))
    assert [equation.stated for equation in result.audit.equations if not equation.holds] == [13.58]


def test_16_as_a_note(example):
    result = example(16)
    steps = steps_of(result)
    assert faults_of(result) == {
        "belt_a": "arithmetic",
        "belt_omega": "arithmetic",
        "belt_Ft": "unit",
        "belt_F": "arithmetic",
    }
    assert (steps["belt_a"].expected, steps["belt_omega"].expected) == pytest.approx((251.6, 149.15), rel=1e-3)
    assert (steps["belt_T"].verdict, steps["belt_T"].cause) == ("carried", "belt_omega")
    assert not {step.verdict for step in result.steps} & {"missing", "unreadable"}


@pytest.mark.parametrize(("number", "held"), [(11, [11]), (12, []), (14, []), (17, [17]), (19, [19]), (20, [20])])
def test_the_sound_examples_are_not_accused(example, number, held):
    result = example(number)
    assert [homework.number for homework in result.score.homeworks] == held
    assert faults_of(result) == {}
    assert {equation.holds for equation in result.audit.equations} == {True}


@pytest.mark.parametrize("name", ["11a", "12a", "13a", "14a", "15a", "16a", "17a", "18b", "19a", "20a"])
@pytest.mark.sweep
def test_a_note_may_copy_the_whole_practical_around_its_own_work(manual, name):
    variant, (number,), faults = LABELS[name]
    practical = re.split(r"^#+ \**(?=ПРАКТИЧЕСКОЕ ЗАНЯТИЕ №|ПЕРЕЧЕНЬ РЕК)", manual, flags=re.M)[number - 10]
    opening, questions = re.split(r"(?<=\n)(?=[#* ]*Контрольные вопросы)", practical)
    own = (NOTES / f"{name}.txt").read_text(encoding="utf-8")
    result = checked(f"Вариант {variant}\n\n{opening}\n\n{own}\n\n{questions}", Settings(course=entered().id))
    assert [homework.number for homework in result.score.homeworks] == [number]
    assert {step.id for step in result.steps if step.verdict not in ("ok", "carried")} == set(faults)
    assert not result.needs_review


@pytest.mark.parametrize(
    ("table", "names"),
    [
        ("11.1", "bar_F1 bar_F2 bar_a bar_b bar_c bar_scheme"),
        ("12.1", "rivet_F rivet_d rivet_i rivet_K"),
        ("13.1", "shaft_M1 shaft_M2 shaft_M3 shaft_M4 shaft_scheme"),
        ("14.1", "beam_F1 beam_F2 beam_M beam_scheme"),
        (
            "15.2",
            "drive_P drive_omega drive_omega_out drive_D1 drive_D2 drive_Z1 drive_Z2 drive_Z3 drive_Z4 drive_scheme",
        ),
        ("16.2", "belt_P belt_n belt_u"),
        ("17.1", "spur_a"),
        ("18.1", "helical_beta helical_m helical_z1 helical_z2"),
        ("20.5", "bearing_d bearing_n bearing_Fr"),
    ],
)
def test_the_variants_are_the_manual_s_and_start_again_past_its_end(manual, table, names):
    rows = manual.split(f"Таблица {table} - Исходные")[1].split("\n\n")[1].splitlines()[-len(names.split()) :]
    for name, row in zip(names.split(), rows, strict=True):
        cells = [float(cell.replace(",", ".").replace("-", "0")) for cell in row.split("\t")[1:]]
        assert [float(variant.data.get(name, 0)) for variant in COURSE.variants] == (cells * 2)[:12]
