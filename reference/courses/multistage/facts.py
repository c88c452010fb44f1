"""What shapes a calculation without being a step of it: the scheme, the tooth forms, the numbering of shafts."""

from functools import partial

from reference.courses.multistage import scheme
from reference.courses.multistage.declaring import spell, under
from reference.model.course import Fact, Option
from reference.model.steps import UNNAMED

UNSPOKEN = "^"
"""Every note names this option: a coupling is often not mentioned at all."""
REDUCER_RATIO = spell("u i U", "ред р зп")
PLACES = ("first", "second", "third", "fourth", "fifth")

coupled = under(first_drive="coupling")
belt_first = under(first_drive="belt")
direct = under(last_drive="coupling")
open_last = under(last_drive="chain belt gear")
single = under(stages="one")
several = under(stages="two three")


def _stages(count: int) -> Option:
    fills = {"out": f"{{{PLACES[count]}}}", "work": f"{{{PLACES[count + 1]}}}"}
    fills["sole_ratio"] = REDUCER_RATIO if count == 1 else ""
    fills["first_index"] = "ред" if count == 1 else "1"
    fills["first_ratio"] = spell("u i U", "1 б быстр 12 1-2") if count > 1 else ""
    fills["middle_shaft"] = "middle_shaft" if count == 2 else "first_middle_shaft middle_shaft"
    for number, place in enumerate(PLACES[:3], 1):
        fills[f"{place}_stage"] = " ".join(scheme.stage_names(number, count) + [UNNAMED] * (count == 1))
        fills[f"{place}_mark"] = "т" if number == count else "б" if number == 1 else "п"
    return Option(fills=fills)


def _numbering(motor: int) -> Option:
    return Option(fills={"motor": str(motor)} | {place: str(motor + i) for i, place in enumerate(PLACES, 1)})


def _last(words: str, cue: str, subscripts: str) -> Option:
    fills = {"last_words": cue, "last_eta": spell("η", subscripts), "last_ratio": spell("u i U", subscripts)}
    return Option(words, fills)


def _teeth(number: int) -> Fact:
    exists = under(stages=" ".join(scheme.COUNTS[number - 1 :]))
    options = {form: Option(words) for form, words in scheme.TEETH.items()}
    return Fact(
        f"teeth{number}", options, "helical", spoken=True, read=partial(scheme.tooth_form, number), shown=exists
    )


FACTS = (
    # By its numbers alone, a stage that is worked twice could not be told from two stages.
    Fact(
        "stages",
        {name: _stages(count) for count, name in enumerate(scheme.COUNTS, 1)},
        "one",
        spoken=True,
        read=scheme.stage_count,
    ),
    Fact(
        "reducer",
        {kind: Option() for kind in ("cylindrical", "bevel", "worm", "worm_last", "planetary")},
        "cylindrical",
        spoken=True,
        read=scheme.reducer_kind,
        shown=lambda reducer: reducer != "cylindrical",
    ),
    Fact(
        "first_drive",
        {"coupling": Option(UNSPOKEN), "belt": Option(scheme.BELT)},
        "coupling",
        spoken=True,
        read=scheme.first_drive,
    ),
    Fact(
        "numbering",
        {"from_input": _numbering(0), "from_motor": _numbering(1)},
        lambda first_drive: "from_input" if first_drive == "coupling" else "from_motor",
        read=scheme.numberings,
    ),
    Fact(
        "last_drive",
        {
            "coupling": _last(UNSPOKEN, "муфт", ""),
            "chain": _last(scheme.CHAIN, "цеп[ни]|открыт", "оп откр ц цп цеп"),
            "gear": _last(scheme.OPEN_PAIR, "открыт", "оп откр озп"),
            "belt": _last(scheme.BELT, f"{scheme.BELT}|открыт", "оп откр рем рп"),
        },
        "coupling",
        spoken=True,
        read=scheme.last_drive,
    ),
    *map(_teeth, (1, 2, 3)),
)
