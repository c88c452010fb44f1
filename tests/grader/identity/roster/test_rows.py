import zipfile
from datetime import date

import openpyxl
import pytest
import xlsxwriter

from grader.identity.roster import looks_like_roster, read_roster
from grader.results import Identity
from grader.wording.input_error import InputError
from grader.wording.messages import say
from reference.words import Language

GROUP = "МД-21-01"
FIRST, SECOND = "Первова Имя Отчество", "Второв Имя Отчество"
ASSIGNED = (Identity(FIRST, GROUP, 3, 5), Identity(SECOND, GROUP, 12, 1))
GROUPED = (Identity(FIRST, GROUP), Identity(SECOND, GROUP))
BARE = (Identity(FIRST), Identity(SECOND))
FROM_THE_DEAN = [
    ["Министерство науки и высшего образования"],
    [f"Список студентов группы {GROUP}, 2 курс"],
    ["Преподаватель", "Фамилия И. О."],
    [],
    ["№ п/п", "Ф.И.О. студента", "№ зачётной книжки", "№ задания", "Номер варианта", "Подпись студента"],
    [1, 2, 3, 4, 5, 6],
    [1, f"{FIRST} (староста)", 210001, 3, 5, "______"],
    [],
    [2, f" {SECOND}\u00a0", 210002, 12, 1],
    [3],
    ["", "Всего: 2"],
    ["Декан факультета"],
    ["", "Фамилия И. О."],
]


@pytest.fixture
def text(tmp_path):
    def read(content, encoding="utf-8"):
        path = tmp_path / "список.csv"
        path.write_bytes(content.encode(encoding))
        return read_roster(path)

    return read


@pytest.fixture
def workbook(tmp_path):
    def read(sheets, merged=(), hidden=()):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            sheet.sheet_state = "hidden" if title in hidden else "visible"
            for row in rows:
                sheet.append(row)
            for cells in merged:
                sheet.merge_cells(cells)
        book.save(tmp_path / "список.xlsx")
        return read_roster(tmp_path / "список.xlsx")

    return read


@pytest.mark.parametrize("separator", [";", ",", "\t", "|"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866"])
def test_a_deans_list_as_text(text, separator, encoding):
    assert text("\r\n".join(separator.join(map(str, row)) for row in FROM_THE_DEAN), encoding) == ASSIGNED


def test_a_deans_list_as_a_workbook(workbook):
    sheets = {"Памятка": [["Сдать"]], "Лист1": FROM_THE_DEAN, "Архив": [["ФИО"], ["Студент 09"]]}
    assert workbook(sheets, hidden=["Архив"]) == ASSIGNED


@pytest.mark.parametrize(
    ("content", "students"),
    [
        (f"{FIRST}\n{SECOND}\n", BARE),
        (f"{FIRST} ✅\n{SECOND} +\n", BARE),
        (f"{FIRST}\n{SECOND}\nГлавный специалист Фамилия И.О.\nОтветственный Фамилия И.О.", BARE),
        (f"Фамилия, имя, отчество\n{FIRST}\n{SECOND}\n", BARE),
        (f"ФИО\n{FIRST}\nФИО\n{SECOND}\n{FIRST}\nСписок составлен 01.09.2024", BARE),
        (f"Весенний Поток\n1. {FIRST}\n2) {SECOND}\n\nСтароста ______", BARE),
        ("Первова,Имя,Отчество\nВторов,Имя,Отчество", BARE),
        (f"Детали машин\n{GROUP}\n{FIRST}\n{SECOND}", GROUPED),
        (f"Группа:;{GROUP}\nИмя;ОТЧЕСТВО;фамилия\nИмя;Отчество;Первова\nИмя;Отчество;Второв", GROUPED),
        (f"Surname,Name,Group\nПервова,Имя Отчество,{GROUP}\nВторов,Имя Отчество,{GROUP}", GROUPED),
        (f"sep=;\nSTUDENT;GROUP;TASK;VARIANT\n{FIRST};{GROUP};3.0;5\n{SECOND};{GROUP};№ 12;01", ASSIGNED),
        (f"ФИО;Группа;Вариант\n{FIRST};{GROUP};3,5\n{SECOND};{GROUP};12-1", ASSIGNED),
        (f"гр. {GROUP}\nФИО;Задание/вариант\n{FIRST};3/5\n{SECOND};задание 12, вариант 1", ASSIGNED),
        (f"1. {FIRST} {GROUP} 3.5\n2. {SECOND} {GROUP} 12/1", ASSIGNED),
        (f"ФИО      Группа   Задание  Вариант\n{FIRST}  {GROUP}  3  5\n{SECOND}   {GROUP}  12  1", ASSIGNED),
        ("Студент 01\nСтудент 02", (Identity("Студент 01"), Identity("Студент 02"))),
        ("Студент;Вариант\nСтудент 01;—\nСтудент 02;4", (Identity("Студент 01"), Identity("Студент 02", variant=4))),
        ("ФИО\nФамилия Имя Отчество", (Identity("Фамилия Имя Отчество"),)),
        ("1;Фамилия Имя Отчество\n2;Деканов И. О.", (Identity("Фамилия Имя Отчество"), Identity("Деканов И. О."))),
        (f"№;ФИО\n1;{FIRST}\n;{SECOND}", BARE),
        (
            f"№;ФИО\nГруппа 101\n1;{FIRST}\nИтого 1\n;Группа 102\n1;{SECOND}",
            (Identity(FIRST, "101"), Identity(SECOND, "102")),
        ),
    ],
)
def test_layouts(text, content, students):
    assert text(content) == students


def test_a_two_tier_header_and_a_group_merged_down(workbook):
    rows = [
        ["Группа", "Студент", None, "Домашняя работа"],
        [None, "Фамилия", "Имя", "Задание", "Вариант"],
        [GROUP, "Первова", "Имя Отчество", 3, 5],
        [None, "Второв", "Имя Отчество", 12.0, 1],
    ]
    assert workbook({"Лист1": rows}, merged=["A1:A2", "B1:C1", "D1:E1", "A3:A4"]) == ASSIGNED


def test_a_sheet_for_each_group(workbook):
    sheets = {"МД-21-01": [["ФИО", "Вариант"], [FIRST, 3.5]], "МД-21-02": [[SECOND]]}
    assert workbook(sheets) == (Identity(FIRST, "МД-21-01", 3, 5), Identity(SECOND, "МД-21-02"))


def test_a_variant_that_excel_made_a_date_is_not_guessed(workbook):
    with pytest.raises(InputError, match=r"sheet “Лист1”, row 2: “03\.05\.2024”.*format the column as text"):
        workbook({"Лист1": [["ФИО", "Вариант"], [FIRST, date(2024, 5, 3)]]})


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "no students"),
        ("ФИО;Группа\n", "no students"),
        (f"ФИО;Вариант\n\n{FIRST};пятый", "line 3: “пятый” is not a task or variant"),
        (f"ФИО;Задание;Вариант\n{FIRST};4;3.5", "line 2: “3.5” disagrees"),
        ("№;ФИО\n1;???? ?.?.", "line 2: “???? ?.?.” does not look like"),
        (f"{FIRST}\n{SECOND} отчислен с 1.09", "line 2: “Второв Имя Отчество отчислен с 1.09” does not look like"),
        (f"{FIRST};3;5", "line 1: the list has no header"),
        ("PK\x03\x04 cut short", "Save it as XLSX or CSV"),
        ("<html><table>", "Save it as XLSX or CSV"),
    ],
)
def test_refusals_name_the_place_and_the_fix(text, content, said):
    with pytest.raises(InputError) as raised:
        text(content)
    assert said in str(raised.value)
    assert "список.csv" in say(raised.value.message, Language.RU)


@pytest.mark.parametrize("university", ["РГУ", "МГТУ", "СамГТУ", "СПбГУ"])
def test_a_university_above_a_bare_list_is_no_student(tmp_path, university):
    (tmp_path / "roster.txt").write_text(f"{university}\nСтудент 01\nСтудент 02\n", encoding="utf-8")
    assert [person.student for person in read_roster(tmp_path / "roster.txt")] == ["Студент 01", "Студент 02"]


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="not found"):
        read_roster(tmp_path / "absent.csv")


@pytest.mark.parametrize(
    "name", ["roster.csv", "notes/Список_группы МД-21.XLSX", "a\\ведомость2.xlsx", "spisok.csv", "список группы.txt"]
)
def test_roster_names(name):
    assert looks_like_roster(name)


@pytest.mark.parametrize(
    "name",
    ["список.docx", "~$список.xlsx", "._roster.csv", "gradebook.xlsx", "список/расчёт.xlsx", "Первова группа 1.txt"],
)
def test_other_names(name):
    assert not looks_like_roster(name)


def test_a_merge_over_a_million_cells_is_refused_unopened(tmp_path):
    book, path = xlsxwriter.Workbook(tmp_path / "small.xlsx"), tmp_path / "roster.xlsx"
    book.add_worksheet().merge_range("A1:B1", "ФИО")
    book.close()
    with zipfile.ZipFile(tmp_path / "small.xlsx") as small, zipfile.ZipFile(path, "w") as stretched:
        for name in small.namelist():
            stretched.writestr(name, small.read(name).replace(b'mergeCell ref="A1:B1"', b'mergeCell ref="A1:B500001"'))
    with pytest.raises(InputError) as refusal:
        read_roster(path)
    assert refusal.value.message.text == "roster.too_large"
