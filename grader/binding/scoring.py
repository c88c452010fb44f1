"""How well one statement fits one step. The weights are points of evidence, and only their order matters."""

from dataclasses import dataclass
from enum import Enum

from grader.binding.survey import Item
from grader.binding.vocabulary import Entry
from grader.wording.messages import Message, message
from reference.model.steps import UNNAMED, Formula, Given
from submissions.statements.prose import ACCEPTING

CUES_IN_CLAUSE = 3.0
CUES_IN_SENTENCE = 2.0
CUES_ABOVE = 1.5
SUBJECT_OF_COLUMN = 3.0
SUBJECT_NEAR = 1.5
SUBJECT_ABOVE = 1.0
OWN_PART = 1.5
OTHER_SECTION = -1.0
OTHER_UNIT = -3.0
ROOT_DIFFERS = -3.5
SHAPE_DIFFERS = -0.9
CONSTANTS = 1.5
COMPUTED_FORMULA = 1.0
COMPUTED_CHOICE = -1.0
BARE_FORMULA = -0.8
ACCEPTED_CHOICE = 0.4
NEXT_IN_ORDER = 1.2
"""For the step that follows the last one bound; it fades with distance and is nothing for earlier steps."""
ORDER_REACH = 12


class Spelling(Enum):
    OWN = 4.0
    LOOSE = 2.0
    NONE = 0.0


@dataclass(frozen=True)
class Fit:
    entry: Entry
    score: float
    spelling: Spelling
    supported: bool
    """Enough speaks for it that, with no close rival, a fault found here can be stated as one."""
    reasons: tuple[str, ...]
    order: float = 0.0
    """The part of the score that is owed to the order of the steps."""

    @property
    def explanation(self) -> tuple[Message, ...]:
        return tuple(message(f"binding.{reason}") for reason in self.reasons)


def fit(item: Item, entry: Entry, cursor: int, is_only_meaning: bool = False, is_sole: bool = False) -> Fit | None:
    """None where the statement cannot be this step.

    `cursor` is the order of the step last bound. `is_only_meaning` says that no other section uses the symbol,
    and `is_sole` that no other step does.
    """
    statement, step = item.statement, entry.step
    key = statement.symbols[0] if statement.symbols else ""
    spelling = Spelling.OWN if key in entry.own else Spelling.LOOSE if key in entry.loose else Spelling.NONE
    unit = statement.result.unit if statement.result else None
    at_home, right_unit = entry.section == item.section, entry.takes(unit)
    # A note that goes gear by gear mixes the sections, and may leave the index to its subheadings.
    is_spelled = spelling is Spelling.OWN or (
        spelling is Spelling.LOOSE and item.computed and subject_fit(item, entry) > 0
    )
    if not (at_home or step.anywhere or (is_spelled and is_only_meaning and not entry.standalone)):
        return None
    if not right_unit and not (spelling is Spelling.OWN and at_home and len(key) > 1):
        return None

    part = part_fit(item, entry)
    if part < 0 and not (is_sole and spelling is Spelling.OWN):
        return None
    cues = _cues(item, entry)
    subject = subject_fit(item, entry)
    constants = max((len(c & item.constants) / len(c) for c in entry.constants if c), default=0.0)
    root_differs = item.computed and isinstance(step, Formula) and item.rooted != entry.rooted
    if spelling is not Spelling.OWN and subject <= -SUBJECT_NEAR and cues < CUES_IN_CLAUSE:
        return None
    if spelling is Spelling.NONE and not _can_be_renamed(item, entry, cues, constants, root_differs):
        return None

    distance = entry.order - cursor
    evidence = {
        f"{spelling.name.lower()}_symbol": spelling.value,
        "words": cues,
        "subject": subject + max(part, 0),
        "shape": CONSTANTS * constants + ROOT_DIFFERS * root_differs + _form(item, entry),
        "order": NEXT_IN_ORDER * max(0, 1 - (distance - 1) / ORDER_REACH) if distance > 0 else 0,
        "unit": (OTHER_UNIT if not right_unit else 0.01 if unit else 0),
        "section": 0.01 if at_home else OTHER_SECTION,
    }
    # In a table only the entry's own row and column say whose it is.
    is_told = subject >= SUBJECT_NEAR if statement.passage.tabular and step.subject else cues > 0 or subject > 0
    named = spelling is Spelling.OWN or (spelling is Spelling.LOOSE and is_told)
    contradicted = subject < 0 and (not entry.cues or (spelling is not Spelling.OWN and subject <= -SUBJECT_NEAR))
    if at_home:
        placed = True
    elif isinstance(step, Given):
        placed = cues > 0 or cursor < 0
    else:
        placed = item.computed or (step.anywhere and (unit is not None or not entry.unit))
    supported = named and placed and not contradicted and not root_differs
    reasons = tuple(name for name, points in evidence.items() if points > 0)
    return Fit(entry, sum(evidence.values()), spelling, supported and not item.aside, reasons, evidence["order"])


def _cues(item: Item, entry: Entry) -> float:
    """The mean over the step's cues of how near each stands; nothing unless all of them do."""
    statement = item.statement
    reaches = (
        (f"{statement.before} {statement.after}", CUES_IN_CLAUSE),
        (statement.sentence, CUES_IN_SENTENCE),
        (statement.lead, CUES_ABOVE),
    )
    total = 0.0
    for cue in entry.cues:
        points = next((points for prose, points in reaches if cue.search(prose)), 0.0)
        if not points:
            return 0.0
        total += points / len(entry.cues)
    return total


def subject_fit(item: Item, entry: Entry) -> float:
    """Summed over the sets of like things that the step belongs to: the wheel, of the slow stage."""
    near = SUBJECT_OF_COLUMN if item.statement.passage.tabular else SUBJECT_NEAR
    told = {item.subjects[name] for name in entry.subjects if name in item.subjects}
    return sum((near if said.near else SUBJECT_ABOVE) * (1 if said.name in entry.subjects else -1) for said in told)


def part_fit(item: Item, entry: Entry) -> float:
    """Negative where the note is dealing with another part."""
    said = next((item.subjects[name] for name in entry.parts if name in item.subjects), None)
    if said is None:
        return OWN_PART * (UNNAMED in entry.parts)
    return OWN_PART if said.name in entry.parts else -OWN_PART


def _form(item: Item, entry: Entry) -> float:
    if isinstance(entry.step, Formula):
        differs = bool(item.shape and entry.shapes and item.shape not in entry.shapes)
        return COMPUTED_FORMULA + SHAPE_DIFFERS * differs if item.computed else BARE_FORMULA * entry.always_worked
    return COMPUTED_CHOICE if item.computed else ACCEPTED_CHOICE * bool(ACCEPTING.search(item.statement.before))


def _can_be_renamed(item: Item, entry: Entry, cues: float, constants: float, root_differs: bool) -> bool:
    """Whether words or shape alone can tie a statement with no known symbol to the step."""
    statement = item.statement
    key = statement.symbols[0] if statement.symbols else ""
    if root_differs or (entry.section != item.section and cues < CUES_IN_CLAUSE):
        return False
    if key and key.startswith("[") != entry.step.symbol.startswith("["):
        return False
    if not item.computed:
        has_unit = statement.result is not None and statement.result.unit is not None
        listed = statement.passage.tabular or statement.passage.prose.startswith(" и ", statement.end)
        return cues > CUES_ABOVE and (entry.unit is None or has_unit or listed)
    return cues > 0 or constants == 1
