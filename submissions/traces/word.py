"""The traces in a Word file."""

from submissions.docx.ooxml import VML, A, Element, R, W
from submissions.docx.package import Package
from submissions.limits import MAX_PICTURE_BYTES
from submissions.traces.letters import zero_width
from submissions.traces.model import Traces, picture_digests

_AUTHOR_TAGS = ("{*}creator", "{*}lastModifiedBy")
_NO_SESSION = "00000000"


def word_traces(data: bytes) -> Traces:
    package = Package(data)
    root = package.xml(package.main_part)
    if root is None:
        return Traces()
    properties = package.xml("docProps/core.xml")
    authors = [] if properties is None else [(element.text or "").strip() for element in properties.iter(*_AUTHOR_TAGS)]
    sessions = {element.get(W + "rsidR", _NO_SESSION) for element in root.iter(W + "p", W + "r")}
    text = "".join((element.text or "") if element.tag == W + "t" else " " for element in root.iter(W + "p", W + "t"))
    return Traces(
        picture_digests(package.media(link, MAX_PICTURE_BYTES) or b"" for link in _picture_links(root)),
        frozenset(sessions - {_NO_SESSION}),
        frozenset(filter(None, authors)),
        tuple(zero_width(text)),
    )


def _picture_links(root: Element) -> list[str]:
    """The pictures' link ids, without previews of equation objects, which are alike for anyone's same formula."""
    drawn = (e for e in root.iter(A + "blip", VML + "imagedata") if next(e.iterancestors(W + "object"), None) is None)
    return list(dict.fromkeys(element.get(R + "embed") or element.get(R + "id") or "" for element in drawn))
