"""A worked solution printed in the terminal."""

import unicodedata

from rich.console import Console
from rich.padding import Padding
from rich.text import Text

from grader.outputs.solutions.blocks import worked_solution
from grader.wording.solution_blocks import Chain, Figure, Heading, Remark, StepLine, TitlePage
from reference.solver import Solution
from reference.words import Language
from submissions.statements.linear import encode, plain

INDENT = 4
_TYPED_SIGNS = {
    "·": "*",
    "−": "-",
    "–": "-",
    "—": "-",
    "≈": "~",
    "≤": "<=",
    "√": "sqrt",
    "∛": "cbrt",
    "°": " deg",
    "³": "^3",
    "…": "...",
    "«": '"',
    "»": '"',
    "“": '"',
    "”": '"',
    "\u00a0": " ",
}
"""Stand-ins for a console or a redirected output whose code page lacks these."""


def show_solution(console: Console, solution: Solution, language: Language) -> None:
    def text(words: str, style: str = "") -> Text:
        return Text("".join(_printable(character, console.encoding) for character in words), style)

    for block in worked_solution(solution, language):
        match block:
            case TitlePage():
                console.print(text(block.course, "bold"), text(block.assignment, "bold"), sep="\n")
                for fact in block.facts:
                    console.print(text(fact))
            case Heading():
                console.print()
                console.print(text(block.text, "bold underline"))
            case StepLine():
                chains = text("; ".join(map(chain_text, block.chains)), "cyan")
                ending = Text.assemble(chains, text(block.tail))
                if block.displayed:
                    console.print(text(block.lead))
                    console.print(Padding(ending, (0, 0, 0, INDENT), expand=False))
                else:
                    console.print(Text.assemble(text(block.lead + " " * bool(block.chains)), ending))
            case Remark():
                console.print(text(block.text, "yellow"))
            case Figure():
                pass


def chain_text(chain: Chain) -> str:
    """The chain as one would type it."""
    return " ".join(f"{member.sign} {plain(encode(member.nodes))}" for member in chain.members).strip() + chain.unit


def _printable(character: str, encoding: str) -> str:
    if character.encode(encoding, "ignore"):
        return character
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        letter = name.split()[-1]
        return letter.title() if character.isupper() else letter.lower()
    return _TYPED_SIGNS.get(character, "?")
