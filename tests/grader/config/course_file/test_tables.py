import io
import pickle
import zipfile

import openpyxl
import pytest

from grader.config.course_file import load_settings, load_uploaded
from grader.config.course_file.tables.export import tables_workbook
from grader.config.course_file.tables.numbers import number_in
from grader.pipeline.records import decode, encode, pack, unpack
from grader.wording.input_error import InputError
from reference.catalogue import course_names, load_course
from reference.solver import solve
from reference.words import Language
from tests.grader.config.course_file.files import course_of, refusal_of, uploads, verified, workbook

FROM_CSV, FROM_BOOK = '[tables]\nvariants = "v.csv"', '[tables]\nvariants = "v.xlsx"'
CLEAN = "task,variant,first_drive,last_drive,P_out,omega_out,life\n1,1,coupling,chain,4.5,21,12000\n"
CLEAN += "2,1,coupling,v_belt,2.25,30.5,8000\n"
DATA = [
    {"first_drive": "coupling", "last_drive": "chain", "P_out": 4.5, "omega_out": 21, "life": 12000},
    {"first_drive": "coupling", "last_drive": "v_belt", "P_out": 2.25, "omega_out": 30.5, "life": 8000},
]
AS_KEPT = """\
Варианты заданий, 2 курс;;;;;;;

№ п/п;Задание;№ варианта;FIRST_DRIVE;last_drive;Мощность P, кВт;ω (рад/с);Срок службы, ч
1;2;1;Муфта;клиноременная передача;2,25;30,5;8 000
;;;;;;;
2;1;1;муфта;Цепная передача;4,50;21;12\u00a0000
Составил: преподаватель;;;;;;;
"""
ROWS = [line.split(",") for line in CLEAN.split()]


def data(course):
    return [variant.data for variant in course.variants]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
@pytest.mark.parametrize("separator", [";", "\t"])
def test_variants_are_read_as_excel_saves_them(encoding, separator):
    saved = AS_KEPT.replace(";", separator).replace("\n", "\r\n").encode(encoding)
    assert data(course_of(FROM_CSV, v_csv=saved)) == DATA


def test_every_way_of_keeping_a_table_gives_one_edition():
    on_its_side = [["Таблица 1"], *zip(*ROWS, strict=True)]
    with_units = [ROWS[0], ["", "", "", "", "кВт", "рад/с", "ч"], *ROWS[1:]]
    editions = {
        course_of(FROM_CSV, v_csv=CLEAN).id,
        course_of(FROM_CSV, V_CSV=AS_KEPT.replace("ω", "omega").encode("cp1251")).id,
        course_of(FROM_BOOK, v_xlsx=workbook(Заметки=[["текст"]], Лист2=on_its_side)).id,
        course_of('tables = "v.xlsx"', v_xlsx=workbook(Варианты=with_units)).id,
        course_of(f'[tables]\nvariants = """\n{CLEAN}"""').id,
    }
    assert [data(load_course(edition)) for edition in editions] == [DATA]


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1,5", 1.5),
        ("−3", -3),
        ("10 000,5", 10000.5),
        ("1,5E+03", 1500),
        ("4·10⁶", 4e6),
        ("1,234.5", 1234.5),
        ("1.000.000", 1e6),
        ("0,125", 0.125),
        ("1 2", None),
        ("nan", None),
        ("1e999", None),
    ],
)
def test_numbers_as_typed(text, number):
    assert number_in(text) == number


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("4.5", "4.5x", "v.csv, line 2: “4.5x” in column P_out is not a number"),
        ("4.5", "04.май", "v.csv, line 2: “04.май” in column P_out is a date"),
        ("4.5", "", "v.csv, line 2: the cell in column P_out is empty"),
        ("4.5", "4,5", "v.csv, line 2: the row has more cells"),
        ("12000", '"12,000"', "v.csv, line 2: “12,000” in column life could be thousands"),
        ("2,1,", "1,1,", "v.csv, line 3: an earlier row has the same task, variant (v.csv, line 2)"),
        ("2,1,", "2,1.5,", "v.csv, line 3: 1.5 is not a task or variant number"),
        ("v_belt", "vbelt", "v.csv, line 3: the course does not know “vbelt” in column last_drive. Did you mean"),
        ("P_out", '"P_out, Вт"', "v.csv, line 1: column P_out is in “Вт”, but its step is in “kW”"),
        ("omega_out", "spin", "lacks the columns: omega_out. These headings were not understood: spin"),
        ("life", "P_out", "two columns are headed P_out"),
        (CLEAN, "a,b\n1,2", "no row of headings was found"),
        (CLEAN, CLEAN.split()[0], "no rows of data"),
        (CLEAN, "%PDF-1.4", "could not be read"),
    ],
)
def test_a_bad_cell_is_named_with_its_line(old, new, said):
    assert said in refusal_of(FROM_CSV, v_csv=CLEAN.replace(old, new))


def test_all_bad_cells_are_named_with_sheet_and_row():
    rows = [["Заголовок"], ROWS[0], [*ROWS[1][:-1], "долго"], [*ROWS[2][:4], "?", *ROWS[2][5:]]]
    first, second = refusal_of(FROM_BOOK, v_xlsx=workbook(Весна=rows)).splitlines()
    assert first.startswith("v.xlsx, sheet “Весна”, row 3: “долго”")
    assert second.startswith("v.xlsx, sheet “Весна”, row 4: “?”")


def test_two_sheets_that_fit_need_a_name():
    book = workbook(Осень=ROWS[:2], Весна=ROWS)
    assert "another sheet has the same headings" in refusal_of(FROM_BOOK, v_xlsx=book)
    assert data(course_of('[tables]\nvariants = { file = "v.xlsx", sheet = "весна" }', v_xlsx=book)) == DATA
    assert "The sheets are: Осень, Весна" in refusal_of(
        '[tables]\nvariants = { file = "v.xlsx", sheet = "Зима" }', v_xlsx=book
    )


def test_columns_that_are_left_out_keep_the_course_s_values():
    (variant,) = course_of(FROM_CSV, v_csv="Задание;Вариант;P\n1;2;7,5").variants
    assert variant.data == {**load_course().variant(1, 2).data, "P_out": 7.5}
    assert "lacks the columns" in refusal_of(FROM_CSV, v_csv="Задание;Вариант;P\n1;9;7,5")


def test_a_changed_cell_reaches_the_solution_and_spares_the_shipped_course():
    text = '[[change]]\ntable = "efficiencies"\nrow = { element = "цепная передача" }\n'
    text += "set = { lowest = 0,8, highest = 0,8 }"
    changed, shipped = course_of(text), load_course()
    # Coupling, gear pair, two pairs of bearings and the chain.
    values = solve(changed, changed.variant(1, 1)).values
    assert values["eta"] == pytest.approx(0.99 * values["eta_gear"] * 0.99**2 * 0.8)
    assert solve(shipped, shipped.variant(1, 1)).values["eta_last"] >= 0.92


def test_cells_under_a_numeric_heading_and_whole_series_can_be_changed():
    course = course_of(
        '[[change]]\ntable = "size_factor"\nrow = { loading = "torsion" }\nset = { 40 = 0.75 }\n'
        '[[change]]\ntable = "series"\nrow = { series = "module", row = 1 }\nset = { values = [2, 2.5, 4] }'
    )
    assert next(t for t in course.tables if t.name == "size_factor").numbers("40", loading="torsion") == [0.75]
    assert "module,1,2 2.5 4\n" in dict(course.id.tables)["series"]


@pytest.mark.parametrize(
    ("table", "row", "cells", "said"),
    [
        ("motor", "a = 1", "b = 1", 'line 3 (table = "motor"): there is no table “motor”. Did you mean “motors”?'),
        ("grades", "grade = 5", "spur = 1", "line 4 (row = { grade = 5 }): the table has no such row"),
        ("variants", "task = 1", "life = 1", "fits several rows (8)"),
        ("grades", "grade = 7", "spurs = 1", "line 5 (set = { spurs = 1 }): the table has no column “spurs”"),
        ("grades", "grade = 7", 'spur = "x"', "“x” in column spur is not a number"),
    ],
)
def test_a_bad_change_is_named_with_its_line(table, row, cells, said):
    assert said in refusal_of(f'\n[[change]]\ntable = "{table}"\nrow = {{ {row} }}\nset = {{ {cells} }}')


def test_a_scale_in_any_order_is_read_between_its_neighbours():
    course = course_of('[tables]\nzone_factor = "z.csv"', z_csv="β;Z_H\n20;1,6\n0;1,8\n10;1,7")
    table = next(table for table in course.tables if table.name == "zone_factor")
    assert table.read_down("Z_H", "beta", 15)[0].value == pytest.approx(1.65)


@pytest.mark.parametrize("name", course_names())
@pytest.mark.parametrize("language", Language)
@pytest.mark.sweep
def test_an_exported_workbook_is_taken_back_as_the_same_course(name, language):
    book = tables_workbook(load_course(name), language)
    assert course_of(f'course = "{name}"\ntables = "t.xlsx"', t_xlsx=book) is load_course(name)


def test_only_what_was_edited_in_an_exported_workbook_changes():
    book, saved = openpyxl.load_workbook(io.BytesIO(tables_workbook(load_course(), Language.RU))), io.BytesIO()
    assert [cell.value for cell in book["variants"][4]] == [1, 1, "муфта", "цепная передача", 3.8, 20, 10000]
    book["variants"]["E4"] = 4.2
    book.save(saved)
    course = course_of('tables = "t.xlsx"', t_xlsx=saved.getvalue())
    assert (list(dict(course.id.tables)), len(course.variants), course.variant(1, 1).data["P_out"]) == (
        ["variants"],
        160,
        4.2,
    )


def test_two_instructors_editions_never_mix_however_they_travel():
    first, second = (load_uploaded(uploads(FROM_CSV, v_csv=CLEAN.replace("4.5", power))) for power in ("3", "5"))
    for carry in (lambda settings: pickle.loads(pickle.dumps(settings)), lambda settings: unpack(pack(settings))):
        assert [load_course(carry(s).course).variant(1, 1).data["P_out"] for s in (first, second, first)] == [3, 5, 3]
    assert len({first.course, second.course, "gubkin"}) == 3
    assert f"{first.course}" == str(second.course) == "gubkin"
    assert load_course("gubkin").variant(1, 1).data["P_out"] == 3.8


def test_an_edition_stored_by_the_first_release_equals_one_loaded_now():
    table = r"task,variant,first_drive,last_drive,P_out,omega_out,life\n1,1,coupling,chain,3.0,12,10000\n"
    stored = {"$": "edition", "v": ["gubkin", '{"assignment":null,"tables":{"variants":"' + table + '"},"version":1}']}
    loaded = load_uploaded(uploads(FROM_CSV, v_csv="task,variant,P_out,omega_out,life\n1,1,3,12,10000\n")).course
    assert {decode(stored)} == {loaded}
    assert encode(loaded) == stored
    assert not isinstance(loaded, str)


def test_a_zip_with_a_folder_is_a_course_file(tmp_path):
    with zipfile.ZipFile(tmp_path / "курс.zip", "w") as archive:
        archive.writestr("Курс/grader.toml", "[tables]\nvariants = 'Таблицы\\v.csv'")
        archive.writestr("Курс/таблицы/v.csv", CLEAN)
    uploaded = load_uploaded([("курс.zip", (tmp_path / "курс.zip").read_bytes())])
    assert uploaded == load_settings(tmp_path / "курс.zip")
    assert data(load_course(uploaded.course)) == DATA


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ([("a.toml", b""), ("b.toml", b"")], "several course files"),
        ([("a.csv", b""), ("b.csv", b"")], "no course file"),
        ([("a.zip", b"PK")], "could not be opened"),
        ([("a.toml", FROM_CSV.encode())], "“v.csv” was not found"),
    ],
)
def test_an_incomplete_upload_is_explained(files, said):
    with pytest.raises(InputError, match=said):
        load_uploaded(files)


def test_a_table_outside_the_file_s_folder_is_not_read(tmp_path):
    (tmp_path / "v.csv").write_text(CLEAN)
    (tmp_path / "own").mkdir()
    for path in ("../v.csv", tmp_path / "v.csv"):
        (tmp_path / "own" / "grader.toml").write_text(f"[tables]\nvariants = '{path}'")
        with pytest.raises(InputError, match="must lie in the course file's folder"):
            load_settings(tmp_path / "own" / "grader.toml")


def test_verifying_names_the_row_and_the_step_of_a_variant_with_no_design():
    errors, remarks = verified(FROM_CSV, v_csv=CLEAN.replace("2.25", "225"))
    assert len(errors) == 1
    assert errors[0].startswith("v.csv, line 3: task 2, variant 1 has no admissible design. It stops at “Motor”")
    assert remarks[0].startswith("v.csv, line 3: P_out = 225 is far outside")


def test_a_row_that_the_course_needs_is_missed_without_a_crash():
    text = '[tables]\nvariants = "v.csv"\nefficiencies = "e.csv"'
    errors, _ = verified(text, v_csv=CLEAN, e_csv="element,lowest,highest\ncoupling,0.99,0.99")
    assert errors and all("v.csv, line" in error or "cannot be built" in error for error in errors)


def test_a_table_that_a_course_leaves_to_the_instructor_is_filled_or_refused_at_its_row():
    text = 'course = "yugra"\n[tables]\nbar_schemes = "s.xlsx"'
    rows = [["Схемы"], [], ["scheme", "element", "load", "direction", "length"], [1, "заделка", "", "", "a"]]
    rows += [[1, "сила", "F1", "вправо", "b"], [1, "сила", "F2", "влево"]]
    course = course_of(text, s_xlsx=workbook(Стержни=rows))
    assert len(solve(course, course.variants[0]).steps) > len(solve(load_course("yugra"), course.variants[0]).steps)
    rows[4][3] = "вбок"
    assert refusal_of(text, s_xlsx=workbook(Стержни=rows)).startswith("s.xlsx, sheet “Стержни”, row 5: ")
