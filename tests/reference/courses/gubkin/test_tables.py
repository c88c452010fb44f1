import pytest

from reference.catalogue import data_files
from reference.courses.gubkin.motor import admissible_motors
from reference.courses.gubkin.tables import Tables

tables = Tables(data_files("gubkin"))


@pytest.mark.parametrize(
    ("speed", "value", "entries"),
    [(2.4, 1.098, (1.07, 1.14)), (3, 1.14, (1.14,)), (0.3, 1.04, (1.04,)), (25, 1.35, (1.35,))],
)
def test_between_entries_and_past_the_edge(speed, value, entries):
    (reading,) = tables.bending_dynamic.read_across(speed, grade=9, hardness="soft", teeth="helical")
    assert (reading.value, reading.entries) == (pytest.approx(value), entries)


def test_an_empty_cell_is_past_the_edge():
    assert tables.load_share_by_speed.read_across(8, grade=9)[0].entries == (1.16,)


@pytest.mark.parametrize(("diameter", "widths"), [(35, [10]), (30, [8, 10]), (120, [25])])
def test_a_shared_edge_belongs_to_both_bands(diameter, widths):
    assert [r.value for r in tables.keys.read_band("key_b", "d_from", "d_to", diameter)] == widths


def test_the_gap_between_speed_bands_takes_either_neighbour():
    readings = tables.load_share_by_band.read_band("K_Falpha", "V_from", "V_to", 12, grade=8)
    assert [reading.value for reading in readings] == [1.30, 1.40]


@pytest.mark.parametrize(("required", "motors"), [(4.04, {"100L4", "112M4"}), (3.9, {"100L4"}), (4.3, {"112M4"})])
def test_the_smallest_motor_and_the_next_if_it_is_overloaded(required, motors):
    assert {name for name in admissible_motors(tables, required).options if name.endswith("4")} == motors
