"""The functions of PDFium that are called for every character or object, without pypdfium2's argument checks.

The checks cost more than the calls. A handle must be passed as a pointer or a `c_void_p`, never as a bare number.
"""

import ctypes
from collections.abc import Callable, Iterator
from ctypes import c_void_p
from itertools import repeat
from typing import Any

import pypdfium2.raw as pdfium

_DEEPEST_FORM = 12


def _unchecked(function: Any, result: Any = ctypes.c_int) -> Callable[..., Any]:
    return ctypes.cast(function, ctypes.PYFUNCTYPE(result))


character_code = _unchecked(pdfium.FPDFText_GetUnicode, ctypes.c_uint)
character_object = _unchecked(pdfium.FPDFText_GetTextObject, c_void_p)
character_advance = _unchecked(pdfium.FPDFText_GetLooseCharBox)
character_matrix = _unchecked(pdfium.FPDFText_GetMatrix)
character_origin = _unchecked(pdfium.FPDFText_GetCharOrigin)
character_size = _unchecked(pdfium.FPDFText_GetFontSize, ctypes.c_double)
is_generated = _unchecked(pdfium.FPDFText_IsGenerated)
is_unmapped = _unchecked(pdfium.FPDFText_HasUnicodeMapError)

object_kind = _unchecked(pdfium.FPDFPageObj_GetType)
text_font = _unchecked(pdfium.FPDFTextObj_GetFont, c_void_p)
text_render_mode = _unchecked(pdfium.FPDFTextObj_GetTextRenderMode)
segment_count = _unchecked(pdfium.FPDFPath_CountSegments)
segment = _unchecked(pdfium.FPDFPath_GetPathSegment, c_void_p)
segment_kind = _unchecked(pdfium.FPDFPathSegment_GetType)
segment_point = _unchecked(pdfium.FPDFPathSegment_GetPoint)

_page_object = _unchecked(pdfium.FPDFPage_GetObject, c_void_p)
_form_count = _unchecked(pdfium.FPDFFormObj_CountObjects)
_form_object = _unchecked(pdfium.FPDFFormObj_GetObject, c_void_p)


def _with_outputs(function: Any, kind: Any, count: int) -> Callable[[c_void_p], list[Any] | None]:
    """Wraps a function with `count` output pointers into one that returns their values, or None if it fails.

    All calls share one buffer, which is safe under the lock that PDFium needs anyway.
    """
    call, buffer = _unchecked(function), (kind * count)()
    pointers = [ctypes.byref(buffer, index * ctypes.sizeof(kind)) for index in range(count)]
    return lambda item: buffer[:] if call(item, *pointers) else None


bounds = _with_outputs(pdfium.FPDFPageObj_GetBounds, ctypes.c_float, 4)
fill_colour = _with_outputs(pdfium.FPDFPageObj_GetFillColor, ctypes.c_uint, 4)
stroke_colour = _with_outputs(pdfium.FPDFPageObj_GetStrokeColor, ctypes.c_uint, 4)
draw_mode = _with_outputs(pdfium.FPDFPath_GetDrawMode, ctypes.c_int, 2)
"""Whether a path is filled, and whether it is stroked."""
text_size = _with_outputs(pdfium.FPDFTextObj_GetFontSize, ctypes.c_float, 1)
_image_size = _with_outputs(pdfium.FPDFImageObj_GetImagePixelSize, ctypes.c_uint, 2)
_object_matrix = _unchecked(pdfium.FPDFPageObj_GetMatrix)
_Matrix = ctypes.c_float * 6


def object_matrix(item: c_void_p) -> list[float]:
    matrix = _Matrix()
    _object_matrix(item, matrix)
    return matrix[:]


def page_objects(page: Any) -> Iterator[c_void_p]:
    return map(c_void_p, map(_page_object, repeat(page), range(pdfium.FPDFPage_CountObjects(page))))


def form_objects(form: c_void_p, depth: int) -> Iterator[c_void_p]:
    """The objects of a form; empty if it is nested too deeply."""
    return map(c_void_p, map(_form_object, repeat(form), range(_form_count(form) if depth < _DEEPEST_FORM else 0)))


def images_among(objects: Iterator[c_void_p], depth: int = 0) -> Iterator[c_void_p]:
    for item in objects:
        kind = object_kind(item)
        if kind == pdfium.FPDF_PAGEOBJ_IMAGE:
            yield item
        elif kind == pdfium.FPDF_PAGEOBJ_FORM:
            yield from images_among(form_objects(item, depth), depth + 1)


def pixels_on(page: Any) -> int:
    """How many pixels drawing the page could take PDFium to decode."""
    return sum(width * height for width, height in filter(None, map(_image_size, images_among(page_objects(page)))))
