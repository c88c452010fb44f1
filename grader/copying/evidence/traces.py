"""Rare traces in both files. They only corroborate: templates and Office repacks are shared by strangers."""

import re
from collections.abc import Iterable

from grader.copying.findings import Evidence, Kind, Match
from grader.copying.population import Pairing
from grader.wording.messages import message

ONE_KIND_OF_TRACE = 0.75
HEAVIEST_TRACES = 1.5
MOST_OTHER_HOLDERS = 1
FEWEST_SESSIONS = 2
_NOBODY = re.compile(
    r"user|admin|owner|author|unknown|home|office|windows|microsoft|word|writer|python|repack|specialist|diakov|krokoz"
    r"|^pc|comp|acer|asus|lenovo|dell|samsung|^hp|student$|студент$|пользовател|админ|владел|автор|^пк|^дом|уч[её]тная"
    r"|^.{0,3}$|^[\W\d_]*$",
    re.IGNORECASE,
)


def traces(pairing: Pairing) -> Evidence | None:
    a, b, population = pairing.a.traces, pairing.b.traces, pairing.population

    def rare(kind: str, shared: Iterable[str]) -> dict[str, int]:
        others = {key: population.traces[kind, key] - 2 for key in shared if (kind, key) not in population.handed_out}
        most = len(pairing.further_copies) + min(MOST_OTHER_HOLDERS, pairing.witness_count // 2)
        return {key: count for key, count in sorted(others.items()) if count <= most}

    matches = []
    if pictures := rare("picture", a.pictures & b.pictures):
        matches.append(Match(message("copying.match.pictures", count=len(pictures)), min(pictures.values())))
    if len(sessions := rare("session", a.sessions & b.sessions)) >= FEWEST_SESSIONS:
        matches.append(Match(message("copying.match.sessions", count=len(sessions)), min(sessions.values())))
    authors = rare("author", (name for name in a.authors & b.authors if not _NOBODY.search(name)))
    matches += [Match(message("copying.match.author", name=name), others) for name, others in authors.items()][:1]
    if not matches:
        return None
    # With no witnesses, the department's own template looks as rare as anything.
    weight = min(ONE_KIND_OF_TRACE * len(matches), HEAVIEST_TRACES) if pairing.witness_count else 0.0
    others = min(match.others for match in matches)
    return Evidence(Kind.TRACES, weight, message("copying.found.traces"), others, tuple(matches))
