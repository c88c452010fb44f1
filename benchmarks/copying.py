"""Measures copy detection on generated years. Run as `python -m benchmarks.copying year|scale FOLDER`.

year   recall and false accusations under the course; --full needs `pip install ".[bench]"`
scale  the time and memory of `grader compare` on 500 and on 5,000 notes (Linux)
"""

import argparse
import json
import random
import re
from collections import Counter
from collections.abc import Mapping
from functools import partial
from io import StringIO
from itertools import combinations
from pathlib import Path

from benchmarks.copying_year import LABELS, write_year
from benchmarks.timing import compare, cost_of, grader
from grader.config.settings import DEFAULTS, Settings
from grader.copying.comparison import find_copying
from grader.copying.evidence import evidence_of
from grader.copying.levels import judge, thresholds_for
from grader.copying.population import Pairing, Population
from grader.pipeline.checking import profile_source
from grader.pipeline.isolation.pool import Pool, usable_cores
from submissions.formats import read_document
from submissions.node_stream import paragraphs_in, plain_text
from submissions.sources import find_sources
from submissions.traces.letters import fold

COPYDETECT_NOISE = 25
"""Its default, in characters, as is a window of one."""
COPYDETECT_DISPLAY = 0.33
"""The similarity from which it reports a pair by default."""
SMALL_GROUPS = (2, 25)
SAMPLED_PAIRS = 2000
SIZES = (500, 5000)

Pair = frozenset[str]


class Truth:
    def __init__(self, copies: list[dict[str, str]]) -> None:
        self.planted = {frozenset((copy["copy"], copy["source"])): copy["how"] for copy in copies}
        self.origin = {copy["copy"]: copy["source"] for copy in copies}

    def is_honest(self, pair: Pair) -> bool:
        """Two copies of one source are not independent. A copy and a stranger are."""
        return len({self.origin.get(file, file) for file in pair}) == 2


def prepared(folder: Path, seed: int, honest: int = 500, copies: int = 50) -> Truth:
    if not (folder / LABELS).exists():
        write_year(folder, seed, honest, copies)
    return Truth(json.loads((folder / LABELS).read_text(encoding="utf-8"))["copies"])


def profiles_of(notes: Path, settings: Settings | None) -> list:
    with Pool(usable_cores()) as workers:
        return [profile for _, profile in workers.run(partial(profile_source, settings=settings), find_sources(notes))]


def report_grader(title: str, profiles: list, truth: Truth) -> None:
    findings = find_copying(profiles)
    levels = {frozenset(findings.notes[note].file for note in (p.a, p.b)): str(p.level) for p in findings.pairs}
    found = Counter(levels.get(pair, "missed") for pair in truth.planted)
    honest = Counter(level for pair, level in levels.items() if truth.is_honest(pair))
    missed = Counter(how for pair, how in truth.planted.items() if pair not in levels)
    print(f"{title}: copies {dict(found)}; honest pairs {dict(honest)}; missed {dict(missed)}", flush=True)


def report_small_groups(profiles: list, truth: Truth) -> None:
    """Each honest pair on one variant again, among so few other notes that rarity is hard to judge."""
    chance = random.Random(0)
    honest = sorted(
        (profile for profile in profiles if profile.file not in truth.origin), key=lambda profile: profile.file
    )
    pairs = [(a, b) for a, b in combinations(honest, 2) if a.decisions.data == b.decisions.data]
    for size in SMALL_GROUPS:
        levels = Counter()
        for pair in pairs:
            notes = [*pair, *chance.sample([note for note in honest if note not in pair], size - 2)]
            pairing = Pairing(Population(notes, (), [(0, 1)]), 0, 1)
            judged = judge(pairing, evidence_of(pairing), thresholds_for(notes))
            levels[str(judged.level) if judged else "not reported"] += 1
        print(f"honest pairs on one variant in groups of {size}: {dict(levels)}", flush=True)


def report_copydetect(title: str, texts: Mapping[str, str], profiles: list, truth: Truth) -> None:
    """It takes about 15 ms a pair, so the honest pairs on different data are sampled."""
    from copydetect import CodeFingerprint, compare_files

    prints = {
        file: CodeFingerprint(file, COPYDETECT_NOISE, 1, filter=False, fp=StringIO(text))
        for file, text in texts.items()
    }
    data = {profile.file: profile.decisions.data for profile in profiles}
    honest = [pair for pair in combinations(sorted(texts), 2) if truth.is_honest(frozenset(pair))]
    same = [(a, b) for a, b in honest if data[a] == data[b]]
    others = random.Random(0).sample([(a, b) for a, b in honest if data[a] != data[b]], SAMPLED_PAIRS)
    copies, *innocent = (
        sorted(max(compare_files(prints[a], prints[b])[1]) for a, b in pairs) for pairs in (truth.planted, same, others)
    )
    bars = {"default": COPYDETECT_DISPLAY, "95% of copies": copies[len(copies) // 20]}
    for name, bar in (*bars.items(), ("no honest pair", max(map(max, innocent)) + 1e-9)):
        counts = (f"{sum(score >= bar for score in scores)}/{len(scores)}" for scores in (copies, *innocent))
        print(f"{title}, {name} ({bar:.3f}): copies, honest on the same data, on other data:", *counts, flush=True)


def normalised(text: str) -> str:
    """Case, `ё`, look-alike letters, spacing and the marks of typed subscripts and powers."""
    return re.sub(r"[\s_^]+", "", fold(text))


def year(folder: Path, seed: int, in_full: bool) -> None:
    truth, notes = prepared(folder / f"year-{seed}", seed), folder / f"year-{seed}" / "notes"
    marked = profiles_of(notes, DEFAULTS)
    report_grader("grade", marked, truth)
    if in_full:
        report_small_groups(marked, truth)
        report_grader("compare", profiles_of(notes, None), truth)
        documents = {source.name: read_document(source.read()) for source in find_sources(notes)}
        texts = {file: "\n".join(plain_text(p.nodes) for p in paragraphs_in(d.blocks)) for file, d in documents.items()}
        report_copydetect("copydetect, raw", texts, marked, truth)
        report_copydetect("copydetect, normalised", {f: normalised(t) for f, t in texts.items()}, marked, truth)


def scale(folder: Path, seed: int) -> None:
    for size in SIZES:
        prepared(folder / f"scale-{seed}-{size}", seed, size - size // 11, size // 11)
    few, many = (grader("compare", folder / f"scale-{seed}-{size}" / "notes", "--json") for size in SIZES)
    compare(f"{SIZES[1]} notes / {SIZES[0]}", partial(cost_of, many), partial(cost_of, few), 15)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=["year", "scale"])
    parser.add_argument("folder", type=Path, help="where the generated notes are kept between runs")
    parser.add_argument("--seed", type=int, default=101)
    parser.add_argument("--full", action="store_true", help="also small groups, no course, and copydetect")
    options = parser.parse_args()
    if options.what == "year":
        year(options.folder, options.seed, options.full)
    else:
        scale(options.folder, options.seed)
