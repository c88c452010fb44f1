import json
import random
import struct

import pytest
from hypothesis import given
from hypothesis import strategies as st

from submissions.document import Fraction, Root, Subscript, Superscript, Text
from submissions.docx import read_docx
from submissions.mtef import decode_metafile, decode_mtef, decode_object
from tests.submissions.mtef.encoding import (
    END,
    HEADERS,
    character,
    encode,
    equation_object,
    records,
    slot,
    tag,
    template,
    wrap,
)
from tests.submissions.notation import lines, show

VERSIONS = [2, 3, 5]
NUDGES = [b"", b"\x81\x7f", b"\x80\x80\x00\x01\x00\xff"]
SAMPLE = (Text("σ"), Subscript((Text("Н"),)), Text("="), Root((Fraction((Text("2,5"),), (Text("d"),)),), (Text("3"),)))

texts = st.text("abxyαωσНмЧя0159,+=()", min_size=1, max_size=5).map(Text)


def longer(formulas):
    structures = st.one_of(
        st.builds(Fraction, formulas, formulas),
        st.builds(Root, formulas, st.just(()) | formulas),
        st.builds(Subscript, formulas),
        st.builds(Superscript, formulas),
    )
    return st.lists(st.tuples(texts, structures), min_size=1, max_size=3).map(lambda pairs: sum(pairs, ()))


formulas = st.recursive(st.tuples(texts), longer, max_leaves=10)


def text(letters, version):
    return records([Text(letters)], version)


def shown(content, version):
    return show(decode_mtef(wrap(content, version)))


@given(formulas, st.sampled_from(VERSIONS), st.sampled_from(NUDGES))
def test_what_is_encoded_is_decoded(nodes, version, nudge):
    assert decode_mtef(encode(nodes, version, nudge)) == nodes


@pytest.mark.parametrize("version", VERSIONS)
def test_an_equation_cut_short_is_not_read_in_part(version):
    data = encode(SAMPLE, version)
    assert decode_object(equation_object(data)) == SAMPLE
    assert all(decode_mtef(data[:length]) is None for length in range(len(data) - 1))


@pytest.mark.parametrize(
    ("version", "selector", "variation", "slots", "expected"),
    [
        (5, 1, 3, ["a"], "(a)"),
        (5, 2, 1, ["a"], "{a"),
        (5, 9, 0x12, ["a"], "[a)"),
        (5, 16, 0x70, ["M", "i", "n"], "∑_‹i›^‹n›M"),
        (5, 29, 0, ["1", "2"], "_‹1›^‹2›"),
        (5, 13, 0, ["F"], "F\u0304"),
        (3, 3, 0, ["σ"], "[σ]"),
        (3, 2, 2, ["a"], "a}"),
        (3, 41, 1, ["м", "с"], "‹м∕с›"),
        (3, 21, 2, ["x", "0", "l"], "∫_‹0›^‹l›x"),
        (3, 39, 1, ["max", "i", ""], "max_‹i›"),
    ],
)
def test_templates(version, selector, variation, slots, expected):
    assert shown(template(selector, variation, [text(item, version) for item in slots], version), version) == expected


@pytest.mark.parametrize("version", VERSIONS)
def test_piles_and_matrices_become_lines(version):
    cells = b"".join(slot(text(letter, version), version) for letter in "abcd")
    assert shown(tag(4, version) + b"\1\1" + cells + END, version) == "a\nb\nc\nd"
    assert shown(tag(5, version) + bytes([1, 1, 1, 2, 2, 0, 0]) + cells + END, version) == "a\tb\nc\td"


@pytest.mark.parametrize(("version", "option", "padding"), [(2, 2, b""), (3, 2, b""), (3, 2, b"\0"), (5, 1, b"")])
def test_a_prime(version, option, padding):
    primed = character("z", version, options=option) + tag(6, version) + b"\x05" + padding + END
    assert shown(primed + text("=1", version), version) == "z′=1"


def test_functions_spaces_and_old_cyrillic():
    cosine = b"".join(character(letter, 3, style=2) for letter in "cos")
    content = text("d", 3) + cosine + text("α", 3) + character("\ueb04", 3, style=24) + text("\xcd\xec", 3)
    assert shown(content, 3) == "d cos α Нм"


def test_settings_are_passed_over():
    settings = [
        b"\x13WinAllBasicCodePages\0\x11\x05Symbol\0\x08\x01\x00",
        b"\x12\x00\x02\x21\x2f\x27\xf0\x01\x41\x50\xf0\x02\x01\x02\x00",
        b"\x10\x04\0\0\0\0\0\0Black\0\x0f\x01",
        b"\x09\x65\x80\x01\x09\x00\x82\x66\x03abc",
    ]
    assert shown(b"".join(settings) + character("\uf073", 5, style=-1), 5) == "σ"


def test_unknown_templates_and_deep_nesting_are_not_guessed():
    assert decode_mtef(wrap(template(99, 0, [text("a", 5)], 5), 5)) is None
    assert decode_mtef(HEADERS[3] + b"\x01" * 5000 + END * 5001) is None


def test_the_copy_in_a_picture():
    data = encode(SAMPLE, 5)
    comment = b"AppsMFCC" + struct.pack("<HII", 1, len(data), len(data)) + b"Design Science, Inc.\0" + data
    assert decode_metafile(b"head" + comment + b"tail") == SAMPLE
    assert decode_metafile(comment * 2) is None


@pytest.mark.parametrize("version", VERSIONS)
def test_damaged_bytes_never_raise(version):
    generator = random.Random(version)
    mtef = encode(SAMPLE, version)
    for decode, original, rounds in ((decode_mtef, mtef, 2000), (decode_object, equation_object(mtef)[:2048], 200)):
        for _ in range(rounds):
            data = bytearray(original)
            for _ in range(generator.randint(1, 4)):
                data[generator.randrange(len(data))] = generator.randrange(generator.choice([20, 256]))
            assert isinstance(decode(bytes(data)), tuple | None)


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("landing-gear.docx", "τ_‹кр›\xa0=‹R_‹y1›c∕2a_‹1›b_‹1›δ›."),
        ("linkage.docx", "S_‹1›=(‹π∕2›+2⋅x_‹1›⋅tgα)⋅m"),
    ],
)
def test_real_notes(shared, name, formula):
    folder = shared / "notes" / "real"
    document = read_docx((folder / name).read_bytes())
    objects = json.loads((folder / "labels.json").read_text(encoding="utf-8"))[name]["objects"]
    assert 0.99 * objects <= document.objects_decoded <= objects
    assert any(formula in line for line in lines(document))
