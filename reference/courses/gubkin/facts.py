"""What shapes a calculation without being a step of it: the scheme, the tooth form, the notation."""

from reference.model.course import Fact, Option


def coupled(first_drive: str) -> bool:
    return first_drive == "coupling"


def belt_first(first_drive: str) -> bool:
    return first_drive != "coupling"


def open_last(last_drive: str) -> bool:
    return last_drive != "none"


def direct(last_drive: str) -> bool:
    return last_drive == "none"


def helical(teeth: str) -> bool:
    return teeth == "helical"


def spur(teeth: str) -> bool:
    return teeth == "spur"


def reverses(rotation: str) -> bool:
    return rotation == "reversing"


def angular(bearing_kind: str) -> bool:
    return bearing_kind == "angular"


def radial(bearing_kind: str) -> bool:
    return bearing_kind == "radial"


def _shafts(start: str, pinion: str, wheel: str, last: str) -> Option:
    return Option(fills={"start": start, "pinion": pinion, "wheel": wheel, "last": last})


def _planes(across: str, up: str) -> Option:
    return Option(fills={"x": across, "y": up, "X": across.upper(), "Y": up.upper()})


def _first(words: str, cue: str, subscripts: str) -> Option:
    return Option(words, {"first_words": cue, "first_eta": " ".join(f"η_{s}" for s in subscripts.split())})


def _last(words: str, cue: str, subscripts: str) -> Option:
    def spell(*letters: str) -> str:
        return " ".join(f"{letter}_{subscript}" for letter in letters for subscript in subscripts.split())

    return Option(words, {"last_words": cue, "last_eta": spell("η"), "last_ratio": spell("u", "i", "U")})


FLAT_BELT = r"плоскорем|плоск\w+ ремн"
V_BELT = r"клинорем|клинов\w+ ремн"
BELT = "ремен|ремн"
REVERSING = (
    r"(?:привод|передача|нагрузка|вращение|работа)\w*[ :–-]+реверсивн"
    r"|(?<!не)(?<!не )\bреверсивн(?:ый|ая|ое)\b|с реверсом|за реверса"
)
OPEN_PAIR = r"открыт\w+ (?:зубчат\w+ )?(?:цилиндр|прямозуб|зубчат\w+ (?:передач|пар))"

FACTS = (
    Fact(
        "first_drive",
        {
            "coupling": _first("муфт", "муфт", "м муф муфты"),
            "flat_belt": _first(FLAT_BELT, BELT, "рем рп"),
            "v_belt": _first(V_BELT, BELT, "рем рп кр"),
        },
        "coupling",
    ),
    Fact(
        "last_drive",
        {
            "spur": _last(OPEN_PAIR, "открыт", "оп откр озп"),
            "chain": _last("цепн", "цеп[ни]|открыт", "оп откр ц цп цеп"),
            "flat_belt": _last(FLAT_BELT, BELT + "|открыт", "оп откр рем рп"),
            "v_belt": _last(V_BELT, BELT + "|открыт", "оп откр рем рп"),
            "bevel": _last("коническ", r"коническ|^(?!.*рем).*открыт", "кон кп"),
            "none": _last(r"открыт\w+ передач\w+ (?:нет|отсутств)", "открыт", ""),
        },
        "spur",
    ),
    Fact("teeth", {"helical": Option("косозуб|косы[емх]"), "spur": Option("прямозуб|прямы[емх]и? зуб")}, "helical"),
    Fact(
        "rotation",
        {
            "one_way": Option("не ?реверсивн|односторонн|без реверс|реверса нет|одного направлени|в одну сторону"),
            "reversing": Option(REVERSING),
        },
        "one_way",
    ),
    Fact("bearing_kind", {"radial": Option(), "angular": Option()}, "radial"),
    Fact(
        "hub",
        {"steel": Option(r"стальн\w+ ступиц"), "cast_iron": Option(r"чугунн\w+ ступиц|ступиц\w+ из чугун")},
        "steel",
        spoken=True,
    ),
    Fact(
        "keys",
        {
            "one": Option("шпонк"),
            "two": Option(r"дв(?:е|ух) шпон"),
            "smaller": Option(r"шпонк\w+ меньшего|одинаков\w+ (?:по сечению )?шпонк"),
        },
        "one",
        spoken=True,
    ),
    Fact(
        "numbering",
        {"from_pinion": _shafts("0", "1", "2", "3"), "from_motor": _shafts("1", "2", "3", "4")},
        lambda first_drive: "from_pinion" if coupled(first_drive) else "from_motor",
    ),
    Fact("planes", {"y_up": _planes("x", "y"), "x_up": _planes("y", "x")}, "y_up"),
    Fact(
        "supports",
        {
            "B_loaded": Option(fills={"A": "A", "B": "B", "light": "1", "loaded": "2"}),
            "A_loaded": Option(fills={"A": "B", "B": "A", "light": "2", "loaded": "1"}),
        },
        "B_loaded",
    ),
)

SUBJECTS = (
    {"pinion": r"шестер[не]", "wheel": r"(?<!под )колес(?:[оаеу]|ом)\b"},
    {
        "motor_shaft": r"вал\w* (?:электро)?двигател",
        "input_shaft": r"ведущ\w+|быстроходн|\bвходн\w+ вал|вал\w*[ -]шестерн",
        "output_shaft": r"ведом\w+|тихоходн|выходн\w+ вал\w*(?! привода)|вал\w* колеса",
        "machine_shaft": (
            r"исполнительн|вал\w* м(?:еханизм|ашин)|рабоч\w+ (?:вал|орган|машин)"
            r"|выходн\w+ вал\w* привода|приводн\w+ вал"
        ),
    },
    {"bending": r"изгиб|нормальн\w+ напряж", "torsion": r"кручени|касательн"},
    {
        "wheel_key": r"под (?:зубчатым )?колес|колес\w* (?:с|на|и) вал|шпонк\w+ (?:зубчатого )?колеса",
        "other_key": r"конц\w+|полумуфт|муфт|шкив|звездочк|под шестерн|хвостовик",
    },
)
