"""Builds small Word files from XML fragments."""

import zipfile
from io import BytesIO

from submissions.docx import read_docx
from tests.submissions.notation import lines

OOXML = "http://schemas.openxmlformats.org"
NAMESPACES = {
    "w": f"{OOXML}/wordprocessingml/2006/main",
    "m": f"{OOXML}/officeDocument/2006/math",
    "r": f"{OOXML}/officeDocument/2006/relationships",
    "a": f"{OOXML}/drawingml/2006/main",
    "wp": f"{OOXML}/drawingml/2006/wordprocessingDrawing",
    "mc": f"{OOXML}/markup-compatibility/2006",
    "w14": "http://schemas.microsoft.com/office/word/2010/wordml",
    "wps": "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
    "v": "urn:schemas-microsoft-com:vml",
    "o": "urn:schemas-microsoft-com:office:office",
}
DECLARATIONS = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in NAMESPACES.items())
CONTENT_TYPES = (
    f'<Types xmlns="{OOXML}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="bin" ContentType="application/vnd.openxmlformats-officedocument.oleObject"/>'
    '<Default Extension="xml" '
    'ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>'
)


def zipped(entries):
    output = BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return output.getvalue()


def relationships(targets):
    links = "".join(
        f'<Relationship Id="{name}" Type="{NAMESPACES["r"]}/{kind}" Target="{name}"/>' for name, kind in targets.items()
    )
    return f'<Relationships xmlns="{OOXML}/package/2006/relationships">{links}</Relationships>'


def parts(body, media=None, main="document.xml", **others):
    """`others` are parts such as `styles`. Every part's relationship id is its file name."""
    media = media or {}
    targets = {f"{kind}.xml": kind for kind in others} | dict.fromkeys(media, "image")
    return {
        "[Content_Types].xml": CONTENT_TYPES,
        "_rels/.rels": relationships({f"word/{main}": "officeDocument"}),
        f"word/{main}": f"<w:document {DECLARATIONS}><w:body>{body}</w:body></w:document>",
        f"word/_rels/{main}.rels": relationships(targets),
        **{f"word/{kind}.xml": f"<w:{kind} {DECLARATIONS}>{xml}</w:{kind}>" for kind, xml in others.items()},
        **{f"word/{name}": content for name, content in media.items()},
    }


def docx(body, **others):
    return zipped(parts(body, **others))


def read(body, **others):
    return lines(read_docx(docx(body, **others)))


def paragraph(*content, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr>{''.join(content)}</w:p>"


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def line(text, properties=""):
    return paragraph(run(text), properties=properties)


def math(content):
    """Markup as it is, and anything else as a run of an equation."""
    return content if content.startswith("<") else f"<m:r><m:t>{content}</m:t></m:r>"


def equation(*content):
    return f"<m:oMath>{''.join(map(math, content))}</m:oMath>"


def structure(name, settings=None, **arguments):
    """A list stands for a repeated argument."""
    properties = "".join(f'<m:{key} m:val="{setting}"/>' for key, setting in (settings or {}).items())
    content = "".join(
        f"<m:{key}>{math(item)}</m:{key}>"
        for key, items in arguments.items()
        for item in (items if isinstance(items, list) else [items])
    )
    return f"<m:{name}><m:{name}Pr>{properties}</m:{name}Pr>{content}</m:{name}>"


def cell(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content if content.startswith('<') else line(content)}</w:tc>"


def row(*cells, properties=""):
    content = "".join(item if item.startswith("<w:tc>") else cell(item) for item in cells)
    return f"<w:tr><w:trPr>{properties}</w:trPr>{content}</w:tr>"


def table(*rows):
    return f"<w:tbl>{''.join(rows)}</w:tbl>"


def picture(name, width, height, kind="inline"):
    extent = f'<wp:extent cx="{width * 12700}" cy="{height * 12700}"/>'
    return f'<w:r><w:drawing><wp:{kind}>{extent}<a:blip r:embed="{name}"/></wp:{kind}></w:drawing></w:r>'


def embedded(name, preview="", program=""):
    shape = f'<v:shape id="s" style="width:1in;height:18pt"><v:imagedata r:id="{preview}"/></v:shape>'
    link = f'<o:OLEObject Type="Embed" ProgID="{program}" ShapeID="s" r:id="{name}"/>'
    return f"<w:r><w:object>{shape}{link}</w:object></w:r>"
