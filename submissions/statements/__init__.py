"""The one parser that reads statements from a Document, whatever format it came from."""

from collections.abc import Sequence
from dataclasses import replace

from submissions.document import Artwork, Document, Opaque, Table
from submissions.node_stream import paragraphs_in
from submissions.statements.assembly import assemble
from submissions.statements.chains import find_chains
from submissions.statements.measurements import with_measurements
from submissions.statements.model import Comparison, Note, Statement
from submissions.statements.passages import read_passages
from submissions.statements.prose import SentenceTracker, numbers_in_prose, with_accepted_values
from submissions.statements.tokens import tokenize


def read_statements(document: Document) -> Note:
    passages = read_passages(document)
    sentences = SentenceTracker()
    statements: list[Statement] = []
    comparisons: list[Comparison] = []
    for passage in passages:
        tokens = tokenize(passage.text)
        chains = [chain for chain in find_chains(tokens) if chain]
        found = list(numbers_in_prose(passage, tokens, [(chain[0].start, chain[-1].end) for chain in chains]))
        for chain in chains:
            stated, compared = assemble(passage, chain)
            found += stated
            comparisons += compared
        in_order = list(with_measurements(sorted(found, key=lambda statement: statement.start)))
        statements += sentences.with_context(passage, in_order)
    settled = tuple(with_accepted_values(_with_general_formulas(statements)))
    return Note(passages, settled, tuple(comparisons), document.artwork, _table_pictures(document))


def _table_pictures(document: Document) -> tuple[Artwork, ...]:
    cells = paragraphs_in(block for block in document.blocks if isinstance(block, Table))
    return tuple(Artwork(node, cell.place) for cell in cells for node in cell.nodes if isinstance(node, Opaque))


def _with_general_formulas(statements: Sequence[Statement]) -> list[Statement]:
    """Gives each bare substitution the symbol, formula and words of the general formula just before it."""
    joined: list[Statement] = []
    for statement in statements:
        general = joined[-1] if joined else None
        if general and general.symbols and not general.result and not general.substitutions and statement.substitutions:
            near = statement.passage.index - general.passage.index <= 1
            if near and not statement.formulas and statement.symbols[:1] in ((), general.symbols[:1]):
                statement = replace(
                    statement,
                    symbols=statement.symbols or general.symbols,
                    formulas=general.formulas,
                    before=general.before + statement.before,
                )
        joined.append(statement)
    return joined
