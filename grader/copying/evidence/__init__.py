"""Each kind of evidence that a pair of notes can show, with its weight."""

from grader.copying.evidence.faults import misconceptions, slips
from grader.copying.evidence.numbers import foreign_data, leftovers, same_results
from grader.copying.evidence.runs import choices, roundings
from grader.copying.evidence.text import passages, typos
from grader.copying.evidence.traces import traces
from grader.copying.findings import Evidence
from grader.copying.population import Pairing

FINDERS = (slips, misconceptions, choices, roundings, foreign_data, leftovers, passages, typos, same_results, traces)


def evidence_of(pairing: Pairing) -> list[Evidence]:
    return [found for find in FINDERS if (found := find(pairing))]
